package org.cutsweep.spark.study.hocon;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Spelling;

/** A named value of a study file or an override, not yet interpreted. */
public record StudyEntry(String name, ConfigValue value) {
  /** The fields of an object, in the order of their lines. A map comes as params.NAME and so on. */
  public static List<StudyEntry> allOf(ConfigObject object) {
    List<StudyEntry> fields = new ArrayList<>();
    new TreeMap<>(object)
        .forEach(
            (name, value) -> {
              if (Key.mapNamed(name).isPresent() && value instanceof ConfigObject entries) {
                new TreeMap<>(entries)
                    .forEach(
                        (entry, inner) -> fields.add(new StudyEntry(name + "." + entry, inner)));
              } else {
                fields.add(new StudyEntry(name, value));
              }
            });
    fields.sort(Comparator.comparingInt(field -> field.value.origin().lineNumber()));
    return fields;
  }

  /** The file and line, or the override. */
  public static String placeOf(ConfigOrigin origin) {
    String source = origin.withLineNumber(-1).description();
    return origin.lineNumber() < 0 ? source : source + ":" + origin.lineNumber();
  }

  public String place() {
    return placeOf(value.origin());
  }

  public BadInputException mistake(String message) {
    return BadInputException.at(place(), message);
  }

  /** The same name with another value, such as an element of this one. */
  public StudyEntry with(ConfigValue other) {
    return new StudyEntry(name, other);
  }

  /** The elements of a list, or else the value itself. */
  public List<StudyEntry> elements() {
    if (!(value instanceof ConfigList list)) {
      return List.of(this);
    }
    if (list.isEmpty()) {
      throw mistake(
          name + " is an empty list, which leaves no cases; give it a value or remove it");
    }
    return list.stream().map(this::with).toList();
  }

  public ConfigObject object() {
    if (value instanceof ConfigObject object) {
      return object;
    }
    throw mistake(name + " must be a block in braces { ... }");
  }

  /** A single value as it was typed, without the spaces or typographic quotes around it. */
  public String text() {
    if (value instanceof ConfigObject || value instanceof ConfigList) {
      throw mistake(
          name
              + " needs a single value here, not a "
              + (value instanceof ConfigList ? "list" : "block"));
    }
    String typed =
        value.valueType() == ConfigValueType.NULL
            ? "none"
            : value.atKey("value").getString("value");
    String text = typed.replace('\u00a0', ' ').strip();
    if (text.length() >= 2
        && "'‘“„".indexOf(text.charAt(0)) >= 0
        && "'’”“".indexOf(text.charAt(text.length() - 1)) >= 0) {
      text = text.substring(1, text.length() - 1).strip();
    }
    if (text.isEmpty()) {
      throw mistake(name + " has no value");
    }
    return text;
  }

  /** One of the choices, in any letter case and with - or a space for _. */
  public String choice(List<String> choices) {
    String word = text().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    if (!choices.contains(word)) {
      throw mistake(Spelling.notAChoice(name, text(), choices));
    }
    return word;
  }

  /** The fields of a block that may hold only these names. */
  public Map<String, StudyEntry> parts(List<String> names) {
    Map<String, StudyEntry> parts = new HashMap<>();
    for (StudyEntry part : allOf(object())) {
      if (!names.contains(part.name)) {
        throw part.mistake(
            name
                + " has no setting "
                + Spelling.quoted(part.name)
                + "."
                + Spelling.didYouMean(part.name, names)
                + " Its settings are "
                + String.join(", ", names)
                + ".");
      }
      parts.put(part.name, new StudyEntry(name + "." + part.name, part.value));
    }
    return parts;
  }
}
