package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemTest {
  private static void assertRefused(
      UnaryOperator<Problem.Builder> change, String parameter, String cause) {
    assertThatThrownBy(() -> change.apply(Problem.builder()).build())
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.parameter()).isEqualTo(parameter))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "CIRCLE, radius, 0, above 0",
    "CIRCLE, radius, NaN, finite",
    "CIRCLE, raduis, 1, Did you mean 'radius'?",
    "CIRCLE, petals, 5, used neither",
    "CIRCLE, phi, 1, cannot name a param",
    "CIRCLE, my-name, 1, cannot name a param",
    "ELLIPSE, b, -1, above 0",
    "FLOWER, amplitude, 1, below 1",
    "FLOWER, petals, 2.5, whole number",
    "TORUS, minor_radius, 1, below params.major_radius",
    "GYROID, period, 0, above 0"
  })
  void refusesBadParams(Shape shape, String name, double value, String cause) {
    assertRefused(b -> b.shape(shape).param(name, value), "params." + name, cause);
  }

  @Test
  void refusesBadValuesAndConflicts() {
    assertRefused(b -> b.dim(4), "dim", "2 or 3");
    assertRefused(b -> b.shape(Shape.SPHERE).dim(2), "dim", "needs dim = 3");
    assertRefused(b -> b.alpha(1, 0), "alpha2", "above 0");
    assertRefused(b -> b.shift(0, Double.NaN, 0), "shift_y", "finite");
    assertRefused(b -> b.shape(Shape.CUSTOM), "level_set", "needs a level_set");
    assertRefused(b -> b.shape(Shape.CIRCLE).levelSet("x"), "level_set", "conflicts");
    assertRefused(b -> b.solution("x", "x").sources("0", "0"), "f1", "conflict");
    assertRefused(b -> b.solution("x", "x").boundary("0"), "boundary", "conflict");
    assertRefused(b -> b.boundary("x").jumps(Problem.Jumps.DERIVED), "jumps", "needs u1 and u2");
    assertRefused(b -> b.solution("x", "x +"), "u2", "character 4");
  }

  @Test
  void tiltsThenTurnsThenShifts() {
    // The tilt takes the shape's y to z and z to −y; the turn takes x to y and −y to x.
    ProblemData problem =
        Problem.builder()
            .dim(3)
            .levelSet("x + 10*y + 100*z")
            .tilt(Math.PI / 2)
            .angle(Math.PI / 2)
            .shift(1, 2, 3)
            .build()
            .definition();
    assertThat(Probe.at(problem.levelSetAndGradient(), 4, 3, 5))
        .containsExactly(new double[] {321, 100, 1, 10}, within(1e-13));
    assertThat(Probe.value(problem.translated(new double[] {3, 0, 2}).levelSet(), 4, 3, 5))
        .isCloseTo(1, within(1e-13));
  }

  @Test
  void sharedFormulasKeepTheirOwnConstants() {
    Problem.Builder builder = Problem.builder().levelSet("x - e*alpha2");
    Problem first = builder.param("e", 1).build();
    Problem second = builder.param("e", 3).alpha(1, 5).build();
    assertThat(Probe.value(first.definition().levelSet(), 0, 0)).isEqualTo(-2);
    assertThat(Probe.value(second.definition().levelSet(), 0, 0)).isEqualTo(-15);
  }

  @Test
  void takesDataInPlaceOfASolution() {
    ProblemData problem =
        Problem.builder().shape(Shape.CIRCLE).sources("radius", "phi").build().definition();
    assertThat(problem.hasSolution()).isFalse();
    assertThat(Probe.value(Probe.source(problem, 0), 3, 4)).isEqualTo(1);
    assertThat(Probe.value(Probe.source(problem, 1), 3, 4)).isEqualTo(4);
    assertThat(Probe.value(Probe.boundary(problem, 1), 3, 4)).isZero();
  }
}
