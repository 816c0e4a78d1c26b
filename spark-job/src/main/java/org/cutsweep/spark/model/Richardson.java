package org.cutsweep.spark.model;

/**
 * The order p and the limit v of values that behave like v + C hᵖ, from three of them. Values and
 * their sizes h go from coarse to fine, and the sizes need not halve.
 */
public final class Richardson {
  /** A difference below this share of the values is round-off, and has no order. */
  private static final double NOISE = 1e-13;

  private static final double STEEPEST = 64;

  private Richardson() {}

  /**
   * The p for which (h₀ᵖ − h₁ᵖ) / (h₁ᵖ − h₂ᵖ) = |v₀ − v₁| / |v₁ − v₂|, where h₂ is the size at the
   * given place. NaN if there is none.
   */
  static double order(double[] sizes, double[] values, int last) {
    double before = Math.abs(values[last - 1] - values[last - 2]);
    double after = Math.abs(values[last] - values[last - 1]);
    double a = StrictMath.log(sizes[last - 2] / sizes[last - 1]);
    double b = StrictMath.log(sizes[last - 1] / sizes[last]);
    if (!(Math.min(before, after) > NOISE * Math.abs(values[last]) && a > 0 && b > 0)) {
      return Double.NaN;
    }
    double ratio = before / after;
    if (Math.abs(a - b) <= 1e-12 * b) {
      return StrictMath.log(ratio) / b;
    }
    // The quotient grows with p. The ends are uneven, so that no midpoint is 0, where it is 0 / 0.
    double low = -STEEPEST / 2;
    double high = STEEPEST;
    if (!(quotient(low, a, b) < ratio && ratio < quotient(high, a, b))) {
      return Double.NaN;
    }
    while (high - low > 1e-13) {
      double middle = (low + high) / 2;
      if (quotient(middle, a, b) < ratio) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private static double quotient(double order, double a, double b) {
    return -StrictMath.expm1(order * a) / StrictMath.expm1(-order * b);
  }

  /** The limit that the last two values point to, at this order. */
  static double limit(double[] sizes, double[] values, double order) {
    int last = values.length - 1;
    double step = values[last] - values[last - 1];
    return values[last] + step / (StrictMath.pow(sizes[last - 1] / sizes[last], order) - 1);
  }
}
