package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  @Test
  void jsonHasEveryColumnAndTheOrdersOfTheory() throws IOException {
    Cli result = Cli.run("solve", "k=2", "level=2,0,1", "shape=circle", "--format", "json");
    assertThat(result.code()).isZero();
    List<JsonNode> rows = result.json();
    assertThat(rows).extracting(row -> row.get("level").intValue()).containsExactly(0, 1, 2);
    assertThat(rows.get(0).fieldNames())
        .toIterable()
        .containsExactlyElementsOf(Columns.ALL.stream().map(Column::name).toList());
    assertThat(rows.get(0).get("eoc_l2").isNull()).isTrue();
    assertThat(rows.get(2).get("eoc_l2").doubleValue()).isCloseTo(3, within(0.3));
    assertThat(rows.get(2).get("eoc_h1").doubleValue()).isCloseTo(2, within(0.3));
    assertThat(rows.get(2).get("volume1").doubleValue()).isCloseTo(Math.PI, within(1e-4));
  }

  @Test
  void theTableShowsWhatVaries() {
    String out =
        Cli.run(
                "solve",
                "k=1",
                "shape=circle,flower",
                "params.petals=3,4",
                "shift_x=0.1",
                "level=0,1")
            .out();
    assertThat(out.lines().findFirst().orElseThrow().split(" +", -1))
        .startsWith(
            "shape",
            "params.petals",
            "k",
            "level",
            "unknowns",
            "error_geometry",
            "eoc",
            "error_l2",
            "eoc");
    assertThat(out.split("\n\n", -1)).hasSize(3);
  }

  @Test
  void aCaseThatIsNotOkIsCountedAndFailsOnlyAStrictRun() {
    Cli lenient = Cli.run("solve", "penalty=0.001,20");
    assertThat(lenient.code()).isZero();
    assertThat(lenient.out()).contains("indefinite", "ok");
    assertThat(lenient.err()).contains("penalty=0.001", "1 of 2 cases not ok: 1 indefinite");
    assertThat(Cli.run("solve", "penalty=0.001", "--strict").code()).isEqualTo(3);
    assertThat(Cli.run("solve", "--strict").code()).isZero();
  }

  @Test
  void warningsGoToStandardError() {
    Cli result =
        Cli.run("solve", "shape=circle", "params.radius=0.01", "shift_x=0.1", "shift_y=0.05");
    assertThat(result.err()).contains("warning: ", "under-resolved");
    assertThat(result.out()).doesNotContain("warning:").contains("warnings");
  }

  @Test
  void longFormulasMoveBelowTheTable() {
    String out =
        Cli.run("solve", "k=1", "level_set=x^2 + y^2 - 1 + 0.1*sin(x + 2*y),x - 0.1").out();
    assertThat(out)
        .startsWith("formulas  k")
        .endsWith(
            "\nformulas 1: level_set = x - 0.1\nformulas 2: level_set = x^2 + y^2 - 1 + 0.1*sin(x + 2*y)\n");
  }

  @Test
  void vtkFilesAreNamedByCase(@TempDir Path directory) throws IOException {
    Path target = directory.resolve("new/vtk");
    List<JsonNode> rows =
        Cli.run("solve", "k=1,2", "--vtk", target.toString(), "--format=json").json();
    assertThat(rows)
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(target.resolve(row.get("case_id").textValue() + ".vtm"))
                    .isNotEmptyFile());
  }

  @Test
  void theExportedSolutionSolvesTheExportedSystem(@TempDir Path directory) throws IOException {
    JsonNode row =
        Cli.run("solve", "k=1", "--matrix", directory.toString(), "--format", "json").json().get(0);
    String base = directory + "/" + row.get("case_id").asText();
    List<double[]> a = numbers(base + "-A.mtx");
    List<double[]> x = numbers(base + "-x.mtx");
    double[] residual = numbers(base + "-b.mtx").stream().mapToDouble(line -> line[0]).toArray();

    // The 12 by 12 box has 48 nodes on its walls. Line 0 of each file holds its sizes.
    int free = row.get("unknowns").asInt() - 48;
    assertThat(a.get(0)).containsExactly(free, free, a.size() - 1);
    for (double[] entry : a.subList(1, a.size())) {
      int i = (int) entry[0];
      int j = (int) entry[1];
      assertThat(i).isGreaterThanOrEqualTo(j);
      residual[i] -= entry[2] * x.get(j)[0];
      residual[j] -= i == j ? 0 : entry[2] * x.get(i)[0];
    }
    assertThat(Arrays.stream(residual).skip(1).map(Math::abs).max().orElseThrow())
        .isLessThan(1e-11);
    assertThat(Files.readAllLines(Path.of(base + "-unknowns.csv")))
        .hasSize(free + 1)
        .startsWith("row,side,field,x,y,z,in_cut_cell");
  }

  private static List<double[]> numbers(String file) throws IOException {
    return Files.readAllLines(Path.of(file)).stream()
        .filter(line -> !line.startsWith("%"))
        .map(line -> Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void theColumnsFitTheEquation() {
    assertThat(Cli.run("solve", "equation=stokes", "shape=circle").out())
        .contains("error_pressure", "error_divergence");
    assertThat(Cli.run("solve", "equation=surface", "shape=circle").out())
        .doesNotContain("error_jump", "error_pressure");
    assertThat(Cli.run("solve", "equation=interface,domain", "k=1").out())
        .startsWith("equation ")
        .doesNotContain("ghost_penalty", "alpha_ratio");
  }

  @Test
  void aStudyThatOnlySearchesIsPlannedAndSolved(@TempDir Path directory) throws IOException {
    String study =
        Files.writeString(
                directory.resolve("worst.conf"),
                "sweep { k = 1, equation = [interface, domain], search { maximize = error_h1, budget = 20, shift_x = [0, 0.25] } }")
            .toString();
    assertThat(Cli.run("plan", study).out())
        .contains("searches: 2, with at most 40 solves", "largest case")
        .containsPattern("domain +direct +20 ");
    List<JsonNode> searches = Cli.run("solve", study, "--format", "json").json();
    assertThat(searches)
        .hasSize(2)
        .allSatisfy(search -> assertThat(search.get("solves").asInt()).isBetween(1, 20));
  }

  @Test
  void columnsChoosesThemInEveryFormat() throws IOException {
    List<String> names = List.of("h", "params.radius", "eoc_l2", "eoc_measured.energy");
    for (String format : List.of("table", "csv", "json", "latex")) {
      Cli cli =
          Commands.succeeding(
              "solve",
              "k=1",
              "level=0..2",
              "--columns",
              String.join(", ", names),
              "--format",
              format);
      assertThat(cli.out().replace("\\_", "_"))
          .contains(names.subList(1, 4))
          .doesNotContain("unknowns");
      if (format.equals("json")) {
        assertThat(cli.json().get(2).fieldNames()).toIterable().containsExactlyElementsOf(names);
      }
    }
    Cli mistake = Cli.run("solve", "measures.drag=1", "--columns=level,drag");
    assertThat(mistake.code()).isEqualTo(2);
    assertThat(mistake.err()).contains("--columns", "Did you mean 'measured.drag'?");
  }
}
