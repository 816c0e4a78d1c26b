package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import org.cutsweep.core.internal.stage.Findings;
import org.cutsweep.core.internal.stage.Stages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warnings about a mesh that does not suit its interface, and their absence where it does. */
class MeshFitnessTest {
  private static Set<Warning> warnings(Problem.Builder problem, Mesh mesh, int k) {
    return findings(problem, mesh, k).codes;
  }

  private static Findings findings(Problem.Builder problem, Mesh mesh, int k) {
    Findings findings = new Findings();
    Stages stages =
        new Stages(
            new Requests(problem.build(), degree(k).build()).discretisation(),
            mesh.background(),
            findings);
    stages.geometry.mapInterface(stages.geometry.cutMesh(stages.problem), stages.problem);
    return findings;
  }

  private static Mesh thinCells(int across, int along) {
    double[] min = {-1.5, -1.5};
    return Mesh.box(min, new double[] {1.5, 1.5}, new int[] {across, along}, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theDefaultProblemHasNoCodeAtAnyShift(int k) {
    assertThat(solved(Problem.builder(), box(2, 0), degree(k)).warnings()).isEmpty();
    SplittableRandom random = new SplittableRandom(k);
    Mesh mesh = box(2, 1);
    for (int i = 0; i < 20; i++) {
      Problem.Builder shifted =
          Problem.builder().shift(random.nextDouble(0.25), random.nextDouble(0.25), 0);
      assertThat(warnings(shifted, mesh, k)).isEmpty();
    }
    assertThat(k > 4 ? Set.of() : warnings(Problem.builder().dim(3), box(3, 1), k)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SMOOTHED_SQUARE, 0",
    "CIRCLE, 0",
    "ELLIPSE, 0",
    "FLOWER, 1",
    "PLANE, 0",
    "SPHERE, 0",
    "ELLIPSOID, 0",
    "TORUS, 1",
    "GYROID, 0"
  })
  void noBuiltInShapeHasAThinLayerAFlawOrAMissedContact(Shape shape, int level) {
    SplittableRandom random = new SplittableRandom(3);
    Mesh mesh = box(shape.dimensions().get(0), level);
    for (int i = 0; i < 24; i++) {
      Problem.Builder problem =
          Problem.builder()
              .shape(shape)
              .equation(i % 2 == 0 ? Problem.Equation.INTERFACE : Problem.Equation.SURFACE)
              .shift(
                  random.nextDouble(0.25),
                  random.nextDouble(0.25),
                  mesh.dim() == 3 ? random.nextDouble(0.25) : 0);
      Findings findings = findings(problem, mesh, 1);
      assertThat(findings.codes).doesNotContain(Warning.THIN_LAYER, Warning.ROUGH_DATA);
      assertThat(String.join("; ", findings.warnings)).doesNotContain("contact", "width");
    }
  }

  /** The wall's vertices are at multiples of 0.25 in 2D and 0.5 in 3D. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "shape=circle shift_x=0.505 shift_y=0.125",
        "shape=circle shift_x=0.50001 shift_y=0.07",
        "shape=circle shift_x=0.505",
        "shape=circle shift_x=-0.505 shift_y=0.125 neumann=xmin",
        "level_set=1-hypot(x,y) shift_x=0.505 shift_y=0.125",
        "shape=sphere dim=3 shift_z=0.505 shift_x=0.25",
        "shape=sphere dim=3 shift_z=0.5001 shift_x=0.31 shift_y=0.14",
        "shape=sphere dim=3 shift_z=0.505"
      })
  void aContactWithTheWallThatTheVerticesMissIsFound(String shape) {
    Solution solution =
        Overrides.solved(
            "equation=domain interface_condition=neumann f1=1 reaction1=0.1 k=1 " + shape);
    assertThat(solution.warnings()).contains(Warning.UNDER_RESOLVED);
    assertThat(solution.message()).contains("contact with the outer boundary");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.49, 0.5, 0.6})
  void aShapeThatClearsTouchesOrPlainlyCrossesTheWallHasNoSuchContact(double shift) {
    assertThat(warnings(Problem.builder().shape(Shape.CIRCLE).shift(shift, 0.125, 0), box(2, 0), 1))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          level_set=max(abs(x),abs(y))-0.8                   | round the corner off
          level_set=max(abs(x),abs(y))-0.8 angle=0.4         | round the corner off
          level_set=max(hypot(x,y)-1,abs(z)-0.7) dim=3       | round the corner off
          level_set=(x^2+y^2-1)^3                            | gradient of level_set vanishes
          level_set=(x^2+y^2+z^2-1)^3 dim=3                  | gradient of level_set vanishes
          level_set=y-0.3*x^2+0.2 periodic=x shift_x=0       | make its gradient periodic too
          """)
  void aFlawOfTheLevelSetIsNotBlamedOnTheMesh(String levelSet, String advice) {
    for (String method : List.of("k=1", "k=2", "k=2 level=1")) {
      Solution solution =
          new Overrides("f1=1 f2=1 shift_x=0.013 shift_y=0.037 " + levelSet + " " + method).solve();
      assertThat(solution.warnings()).contains(Warning.ROUGH_DATA);
      assertThat(solution.warnings()).as(method).doesNotContain(Warning.UNDER_RESOLVED);
      assertThat(solution.message()).containsOnlyOnce(advice);
    }
  }

  @Test
  void aCornerDoesNotHideABubbleThatTheMeshMisses() {
    String levelSet = "min(max(abs(x), abs(y)) - 0.6, hypot(x - 1.13, y - 1.1) - 0.03)";
    assertThat(warnings(Problem.builder().levelSet(levelSet).sources("1", "1"), box(2, 0), 2))
        .contains(Warning.UNDER_RESOLVED);
  }

  @Test
  void anInterfaceOutsideTheMeshIsNotCalledUnderResolved() {
    for (Problem.Builder problem :
        List.of(
            Problem.builder().shape(Shape.CIRCLE).shift(10, 0, 0),
            Problem.builder().shape(Shape.CIRCLE).param("radius", 5),
            Problem.builder().shape(Shape.SPHERE).shift(0, 0, 2.51))) {
      assertThat(warnings(problem, box(problem.build().dim(), 0), 2))
          .containsExactly(Warning.NO_INTERFACE);
    }
  }

  /**
   * The computed errors cannot show such a shape: they are taken on the sides that the mesh sees.
   */
  @Test
  void aShapeBetweenTheVerticesWarnsThoughItsErrorIsZero() {
    Problem.Builder bump =
        Problem.builder()
            .levelSet("x^2 + y^2 - 0.1^2")
            .solution("phi^2", "0")
            .shift(0.125, 0.125, 0);
    Solution solution = solved(bump, box(2, 0), degree(1));
    assertThat(solution.warnings()).contains(Warning.NO_INTERFACE, Warning.UNDER_RESOLVED);
    assertThat(value(solution, Measure.ERROR_H1)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | min(x + 0.9, sqrt(D) - 0.02)
          2 | min(x + 0.9, D - 0.02^2)
          2 | (x + 0.9) * (D - 0.02^2)
          3 | min(x + 0.9, sqrt(D) - 0.05)
          """)
  void aSmallBubbleBesideAResolvedInterfaceIsFound(int dim, String levelSet) {
    SplittableRandom random = new SplittableRandom(1);
    Mesh mesh = box(dim, 0);
    String square = dim == 2 ? "((x-a)^2 + (y-b)^2)" : "((x-a)^2 + (y-b)^2 + (z-a)^2)";
    Problem.Builder problem =
        Problem.builder().dim(dim).levelSet(levelSet.replace("D", square)).sources("1", "1");
    for (int i = 0; i < 30; i++) {
      problem.param("a", random.nextDouble(-0.3, 1.4)).param("b", random.nextDouble(-1.4, 1.4));
      assertThat(warnings(problem, mesh, 1 + i % 2))
          .as("bubble %d", i)
          .contains(Warning.UNDER_RESOLVED);
    }
  }

  @ParameterizedTest
  @CsvSource({"6, 120, 2", "6, 120, 3", "8, 64, 4", "24, 960, 2"})
  void cellsTooThinForTheCurvatureAreBlamedThemselves(int across, int along, int k) {
    assertThat(warnings(Problem.builder().shape(Shape.CIRCLE), thinCells(across, along), k))
        .containsExactly(Warning.STRETCHED_CELLS);
  }

  @Test
  void thinCellsThatDoNoHarmGetNoWarning() {
    Problem.Builder circle = Cases.shifted(2).shape(Shape.CIRCLE);
    Solution thin = solved(circle, thinCells(24, 192), degree(3));
    assertThat(thin.warnings()).isEmpty();
    assertThat(value(thin, Measure.ERROR_H1))
        .isLessThan(value(solved(circle, thinCells(24, 24), degree(3)), Measure.ERROR_H1));
  }

  @Test
  void cellsTooThinForThePenaltyWarn() {
    Problem.Builder plane = Problem.builder().levelSet("y - 0.0137");
    assertThat(warnings(plane, thinCells(4, 400), 2)).containsExactly(Warning.STRETCHED_CELLS);
    assertThat(warnings(plane, thinCells(4, 40), 2)).isEmpty();
  }

  @Test
  void anIgnoredPartOfAMeshFileHasItsCode() {
    assertThat(warnings(Problem.builder(), Cases.gmsh("small-square-41-order2.msh", 3), 1))
        .containsExactly(Warning.MESH_FILE);
  }

  @Test
  void theManualExplainsEveryCodeInTheWordsOfTheProgram() throws IOException {
    List<String> page = Files.readAllLines(Path.of("../docs/warnings.md"));
    assertThat(page.stream().filter(line -> line.startsWith("| `")))
        .containsExactlyElementsOf(
            Arrays.stream(Warning.values())
                .map(
                    w ->
                        String.format(
                            Locale.ROOT, "| `%s` | %s | %s |", w.code(), w.meaning(), w.advice()))
                .toList());
    assertThat(page.stream().filter(line -> line.startsWith("## `")))
        .containsExactlyElementsOf(
            Arrays.stream(Warning.values()).map(w -> "## `" + w.code() + "`").toList());
  }
}
