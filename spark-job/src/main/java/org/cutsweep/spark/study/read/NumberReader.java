package org.cutsweep.spark.study.read;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.hocon.StudyEntry;

/** Reads numbers as people type them, and says what is wrong with the rest. */
final class NumberReader {
  private static final Pattern COMMA_BETWEEN_DIGITS =
      Pattern.compile("[+-]?[\\d.]*\\d,\\d[\\d,.eE+-]*");
  private static final Pattern FOREIGN_RANGE =
      Pattern.compile("(-?[\\d.]++) ?(?:[:…-]|to) ?(-?[\\d.]++)");

  private NumberReader() {}

  /** The value as an Integer, a Long or a finite Double that is never −0. */
  static Object read(StudyEntry field, ValueType type) {
    BigDecimal value = decimal(field, type);
    return switch (type) {
      case INTEGER -> Integer.valueOf(value.intValue());
      case LONG -> Long.valueOf(value.longValue());
      default -> Double.valueOf(value.doubleValue() + 0.0);
    };
  }

  /** The value, which the type can hold exactly. */
  static BigDecimal decimal(StudyEntry field, ValueType type) {
    BigDecimal value = parse(field);
    if (type == ValueType.REAL) {
      double real = value.doubleValue();
      if (!Double.isFinite(real) || (value.signum() != 0 && Math.abs(real) < Double.MIN_NORMAL)) {
        throw field.mistake(
            field.name() + " = " + field.text() + " is outside the range of double precision");
      }
      return Numbers.decimal(real);
    }
    if (!isWhole(value)) {
      throw field.mistake(field.name() + " must be a whole number, not " + field.text());
    }
    if (value.toBigInteger().bitLength()
        >= (type == ValueType.INTEGER ? Integer.SIZE : Long.SIZE)) {
      throw field.mistake(field.name() + " = " + field.text() + " is too large");
    }
    return value;
  }

  /** A number of values or points. */
  static int count(StudyEntry field) {
    long count = decimal(field, ValueType.LONG).longValue();
    if (count < 1) {
      throw field.mistake(field.name() + " must be at least 1, not " + count);
    }
    if (count > StudyLimits.CASES) {
      throw StudyLimits.exceeded(
          field.place(),
          field.name() + " asks for " + Numbers.grouped(count) + " cases",
          StudyLimits.CASES);
    }
    return (int) count;
  }

  static boolean isWhole(BigDecimal value) {
    return value.stripTrailingZeros().scale() <= 0;
  }

  private static BigDecimal parse(StudyEntry field) {
    String text = field.text().replace('−', '-').replace('–', '-');
    return Numbers.parse(text)
        .orElseThrow(
            () ->
                field.mistake(
                    field.name() + " must be a number, not " + Spelling.quoted(text) + hint(text)));
  }

  private static String hint(String text) {
    Matcher range = FOREIGN_RANGE.matcher(text);
    if (range.matches()) {
      return ". A range is written "
          + range.group(1)
          + ".."
          + range.group(2)
          + ", and includes both ends";
    }
    if (text.matches("(?:np\\.|numpy\\.)?(?:a?range|l(?:in|og)space)\\(.*|[^:]+:[^:]+:[^:]+")) {
      return ". A range is written 0..4, or {from=0, to=1, count=5}, or with a step in place of the count";
    }
    if (COMMA_BETWEEN_DIGITS.matcher(text).matches()) {
      return ". If that is a decimal comma, write "
          + text.replace(',', '.')
          + "; a list is written [1, 2]";
    }
    return text.matches("[\\d.eE+-]++[;, ][\\d.eE+;, -]++")
        ? ". A list is written [1, 2], with commas"
        : "";
  }
}
