package org.cutsweep.core.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SineAndCosineTest {
  private static double worstUlps(double[] x) {
    double[] sin = new double[x.length];
    double[] cos = new double[x.length];
    new SineAndCosine(x.length).evaluate(x, sin, cos, x.length);
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      worst = Math.max(worst, Math.abs(sin[i] - StrictMath.sin(x[i])) / Math.ulp(sin[i]));
      worst = Math.max(worst, Math.abs(cos[i] - StrictMath.cos(x[i])) / Math.ulp(cos[i]));
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-8, 1, 10, 1e3, 2e6, 1e300})
  void agreesWithStrictMath(double range) {
    assertThat(worstUlps(new Random(6).doubles(50_000, -range, range).toArray()))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void keepsItsRelativeAccuracyAtTheZeros() {
    assertThat(worstUlps(IntStream.range(-999, 999).mapToDouble(k -> k * Math.PI / 2).toArray()))
        .isLessThanOrEqualTo(2);
  }
}
