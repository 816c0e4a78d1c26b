package org.cutsweep.spark.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Doubles as the decimals that people type, the same on every JDK and in every locale. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the value: 2, 0.25, 1e-6. */
  public static String text(double value) {
    return Double.isFinite(value) ? text(decimal(value)) : Double.toString(value);
  }

  /** The value rounded to at most this many significant digits. */
  public static String text(double value, int digits) {
    return Double.isFinite(value)
        ? text(decimal(value).round(new MathContext(digits)))
        : text(value);
  }

  /** A count with its digits in groups of three. */
  public static String grouped(Number count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A value of any parameter, as a study writes it. */
  public static String valueText(Object value) {
    return value instanceof Double real ? text(real) : value.toString();
  }

  private static String text(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? stripped.toPlainString()
        : stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** The shortest decimal that rounds to the value. Double.toString is not that before JDK 19. */
  public static BigDecimal decimal(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /** The decimal of 12 digits within a relative tolerance of the value, if any; else the value. */
  public static double snap(double value, double tolerance) {
    if (!Double.isFinite(value)) {
      return value;
    }
    double rounded = new BigDecimal(value).round(new MathContext(12)).doubleValue();
    return Math.abs(rounded - value) <= tolerance * Math.abs(value) ? rounded : value;
  }

  /** Whether the value is finite and large enough to have all its digits. */
  public static boolean isNormal(double value) {
    return Double.isFinite(value) && Math.abs(value) >= Double.MIN_NORMAL;
  }
}
