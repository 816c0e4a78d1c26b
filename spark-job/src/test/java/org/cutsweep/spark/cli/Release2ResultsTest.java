package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 2 stored, finished or not, must open, replay and resume in every release. */
class Release2ResultsTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-2");

  /** What no later release may change in a stored row. */
  private static final String STORED =
      "SELECT case_id, series_id, equation, penalty, params, status, message, warnings, searched,"
          + " error_l2, error_pressure, energy, seconds, solver_version FROM cases ORDER BY case_id";

  @TempDir Path results;

  @Test
  void aFinishedStudyOpensWholeAndHasNothingLeftToSolve() throws IOException {
    copy("results");
    List<JsonNode> before = query(STORED);
    assertThat(before).filteredOn(row -> !row.get("searched").asBoolean()).hasSize(18);
    assertThat(before).filteredOn(row -> row.get("searched").asBoolean()).hasSize(20);
    String finest = "SELECT ok, eoc_l2_min FROM summary WHERE level = 2 AND shape = 'circle'";
    assertThat(query(finest))
        .hasSize(4)
        .allSatisfy(
            row -> assertThat(row.get("eoc_l2_min").asDouble()).isCloseTo(3, withinPercentage(7)));

    assertHasTodaysColumns("cases");

    Cli run = Commands.succeeding("run", FIXTURE.resolve("study.conf"), "--out", results);

    assertThat(run.err()).contains("18 already stored, 0 to solve");
    assertThat(query(STORED)).isEqualTo(before);
    assertThat(Files.readString(results.resolve("report.html"))).contains("indefinite");
    assertHasTodaysColumns("parquet.`" + results.resolve("cases") + "`");
    assertThat(Files.readString(results.resolve("manifest.json")))
        .contains("\"format_version\" : 3", "\"first_format_version\" : 2");
  }

  /** The energy of Stokes flow converges at the order 2k. */
  private void assertHasTodaysColumns(String cases) throws IOException {
    JsonNode row =
        query("SELECT * FROM " + cases + " WHERE equation = 'stokes' AND level = 2").get(0);
    assertThat(
            Stream.of(
                "frame", "basis", "scaling", "reference", "end_time", "measured", "refined_by"))
        .map(column -> row.get(column).toString())
        .containsExactly(
            "\"shape\"", "\"hierarchical\"", "\"diagonal\"", "0", "null", "{}", "\"level\"");
    assertThat(row.at("/expected_order/error_pressure").asDouble()).isEqualTo(2);
    assertThat(row.at("/eoc_measured/energy").asDouble()).isCloseTo(4, withinPercentage(5));
  }

  @Test
  void eachEquationReplaysWithItsIdsAndItsErrors() throws IOException {
    copy("results");
    List<JsonNode> rows =
        query(
            "SELECT * FROM cases WHERE status = 'ok' AND NOT searched AND (level = 0 OR mesh != 'box')");
    assertThat(rows).hasSize(9);
    for (JsonNode stored : rows) {
      String id = stored.get("case_id").asText();
      JsonNode again =
          Commands.succeeding("solve", "--from", results, id, "--format=json").json().get(0);
      for (String column : List.of("case_id", "series_id", "penalty", "unknowns", "status")) {
        assertThat(again.get(column)).as(column).isEqualTo(stored.get(column));
      }
      for (String column : List.of("error_h1", "error_jump", "error_pressure", "energy")) {
        assertThat(again.get(column).asDouble())
            .as(column + " of " + id)
            .isCloseTo(stored.get(column).asDouble(), withinPercentage(1e-3));
      }
    }
  }

  @Test
  void anUnfinishedStudyResumesWithItsOwnPointsIdsAndPenalty() throws IOException {
    copy("unfinished");
    // The killed run's claim is long dead, whatever date the checkout gave it.
    for (File claim :
        FileUtils.listFiles(results.resolve("_cutsweep/locks").toFile(), null, false)) {
      assertThat(claim.setLastModified(0)).isTrue();
    }
    List<JsonNode> before = query(STORED);
    assertThat(before).hasSize(36);

    Cli run = Commands.succeeding("run", FIXTURE.resolve("unfinished.conf"), "--out", results);

    assertThat(run.err()).contains("26 already stored, 42 to solve");
    List<JsonNode> after = query(STORED);
    assertThat(after).containsAll(before);
    assertThat(after)
        .filteredOn(row -> row.get("searched").asBoolean())
        .hasSizeGreaterThanOrEqualTo(20)
        .allSatisfy(row -> assertThat(row.get("penalty").asDouble()).isEqualTo(20));
    String points =
        "SELECT case_id, series_id, equation, penalty, shift_x, shift_y FROM cases"
            + " WHERE NOT searched ORDER BY case_id";
    assertThat(Commands.succeeding("sql", results, points, "--format=csv").out().lines())
        .containsExactlyElementsOf(Files.readAllLines(FIXTURE.resolve("unfinished-cases.csv")));
  }

  private void copy(String name) throws IOException {
    FileUtils.copyDirectory(FIXTURE.resolve(name).toFile(), results.toFile());
  }

  private List<JsonNode> query(String sql) throws IOException {
    return Commands.succeeding("sql", results, sql, "--format=json").json();
  }
}
