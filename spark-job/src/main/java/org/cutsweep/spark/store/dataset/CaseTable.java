package org.cutsweep.spark.store.dataset;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lag;
import static org.apache.spark.sql.functions.last;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.log;
import static org.apache.spark.sql.functions.lpad;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.SolverVersions;

/** Turns stored rows into the {@code cases} dataset, which has one row a case, with its orders. */
public final class CaseTable {
  private static final String PREVIOUS_ID = "cutsweep_previous_id";
  private static final String COARSER = "cutsweep_coarser";

  private CaseTable() {}

  /**
   * Takes rows with the columns of the journal, keeps one of each case, and adds the orders. One
   * shuffle serves both steps.
   */
  public static Dataset<Row> of(Dataset<Row> stored, int partitions) {
    // Within a case, the row that counts comes first: one that a study asked for before one that
    // a search chose, then one that was solved to its end, that of the newest solver, an ok one,
    // and that of the latest run. The rest only breaks ties.
    WindowSpec series =
        Window.partitionBy(Columns.SERIES_ID)
            .orderBy(
                col("level"),
                col(Columns.CASE_ID),
                col(Columns.SEARCHED),
                col(Columns.STATUS).isInCollection(Columns.GAVE_UP),
                lpad(col(Columns.SOLVER_VERSION), SolverVersions.WIDTH, "0").desc(),
                isOk().desc(),
                col(Schemas.RUN).desc_nulls_last(),
                col("seconds"),
                col(Columns.STATUS),
                col(Columns.MESSAGE));
    Dataset<Row> unique =
        stored
            .repartition(partitions, col(Columns.SERIES_ID))
            .withColumn(PREVIOUS_ID, lag(Columns.CASE_ID, 1).over(series))
            .where(col(PREVIOUS_ID).isNull().or(col(PREVIOUS_ID).notEqual(col(Columns.CASE_ID))));
    return withOrders(unique)
        .select(Columns.ALL.stream().map(column -> col(column.name())).toArray(Column[]::new));
  }

  /** Fills in the orders of solved rows. Other columns stay, and so do repeated cases. */
  public static Dataset<Row> withOrders(Dataset<Row> solved) {
    return withOrders(solved, lowerLevels(solved), false);
  }

  /** The same, but an order that a row has stays, even if the coarser row is not among these. */
  public static Dataset<Row> withMissingOrders(Dataset<Row> solved) {
    return withOrders(solved, lowerLevels(solved), true);
  }

  /** No order spans two versions of the solver. A caller may have dropped that column. */
  private static WindowSpec lowerLevels(Dataset<Row> rows) {
    boolean versioned = List.of(rows.columns()).contains(Columns.SOLVER_VERSION);
    return Window.partitionBy(
            col(Columns.SERIES_ID), versioned ? col(Columns.SOLVER_VERSION) : lit(""))
        .orderBy(col("level"))
        .rangeBetween(Window.unboundedPreceding(), -1);
  }

  /** The window holds the rows of the same series with a lower level, the highest last. */
  private static Dataset<Row> withOrders(Dataset<Row> rows, WindowSpec coarser, boolean keep) {
    Column errors =
        struct(
            Stream.concat(Stream.of("h"), Columns.ERRORS.stream())
                .map(name -> col(name))
                .toArray(Column[]::new));
    Map<String, Column> orders = new LinkedHashMap<>();
    for (String error : Columns.ERRORS) {
      String name = Columns.orderOf(error);
      orders.put(name, keep ? coalesce(col(name), order(error)) : order(error));
    }
    orders.put(Columns.EOC_MEASURED, lit(null).cast("map<string,double>"));
    orders.put(Columns.EXTRAPOLATED, lit(null).cast("map<string,double>"));
    orders.put(Columns.REFINED_BY, lit(null).cast("string"));
    return rows.withColumn(COARSER, last(when(isOk(), errors), true).over(coarser))
        .withColumns(orders)
        .drop(COARSER);
  }

  private static Column isOk() {
    return col(Columns.STATUS).equalTo("ok");
  }

  /**
   * log(e′/e) / log(h′/h), and null where that is not finite. It never divides by zero, which is an
   * error in a session with ANSI mode on.
   */
  private static Column order(String error) {
    Column order = logRatio(error).divide(when(logRatio("h").notEqual(0), logRatio("h")));
    return when(isOk().and(order.between(-Double.MAX_VALUE, Double.MAX_VALUE)), order);
  }

  private static Column logRatio(String name) {
    return log(col(COARSER).getField(name).divide(when(col(name).gt(0), col(name))));
  }
}
