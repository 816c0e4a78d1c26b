package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.jspecify.annotations.Nullable;

/** The columns of the {@code cases} dataset. */
public final class Columns {
  public static final String CASE_ID = "case_id";
  public static final String SERIES_ID = "series_id";
  public static final String STATUS = "status";
  public static final String MESSAGE = "message";
  public static final String WARNINGS = "warnings";
  public static final String SEARCHED = "searched";
  public static final String SOLVER_VERSION = "solver_version";
  public static final String MEASURED = "measured";
  public static final String MEASURED_ERRORS = "measured_errors";
  public static final String EXPECTED_ORDER = "expected_order";
  public static final String EOC_MEASURED = "eoc_measured";
  public static final String EXTRAPOLATED = "extrapolated";
  public static final String REFINED_BY = "refined_by";

  /** The values of the status column. */
  public static final List<String> STATUSES =
      Arrays.stream(Status.values()).map(Columns::statusOf).toList();

  /** The statuses that tell of a run's limits, and nothing of the case. */
  public static final List<String> GAVE_UP =
      List.of(statusOf(Status.TOO_LARGE), statusOf(Status.STOPPED));

  public static final List<Column> PARAMETERS =
      Arrays.stream(Parameter.values()).map(Parameter::column).toList();

  /** The names of the errors that have an order, which is named by {@link #orderOf}. */
  public static final List<String> ERRORS =
      Arrays.stream(Measure.values()).filter(Measure::hasOrder).map(Spelling::of).toList();

  /** What one solve gives: every column but the orders, which need the rest of the series. */
  public static final List<Column> STORED = list(false);

  /** Every column, in the order of the dataset. */
  public static final List<Column> ALL = list(true);

  /** The columns that need the rest of the series. */
  public static final List<Column> ORDERS =
      ALL.stream().filter(column -> !STORED.contains(column)).toList();

  private Columns() {}

  /** The column that holds a name: {@code measured} for {@code measured.drag}. */
  public static String columnOf(String name) {
    int dot = name.indexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** A row's value of a column, or of an entry of a map, such as {@code measured.drag}. */
  public static @Nullable Object valueOf(Function<String, @Nullable Object> row, String name) {
    int dot = name.indexOf('.');
    if (dot < 0) {
      return row.apply(name);
    }
    return row.apply(name.substring(0, dot)) instanceof Map<?, ?> map
        ? map.get(name.substring(dot + 1))
        : null;
  }

  /**
   * The names of the entries of a column's value, such as {@code measured.drag}, if it is a map.
   */
  public static List<String> entriesIn(String column, @Nullable Object value) {
    return value instanceof Map<?, ?> map
        ? map.keySet().stream().map(key -> column + "." + key).toList()
        : List.of();
  }

  /**
   * Whether the name is that of a numeric column, or has the form of an entry of numeric results.
   */
  public static boolean isNumeric(String name) {
    String own = columnOf(name);
    return ALL.stream()
        .filter(column -> column.name().equals(own))
        .anyMatch(
            column ->
                own.equals(name)
                    ? column.type().isNumeric()
                    : column.type() == ValueType.REAL_MAP && !PARAMETERS.contains(column));
  }

  /** A name in lower case, but for the key of an entry, in which letter case counts. */
  public static String inLowerCase(String name) {
    String column = columnOf(name);
    return column.toLowerCase(Locale.ROOT) + name.substring(column.length());
  }

  /** As {@link Spelling#didYouMean}, and it knows that {@code drag} is {@code measured.drag}. */
  public static String didYouMean(String name, Collection<String> valid) {
    String entry = MEASURED + "." + name.substring(name.indexOf('.') + 1);
    return valid.contains(entry) ? Spelling.didYouMean(entry) : Spelling.didYouMean(name, valid);
  }

  /** The same as a number, and NaN if there is none. */
  public static double numberOf(Function<String, @Nullable Object> row, String name) {
    return valueOf(row, name) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The order column of an error column: eoc_l2 for error_l2. */
  public static String orderOf(String error) {
    return "eoc_" + error.substring("error_".length());
  }

  static String statusOf(Status status) {
    return status == Status.STOPPED ? "timeout" : Spelling.of(status);
  }

  private static ValueType typeOf(Measure measure) {
    return measure.isCount() ? ValueType.LONG : ValueType.REAL;
  }

  private static List<Column> list(boolean withOrders) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(CASE_ID, ValueType.TEXT, "Hash of the parameters"));
    columns.add(new Column(SERIES_ID, ValueType.TEXT, "Hash of the parameters but level"));
    columns.addAll(PARAMETERS);
    columns.add(new Column(STATUS, ValueType.TEXT, "One of " + String.join(", ", STATUSES)));
    columns.add(new Column(MESSAGE, ValueType.TEXT, "The cause of the status, or warnings"));
    columns.add(
        new Column(
            WARNINGS, ValueType.TEXT_LIST, "The codes of the warnings; empty if there are none"));
    columns.add(new Column(SEARCHED, ValueType.BOOLEAN, "Whether only a search chose the case"));
    for (Measure measure : Measure.values()) {
      String name = Spelling.of(measure);
      columns.add(new Column(name, typeOf(measure), measure.description()));
      if (withOrders && measure.hasOrder()) {
        String meaning = "Order of " + name + " against the next coarser ok case of the series";
        columns.add(new Column(orderOf(name), ValueType.REAL, meaning));
      }
    }
    columns.add(
        new Column(MEASURED, ValueType.REAL_MAP, "The measures and errors that have no column"));
    columns.add(
        new Column(MEASURED_ERRORS, ValueType.TEXT_LIST, "The keys of measured that are errors"));
    if (withOrders) {
      columns.add(
          new Column(EOC_MEASURED, ValueType.REAL_MAP, "The orders of measured and of energy"));
      columns.add(
          new Column(EXTRAPOLATED, ValueType.REAL_MAP, "The limits of measures and of energy"));
      columns.add(new Column(REFINED_BY, ValueType.TEXT, "What the series of the orders varies"));
    }
    columns.add(
        new Column(EXPECTED_ORDER, ValueType.REAL_MAP, "The order that the form gives each error"));
    columns.add(new Column(SOLVER_VERSION, ValueType.TEXT, "The solver that computed the row"));
    return List.copyOf(columns);
  }
}
