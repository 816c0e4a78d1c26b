package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results that were stored in format version 1 must open in every release. */
class StoredFormatTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");

  @TempDir Path results;

  @BeforeEach
  void copyResults() throws IOException {
    FileUtils.copyDirectory(FIXTURE.resolve("results").toFile(), results.toFile());
  }

  @Test
  void theRowsAndTheSummaryAreRead() throws IOException {
    List<JsonNode> rows = query("SELECT * FROM cases WHERE shift_x > 0 ORDER BY level");

    // The figures of independent.csv, among the test resources of solver-core.
    assertThat(rows).extracting(row -> row.get("unknowns").asInt()).containsExactly(799, 2755);
    assertThat(rows.get(1).get("error_h1").asDouble()).isCloseTo(0.04139, withinPercentage(3));
    assertThat(rows.get(1).get("frame").asText()).isEqualTo("shape");
    assertThat(rows.get(1).get("measured").toString()).isEqualTo("{}");
    assertThat(rows.get(1).at("/expected_order/error_h1").asDouble()).isEqualTo(2);
    JsonNode counts = query("SELECT sum(ok) AS ok, sum(indefinite) AS other FROM summary").get(0);
    assertThat(counts.get("ok").asInt()).isEqualTo(3);
    assertThat(counts.get("other").asInt()).isEqualTo(1);
  }

  @Test
  void aCaseIsReplayedWithoutItsMeshFile() throws IOException {
    JsonNode stored = query("SELECT * FROM cases WHERE shape = 'custom'").get(0);
    String id = stored.get("case_id").asText();

    JsonNode again =
        Commands.succeeding("solve", "--from", results, id, "--format=json").json().get(0);

    for (String column : List.of("case_id", "series_id", "params", "cells", "unknowns", "status")) {
      assertThat(again.get(column)).as(column).isEqualTo(stored.get(column));
    }
  }

  @Test
  void itsStudyHasNothingLeftToSolve() throws IOException {
    String everything = "SELECT * FROM cases ORDER BY case_id";
    List<JsonNode> before = query(everything);

    Cli run = Commands.succeeding("run", FIXTURE.resolve("study.conf"), "--out", results);

    assertThat(run.err()).contains("4 already stored");
    assertThat(query(everything)).isEqualTo(before);
    assertThat(Files.readString(results.resolve("report.html"))).contains("indefinite");
    // Other Parquet readers now find the new columns too.
    String published =
        "SELECT count(equation), count(warnings) AS n FROM parquet.`"
            + results.resolve("cases")
            + "`";
    assertThat(query(published).get(0).get("n").asInt()).isEqualTo(4);
    assertThat(run.err()).contains("solver_version 1");
  }

  private List<JsonNode> query(String sql) throws IOException {
    return Commands.succeeding("sql", results, sql, "--format=json").json();
  }
}
