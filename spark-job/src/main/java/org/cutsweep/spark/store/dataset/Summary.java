package org.cutsweep.spark.store.dataset;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@code summary} dataset, which has one row for each group of cases that differ only in
 * how the interface cuts the mesh. Searched cases are left out, since they are no fair sample.
 *
 * <p>Percentiles are exact. Spark's exact aggregate boxes every value and its approximate one
 * depends on the partitioning, so each task gathers its part of a group in arrays of doubles, and
 * only those are shuffled.
 */
public final class Summary {
  /** What a group has in common: its parameters, and the version of the solver. */
  public static final List<Column> PARAMETERS =
      Stream.concat(
              Arrays.stream(Parameter.values())
                  .filter(parameter -> !parameter.isCutConfiguration())
                  .map(Parameter::column),
              Columns.ALL.stream().filter(column -> column.name().equals(Columns.SOLVER_VERSION)))
          .toList();

  /** These describe the mesh, the problem or the run. Every other measure is summarised. */
  private static final Set<Measure> LEFT_OUT =
      EnumSet.of(
          Measure.CELLS,
          Measure.CUT_CELLS,
          Measure.UNKNOWNS,
          Measure.H,
          Measure.NORM_L2,
          Measure.NORM_H1,
          Measure.VOLUME1,
          Measure.VOLUME2,
          Measure.INTERFACE_AREA,
          Measure.MIN_CUT_FRACTION,
          Measure.MIN_JACOBIAN,
          Measure.LIMITED_CELLS,
          Measure.NEWTON_FAILURES,
          Measure.RESIDUAL,
          Measure.SECONDS,
          Measure.SECONDS_MAPPING,
          Measure.SECONDS_ASSEMBLY,
          Measure.SECONDS_SOLVE,
          Measure.SECONDS_ERRORS);

  /** The columns whose distribution is summarised: the errors, their orders, and the rest. */
  public static final List<String> MEASURES =
      Stream.of(
              Columns.ERRORS.stream(),
              Columns.ERRORS.stream().map(Columns::orderOf),
              Arrays.stream(Measure.values())
                  .filter(measure -> !measure.hasOrder() && !LEFT_OUT.contains(measure))
                  .map(Spelling::of))
          .flatMap(names -> names)
          .toList();

  /** Every column, in order. */
  public static final List<Column> COLUMNS = columns();

  /** A task hands on what it has gathered at this many groups or cases, to bound its memory. */
  private static final int GROUPS_IN_MEMORY = 5_000;

  private static final int CASES_IN_MEMORY = 50_000;

  /** A part of a group, on its way from one task to another. Its parameters come first. */
  private static final StructType PART =
      Schemas.spark(PARAMETERS)
          .add("key", DataTypes.StringType)
          .add("first_id", DataTypes.StringType)
          .add("statistics", DataTypes.BinaryType);

  private static final int KEY = PART.fieldIndex("key");
  private static final int STATISTICS = PART.fieldIndex("statistics");

  private Summary() {}

  private static List<Column> columns() {
    List<Column> columns = new ArrayList<>(PARAMETERS);
    columns.add(new Column("cases", ValueType.LONG, "Cases in the group"));
    for (String status : Columns.STATUSES) {
      columns.add(new Column(status, ValueType.LONG, "Cases with this status"));
    }
    columns.add(new Column("warned", ValueType.LONG, "Cases that are ok but have a warning"));
    for (String measure : MEASURES) {
      for (String statistic : List.of("min", "median", "p99", "max")) {
        columns.add(new Column(measure + "_" + statistic, ValueType.REAL, "Over the ok cases"));
      }
    }
    columns.add(new Column("worst_case_id", ValueType.TEXT, "The case with the largest error"));
    return List.copyOf(columns);
  }

  /** Summarises rows without Spark. Each array has the values of {@link #COLUMNS}. */
  public static List<@Nullable Object[]> ofRows(List<CaseRow> cases) {
    Groups groups = new Groups();
    for (CaseRow row : cases) {
      if (!row.isSearched()) {
        groups.add(column -> row.get(Groups.INPUT.get(column)), !row.warnings().isEmpty());
      }
    }
    return groups.all().stream()
        .sorted(Comparator.comparing(group -> group.key))
        .map(group -> group.statistics.toRow(group.parameters))
        .toList();
  }

  /** Summarises rows that have the columns of {@code cases}, into this many partitions. */
  public static Dataset<Row> of(Dataset<Row> cases, int partitions) {
    return merged(parts(cases).repartition(partitions, col("key")));
  }

  /** The same, with as many partitions as the session chooses. */
  public static Dataset<Row> of(Dataset<Row> cases) {
    return merged(parts(cases).repartition(col("key")));
  }

  private static Dataset<Row> parts(Dataset<Row> cases) {
    Stream<org.apache.spark.sql.Column> input = Groups.INPUT.stream().map(name -> col(name));
    // A caller may have dropped the version.
    boolean versioned = List.of(cases.columns()).contains(Columns.SOLVER_VERSION);
    return (versioned ? cases : cases.withColumn(Columns.SOLVER_VERSION, lit(null).cast("string")))
        .where(not(col(Columns.SEARCHED)))
        .select(
            Stream.concat(input, Stream.of(size(col(Columns.WARNINGS)).gt(0).eqNullSafe(true)))
                .toArray(org.apache.spark.sql.Column[]::new))
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>) rows -> new Batches(rows, Summary::gather),
            Encoders.row(PART));
  }

  /** Reads as many cases as memory allows, and returns their groups as rows of {@link #PART}. */
  private static List<Row> gather(Batches.Source cases) {
    Groups groups = new Groups();
    for (int count = 0;
        cases.hasNext() && count < CASES_IN_MEMORY && groups.all().size() < GROUPS_IN_MEMORY;
        count++) {
      Row row = cases.next();
      groups.add(row::get, row.getBoolean(Groups.INPUT.size()));
    }
    List<Row> parts = new ArrayList<>();
    for (Groups.Group group : groups.all()) {
      @Nullable Object[] part = Arrays.copyOf(group.parameters, PART.size());
      part[KEY] = group.key;
      part[KEY + 1] = group.firstId;
      part[STATISTICS] = group.statistics.toBytes();
      parts.add(SparkRows.of(part));
    }
    return parts;
  }

  private static Dataset<Row> merged(Dataset<Row> parts) {
    return parts
        .sortWithinPartitions("key", "first_id")
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>) rows -> new Batches(rows, Summary::merge),
            Encoders.row(Schemas.spark(COLUMNS)));
  }

  /** Reads the parts of the next group, and returns its row. */
  private static List<Row> merge(Batches.Source parts) {
    Row first = parts.peek();
    GroupStatistics statistics = new GroupStatistics();
    while (parts.hasNext() && parts.peek().getString(KEY).equals(first.getString(KEY))) {
      statistics.merge((byte[]) parts.next().get(STATISTICS));
    }
    @Nullable Object[] parameters = new Object[PARAMETERS.size()];
    Arrays.setAll(parameters, first::get);
    return List.of(RowFactory.create(statistics.toRow(parameters)));
  }
}
