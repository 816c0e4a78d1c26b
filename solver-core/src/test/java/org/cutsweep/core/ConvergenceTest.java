package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.Cases.assertOptimal;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.shifted;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Optimal orders for every shape and every variant of the method. */
class ConvergenceTest {
  static Stream<Arguments> shapes() {
    return Arrays.stream(Shape.values())
        .filter(shape -> shape != Shape.CUSTOM)
        .flatMap(
            shape ->
                shape.dimensions().stream()
                    .flatMap(
                        dim ->
                            IntStream.rangeClosed(1, dim == 2 ? 4 : 3)
                                .mapToObj(k -> Arguments.of(shape, dim, k))));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyShape(Shape shape, int dim, int k) {
    // In 3D only a part of the box can be meshed finely enough for the asymptotic order.
    Mesh mesh = dim == 2 ? box(2, 3) : Mesh.box(3, 0, 1, new int[] {12, 9, 7}[k - 1]);
    Solution fine =
        assertOptimal(shifted(dim).shape(shape).angle(0.3).alpha(1, 10), mesh, degree(k));
    assertThat(value(fine, Measure.ERROR_H1))
        .isLessThan(Math.pow(0.3, k) * value(fine, Measure.NORM_H1));
    assertThat(value(fine, Measure.VOLUME1) + value(fine, Measure.VOLUME2))
        .isCloseTo(dim == 2 ? 9 : 1, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-4, 1, 1e4, 1e8})
  void harmonicWeightsWithAGhostPenaltyAtAnyContrast(double ratio) {
    Solution fine =
        assertOptimal(
            shifted(2).alpha(1, ratio),
            box(2, 2),
            degree(3).weights(Settings.Weights.HARMONIC).ghostPenalty(0.1));
    assertThat(value(fine, Measure.ERROR_L2)).isLessThan(1e-7 * value(fine, Measure.NORM_L2));
    assertThat(fine.message()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e6})
  void anErrorThatRoundOffHasStalledCarriesAWarning(double ratio) {
    Problem.Builder problem = shifted(2).shape(Shape.CIRCLE).alpha(1, ratio);
    assertThat(solved(problem, box(2, 2), degree(8)).message()).contains("round-off");
    assertThat(solved(problem, box(2, 2), degree(3)).message()).isEmpty();
  }

  @Test
  void projectedSearchDirection() {
    assertOptimal(
        shifted(2), box(2, 1), degree(4).searchDirection(Settings.SearchDirection.PROJECTED));
  }

  @Test
  void nonZeroJumpsOnACurvedInterface() {
    Problem.Builder problem =
        shifted(2)
            .shape(Shape.ELLIPSE)
            .solution("sin(x*y)", "exp(x) + y^2")
            .jumps(Problem.Jumps.DERIVED);
    assertOptimal(problem, box(2, 1), degree(3).weights(Settings.Weights.HANSBO));
  }

  @Test
  void ghostPenaltyOnCurvedTetrahedra() {
    Mesh mesh = Mesh.box(3, 0, 0.9, 8);
    assertOptimal(shifted(3).shape(Shape.SPHERE), mesh, degree(2).ghostPenalty(0.1));
  }

  @Test
  void jitteredMesh() {
    assertOptimal(shifted(2), Mesh.box(2, -1.5, 1.5, 12, 0.45, 7).refined(1), degree(3));
  }

  @ParameterizedTest
  @CsvSource({"square.msh,0", "square.msh,0.9", "disc.msh,0", "disc.msh,0.9"})
  void meshFilesWithTheInterfaceInsideOrAcrossTheBoundary(String file, double shift) {
    assertOptimal(
        Problem.builder().shape(Shape.CIRCLE).shift(shift, 0.1, 0), Cases.gmsh(file, 3), degree(3));
  }

  @Test
  void thePlanarInterfaceLimitsTheOrderToTwo() {
    Settings.Builder planar = degree(3).mapping(Settings.Mapping.NONE);
    Solution coarse = solved(shifted(2), box(2, 1), planar);
    Solution fine = solved(shifted(2), box(2, 3), planar);
    assertThat(order(coarse, fine, Measure.ERROR_L2)).isBetween(1.8, 2.2);
    assertThat(order(coarse, fine, Measure.ERROR_GEOMETRY)).isBetween(1.7, 2.2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void thereIsNoAccuracyFloorAtDegreeSix(double ghostPenalty) {
    Solution solution = solved(shifted(2), box(2, 3), degree(6).ghostPenalty(ghostPenalty));
    assertThat(value(solution, Measure.ERROR_L2)).isLessThanOrEqualTo(2e-11);
    assertThat(value(solution, Measure.ERROR_H1)).isLessThanOrEqualTo(5e-9);
  }
}
