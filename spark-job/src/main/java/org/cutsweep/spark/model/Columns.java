package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;

/** The columns of the {@code cases} dataset. */
public final class Columns {
  public static final String CASE_ID = "case_id";
  public static final String SERIES_ID = "series_id";
  public static final String STATUS = "status";
  public static final String MESSAGE = "message";
  public static final String WARNINGS = "warnings";
  public static final String SEARCHED = "searched";
  public static final String SOLVER_VERSION = "solver_version";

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

  private Columns() {}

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
    columns.add(new Column(SOLVER_VERSION, ValueType.TEXT, "The solver that computed the row"));
    return List.copyOf(columns);
  }
}
