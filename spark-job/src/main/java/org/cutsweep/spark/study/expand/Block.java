package org.cutsweep.spark.study.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * One block of a study, with the defaults and overrides applied.
 *
 * @param place where the block starts
 * @param places where each key was given
 * @param table the table that one of the axes came from, if any
 * @param hasFormerDefaults whether what it leaves out has the default of cutsweep 0.1
 */
public record Block(
    List<Axis> axes,
    String place,
    Map<Key, String> places,
    @Nullable Table table,
    boolean hasFormerDefaults) {
  public Block withFormerDefaults() {
    return new Block(axes, place, places, table, true);
  }

  /** The block in which a sample that names no method uses this one. */
  public Block sampledByDefaultWith(UnitSequence.Method method) {
    return new Block(
        axes.stream()
            .map(axis -> axis instanceof SampleAxis sample ? sample.byDefault(method) : axis)
            .toList(),
        place,
        places,
        table,
        hasFormerDefaults);
  }

  /** Whether some case takes the key's default, because the block or a cell does not give it. */
  public boolean leavesOpen(Key key) {
    return !places.containsKey(key)
        || (table != null && table.columns().getOrDefault(key, List.of()).contains(Absent.NONE));
  }

  /** Whether the axis holds the rows of the table. */
  public boolean isTable(Axis axis) {
    return table != null && table.columns().containsKey(axis.keys().get(0));
  }

  /** Where the named parameter was given, or else where the block starts. */
  public String placeOf(String name) {
    String alias = name.equals(Parameter.ALPHA2.key()) ? Parameter.ALPHA_RATIO.key() : name;
    return places.entrySet().stream()
        .filter(given -> List.of(name, alias).contains(given.getKey().toString()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(place);
  }

  /** As a study file writes it, but for the table. */
  public Map<String, Object> definition() {
    Map<String, Object> fields = new HashMap<>();
    List<Object> zips = new ArrayList<>();
    for (Axis axis : axes) {
      if (axis instanceof ListAxis list && !isTable(axis)) {
        Map<String, Object> columns = new HashMap<>();
        list.keys().forEach(key -> columns.put(key.toString(), definition(list.column(key))));
        if (columns.size() == 1) {
          fields.putAll(columns);
        } else {
          zips.add(columns);
        }
      } else if (axis instanceof SampleAxis sample) {
        fields.put("sample", sample.definition());
      } else if (axis instanceof SearchAxis search) {
        fields.put("search", search.definition());
      }
    }
    if (!zips.isEmpty()) {
      fields.put("zip", zips);
    }
    return fields;
  }

  private static Object definition(List<Object> values) {
    return values instanceof Range range
        ? range.definition()
        : values.stream()
            .map(
                value ->
                    value instanceof Number || value instanceof Boolean ? value : value.toString())
            .toList();
  }
}
