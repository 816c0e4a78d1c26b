package org.cutsweep.spark.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Doubles as the decimals that people type, the same on every JDK and in every locale. */
public final class Numbers {
  private static final String UNSIGNED = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?";
  private static final Pattern DECIMAL = Pattern.compile("[+-]?" + UNSIGNED);
  private static final Pattern MULTIPLE_OF_PI =
      Pattern.compile(
          "(-)?(?:(" + UNSIGNED + ") ?\\* ?)?pi(?: ?/ ?(" + UNSIGNED + "))?",
          Pattern.CASE_INSENSITIVE);
  private static final int LONGEST = 100;

  private Numbers() {}

  /** The value of a decimal, or of a multiple of pi such as 2*pi/5; empty for any other text. */
  public static Optional<BigDecimal> parse(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    if (DECIMAL.matcher(text).matches()) {
      return Optional.of(new BigDecimal(text));
    }
    Matcher pi = MULTIPLE_OF_PI.matcher(text);
    double value =
        pi.matches()
            ? (pi.group(1) == null ? 1 : -1) * orOne(pi.group(2)) * Math.PI / orOne(pi.group(3))
            : Double.NaN;
    return Double.isFinite(value) ? Optional.of(decimal(value)) : Optional.empty();
  }

  private static double orOne(@Nullable String number) {
    return number == null ? 1 : Double.parseDouble(number);
  }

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
