package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.spark.cli.Commands.succeeding;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cutsweep.core.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A form of the user's own, on its way through the commands. */
class FormCommandsTest {
  @TempDir Path directory;

  @Test
  void aCopyOfAShownFormSolvesAsTheShippedOne() throws IOException {
    assertThat(succeeding("show").out()).contains(Form.shippedNames());
    Path copy =
        Files.writeString(directory.resolve("copy.form"), succeeding("show", "robin").out());

    List<JsonNode> rows =
        succeeding("solve", "equation=robin," + copy, "shape=circle", "--format=json").json();

    assertThat(rows).extracting(row -> row.get("case_id")).hasSize(2).doesNotHaveDuplicates();
    assertThat(rows.get(1).get("error_h1").asDouble())
        .isPositive()
        .isCloseTo(rows.get(0).get("error_h1").asDouble(), within(1e-12));
    assertThat(Commands.of("show", "robbin").err()).contains("Did you mean 'robin'?");
  }

  /** With no flux through its rim, u = 1/rate balances the source 1 exactly. */
  @Test
  void twoVersionsOfAFileAreKeptApartAndOutliveIt() throws IOException {
    Path form = directory.resolve("mine.form");
    Path results = directory.resolve("results");
    Path study =
        Files.writeString(
            directory.resolve("s.conf"),
            "sweep { equation = mine.form, shape = circle, k = 1, f1 = 1, shift_x = [0.01, 0.02] }");
    for (int rate : new int[] {2, 4}) {
      Files.writeString(
          form,
          """
          extends domain
          default interface_condition = neumann
          term absorption on side1: %d*u*v
          measure centre = at(u, 0, 0)
          """
              .formatted(rate));
      succeeding("run", study, "--out", results, "--no-report");
    }
    Files.delete(form);

    assertThat(query(results, "SELECT equation, ok FROM summary"))
        .extracting(JsonNode::toString)
        .containsExactly(
            "{\"equation\":\"mine.form\",\"ok\":2}", "{\"equation\":\"mine.form\",\"ok\":2}");
    String id =
        query(results, "SELECT case_id FROM cases ORDER BY measured.centre DESC")
            .get(0)
            .get("case_id")
            .asText();
    JsonNode again = succeeding("solve", "--from", results, id, "--format=json").json().get(0);
    assertThat(again.get("measured").get("centre").asDouble()).isCloseTo(0.5, within(1e-10));
    assertThat(succeeding("show", "--from", results, id).out()).contains("2*u*v");
  }

  private static List<JsonNode> query(Path results, String sql) throws IOException {
    return succeeding("sql", results, sql, "--format=json").json();
  }

  @Test
  void planEstimatesEveryShippedForm() throws IOException {
    Path study =
        Files.writeString(
            directory.resolve("s.conf"),
            "defaults.shape = plane, sweep.equation = " + Form.shippedNames());
    Cli plan = succeeding("plan", study);
    assertThat(plan.err()).isEmpty();
    assertThat(plan.out().lines().filter(line -> line.contains(" direct ")))
        .hasSameSizeAs(Form.shippedNames());
  }

  @Test
  void aBasisThatIsGivenAtItsDefaultStillChoosesTheWrittenMatrix() throws IOException {
    List<String> matrices = new ArrayList<>();
    for (String setting : List.of("k=2", "basis=hierarchical")) {
      JsonNode row =
          succeeding("solve", setting, "divisions=6", "--matrix", directory, "--format=json")
              .json()
              .get(0);
      matrices.add(Files.readString(directory.resolve(row.get("case_id").asText() + "-b.mtx")));
    }
    assertThat(matrices).doesNotHaveDuplicates();
  }

  @Test
  void vtkFilesHoldEveryFieldAndEigenfunction() throws IOException {
    String id =
        succeeding(
                "solve",
                "equation=bulk-surface",
                "shape=circle",
                "k=1",
                "eigenvalues=1",
                "--vtk",
                directory,
                "--format=json")
            .json()
            .get(0)
            .get("case_id")
            .asText();

    assertThat(pointArrays(id + "-side1.vtu"))
        .containsExactly("u_h", "u", "error", "eigenfunction_1");
    assertThat(pointArrays(id + "-interface.vtu"))
        .containsExactly(
            "u_h", "u", "error", "eigenfunction_1", "s_h", "s", "s_error", "eigenfunction_1_s");
    assertThat(directory.resolve(id + "-side2.vtu")).doesNotExist();
  }

  private List<String> pointArrays(String file) throws IOException {
    String text = Files.readString(directory.resolve(file));
    return Pattern.compile("Name=\"(\\w+)\"")
        .matcher(text.substring(text.indexOf("<PointData")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
