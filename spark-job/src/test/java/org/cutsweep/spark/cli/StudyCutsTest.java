package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The key {@code cuts} of a study reaches the summary and {@code compare}. */
class StudyCutsTest {
  private static final String SWEEP =
      "sweep { shape = circle, k = 1, params.radius = [0.8, 0.9, 1.1], penalty = [20, 40] }\n";

  @Test
  void addingItRegroupsTheStoredCases(@TempDir Path directory) throws IOException {
    Path study = directory.resolve("study.conf");
    Path results = directory.resolve("results");
    Commands.succeeding("run", Files.writeString(study, SWEEP), "--out", results);
    Files.writeString(study, SWEEP + "cuts = [params.radius]");

    assertThat(Commands.succeeding("run", study, "--out", results).err()).contains("0 to solve");

    String groups = "SELECT cases, params FROM parquet.`" + results.resolve("summary") + "`";
    assertThat(Commands.succeeding("sql", results, groups, "--format=json").json())
        .map(JsonNode::toString)
        .containsExactly("{\"cases\":3,\"params\":{}}", "{\"cases\":3,\"params\":{}}");
    assertThat(Commands.succeeding("compare", results, "--by=penalty", "--format=json").json())
        .map(row -> row.get("pairs").asInt())
        .containsExactly(3);
  }
}
