package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ShapeTest {
  static Stream<Arguments> shapes() {
    return Arrays.stream(Shape.values())
        .filter(shape -> shape != Shape.CUSTOM)
        .flatMap(shape -> shape.dimensions().stream().map(dim -> Arguments.of(shape, dim)));
  }

  private static Problem.Builder moved(Shape shape, int dim) {
    return Problem.builder().shape(shape).dim(dim).shift(0.1, -0.05, 0.07).angle(0.3).tilt(0.2);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theSolutionSolvesTheEquation(Shape shape, int dim) {
    ProblemData problem = moved(shape, dim).alpha(0.3, 7).build().definition();
    Random random = new Random(5);
    for (int side = 0; side < 2; side++) {
      Evaluator solution = Probe.solution(problem, side);
      for (int i = 0; i < 10; i++) {
        double[] point = random.doubles(dim, -0.8, 0.8).toArray();
        double[] u = Probe.at(solution, point);
        double f = Probe.value(Probe.source(problem, side), point);
        double tolerance = 1e-7 * (1 + Math.abs(f));
        double laplacian = 0;
        for (int axis = 0; axis < dim; axis++) {
          assertThat(u[1 + axis])
              .isCloseTo(Probe.difference(solution, 0, point, axis), within(tolerance));
          laplacian += Probe.difference(solution, 1 + axis, point, axis);
        }
        assertThat(f).isCloseTo(-problem.typicalAlpha(side) * laplacian, within(tolerance));
        assertThat(Probe.value(Probe.boundary(problem, side), point))
            .isCloseTo(u[0], within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theSolutionMeetsTheInterfaceConditions(Shape shape, int dim) {
    Map<String, String> u = shape.solution(dim);
    for (double alpha : new double[] {1e-8, 1, 1e8}) {
      for (double ratio : new double[] {1e-8, 2, 1e8}) {
        Problem.Builder asTheUsers =
            moved(shape, dim).alpha(alpha, alpha * ratio).solution(u.get("u1"), u.get("u2"));
        assertThat(InterfaceConditionsTest.complaint(asTheUsers)).isEmpty();
      }
    }
    Problem.Builder spoiled = moved(shape, dim).solution(u.get("u1"), u.get("u2") + " + 1e-6*phi");
    assertThat(InterfaceConditionsTest.complaint(spoiled)).contains("equal flux");
  }

  @ParameterizedTest
  @CsvSource({
    "SMOOTHED_SQUARE, 2",
    "SMOOTHED_SQUARE, 3",
    "CIRCLE, 2",
    "SPHERE, 3",
    "ELLIPSE, 2",
    "ELLIPSOID, 3",
    "FLOWER, 2"
  })
  void theInnerSolutionIsFlatAtTheCentre(Shape shape, int dim) {
    ProblemData problem = moved(shape, dim).alpha(4, 1).build().definition();
    double[] centre = Arrays.copyOf(new double[] {0.1, -0.05, 0.07}, dim);
    double[] expected = new double[1 + dim];
    expected[0] = Math.PI / 2 + (1 - Math.sqrt(2)) / 4;
    assertThat(Probe.value(problem.levelSet(), centre)).isEqualTo(-1);
    assertThat(Probe.at(Probe.solution(problem, 0), centre))
        .containsExactly(expected, within(1e-15));
    assertThat(Probe.value(Probe.source(problem, 0), centre)).isCloseTo(0, within(1e-15));
  }

  @Test
  void theDefaultIsTheExampleOfThePaper() {
    ProblemData problem = Problem.builder().build().definition();
    double sum = Math.pow(0.6, 4) + Math.pow(0.9, 4);
    assertThat(Probe.value(Probe.solution(problem, 0), 0.6, 0.9))
        .isCloseTo(1 + Math.PI / 2 - Math.sqrt(2) * Math.cos(Math.PI / 4 * sum), within(1e-15));
    assertThat(Probe.value(Probe.solution(problem, 1), 0.6, 0.9))
        .isCloseTo(Math.PI / 2 * Math.pow(sum, 0.25), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "CIRCLE, 0.6, 0.8, 0",
    "SPHERE, 0.48, 0.64, 0.6",
    "ELLIPSE, 0.72, 0.64, 0",
    "ELLIPSOID, 0, 0.48, 0.8",
    "FLOWER, 0, 1.2, 0",
    "FLOWER, 0, -0.8, 0",
    "PLANE, 0, 1, 0",
    "TORUS, 0.48, 0.64, 0.4",
    "TORUS, 0, 1.2, 0",
    "TORUS, -0.4, 0, 0",
    "GYROID, 0.75, 0, -1.5"
  })
  void knownPointsLieOnTheInterface(Shape shape, double x, double y, double z) {
    ProblemData problem = Problem.builder().shape(shape).build().definition();
    double[] point = Arrays.copyOf(new double[] {x, y, z}, problem.dim());
    assertThat(Probe.value(problem.levelSet(), point)).isCloseTo(0, within(1e-15));
  }
}
