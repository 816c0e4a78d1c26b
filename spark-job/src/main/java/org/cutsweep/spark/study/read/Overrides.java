package org.cutsweep.spark.study.read;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.hocon.Hocon;
import org.cutsweep.spark.study.hocon.StudyEntry;

/** The name=value arguments of the command line. */
final class Overrides {
  private static final List<String> BLOCKS = List.of("sample", SearchSettings.NAME);
  private static final Pattern LEADING_ZERO = Pattern.compile("(?<![\\d.])\\d++,0\\d");
  private static final Pattern ZERO_COMMA = Pattern.compile("-?0,\\d++(?:[eE]-?\\d++)?");

  /** Not in the digits of a name or of an exponent, as in alpha1 or 1e-8. */
  private static final Pattern ENDS_IN_WHOLE_NUMBER =
      Pattern.compile("(?<![\\w.])(?<!\\d[eE][+-])\\d++$");

  private final List<StudyEntry> fields = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, StudyEntry> sections = new HashMap<>();

  Overrides(List<String> arguments) {
    arguments.forEach(this::add);
  }

  List<StudyEntry> fields() {
    return fields;
  }

  /** Whether an override has this name. */
  boolean sets(String key) {
    return fields.stream().anyMatch(field -> field.name().equals(key));
  }

  /** The new value of something at the top level of the study: its name or its cuts. */
  Optional<StudyEntry> section(String name) {
    return Optional.ofNullable(sections.get(name));
  }

  List<String> warnings() {
    return warnings;
  }

  private void add(String argument) {
    String place = "override " + Spelling.quoted(argument);
    int equals = argument.indexOf('=');
    if (equals < 1) {
      throw BadInputException.at(place, "write it as name=value, without spaces around the =");
    }
    String key = argument.substring(0, equals).strip();
    String text = argument.substring(equals + 1).strip();
    String block = key.replaceFirst("\\..*", "");
    if (key.equals("name")) {
      sections.put(key, new StudyEntry(key, ConfigValueFactory.fromAnyRef(text, place)));
    } else if (key.equals(CutKeys.NAME)) {
      sections.put(key, new StudyEntry(key, value(text, place)));
    } else if (Key.ofEntry(key).filter(one -> one.parameter() == Parameter.FORMULAS).isPresent()) {
      // Brackets make a vector here, as they do in the form.
      checkCommas(Key.named(key, place, List.of()), text.startsWith("[") ? "" : text, place);
      fields.add(new StudyEntry(key, ConfigValueFactory.fromAnyRef(split(text), place)));
    } else if (key.equals(TableSettings.NAME)) {
      fields.add(new StudyEntry(key, ConfigValueFactory.fromAnyRef(text, place)));
    } else if (BLOCKS.contains(block) && !key.equals(block)) {
      ConfigObject empty = ConfigValueFactory.fromMap(Map.of(), place);
      fields.add(
          new StudyEntry(
              block, empty.withValue(key.substring(block.length() + 1), value(text, place))));
    } else {
      if (!key.equals("zip") && !BLOCKS.contains(key)) {
        checkCommas(
            Key.named(
                key,
                place,
                List.of(
                    "name",
                    CutKeys.NAME,
                    "table",
                    "sample.count",
                    "sample.seed",
                    "sample.method",
                    "search.budget")),
            text,
            place);
      }
      fields.add(new StudyEntry(key, value(text, place)));
    }
  }

  /** A comma always separates values here, so say so where it looks like a decimal comma. */
  private void checkCommas(Key key, String text, String place) {
    if (key.parameter().isFormula()) {
      List<String> formulas = split(text.replaceAll("^\\[|\\]$", ""));
      if (mayHoldADecimalComma(formulas)) {
        warnings.add(
            place
                + ": read as "
                + formulas.size()
                + " cases, with "
                + key
                + " = "
                + String.join(" and " + key + " = ", formulas)
                + "; if that is a decimal comma, write a point, as in 0.5");
      }
    }
    if (key.type() != ValueType.REAL) {
      return;
    }
    if (LEADING_ZERO.matcher(text).find()) {
      throw BadInputException.at(
          place, "this looks like a decimal comma; write a point, as in 0.05");
    }
    if (ZERO_COMMA.matcher(text).matches()) {
      warnings.add(
          place
              + ": read as two values, which make two cases; if that is a decimal comma, write "
              + text.replace(',', '.'));
    }
  }

  /** Whoever writes a decimal point, or a row of numbers such as 0,1,10, means a list. */
  private static boolean mayHoldADecimalComma(List<String> formulas) {
    String all = String.join(",", formulas);
    if (all.matches("(?s).*\\d\\.\\d.*") || (formulas.size() > 2 && all.matches("[\\deE,+-]*"))) {
      return false;
    }
    return IntStream.range(1, formulas.size())
        .anyMatch(
            i ->
                ENDS_IN_WHOLE_NUMBER.matcher(formulas.get(i - 1)).find()
                    && formulas.get(i).matches("(?s)\\d.*"));
  }

  private static ConfigValue value(String text, String place) {
    if (text.startsWith("{")) {
      return Hocon.parseValue(text, place);
    }
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    String inner = bracketed ? text.substring(1, text.length() - 1) : text;
    List<String> items = inner.isBlank() && bracketed ? List.of() : split(inner);
    return ConfigValueFactory.fromAnyRef(items.size() == 1 ? items.get(0) : items, place);
  }

  /** Splits at the commas outside brackets and double quotes, and drops the quotes. */
  private static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == ',' && depth <= 0 && !quoted) {
        items.add(item.toString());
        item.setLength(0);
      } else {
        depth += quoted ? 0 : "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        item.append(c);
      }
    }
    items.add(item.toString());
    return items;
  }
}
