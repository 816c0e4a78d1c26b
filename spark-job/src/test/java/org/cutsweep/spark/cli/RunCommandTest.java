package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.cutsweep.core.Solver;
import org.cutsweep.core.Warning;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  @TempDir Path directory;
  private Path study;
  private Path out;

  @BeforeEach
  void writeStudy() throws IOException {
    out = directory.resolve("mes résultats");
    // The blocks share k = 2 at level 0.
    study =
        Files.writeString(
            directory.resolve("two.conf"),
            "sweep = [{ k = 2, level = [0, 2] }, { k = [1, 2], level = 0 }]");
  }

  @Test
  void addingALevelSolvesOnlyThatAndUpdatesTheOrders() throws IOException {
    Cli first = run("--format=json");
    assertThat(first.err()).contains("3 cases, 0 already stored, 3 to solve");
    assertThat(first.json()).hasSize(3);

    Cli second = run("k=2", "level=0..2", "--format=json");

    assertThat(second.err()).contains("2 already stored, 1 to solve", "also holds 1 case");
    List<JsonNode> rows = second.json();
    assertThat(rows.get(2).get("seconds")).isEqualTo(first.json().get(2).get("seconds"));
    double ratio =
        rows.get(1).get("error_l2").doubleValue() / rows.get(2).get("error_l2").doubleValue();
    assertThat(rows.get(2).get("eoc_l2").doubleValue())
        .isCloseTo(Math.log(ratio) / Math.log(2), within(1e-12))
        .isCloseTo(3, within(0.4));

    // Without Spark, in another order and on one thread, the bits are the same.
    List<JsonNode> alone =
        Commands.succeeding("solve", "k=2", "level=0..2", "--format=json").json();
    for (int level = 0; level <= 2; level++) {
      assertThat(measured(rows.get(level))).isEqualTo(measured(alone.get(level)));
    }
  }

  @Test
  void aFinishedStudyIsLeftAsItIsAndALostDatasetIsRebuilt() throws IOException {
    run("level=0");
    String[] files = out.resolve("cases").toFile().list();

    assertThat(run("level=0").err()).contains("0 to solve");
    assertThat(out.resolve("cases").toFile().list()).isEqualTo(files);

    Files.move(out.resolve("summary"), directory.resolve("moved"));
    assertThat(Commands.succeeding("run", study, "level=0", "--out", out).err())
        .contains("0 to solve", "Report: " + out + "/report.html");
    assertThat(out.resolve("summary")).isNotEmptyDirectory();
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void casesThatAreNotOkAreRowsAndRetryRedoesOnlyThose() throws IOException {
    Files.writeString(study, "sweep = [{ level = 1 }, { penalty = 0.001 }, { level = 14 }]");

    Cli hurried = run("--case-timeout=1e-9", "--format=json");
    assertThat(statuses(hurried)).contains("timeout", "too_large").doesNotContain("ok");
    assertThat(run().err())
        .contains("0 to solve", "3 of 3 cases not ok", "The limit is now", "--retry");

    assertThat(statuses(run("--retry", "--format=json")))
        .containsExactlyInAnyOrder("ok", "indefinite", "too_large");

    Cli strict = Commands.of("run", study, "--out", out, "--retry", "--strict", "--no-report");
    assertThat(strict.code()).isEqualTo(ExitCode.NOT_OK);
    assertThat(strict.err()).contains("1 already stored, 2 to solve");
    assertThat(Commands.succeeding("status", out).out())
        .contains("state    finished", "missing  0", "not ok   2 (1 indefinite, 1 too_large)");
  }

  @Test
  void aLargeStudyPrintsItsSummaryAndMoreSamplesKeepTheOldOnes() throws IOException {
    String text = "sweep { k = 1, sample { method = sobol, count = %d, shift_x = [0, 0.25] } }";
    Files.writeString(study, text.formatted(20));
    run();
    Files.writeString(study, text.formatted(120));

    Cli larger = run("--format=json");

    assertThat(larger.err()).contains("20 already stored, 100 to solve");
    assertThat(larger.json())
        .singleElement()
        .satisfies(
            group -> {
              assertThat(group.get("ok").asInt()).isEqualTo(120);
              assertThat(group.get("error_h1_max").asDouble())
                  .isGreaterThan(group.get("error_h1_median").asDouble());
            });
  }

  @Test
  void runAndStatusCountWarningsByCode() throws IOException {
    // Every one of these circles lies outside the box.
    Files.writeString(
        study, "sweep { k = 1, shape = circle, sample { count = 101, shift_x = [3, 4] } }");
    String[] expected = {
      "101 of 101 cases carry a warning", "101 no_interface", Warning.NO_INTERFACE.advice()
    };

    assertThat(run().err()).containsIgnoringWhitespaces(expected);
    assertThat(Commands.succeeding("status", out).out())
        .contains("warned   101")
        .containsIgnoringWhitespaces(expected);
  }

  @Test
  void aDamagedFileIsNamedAndItsCasesAreSolvedAgainOnceItIsGone() throws IOException {
    run("level=0");
    Path file;
    try (Stream<Path> files = Files.list(out.resolve("cases"))) {
      file = files.findAny().orElseThrow();
    }
    Files.writeString(file, "not Parquet at all");

    Cli broken = Commands.of("run", study, "level=0", "--out", out);
    assertThat(broken.code()).isEqualTo(ExitCode.BROKE);
    assertThat(broken.err()).contains(file.getFileName().toString()).doesNotContain("\tat ");

    Files.delete(file);
    assertThat(Commands.succeeding("status", out).out()).contains("interrupted", "missing  2");
    assertThat(run("level=0").err()).contains("2 to solve");
  }

  @Test
  void refreshSolvesTheStaleCasesAgainAndNoOthers() throws IOException {
    Path fixture = Path.of("src/test/resources/format-1");
    FileUtils.copyDirectory(fixture.resolve("results").toFile(), out.toFile());
    study = fixture.resolve("study.conf");
    assertThat(run().err()).contains("0 to solve", "4 stale rows", "--refresh");

    Cli refreshed = run("--refresh", "--format=json");

    assertThat(refreshed.err()).contains("4 to solve").doesNotContain("stale");
    assertThat(refreshed.json())
        .extracting(row -> row.get("solver_version").asText())
        .containsOnly(Solver.VERSION);
    assertThat(run("--refresh").err()).contains("0 to solve");
  }

  @Test
  void badArgumentsCreateNothing() {
    for (String mistake : List.of("levle=1", "--master=locl", "--case-timeout=0")) {
      assertThat(Commands.of("run", study, mistake, "--out", out).code())
          .isEqualTo(ExitCode.BAD_INPUT);
    }
    assertThat(Commands.of("status", out).code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(out).doesNotExist();
  }

  private Cli run(String... more) {
    Stream<Object> usual =
        Stream.of("run", study, "--out", out, "--master=local[2]", "--no-report");
    return Commands.succeeding(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static List<String> statuses(Cli cli) throws IOException {
    return cli.json().stream().map(row -> row.get("status").asText()).toList();
  }

  /** Without times, and without orders, whose logarithms may differ in the last bit. */
  private static JsonNode measured(JsonNode row) {
    ObjectNode copy = row.deepCopy();
    row.fieldNames()
        .forEachRemaining(
            name -> {
              if (name.startsWith("seconds") || name.startsWith("eoc_")) {
                copy.remove(name);
              }
            });
    return copy;
  }
}
