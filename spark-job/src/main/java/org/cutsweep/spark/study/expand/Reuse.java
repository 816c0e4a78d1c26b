package org.cutsweep.spark.study.expand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Structure;

/**
 * What the solver can keep from one case to the next while a key changes, the least first. It only
 * guides the order of the cases: the solver itself knows what it may reuse.
 */
enum Reuse {
  NOTHING,
  MESH,
  CUT,
  MAPPED_CUT;

  private static Reuse across(Key key, Structure structure) {
    Parameter parameter = key.parameter();
    Parameter leader = parameter.follows().orElse(parameter);
    return switch (leader) {
      case LEVEL, BOX_MIN, BOX_MAX, DIVISIONS, JITTER, MESH_SEED -> NOTHING;
      case K, MAPPING, SEARCH_DIRECTION, OUTER_BOUNDARY -> CUT;
      case PARAMS -> structure.levelSetNames().contains(key.entry()) ? MESH : MAPPED_CUT;
      default -> parameter.isCutConfiguration() ? MESH : MAPPED_CUT;
    };
  }

  /** The axes in the order in which their loops are best nested, the outermost first. */
  static Comparator<Axis> nesting(Structure structure) {
    return Comparator.comparing((Axis axis) -> across(axis, structure).get(0))
        .thenComparing(axis -> across(axis, structure).contains(MAPPED_CUT));
  }

  private static List<Reuse> across(Axis axis, Structure structure) {
    return axis.keys().stream().map(key -> across(key, structure)).sorted().toList();
  }

  /** The keys that make another cut or mapping, if the axis has others too. */
  static List<Key> cutKeysOfMixed(Axis axis, Structure structure) {
    List<Key> keys =
        axis.keys().stream().filter(key -> across(key, structure) != MAPPED_CUT).toList();
    return keys.size() == axis.keys().size() ? List.of() : keys;
  }

  /** The rows of a zip or a table, with those together that agree in some keys. */
  static int[] together(ListAxis axis, List<Integer> rows, List<Key> keys) {
    Map<List<Object>, List<Integer>> alike = new LinkedHashMap<>();
    for (int row : rows) {
      List<Object> values = keys.stream().map(key -> axis.column(key).get(row)).toList();
      alike.computeIfAbsent(values, unused -> new ArrayList<>()).add(row);
    }
    return alike.values().stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray();
  }
}
