package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.shifted;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Across a plane, a solution that lies in the space must come back to round-off. */
class PolynomialReproductionTest {
  private static Problem.Builder kinked(int dim, int k) {
    String kink = "phi * (1 + 0.3*x - 0.2*y)^" + (k - 1);
    String along = "(1 + 0.4*y" + (dim == 3 ? " - 0.3*z" : "") + ")^" + k;
    return shifted(dim)
        .shape(Shape.PLANE)
        .angle(0.4)
        .alpha(3, 0.5)
        .solution(along + " + " + kink + " / alpha1", along + " + " + kink + " / alpha2");
  }

  private static void assertExact(Solution solution) {
    assertThat(value(solution, Measure.ERROR_L2))
        .isLessThan(1e-12 * value(solution, Measure.NORM_L2));
    assertThat(value(solution, Measure.ERROR_H1))
        .isLessThan(1e-10 * value(solution, Measure.NORM_H1));
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "2,3", "2,4", "2,5", "2,6", "2,7", "3,1", "3,2", "3,3", "3,4", "3,6"})
  void everyDegree(int dim, int k) {
    assertExact(solved(kinked(dim, k), Mesh.box(dim, -1, 1, dim == 2 ? 5 : 2), degree(k)));
  }

  @ParameterizedTest
  @CsvSource({"2,5", "3,2"})
  void degreeEightUpToTheRoundOffThatTheShiftAllows(int dim, int divisions) {
    // Here cut cells have eigenvalues near the shift ε, which turn a rounding u into u / √ε.
    double bound = Math.ulp(1.0) / 2 / Math.sqrt(1e-14);
    Solution solution = solved(kinked(dim, 8), Mesh.box(dim, -1, 1, divisions), degree(8));
    assertThat(value(solution, Measure.ERROR_H1))
        .isLessThan(bound * value(solution, Measure.NORM_H1));
  }

  @ParameterizedTest
  @EnumSource(Settings.Weights.class)
  void derivedJumpsWithEveryAverageAndTheGhostPenalty(Settings.Weights weights) {
    for (int dim = 2; dim <= 3; dim++) {
      Problem.Builder jumping =
          shifted(dim)
              .levelSet("x - 0.35*y")
              .solution("1 + x^3 - 2*x*y", "y^3 + x*y^2 - 4")
              .jumps(Problem.Jumps.DERIVED)
              .alpha(7, 0.2);
      Mesh mesh = Mesh.box(dim, -1, 1, 3, 0.2, 5).refined(3 - dim);
      Solution solution =
          solved(jumping, mesh, degree(3).weights(weights).ghostPenalty(0.1).quadratureBonus(1));
      assertExact(solution);
      assertThat(value(solution, Measure.ERROR_JUMP)).isLessThan(1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({"square.msh,1", "disc.msh,1", "cube.msh,0"})
  void meshFiles(String file, int level) {
    Mesh mesh = Cases.gmsh(file, level);
    assertExact(solved(kinked(mesh.dim(), 3), mesh, degree(3)));
  }

  @Test
  void normsAndEnergyMatchTheirClosedForms() {
    // u = x / α on the two halves of [−1.5, 1.5]², where ∫ x² = 3.375 on each.
    Problem.Builder problem =
        Problem.builder().levelSet("x").solution("x / alpha1", "x / alpha2").alpha(2, 4);
    Solution solution = solved(problem, box(2, 0), degree(2));
    double squares = 1.0 / 4 + 1.0 / 16;
    assertThat(value(solution, Measure.NORM_L2))
        .isCloseTo(Math.sqrt(3.375 * squares), within(1e-12));
    assertThat(value(solution, Measure.NORM_H1)).isCloseTo(Math.sqrt(4.5 * squares), within(1e-12));
    assertThat(value(solution, Measure.ENERGY)).isCloseTo(4.5 * 0.75, within(1e-12));
    assertThat(value(solution, Measure.H)).isCloseTo(Math.sqrt(9.0 / 288), within(1e-15));
  }

  @Test
  void errorsOfTheLinearInterpolantMatchTheirClosedForms() {
    // On this mesh, linear elements interpolate x², with errors h²/√30 and h/√3 in the mean.
    Problem.Builder problem = Problem.builder().levelSet("-1").solution("x^2", "x^2").alpha(4, 1);
    Solution solution = solved(problem, box(2, 0), degree(1));
    double gradient = 3 * 0.25 / Math.sqrt(3);
    assertThat(value(solution, Measure.ERROR_L2))
        .isCloseTo(3 * 0.0625 / Math.sqrt(30), within(1e-12));
    assertThat(value(solution, Measure.ERROR_H1)).isCloseTo(gradient, within(1e-12));
    assertThat(value(solution, Measure.ERROR_ENERGY)).isCloseTo(2 * gradient, within(1e-12));
    assertThat(value(solution, Measure.ERROR_FLUX)).isCloseTo(4 * gradient, within(1e-12));
    assertThat(value(solution, Measure.ERROR_MAX)).isCloseTo(0.0625 / 4, withinPercentage(2));
  }

  @Test
  void aProblemWithoutAKnownSolutionIsSolvedAndSampled() {
    // With equal coefficients these data give u = x² + y.
    Problem.Builder problem =
        Problem.builder().shape(Shape.PLANE).alpha(2, 2).sources("-4", "-4").boundary("x^2 + y");
    Solution solution = solved(problem, Mesh.box(2, -1, 1, 3), degree(2));
    assertThat(solution.get(Measure.ERROR_L2)).isEmpty();
    assertThat(solution.get(Measure.NORM_H1)).isEmpty();
    assertThat(value(solution, Measure.ERROR_JUMP)).isLessThan(1e-12);

    double[][] point = {{0.2, 0.3, 0.5}};
    double[] at = solution.geometry().points(Region.SIDE2, point);
    double[] computed = solution.computed(Region.SIDE2, point);
    assertThat(solution.exact(Region.SIDE2, point)).isEmpty();
    assertThat(computed).hasSize(solution.geometry().pieceCount(Region.SIDE2));
    for (int i = 0; i < computed.length; i++) {
      assertThat(at[3 * i]).isPositive();
      assertThat(computed[i]).isCloseTo(at[3 * i] * at[3 * i] + at[3 * i + 1], within(1e-12));
    }
  }
}
