package org.cutsweep.spark.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Lengths of time as people type and read them, in seconds. */
final class Durations implements ITypeConverter<Double> {
  private static final Pattern DURATION =
      Pattern.compile("(\\d*\\.?\\d+(?:e[-+]?\\d+)?) ?(ms|s|m|min|h|)");
  private static final Map<String, Double> UNITS =
      Map.of("ms", 1e-3, "", 1.0, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0);

  @Override
  public Double convert(String text) {
    Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    double seconds =
        parts.matches()
            ? Double.parseDouble(parts.group(1)) * UNITS.getOrDefault(parts.group(2), 1.0)
            : 0;
    if (seconds <= 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a positive time such as 90, 2.5s, 10m or 2h");
    }
    return seconds;
  }

  /** As 42 s, 3 min 05 s or 2 h 07 min. */
  static String format(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? String.format(Locale.ROOT, "%d min %02d s", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d h %02d min", whole / 3600, whole / 60 % 60);
  }
}
