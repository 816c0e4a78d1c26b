package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.cutsweep.core.internal.language.CellQuantity;
import org.cutsweep.core.internal.problem.Coefficient;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.FootPoints;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.problem.ProblemData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The data that the terms read, against closed forms and finite differences. */
class ProblemDataTest {
  private static ProblemData data(String text) {
    return new Overrides(text).problem.build().definition();
  }

  private static double[][] batch(double... point) {
    return Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
  }

  private static double[] first(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  }

  private static double[] at(Evaluator evaluator, int outputs, double... point) {
    double[][] values = new double[outputs][1];
    evaluator.evaluate(batch(point), 1, values);
    return first(values);
  }

  private static double at(Coefficient coefficient, double... point) {
    double[] value = new double[1];
    coefficient.evaluate(batch(point), 1, value, true);
    return value[0];
  }

  /** A datum at a point with this mapped normal. */
  private static double[] at(Evaluator datum, double[] point, double[] normal) {
    for (int input : datum.openInputs()) {
      datum.supply(input, new double[] {normal[((CellQuantity) datum.meaning(input)).index()]});
    }
    return at(datum, datum.outputs(), point);
  }

  /** The components of [u], then those of the jump of the flux. */
  private static double[] jumps(ProblemData data, double[] point, double[] normal) {
    return Stream.of("jump_value", "jump_flux")
        .filter(data.formulas().posedNames()::contains)
        .flatMapToDouble(name -> Arrays.stream(at(Probe.datum(data, name), point, normal)))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shape=flower diffusion1=1+x^2 diffusion2=2+sin(x*y) reaction1=y reaction2=3",
        "shape=torus diffusion2=exp(x*z) reaction1=1+z",
        "shape=ellipse equation=stokes diffusion1=2+x*y diffusion2=1+y^2 reaction1=2",
        "shape=ellipsoid equation=stokes diffusion1=3+x*y+z",
        "shape=sphere equation=stokes u1=y*z;x^2;sin(x) u2=x;y;-2*z p1=x*z diffusion2=2+y"
      })
  void theSourceBalancesTheFluxThroughASmallBox(String text) {
    ProblemData data = data(text + " angle=0.7 tilt=0.4 shift_x=0.1 alpha_ratio=7");
    int dim = data.dim();
    int components = Probe.source(data, 0).outputs();
    double[] point = Arrays.copyOf(new double[] {0.7, -0.5, 0.3}, dim);
    double step = 1e-5;
    for (int side = 0; side < 2; side++) {
      double[] expected = at(Probe.boundary(data, side), components, point);
      double reaction = at(data.coefficient("reaction" + (side + 1)), point);
      Arrays.setAll(expected, c -> reaction * expected[c]);
      for (int face = 0; face < 2 * dim; face++) {
        double[] normal = new double[dim];
        normal[face / 2] = face % 2 == 0 ? 1 : -1;
        double[] centre = point.clone();
        centre[face / 2] += step * normal[face / 2];
        double[] flux = at(Probe.datum(data, "boundary_flux" + (side + 1)), centre, normal);
        Arrays.setAll(expected, c -> expected[c] - flux[c] / (2 * step));
      }
      assertThat(at(Probe.source(data, side), components, point))
          .containsExactly(expected, within(1e-5));
    }
  }

  @Test
  void vectorsTurnWithTheShape() {
    // A quarter turn takes ξ = (y, −x) and u = (−u_η, u_ξ), so (η², 0) becomes (0, x²).
    ProblemData data = data("equation=stokes u1=y^2;0 u2=0 angle=" + Math.PI / 2);
    assertThat(at(Probe.solution(data, 0), 6, 3, 5))
        .containsExactly(new double[] {0, 9, 0, 0, 6, 0}, within(1e-14));
    assertThat(at(Probe.source(data, 0), 2, 3, 5))
        .containsExactly(new double[] {0, -2}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shape=sphere params.radius=2", "dim=3 level_set=1e200*(4-x^2-y^2-z^2)"})
  void aSphericalHarmonicHasItsEigenvalue(String shape) {
    // Degree 2 on radius 2: l (l + 1) / r² = 1.5. The normal extension of u must not matter.
    ProblemData data = data(shape + " equation=surface alpha1=3 u1=x*y*(x^2+y^2+z^2)/4");
    double[] point = {2.0 / 3, 4.0 / 3, 4.0 / 3};
    assertThat(at(Probe.datum(data, "f"), 1, point)[0])
        .isCloseTo((3 * 1.5 + 1) * 8 / 9, within(1e-13));
    double[] flux = at(Probe.datum(data, "rim_flux"), 3, point);
    assertThat(flux[0] + 2 * flux[1] + 2 * flux[2])
        .as("the normal derivative")
        .isCloseTo(0, within(1e-14));
  }

  @Test
  void givenJumpsSeeTheFootPointWithItsNormalAndCurvature() {
    ProblemData data =
        data("shape=sphere params.radius=0.5 shift_z=1 jump_value=x+10*nz jump_flux=curvature");
    assertThat(jumps(data, new double[] {0.33, 0, 1.44}, new double[] {1, 0, 0}))
        .containsExactly(new double[] {8.3, 4}, within(1e-14));
    ProblemData drop = data("shape=circle equation=stokes angle=1 jump_flux=-2*nx;-2*ny");
    assertThat(jumps(drop, new double[] {0.66, 0.88}, new double[] {1, 0}))
        .containsExactly(new double[] {0, 0, -1.2, -1.6}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"u2=y jumps=exact, -0.44, -0.88", "u2=y jumps=derived, -0.4444, 1.32"})
  void jumpsOfAKnownSolution(String text, double value, double flux) {
    ProblemData data = data("shape=circle u1=x^2 " + text);
    assertThat(jumps(data, new double[] {0.66, 0.88}, new double[] {1, 0}))
        .containsExactly(new double[] {value, flux}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"dirichlet, 0.36", "neumann, 0.72"})
  void dataOfADomain(String condition, double expected) {
    ProblemData data = data("shape=circle u1=x^2 equation=domain interface_condition=" + condition);
    assertThat(jumps(data, new double[] {0.66, 0.88}, new double[] {1, 0}))
        .containsExactly(new double[] {expected}, within(1e-14));
  }

  @Test
  void eachSideKeepsItsOwnDerivativeAtAKinkOnTheInterface() {
    ProblemData data = data("shape=plane alpha_ratio=1 u1=abs(x) u2=3*abs(x) jumps=exact");
    assertThat(jumps(data, new double[] {0.01, 0}, new double[] {1, 0}))
        .containsExactly(new double[] {0, -4}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({
    "shape=flower, 1",
    "shape=torus tilt=1, 1",
    "shape=gyroid, 1",
    "level_set=atan(200*(x^2+y^2-1)), 1",
    "level_set=1e-90*(x^2+y^2-1e-12), 1e-6",
    "shape=circle params.radius=1e9 shift_x=3e8, 1e9"
  })
  void footPointsLieOnTheInterface(String text, double size) {
    ProblemData data = data(text);
    int dim = data.dim();
    Random random = new Random(1);
    double[][] points = new double[dim][];
    Arrays.setAll(points, axis -> random.doubles(200, -1.1 * size, 1.1 * size).toArray());
    double[][] feet = new double[dim][200];
    double[][] normals = new double[dim][200];
    FootPoints footPoints = data.footPoints();
    footPoints.project(points, 200, feet, normals);
    assertThat(footPoints.failures()).isZero();
    double[][] phi = new double[1 + dim][200];
    data.levelSetAndGradient().evaluate(feet, 200, phi);
    for (int i = 0; i < 200; i++) {
      double slope = phi[1][i] / normals[0][i];
      assertThat(slope).isPositive();
      assertThat(phi[0][i] / slope).isCloseTo(0, within(1e-14 * size));
      assertThat(phi[2][i] / slope).isCloseTo(normals[1][i], within(1e-14));
    }
  }

  @Test
  void countsPointsWithNoFoot() {
    FootPoints footPoints = data("level_set=x^2+y^2+1").footPoints();
    double[][] feet = new double[2][2];
    double[][] normals = new double[2][2];
    footPoints.project(new double[][] {{0, 0.3}, {0, 0.4}}, 2, feet, normals);
    assertThat(footPoints.failures()).isEqualTo(2);
    for (int i = 0; i < 2; i++) {
      assertThat(Math.hypot(feet[0][i], feet[1][i])).isLessThanOrEqualTo(0.5);
      assertThat(Math.hypot(normals[0][i], normals[1][i])).isCloseTo(1, within(1e-15));
    }
  }

  @Test
  void aDiffusionNeedsToBePositiveOnlyOnItsOwnSide() {
    ProblemData data = data("shape=circle alpha1=10 diffusion1=1.1-x^2-y^2 diffusion2=x");
    assertThat(at(data.coefficient("diffusion1"), 0.5, 0)).isCloseTo(0.85, within(1e-13));
    assertThat(at(data.coefficient("diffusion1"), 1.2, 0)).isCloseTo(0.1, within(1e-13));
    assertThatThrownBy(() -> at(data.coefficient("diffusion2"), -1.25, 0))
        .isInstanceOf(NotFiniteException.class)
        .hasMessageContainingAll("diffusion2 = 'x' must be positive", "(-1.25, 0.0)");
  }
}
