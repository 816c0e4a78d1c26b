package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cases that a row's orders come from. They are among its relatives, which are the cases that
 * agree with it in all but how fine they are.
 *
 * @param key tells the series of one refinement apart, among relatives
 */
public record RefinedSeries(RefinedBy refinement, Object key) {
  /** What relatives agree in. Two versions of the solver may discretise differently. */
  public static final List<String> SHARED =
      Stream.concat(
              Parameter.ALL.stream()
                  .filter(parameter -> !RefinedBy.PARAMETERS.contains(parameter))
                  .map(Parameter::key),
              Stream.of(Columns.SOLVER_VERSION))
          .toList();

  /** The series of the first refinement that the relatives vary; without one, that of the level. */
  public static RefinedSeries of(
      Function<String, @Nullable Object> row, List<Function<String, @Nullable Object>> relatives) {
    for (RefinedBy refinement : RefinedBy.values()) {
      int rank = refinement.rankOf(row);
      RefinedSeries series = new RefinedSeries(refinement, refinement.keyOf(row));
      for (Function<String, @Nullable Object> other : relatives) {
        if (refinement.rankOf(other) != rank && series.holds(other)) {
          return series;
        }
      }
    }
    return new RefinedSeries(RefinedBy.LEVEL, RefinedBy.LEVEL.keyOf(row));
  }

  /** Whether a relative belongs to it. */
  boolean holds(Function<String, @Nullable Object> relative) {
    return key.equals(refinement.keyOf(relative));
  }

  /** For each row its relatives, itself included. Relatives get the same list. */
  public static List<List<Function<String, @Nullable Object>>> relativesOf(List<CaseRow> rows) {
    Map<List<@Nullable Object>, List<Function<String, @Nullable Object>>> byShared =
        new HashMap<>();
    List<List<Function<String, @Nullable Object>>> relatives = new ArrayList<>();
    for (CaseRow row : rows) {
      List<Function<String, @Nullable Object>> its =
          byShared.computeIfAbsent(sharedBy(row), unused -> new ArrayList<>());
      its.add(row::get);
      relatives.add(its);
    }
    return relatives;
  }

  /** For each row a value that is equal for two rows exactly when their series is the same. */
  public static List<Member> membersOf(List<CaseRow> rows) {
    List<List<Function<String, @Nullable Object>>> relatives = relativesOf(rows);
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      String family = Objects.toString(relatives.get(i).get(0).apply(Columns.CASE_ID));
      members.add(new Member(family, of(rows.get(i)::get, relatives.get(i))));
    }
    return members;
  }

  /** A series among all rows: the id of one of the relatives, and the series among those. */
  public record Member(String relatives, RefinedSeries series) {}

  private static List<@Nullable Object> sharedBy(CaseRow row) {
    List<@Nullable Object> shared = new ArrayList<>(SHARED.size());
    SHARED.forEach(column -> shared.add(Labels.identifying(row::get, column)));
    return shared;
  }
}
