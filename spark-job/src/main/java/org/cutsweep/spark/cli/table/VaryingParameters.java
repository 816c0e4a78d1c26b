package org.cutsweep.spark.cli.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cutsweep.core.Shape;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that tell some rows apart. An entry of a map counts as one. */
public final class VaryingParameters {
  /** k and level always have a column, and alpha_ratio stands for alpha2. */
  private static final Set<Parameter> SHOWN_OTHERWISE =
      Set.of(Parameter.K, Parameter.LEVEL, Parameter.ALPHA2);

  private static final Set<Parameter> DATA =
      Set.of(
          Parameter.F1,
          Parameter.F2,
          Parameter.BOUNDARY,
          Parameter.BOUNDARY1,
          Parameter.BOUNDARY2,
          Parameter.BOUNDARY_FLUX,
          Parameter.JUMP_VALUE,
          Parameter.JUMP_FLUX);

  private VaryingParameters() {}

  /** The names in the order in which to sort by them; always with k, and never with level. */
  public static List<String> of(List<CaseRow> rows) {
    List<Case> cases = rows.stream().map(row -> Case.fromColumns(row::get)).toList();
    List<String> names = new ArrayList<>();
    for (Parameter parameter : Parameter.ALL) {
      String key = parameter.key();
      if (parameter.isMap()) {
        rows.stream()
            .flatMap(row -> Columns.entriesIn(key, row.get(key)).stream())
            .distinct()
            .sorted()
            .filter(name -> variesWithin(rows, name, "shape", "equation"))
            .forEach(names::add);
      } else if (parameter.isSettable()
          ? !SHOWN_OTHERWISE.contains(parameter) && varies(cases, parameter)
          : variesWithin(rows, key, key.replace("_hash", ""))) {
        names.add(key);
      }
    }
    names.add(Parameter.K.key());
    return names;
  }

  /**
   * Whether it has several values among the cases that use it. One that only follows another, as
   * divisions follows dim by default, does not count.
   */
  private static boolean varies(List<Case> cases, Parameter parameter) {
    Key key = Key.of(parameter);
    Stream<Case> users = cases.stream().filter(c -> c.structure().isAffectedBy(key));
    return cases.stream().anyMatch(c -> c.departsIn(parameter))
        && users
                .filter(c -> parameter != Parameter.LEVEL_SET || c.shape() == Shape.CUSTOM)
                .filter(c -> parameter != Parameter.JUMPS || !isPosedByData(c))
                .map(c -> c.get(parameter))
                .distinct()
                .limit(2)
                .count()
            > 1;
  }

  /** The column jumps of such a case says zero, whatever jump_value and jump_flux are. */
  private static boolean isPosedByData(Case c) {
    return DATA.stream().anyMatch(c::departsIn);
  }

  /** Whether two rows that agree on the other columns differ in this one. */
  private static boolean variesWithin(List<CaseRow> rows, String name, String... others) {
    Map<List<?>, Optional<Object>> seen = new HashMap<>();
    for (CaseRow row : rows) {
      Optional<Object> value = Optional.ofNullable(row.get(name));
      if (!seen.computeIfAbsent(Stream.of(others).map(row::get).toList(), unused -> value)
          .equals(value)) {
        return true;
      }
    }
    return false;
  }

  /** By the named parameters, the first counting most. */
  static Comparator<CaseRow> order(List<String> names) {
    return (a, b) ->
        names.stream()
            .mapToInt(name -> compare(a.get(name), b.get(name)))
            .filter(sign -> sign != 0)
            .findFirst()
            .orElse(0);
  }

  private static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a != null, b != null);
    }
    return a instanceof Number x && b instanceof Number y
        ? Double.compare(x.doubleValue(), y.doubleValue())
        : a.toString().compareTo(b.toString());
  }
}
