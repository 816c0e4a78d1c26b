package org.cutsweep.spark.store.dataset;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lag;
import static org.apache.spark.sql.functions.lpad;
import static org.apache.spark.sql.functions.map;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Labels;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.RefinedSeries;
import org.cutsweep.spark.model.SolverVersions;
import org.cutsweep.spark.model.ValueType;
import org.jspecify.annotations.Nullable;

/** Turns stored rows into the {@code cases} dataset, which has one row a case, with its orders. */
public final class CaseTable {
  private static final String PREVIOUS_ID = "cutsweep_previous_id";
  private static final String RELATIVES = "cutsweep_relatives";
  private static final String IS_FIRST = "cutsweep_is_first";
  private static final String ALL = "cutsweep_all";
  private static final String ORDERS = "cutsweep_orders";

  private CaseTable() {}

  /** Takes rows with the columns of the journal, keeps one of each case, and adds the orders. */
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
    return withOrders(withRelatives(unique).repartition(partitions, col(RELATIVES)), false)
        .select(Columns.ALL.stream().map(column -> col(column.name())).toArray(Column[]::new));
  }

  /** Fills in the orders of solved rows. Other columns stay, and so do repeated cases. */
  public static Dataset<Row> withOrders(Dataset<Row> solved) {
    return withOrders(withRelatives(solved), false);
  }

  /** The same, but an order that a row has stays, even if the coarser row is not among these. */
  public static Dataset<Row> withMissingOrders(Dataset<Row> solved) {
    return withOrders(withRelatives(solved), true);
  }

  /**
   * Adds a hash of what {@link RefinedSeries relatives} share. If a caller has dropped some of
   * that, only the levels of one series are known to be relatives.
   */
  private static Dataset<Row> withRelatives(Dataset<Row> rows) {
    List<Column> shared =
        List.of(rows.columns()).containsAll(RefinedSeries.SHARED)
            ? RefinedSeries.SHARED.stream().map(CaseTable::identifying).toList()
            : List.of(col(Columns.SERIES_ID), SparkRows.columnOrNull(rows, Columns.SOLVER_VERSION));
    return rows.withColumn(RELATIVES, SparkRows.hash(shared));
  }

  /** As {@link Labels#identifying}. */
  private static Column identifying(String name) {
    String named = Labels.NAMING.get(name);
    if (name.equals(Parameter.LEVEL_SET.key())) {
      return when(col(Parameter.SHAPE.key()).equalTo(Labels.CUSTOM), col(name));
    }
    return named == null ? SparkRows.comparable(name) : when(col(named).isNull(), col(name));
  }

  /** Each row gets the few columns that {@link Orders} reads of its relatives, each case once. */
  private static Dataset<Row> withOrders(Dataset<Row> rows, boolean keep) {
    WindowSpec relatives =
        Window.partitionBy(RELATIVES).orderBy(col(Columns.SERIES_ID), col("level"), isOk().desc());
    Column place = struct(col(Columns.SERIES_ID), col("level"));
    Column own =
        struct(
            Orders.INPUT.stream()
                .map(name -> SparkRows.columnOrNull(rows, name).as(name))
                .toArray(Column[]::new));
    Column all =
        collect_list(when(col(IS_FIRST), own))
            .over(relatives.rowsBetween(Window.unboundedPreceding(), Window.unboundedFollowing()));
    UserDefinedFunction orders =
        udf((UDF2<Row, Object, Row>) CaseTable::ordersOf, Schemas.spark(Columns.ORDERS));
    Map<String, Column> filled = new LinkedHashMap<>();
    for (org.cutsweep.spark.model.Column column : Columns.ORDERS) {
      Column value = col(ORDERS).getField(column.name());
      Column given = SparkRows.columnOrNull(rows, column.name());
      if (column.type() == ValueType.REAL_MAP) {
        value = coalesce(value, map().cast("map<string,double>"));
        given = when(size(given).gt(0), given);
      }
      filled.put(column.name(), keep ? coalesce(given, value) : value);
    }
    return rows.withColumn(
            IS_FIRST,
            col(Columns.SERIES_ID)
                .isNotNull()
                .and(not(place.eqNullSafe(lag(place, 1).over(relatives)))))
        .withColumn(ALL, all)
        .withColumn(ORDERS, when(isOk().and(size(col(ALL)).gt(1)), orders.apply(own, col(ALL))))
        .withColumns(filled)
        .drop(RELATIVES, IS_FIRST, ALL, ORDERS);
  }

  private static Row ordersOf(Row row, Object relatives) {
    List<Function<String, @Nullable Object>> others = new ArrayList<>();
    for (Object other : (List<?>) Objects.requireNonNull(SparkRows.toJava(relatives))) {
      others.add(SparkRows.byName((Row) other));
    }
    return SparkRows.of(Orders.of(SparkRows.byName(row), others));
  }

  private static Column isOk() {
    return col(Columns.STATUS).equalTo("ok");
  }
}
