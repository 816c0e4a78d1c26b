package org.cutsweep.spark.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cutsweep.core.Form;
import org.cutsweep.core.Shape;

/** Gives the {@code param} and {@code default} statements of a form their keys and types. */
final class FormDefaults {
  private FormDefaults() {}

  /** Throws for a name or a value that no parameter has. The solver checks ranges later. */
  static Map<Key, Object> of(Form form, Function<String, String> placeOf) {
    Map<Key, Object> defaults = new TreeMap<>();
    form.params().forEach((name, value) -> defaults.put(Key.param(name), value + 0.0));
    form.defaults()
        .forEach(
            (name, text) -> {
              String place = placeOf.apply(name);
              Key key = Key.named(name, place, List.of());
              String bare = text.strip().replaceFirst("^\"(.*)\"$", "$1");
              if (!(key.parameter().isOptional()
                  && bare.equalsIgnoreCase(Absent.NONE.toString()))) {
                defaults.put(key, value(key, bare, place));
              }
            });
    if (defaults.containsKey(Key.of(Parameter.ALPHA2))
        && defaults.containsKey(Key.of(Parameter.ALPHA_RATIO))) {
      throw BadInputException.at(
          placeOf.apply(Parameter.ALPHA2.key()), "give alpha2 or alpha_ratio, not both");
    }
    if (defaults.containsKey(Key.of(Parameter.LEVEL_SET))) {
      defaults.putIfAbsent(Key.of(Parameter.SHAPE), Spelling.of(Shape.CUSTOM));
    }
    return Collections.unmodifiableMap(defaults);
  }

  private static Object value(Key key, String text, String place) {
    Parameter parameter = key.parameter();
    if (parameter == Parameter.EQUATION) {
      throw BadInputException.at(place, "a form cannot choose the equation; write extends " + text);
    }
    if (parameter == Parameter.MESH && !text.equals(parameter.defaultText())) {
      throw BadInputException.at(place, "a form cannot bring a mesh file; give mesh in the study");
    }
    if (key.type().isNumeric()) {
      return number(key, text, place);
    }
    if (key.type() == ValueType.BOOLEAN) {
      return choice(key, text, List.of("true", "false"), place).equals("true");
    }
    if (!parameter.choices().isEmpty()) {
      return choice(key, text, parameter.choices(), place);
    }
    return parameter.isFormula() ? text : Spelling.sortedWords(text);
  }

  private static Object number(Key key, String text, String place) {
    String kind = key.type() == ValueType.REAL ? "a number" : "a whole number";
    BadInputException mistake =
        BadInputException.at(place, key + " must be " + kind + ", not " + Spelling.quoted(text));
    BigDecimal number =
        Numbers.parse(text.replace('−', '-').replace(" ", "")).orElseThrow(() -> mistake);
    try {
      Number value =
          switch (key.type()) {
            case INTEGER -> Integer.valueOf(number.intValueExact());
            case LONG -> Long.valueOf(number.longValueExact());
            default -> Double.valueOf(number.doubleValue() + 0.0);
          };
      if (key.parameter() == Parameter.DIM && !List.of(2, 3).contains(value.intValue())) {
        throw BadInputException.at(place, "dim must be 2 or 3");
      }
      return value;
    } catch (ArithmeticException e) {
      throw mistake;
    }
  }

  private static String choice(Key key, String text, List<String> choices, String place) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!choices.contains(word)) {
      throw BadInputException.at(place, Spelling.notAChoice(key.toString(), text, choices));
    }
    return word;
  }
}
