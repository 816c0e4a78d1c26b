package org.cutsweep.spark.study.table;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;

/**
 * Decides what the name of a table's column means: a parameter, a misspelling, or something else.
 */
final class Header {
  /** What pandas, R and spreadsheets call a column of row numbers. */
  private static final Pattern ROW_NUMBERS =
      Pattern.compile("(?i)|unnamed: \\d+(\\.\\d+)?|__index_level_\\d+__|index|id|row|#");

  /** Optuna writes params_NAME for whatever it varies. */
  private static final Pattern PARAM = Pattern.compile("(?i)(params)[._](.+)");

  private static final Map<String, Key> BY_LETTERS =
      Parameter.ALL.stream()
          .filter(parameter -> parameter.isSettable() && !parameter.isMap())
          .collect(Collectors.toMap(parameter -> letters(parameter.key()), Key::of));

  private Header() {}

  /** The key that a column sets, in any letter case and with a space, a hyphen or nothing for _. */
  static Optional<Key> keyOf(String name) {
    Matcher param = PARAM.matcher(name);
    if (!param.matches()) {
      // Letter case counts in the name of an entry, unless the whole header was capitalised.
      return Key.ofEntry(name)
          .or(() -> Key.ofEntry(name.toLowerCase(Locale.ROOT)))
          .or(() -> Optional.ofNullable(BY_LETTERS.get(letters(name))));
    }
    String entry =
        param.group(1).equals("params") ? param.group(2) : param.group(2).toLowerCase(Locale.ROOT);
    Key parameter = name.startsWith("params_") ? BY_LETTERS.get(letters(entry)) : null;
    return Optional.of(parameter == null ? Key.param(entry) : parameter);
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_-]", "");
  }

  static boolean numbersRows(String name) {
    return ROW_NUMBERS.matcher(name).matches();
  }

  /** A column that sets nothing is refused if it looks as if it was meant to. */
  static void refuseIfMisspelt(String name, String place) {
    String lower = name.toLowerCase(Locale.ROOT);
    String withoutEntry = lower.replaceFirst("\\.\\D.*", "");
    boolean isResult = Columns.ALL.stream().anyMatch(column -> column.name().equals(withoutEntry));
    String withoutUnit = lower.replaceFirst("\\s*[(\\[].*|\\.\\d+$", "");
    if (lower.equals(Parameter.PARAMS.key())) {
      throw BadInputException.at(
          place, "give each param a column of its own, such as params.radius");
    }
    if (!isResult && !numbersRows(name) && Key.resemblesOne(withoutUnit)) {
      throw BadInputException.at(
          place,
          "unknown parameter "
              + Spelling.quoted(name)
              + "."
              + Spelling.didYouMean(Key.nearestTo(withoutUnit).orElseThrow())
              + " If the column is not meant as a parameter, rename or remove it");
    }
  }
}
