package org.cutsweep.spark.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Solution;
import org.cutsweep.core.Solver;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.jspecify.annotations.Nullable;

/** One row of the {@code cases} dataset. Immutable. */
public final class CaseRow {
  private static final Map<String, Integer> POSITIONS =
      IntStream.range(0, Columns.ALL.size())
          .boxed()
          .collect(Collectors.toMap(i -> Columns.ALL.get(i).name(), i -> i));

  private static final int[] PARAMETER_POSITIONS =
      Parameter.ALL.stream().mapToInt(parameter -> position(parameter.key())).toArray();
  private static final List<Measure> MEASURES = List.of(Measure.values());
  private static final int[] MEASURE_POSITIONS =
      MEASURES.stream().mapToInt(measure -> position(Spelling.of(measure))).toArray();

  private final @Nullable Object[] values;

  private CaseRow(@Nullable Object[] values) {
    this.values = values;
  }

  /** The row with the given value in each of {@link Columns#ALL}. */
  public static CaseRow of(Function<String, @Nullable Object> columnByName) {
    @Nullable Object[] values = new Object[Columns.ALL.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = columnByName.apply(Columns.ALL.get(i).name());
    }
    return new CaseRow(values);
  }

  /** The row of a case that gave no numbers. */
  public static CaseRow unsolved(Case solved, Status status, String message) {
    CaseRow row = new CaseRow(new Object[Columns.ALL.size()]);
    row.set(Columns.CASE_ID, solved.id());
    row.set(Columns.SERIES_ID, solved.seriesId());
    for (int i = 0; i < PARAMETER_POSITIONS.length; i++) {
      row.values[PARAMETER_POSITIONS[i]] = solved.get(Parameter.ALL.get(i));
    }
    row.set(Columns.STATUS, Columns.statusOf(status));
    row.set(Columns.MESSAGE, message);
    row.set(Columns.WARNINGS, List.of());
    row.set(Columns.SEARCHED, false);
    row.set(Columns.MEASURED, Map.of());
    CaseQuantities.Expectations expected = CaseQuantities.expectations(solved);
    row.set(Columns.MEASURED_ERRORS, expected.errorKeys());
    row.set(Columns.EXPECTED_ORDER, expected.orders());
    row.set(Columns.SOLVER_VERSION, Solver.VERSION);
    return row;
  }

  public static CaseRow solved(Case solved, Solution solution) {
    CaseRow row = unsolved(solved, solution.status(), solution.message());
    row.set(Columns.WARNINGS, solution.warnings().stream().sorted().map(Warning::code).toList());
    for (int i = 0; i < MEASURE_POSITIONS.length; i++) {
      Measure measure = MEASURES.get(i);
      double value = solution.get(measure).orElse(Double.NaN);
      if (Double.isFinite(value)) {
        row.values[MEASURE_POSITIONS[i]] =
            measure.isCount() ? (Object) (long) value : (Object) value;
      }
    }
    SortedMap<String, Double> measured = new TreeMap<>(solution.measured());
    measured.values().removeIf(value -> !Double.isFinite(value));
    row.set(Columns.MEASURED, Collections.unmodifiableSortedMap(measured));
    return row;
  }

  /** A copy with one value changed. */
  public CaseRow with(String column, @Nullable Object value) {
    CaseRow copy = new CaseRow(values.clone());
    copy.set(column, value);
    return copy;
  }

  /** A copy with the values of some columns changed. */
  public CaseRow with(List<Column> columns, @Nullable Object[] changed) {
    CaseRow copy = new CaseRow(values.clone());
    for (int i = 0; i < changed.length; i++) {
      copy.set(columns.get(i).name(), changed[i]);
    }
    return copy;
  }

  private void set(String column, @Nullable Object value) {
    values[position(column)] = value;
  }

  private static int position(String column) {
    return Objects.requireNonNull(POSITIONS.get(column), column);
  }

  /** The value of a column, or of an entry of a map, such as {@code measured.drag}. */
  public @Nullable Object get(String name) {
    return Columns.valueOf(column -> values[position(column)], name);
  }

  /** The value at a position of {@link Columns#ALL}. */
  public @Nullable Object get(int position) {
    return values[position];
  }

  /** The values of these columns, in their order. */
  public @Nullable Object[] values(List<Column> columns) {
    @Nullable Object[] chosen = new Object[columns.size()];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = get(columns.get(i).name());
    }
    return chosen;
  }

  public String caseId() {
    return text(Columns.CASE_ID);
  }

  public String seriesId() {
    return text(Columns.SERIES_ID);
  }

  public String solverVersion() {
    return text(Columns.SOLVER_VERSION);
  }

  public String status() {
    return text(Columns.STATUS);
  }

  public boolean isOk() {
    return status().equals(Columns.statusOf(Status.OK));
  }

  /** The cause of the status or the warnings; empty if there are none. */
  public String message() {
    return text(Columns.MESSAGE);
  }

  /** The codes of the warnings. */
  public List<String> warnings() {
    return get(Columns.WARNINGS) instanceof List<?> codes
        ? codes.stream().map(String::valueOf).toList()
        : List.of();
  }

  public boolean isSearched() {
    return Boolean.TRUE.equals(get(Columns.SEARCHED));
  }

  public boolean carries(Warning warning) {
    return warnings().contains(warning.code());
  }

  public int level() {
    return get(Parameter.LEVEL.key()) instanceof Number level ? level.intValue() : 0;
  }

  private String text(String column) {
    return Objects.toString(get(column), "");
  }
}
