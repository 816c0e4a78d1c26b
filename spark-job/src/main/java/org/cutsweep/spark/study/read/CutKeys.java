package org.cutsweep.spark.study.read;

import com.typesafe.config.ConfigList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.hocon.StudyEntry;

/** Reads {@code cuts}, which names further parameters that count as the cut. */
final class CutKeys {
  static final String NAME = "cuts";

  private CutKeys() {}

  /** Each key with its place. Those that count as the cut anyway are left out. */
  static Map<Key, String> read(StudyEntry field) {
    Map<Key, String> cuts = new TreeMap<>();
    if (field.value() instanceof ConfigList list && list.isEmpty()) {
      return cuts;
    }
    for (StudyEntry element : field.elements()) {
      Key key = Key.named(element.text(), element.place(), List.of());
      Parameter parameter = key.parameter();
      if (List.of(Parameter.K, Parameter.LEVEL, Parameter.DIM, Parameter.EQUATION)
          .contains(parameter)) {
        throw element.mistake(
            key + " cannot count as the cut, since the expected orders and the series rest on it");
      }
      if (parameter == Parameter.MEASURES || parameter == Parameter.ERRORS) {
        throw element.mistake(key + " cannot count as the cut, since it changes no solution");
      }
      if (!parameter.isCutConfiguration()) {
        cuts.put(key, element.place());
      }
    }
    return cuts;
  }
}
