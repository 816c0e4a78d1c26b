package org.cutsweep.spark.study.read;

import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.MeshFile;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.expand.Range;
import org.cutsweep.spark.study.hocon.StudyEntry;

/** Reads the typed values of a key from a single value, a list or a range. */
final class ValueReader {
  private static final List<String> BOOLEANS = List.of("true", "yes", "on", "false", "no", "off");

  private final Function<StudyEntry, MeshFile> meshFiles;
  private final Function<StudyEntry, ChosenForm> forms;

  ValueReader(Function<StudyEntry, MeshFile> meshFiles, Function<StudyEntry, ChosenForm> forms) {
    this.forms = forms;
    this.meshFiles = meshFiles;
  }

  /** Never empty. A lone range stays a range, however long it is. */
  List<Object> values(Key key, StudyEntry field) {
    List<StudyEntry> elements = field.elements();
    List<Object> values = new ArrayList<>();
    for (StudyEntry element : elements) {
      if (key.type().isNumeric() && RangeReader.isRange(element)) {
        Range range = RangeReader.range(element, key.type());
        if (elements.size() == 1 && key.parameter() != Parameter.DIM) {
          return range;
        }
        if (values.size() + range.size() > StudyLimits.ZIP_ROWS) {
          throw StudyLimits.exceeded(
              field.place(), "the list of " + key + " has too many values", StudyLimits.ZIP_ROWS);
        }
        values.addAll(range);
      } else {
        values.add(value(key, element));
      }
    }
    if (key.parameter() == Parameter.DIM) {
      values.forEach(dim -> requireDimension(dim, field));
    }
    return values;
  }

  /**
   * The value of a cell, which holds a number, a boolean or text. Blank text is not given. A float
   * counts as the decimal that it prints as, which is what was typed into it.
   */
  Object cell(Key key, Object cell, String place) {
    if (key.type() == ValueType.REAL
        && cell instanceof Double real
        && (real == 0 || Numbers.isNormal(real))) {
      return real + 0.0;
    }
    String text = cell instanceof Double real ? Numbers.text(real) : cell.toString();
    if (key.type() == ValueType.BOOLEAN && text.matches("[01]([.,]0*)?")) {
      return text.startsWith("1");
    }
    return text.isBlank()
        ? Absent.NONE
        : value(key, new StudyEntry(key.toString(), ConfigValueFactory.fromAnyRef(text, place)));
  }

  /** One value, which is no range. */
  private Object value(Key key, StudyEntry field) {
    Parameter parameter = key.parameter();
    if (parameter.isOptional() && field.text().equalsIgnoreCase(Absent.NONE.toString())) {
      return Absent.NONE;
    }
    if (key.type().isNumeric()) {
      Object number = NumberReader.read(field, key.type());
      if (parameter == Parameter.DIM) {
        requireDimension(number, field);
      }
      return number;
    }
    if (key.type() == ValueType.BOOLEAN) {
      return BOOLEANS.indexOf(field.choice(BOOLEANS)) < BOOLEANS.indexOf("false");
    }
    if (parameter == Parameter.EQUATION) {
      return forms.apply(field);
    }
    if (parameter == Parameter.MESH) {
      String box = Parameter.MESH.defaultText();
      return field.text().equalsIgnoreCase(box) ? box : meshFiles.apply(field);
    }
    if (parameter == Parameter.NEUMANN || parameter == Parameter.PERIODIC) {
      return Spelling.sortedWords(field.text());
    }
    return parameter.isFormula() ? field.text() : field.choice(parameter.choices());
  }

  private static void requireDimension(Object dim, StudyEntry field) {
    if (!List.<Object>of(2, 3).contains(dim)) {
      throw field.mistake("dim must be 2 or 3");
    }
  }
}
