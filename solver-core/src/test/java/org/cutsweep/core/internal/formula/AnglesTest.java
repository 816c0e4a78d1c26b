package org.cutsweep.core.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AnglesTest {
  @Test
  void agreesWithStrictMath() {
    Random random = new Random(9);
    double worst = 0;
    for (int i = 0; i < 200_000; i++) {
      double y = Math.scalb(random.nextGaussian(), random.nextInt(21) - 10);
      double x = random.nextGaussian();
      double expected = StrictMath.atan2(y, x);
      worst = Math.max(worst, Math.abs(Angles.atan2(y, x) - expected) / Math.ulp(expected));
    }
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void isExactOnTheAxesAndDiagonals() {
    double[] values = {0.0, -0.0, 1, -1, Double.POSITIVE_INFINITY, Double.NaN};
    for (double y : values) {
      for (double x : values) {
        assertThat(Double.valueOf(Angles.atan2(y, x)))
            .isEqualTo(Double.valueOf(StrictMath.atan2(y, x)));
      }
    }
  }
}
