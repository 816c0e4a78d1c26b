package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cutsweep.core.internal.problem.LevelSetSign;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.stage.NeededPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A solve on the part of a mesh that it needs gives what a solve on the whole mesh gives. */
class NeededPartTest {
  private static final String PLACE_OF_KINK = "(?<=a kink) near \\([^)]*\\)";
  private static final Mesh SQUARE = Mesh.box(2, -1.5, 1.5, 6).refined(4);
  private static final Mesh CUBE = Mesh.box(3, -1.5, 1.5, 5, 0.2, 1).refined(2);

  private static Problem.Builder surface(int dim, String levelSet) {
    return Problem.builder().dim(dim).equation(Problem.Equation.SURFACE).levelSet(levelSet);
  }

  private static Problem.Builder domain(int dim, String levelSet) {
    return surface(dim, levelSet).equation(Problem.Equation.DOMAIN);
  }

  private static Settings.Builder degree(int k) {
    return Settings.builder().degree(k);
  }

  private static Solution onPart(Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    return Solver.solve(
        problem.build(),
        mesh,
        settings.build(),
        (whole, method) -> whole.narrowedTo(NeededPart.ifPossible(method, whole).orElseThrow()));
  }

  private static Solution compare(Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    Solution whole = Solver.solve(problem.build(), mesh, settings.build(), (all, method) -> all);
    Solution part = onPart(problem, mesh, settings);
    assertThat(whole.status()).as(whole.message()).isEqualTo(Status.OK);
    // The search for kinks starts from a sample of the built cells, so it may name another point.
    assertThat(part.message().replaceAll(PLACE_OF_KINK, ""))
        .isEqualTo(whole.message().replaceAll(PLACE_OF_KINK, ""));
    assertThat(part.warnings()).isEqualTo(whole.warnings());
    assertThat(part.geometry().pieceCount(Region.CELLS)).isLessThan((int) mesh.cellCount());
    for (Measure measure : Measure.values()) {
      assertThat(part.get(measure).isPresent()).isEqualTo(whole.get(measure).isPresent());
      if (!measure.name().matches("SECONDS.*|RESIDUAL|ITERATIONS|FACTOR.*")) {
        double expected = whole.get(measure).orElse(0);
        assertThat(part.get(measure).orElse(0))
            .as(measure.name())
            .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
      }
    }
    whole
        .measured()
        .forEach(
            (name, value) -> assertThat(part.measured().get(name)).isCloseTo(value, within(1e-9)));
    return part;
  }

  private static Optional<NeededPart> part(Problem.Builder problem, Mesh mesh) {
    return NeededPart.ifPossible(
        new Requests(problem.build(), degree(1).build()).discretisation(), mesh.background());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2 + y^2 - 1",
        "y - 0.4*sin(2*x)",
        "x",
        "hypot(x - 0.51, y) - 1",
        "max(abs(x), abs(y)) - 0.7",
        "abs(hypot(x, y) - 1) - 0.1"
      })
  void curvesAndTheirInsides(String levelSet) {
    compare(surface(2, levelSet).shift(0, 0.01, 0), SQUARE, degree(3));
    compare(domain(2, levelSet).neumann("ymin xmax"), SQUARE, degree(2));
  }

  @Test
  void surfacesAndDomainsInSpace() {
    compare(surface(3, "x^2 + y^2 + z^2 - 0.5"), CUBE, degree(2));
    compare(surface(3, "z - 0.2*x*y").tilt(0.3), CUBE, degree(1));
    compare(domain(3, "hypot(x - 1.3, y, z) - 0.8").neumann("xmax"), CUBE, degree(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void namedWallsOfAFile(int dim) throws IOException {
    Mesh mesh;
    try (InputStream file = getClass().getResourceAsStream("/gmsh/walls-" + dim + "d-41.msh")) {
      mesh = Mesh.readGmsh(file.readAllBytes(), "walls").refined(dim == 2 ? 3 : 2);
    }
    Problem.Builder strip = domain(dim, "y - 0.1*x + 0.7");
    compare(
        strip
            .neumann("sides")
            .measure("all", "integral(walls, 1)")
            .measure("named", "integral(walls(sides), 1)"),
        mesh,
        degree(1));
  }

  @Test
  void otherWaysToSolveAndMeasure() {
    String ring = "(x^2 + y^2 - 1)^2 - 0.1";
    compare(
        domain(2, ring).source("1").measure("there", "at(u, 1, 0)"),
        SQUARE,
        degree(1).reference(2));
    compare(domain(2, ring), SQUARE, degree(2).linearSolver(Settings.LinearSolver.CG));
    compare(domain(2, ring), SQUARE, degree(2).aggregation(0.5).ghostPenalty(0));
    compare(domain(2, ring).solution("t*x*y").endTime(1), SQUARE, degree(1).steps(1));
    compare(surface(2, "x^2 + y^2 - 1"), SQUARE, degree(2).eigenvalues(3));
  }

  @Test
  void aMeasureKeepsItsSide() {
    Problem.Builder circle = surface(2, "x^2 + y^2 - 1").measure("outer", "integral(side2, 1)");
    assertThat(compare(circle, SQUARE, degree(3)).measured().get("outer"))
        .isCloseTo(9 - Math.PI, within(1e-6));
  }

  @Test
  void noSmallPieceIsLost() {
    String circle = "min(hypot(x, y) - 0.5, ";
    // The first speck holds just a vertex of the finest level, and the second holds none.
    Solution found =
        compare(surface(2, circle + "1e3*hypot(x - 33/32, y - 1) - 1)"), SQUARE, degree(1));
    Solution missed =
        compare(surface(2, circle + "hypot(x - 1.02, y - 1.01) - 0.004)"), SQUARE, degree(1));
    assertThat(found.get(Measure.CUT_CELLS).orElseThrow())
        .isEqualTo(missed.get(Measure.CUT_CELLS).orElseThrow() + 6);
    assertThat(missed.warnings()).contains(Warning.UNDER_RESOLVED);
  }

  @Test
  void badInputIsStillRefused() {
    assertThatThrownBy(() -> onPart(surface(2, "x^2 + y^2 + 1"), SQUARE, degree(1)))
        .hasMessageContaining("the surface is empty");
    Problem.Builder far = domain(2, "x^2 + y^2 - 0.2").measure("far", "at(u, 1.2, 1.2)");
    assertThatThrownBy(() -> onPart(far, SQUARE, degree(1)))
        .hasMessageContaining("outside the field u");
  }

  @Test
  void someCasesNeedTheWholeMesh() {
    String disc = "x^2 + y^2 - 1";
    assertThat(part(domain(2, disc), SQUARE)).isPresent();
    assertThat(part(domain(2, disc), SQUARE.periodic("x"))).isEmpty();
    for (Problem.Builder problem :
        List.of(
            domain(2, disc).equation(Problem.Equation.INTERFACE),
            domain(2, disc).vertexGap(0.1),
            domain(2, disc + " - t").endTime(0.1),
            domain(2, disc).measure("outer", "integral(side2, 1)"),
            domain(2, disc).measure("corner", "at(phi, 1.4, 1.4)"))) {
      assertThat(part(problem, SQUARE)).isEmpty();
    }
  }

  /** The whole mesh would have 300 million cells. */
  @Test
  void aCurveOnAHugeMeshIsAdmittedAndSolved() {
    Problem circle = surface(2, "x^2 + y^2 - 0.25").build();
    Mesh mesh = Mesh.box(2, -1.5, 1.5, 12).refined(10);
    Settings settings = degree(1).memoryLimit(200_000_000).build();
    Solution solution = Solver.solve(circle, mesh, settings);
    assertThat(solution.get(Measure.CELLS)).hasValue(288 * Math.pow(4, 10));
    assertThat(solution.get(Measure.INTERFACE_AREA).orElseThrow()).isCloseTo(Math.PI, within(1e-6));
    assertThat(
            Solver.estimate(circle, mesh, settings).unknowns()
                / solution.get(Measure.UNKNOWNS).orElseThrow())
        .isBetween(0.7, 1.4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(5*x) + cos(7*y) - 1.7",
        "tan(2*x) - y",
        "atan2(y, x) - 3",
        "1/x - 9*y",
        "x^3 - y^4*x + 0.01",
        "sign(x - 0.3)*y + 0.2",
        "cosh(3*x) + abs(y) - 1.1",
        "(x + 2)^y - 2^x",
        "min(exp(x), tanh(y) + 1) - max(cbrt(y), sinh(x))",
        "acos(x/3) - asin(y/3) - log(3 + x*y)*atan(y + 3)"
      })
  void aProvenSignHoldsAtEveryPoint(String levelSet) {
    ProblemData problem = surface(2, levelSet).angle(0.4).build().definition();
    LevelSetSign signs = new LevelSetSign(problem);
    SplittableRandom random = new SplittableRandom(1);
    int proven = 0;
    for (int box = 0; box < 2000; box++) {
      double width = Math.pow(random.nextDouble(), 2);
      double[] lower = {random.nextDouble(-1.5, 0.5), random.nextDouble(-1.5, 0.5)};
      int sign = signs.over(lower, new double[] {lower[0] + width, lower[1] + width});
      double[][] points = new double[2][];
      Arrays.setAll(points, axis -> random.doubles(50, lower[axis], lower[axis] + width).toArray());
      double[][] values = new double[1][50];
      problem.levelSet().evaluateUnchecked(points, 50, values);
      assertThat(sign == 0 || Arrays.stream(values[0]).allMatch(value -> sign * value > 0))
          .isTrue();
      proven += Math.abs(sign);
    }
    assertThat(proven).isGreaterThan(500);
  }
}
