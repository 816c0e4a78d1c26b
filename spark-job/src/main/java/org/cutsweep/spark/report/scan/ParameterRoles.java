package org.cutsweep.spark.report.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Labels;
import org.cutsweep.spark.model.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameter columns, sorted by the part that they play when cases are grouped. */
public final class ParameterRoles {
  /** Those that only move the cut, in the order in which they become axes of a map. */
  public static final List<String> CUT = Cuts.USUAL.names();

  /** Those that choose how a problem is solved, and leave the problem and the mesh as they are. */
  public static final List<String> METHOD =
      Arrays.stream(Parameter.values())
          .filter(Parameter::isMethodChoice)
          .map(Parameter::key)
          .toList();

  /** Every parameter, and the solver's version: rows of different versions are never mixed. */
  public static final List<String> ALL =
      Stream.concat(
              Arrays.stream(Parameter.values()).map(Parameter::key),
              Stream.of(Columns.SOLVER_VERSION))
          .toList();

  /** What the cases of a group share. */
  public static final List<String> OF_GROUP = without(ALL, CUT);

  /** What the groups of a series share. */
  public static final List<String> OF_SERIES = without(OF_GROUP, List.of("level"));

  /** Those that tell no cases apart: mesh_hash names the mesh, and alpha2 the contrast. */
  public static final List<String> ONLY_LABELS = List.of("mesh", "alpha_ratio");

  /** For each parameter that takes another's value unless it is given, the name of that other. */
  public static final Map<String, String> LEADERS =
      Arrays.stream(Parameter.values())
          .filter(parameter -> parameter.follows().isPresent())
          .collect(
              Collectors.toUnmodifiableMap(
                  Parameter::key, one -> one.follows().orElseThrow().key()));

  /** Orders names as the columns are, with the entries of a map in the place of its column. */
  public static final Comparator<String> ORDER =
      Comparator.comparingInt((String name) -> ALL.indexOf(Columns.columnOf(name)))
          .thenComparing(Comparator.naturalOrder());

  private ParameterRoles() {}

  /** The names that are not among the others, in their order. */
  public static List<String> without(List<String> names, Collection<String> others) {
    return names.stream().filter(name -> !others.contains(name)).toList();
  }

  /**
   * The default values of those of the names that have one, in a case with these other parameters.
   * A Spark task must know the case's form.
   */
  public static Map<String, Object> defaults(List<String> names, Map<String, Object> others) {
    List<String> unset = Stream.concat(names.stream(), Cuts.of(names).further().stream()).toList();
    Map<String, Object> columns = new HashMap<>();
    Map<String, Map<String, Object>> maps = new HashMap<>();
    others.forEach(
        (name, value) -> {
          String column = Columns.columnOf(name);
          if (unset.contains(name)) {
            return;
          }
          if (column.equals(name)) {
            columns.put(name, value);
          } else {
            maps.computeIfAbsent(column, unused -> new HashMap<>())
                .put(name.substring(column.length() + 1), value);
          }
        });
    columns.putAll(maps);
    if (!Labels.CUSTOM.equals(columns.get(Parameter.SHAPE.key()))) {
      columns.remove(Parameter.LEVEL_SET.key());
    }
    Case usual = Case.fromColumns(columns::get);
    CaseRow row = CaseRow.unsolved(usual, Status.OK, "");
    Map<Key, Object> ofParams = usual.structure().defaults();
    Map<String, Object> defaults = new LinkedHashMap<>();
    for (String name : names) {
      Object value = Key.ofEntry(name).map(ofParams::get).orElse(row.get(name));
      if (value != null) {
        defaults.put(name, value);
      }
    }
    return defaults;
  }

  /** Orders the values of one parameter: unset first, then numbers by size and texts by letter. */
  public static int compareValues(@Nullable Object one, @Nullable Object other) {
    if (one == null || other == null) {
      return Boolean.compare(one != null, other != null);
    }
    return one instanceof Number a && other instanceof Number b
        ? Double.compare(a.doubleValue(), b.doubleValue())
        : one.toString().compareTo(other.toString());
  }

  /** Orders sets of parameters by their values of the given names, the first name counting most. */
  public static Comparator<Map<String, Object>> byValuesOf(List<String> names) {
    return (one, other) -> {
      for (String name : names) {
        int order = compareValues(one.get(name), other.get(name));
        if (order != 0) {
          return order;
        }
      }
      return 0;
    };
  }

  /** The entries with the given names, in the order of the names. */
  public static Map<String, Object> pick(Map<String, Object> parameters, List<String> names) {
    Map<String, Object> picked = new LinkedHashMap<>();
    names.stream()
        .filter(parameters::containsKey)
        .forEach(name -> picked.put(name, parameters.get(name)));
    return picked;
  }

  /**
   * The names that a legend needs to tell the given sets of parameters apart. It leaves out those
   * that do not vary, and those that have one value wherever they apply, like a shape's radius.
   */
  public static List<String> distinguishing(List<Map<String, Object>> sets) {
    List<String> names =
        sets.stream().flatMap(set -> set.keySet().stream()).distinct().sorted(ORDER).toList();
    List<String> kept = new ArrayList<>();
    List<String> single = new ArrayList<>();
    for (String name : names) {
      long values =
          sets.stream().map(set -> set.get(name)).filter(Objects::nonNull).distinct().count();
      (values > 1 ? kept : single).add(name);
    }
    for (String name : single) {
      if (sets.stream().allMatch(set -> set.containsKey(name))) {
        continue;
      }
      long before = sets.stream().map(set -> pick(set, kept)).distinct().count();
      kept.add(name);
      if (sets.stream().map(set -> pick(set, kept)).distinct().count() == before) {
        kept.remove(name);
      }
    }
    kept.sort(ORDER);
    return kept;
  }
}
