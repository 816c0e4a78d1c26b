package org.cutsweep.spark.vtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cutsweep.core.Form;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Mesh;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Shape;
import org.cutsweep.core.Solution;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.report.Programs;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the files with VTK and meshio, and integrates over them with VTK's shape functions. */
class VtkWriterIT {
  private static Path python;

  @TempDir Path directory;

  @BeforeAll
  static void findPython() throws Exception {
    for (Path candidate : Programs.onPath("python3")) {
      ProcessBuilder probe = new ProcessBuilder(candidate.toString(), "-c", "import vtk, meshio");
      if (probe.redirectError(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0) {
        python = candidate;
        return;
      }
    }
    throw new AssertionError("This test needs a python3 with vtk and meshio on the PATH");
  }

  private JsonNode measure(String file, String u1, String u2) throws Exception {
    Path script = Path.of(getClass().getResource("measure_vtk.py").toURI());
    Path errors = directory.resolve("errors.txt");
    Process process =
        new ProcessBuilder(python.toString(), script.toString(), file, u1, u2)
            .redirectError(errors.toFile())
            .start();
    JsonNode measured = new ObjectMapper().readTree(process.getInputStream());
    process.waitFor();
    assertThat(Files.readString(errors)).isEmpty();
    return measured;
  }

  private static Solution solve(Problem.Builder problem, int dim, int k, int divisions) {
    Settings settings = Settings.builder().degree(k).build();
    return Solver.solve(problem.dim(dim).build(), Mesh.box(dim, -1.5, 1.5, divisions), settings);
  }

  /** The tolerance is h^(k+1), the order of the geometry, with h = 3 / divisions. */
  @ParameterizedTest
  @CsvSource({"2, 1, 24", "2, 2, 12", "2, 5, 12", "3, 1, 12", "3, 3, 8"})
  void holdsACircleOrSphereAndItsSolution(int dim, int k, int divisions) throws Exception {
    String squaredRadius = "((x-0.013)**2 + (y-0.037)**2 + z**2)";
    Problem.Builder problem =
        Problem.builder().shape(dim == 2 ? Shape.CIRCLE : Shape.SPHERE).shift(0.013, 0.037, 0);
    Solution solution = solve(problem, dim, k, divisions);

    JsonNode parts =
        measure(
            new VtkWriter(
                    Form.shipped("interface"), k, directory.resolve("é & <new>").toString(), "a&b")
                .write(solution),
            "pi/2 + 1 - sqrt(2) * cos(pi/4 * " + squaredRadius + "**2)",
            "pi/2 + pi * (sqrt(" + squaredRadius + ") - 1) / 2");

    double ball = dim == 2 ? Math.PI : 4 * Math.PI / 3;
    double inside = parts.at("/side1/size").asDouble();
    double tolerance = 100 * Math.pow(3.0 / divisions, k + 1);
    assertThat(inside).isCloseTo(ball, withinPercentage(tolerance));
    assertThat(parts.at("/interface/size").asDouble())
        .isCloseTo(dim * ball, withinPercentage(tolerance));
    assertThat(inside + parts.at("/side2/size").asDouble())
        .isCloseTo(Math.pow(3, dim), within(1e-6));
    double squaredError =
        parts.at("/side1/squaredError").asDouble() + parts.at("/side2/squaredError").asDouble();
    assertThat(squaredError).isPositive();
    if (k < 4) {
      // Beyond that, the script's rule is too weak for the squared error.
      assertThat(Math.sqrt(squaredError))
          .isCloseTo(solution.get(Measure.ERROR_L2).orElseThrow(), withinPercentage(10));
    }
    for (String name : List.of("side1", "side2", "interface")) {
      JsonNode part = parts.get(name);
      assertThat(part.get("meshioAgrees").asBoolean()).as(name).isTrue();
      assertThat(part.get("uDefect").asDouble()).as(name).isLessThan(1e-12);
      assertThat(part.get("errorDefect").asDouble()).as(name).isZero();
      if (!name.equals("interface")) {
        assertThat(part.get("smallestJacobian").asDouble()).as(name).isGreaterThan(-1e-14);
      }
    }
  }

  /** Degree 9 has nodes in every layer of VTK's numbering, and a quadratic is reproduced. */
  @ParameterizedTest
  @CsvSource({"2", "3"})
  void numbersTheNodesOfTheHighestDegreeAsVtkDoes(int dim) throws Exception {
    String u = dim == 2 ? "x*y - x*x + 3*y" : "x*y + 2*y*z - x*x + 3*z";
    Problem.Builder problem = Problem.builder().levelSet("x - 0.2").alpha(1, 1).solution(u, u);
    Solution solution = solve(problem, dim, 8, 1);

    JsonNode parts =
        measure(
            new VtkWriter(Form.shipped("interface"), 8, directory.toUri().toString(), "case")
                .write(solution)
                .substring("file://".length()),
            u,
            u);

    double section = Math.pow(3, dim - 1);
    assertThat(parts.at("/side1/size").asDouble()).isCloseTo(1.7 * section, within(1e-6));
    assertThat(parts.at("/interface/size").asDouble()).isCloseTo(section, within(1e-6));
    parts.forEach(part -> assertThat(part.get("squaredError").asDouble()).isLessThan(1e-10));
  }

  /** Solves a case as the command line would, and writes it. */
  private String written(String... overrides) throws Exception {
    Case one = Study.load(null, List.of(overrides)).cases().toList().get(0);
    CaseSolver.Outcome outcome =
        new CaseSolver(hash -> new byte[0], 1 << 24).solveAndKeep(one, () -> false, 1L << 30);
    return new VtkWriter(one.form().form(), one.k(), directory.toString(), "case")
        .write(outcome.solution().orElseThrow());
  }

  @Test
  void aDomainHasNoSecondSide() throws Exception {
    String u = "x*y + 1";
    JsonNode parts =
        measure(written("equation=domain", "level_set=x-0.2", "u1=" + u, "box_max_y=0"), u, u);

    assertThat(parts.fieldNames()).toIterable().containsExactly("side1", "interface");
    assertThat(parts.at("/side1/size").asDouble()).isCloseTo(1.7 * 1.5, within(1e-6));
    assertThat(parts.at("/side1/squaredError").asDouble()).isLessThan(1e-18);
  }

  @Test
  void aSurfaceHasOnlyItself() throws Exception {
    JsonNode parts =
        measure(
            written("equation=surface", "shape=circle", "u1=x", "k=3", "shift_y=0.037"), "x", "x");

    assertThat(parts.fieldNames()).toIterable().containsExactly("interface");
    // The geometry and the solution are both right to h^(k+1), with h = 1/4.
    assertThat(parts.at("/interface/size").asDouble())
        .isCloseTo(2 * Math.PI, within(Math.pow(0.25, 4)));
    assertThat(parts.at("/interface/squaredError").asDouble()).isLessThan(Math.pow(0.25, 8));
  }

  /** The traction on one wall fixes the constant in the pressure. */
  @ParameterizedTest
  @CsvSource({"2, 0", "3, x"})
  void aFlowHasAVelocityVectorAndAPressure(int dim, String w) throws Exception {
    String u = "y*y; x" + (dim == 3 ? "; " + w : "");
    String file =
        written(
            "equation=stokes",
            "dim=" + dim,
            "divisions=3",
            "level_set=x-0.2",
            "alpha_ratio=1",
            "neumann=xmax",
            "u1=" + u,
            "u2=" + u,
            "p1=1+y",
            "p2=x");
    JsonNode parts = measure(file, "[y*y, x, " + w + ", 1+y]", "[y*y, x, " + w + ", x]");

    assertThat(parts)
        .hasSize(3)
        .allSatisfy(
            part -> {
              assertThat(part.get("vectors").asText()).isEqualTo("u_h");
              assertThat(part.get("meshioAgrees").asBoolean()).isTrue();
              assertThat(part.get("squaredError").asDouble()).isLessThan(1e-14);
              assertThat(part.get("uDefect").asDouble()).isLessThan(1e-12);
              assertThat(part.get("errorDefect").asDouble()).isZero();
            });
  }

  @Test
  void leavesOutWhatDoesNotExist() throws Exception {
    Problem.Builder problem = Problem.builder().levelSet("x + 9").sources("0", "0").boundary("x");

    String file =
        new VtkWriter(Form.shipped("interface"), 1, directory.toString(), "case")
            .write(solve(problem, 2, 1, 4));
    JsonNode parts = measure(file, "x", "x");

    assertThat(parts.fieldNames()).toIterable().containsExactly("side2");
    assertThat(parts.at("/side2/fields")).extracting(JsonNode::asText).containsExactly("u_h");
    assertThat(parts.at("/side2/squaredError").asDouble()).isLessThan(1e-20);
  }
}
