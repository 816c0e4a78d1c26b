package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cutsweep.spark.report.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the written systems with SciPy, and repeats their condition numbers with NumPy. */
class MatrixMarketIT {
  private static Path python;

  @TempDir Path directory;

  @BeforeAll
  static void findPython() throws Exception {
    for (Path candidate : Programs.onPath("python3")) {
      ProcessBuilder probe = new ProcessBuilder(candidate.toString(), "-c", "import scipy.io");
      if (probe.redirectError(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0) {
        python = candidate;
        return;
      }
    }
    throw new AssertionError("This test needs a python3 with scipy on the PATH");
  }

  private JsonNode solve(String overrides) throws IOException {
    String text = "solve shape=circle divisions=7 shift_x=0.013 shift_y=0.037 " + overrides;
    List<String> arguments = new ArrayList<>(List.of(text.split(" ", -1)));
    arguments.addAll(List.of("--matrix", directory.toString(), "--format", "json"));
    return Cli.run(arguments.toArray(String[]::new)).json().get(0);
  }

  private JsonNode measure(JsonNode row) throws Exception {
    Path script = Path.of(getClass().getResource("measure_matrix.py").toURI());
    String stem = directory.resolve(row.get("case_id").asText()).toString();
    Process process =
        new ProcessBuilder(python.toString(), script.toString(), stem)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    JsonNode measured = new ObjectMapper().readTree(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).isZero();
    return measured;
  }

  /** The second column counts the constants that the matrix leaves open. */
  @ParameterizedTest
  @CsvSource({
    "k=3 ghost_penalty=0.1 basis=hierarchical, 0",
    "k=3 basis=bernstein, 0",
    "k=2 ghost_penalty=0.1 basis=lagrange scaling=none, 0",
    "equation=stokes scaling=diagonal, 1",
    "equation=convection basis=lagrange, 0",
    "equation=domain reaction1=-10 linear_solver=lu scaling=none, 0"
  })
  void numpyFindsTheSameSingularValues(String overrides, int constants) throws Exception {
    JsonNode row = solve("condition=true " + overrides);
    JsonNode measured = measure(row);
    JsonNode values = measured.get("singular");
    double smallest = values.get(constants).asDouble();
    double largest = values.get(values.size() - 1).asDouble();
    assertThat(row.get("matrix_min").asDouble()).isCloseTo(smallest, withinPercentage(3));
    assertThat(row.get("matrix_max").asDouble()).isCloseTo(largest, withinPercentage(3));
    assertThat(row.get("condition_number").asDouble())
        .isCloseTo(largest / smallest, withinPercentage(3));
    if (constants == 0) {
      assertThat(measured.get("residual").asDouble()).isLessThan(1e-10);
    }
  }

  @Test
  void anIndefiniteCaseIsWrittenWithoutASolution() throws Exception {
    JsonNode row = solve("penalty=0.5");
    assertThat(row.get("status").asText()).isEqualTo("indefinite");
    assertThat(measure(row).get("lowest").asDouble()).isNegative();
  }
}
