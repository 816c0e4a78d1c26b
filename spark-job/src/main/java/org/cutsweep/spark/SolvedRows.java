package org.cutsweep.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.store.dataset.Schemas;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.cutsweep.spark.study.input.HadoopFiles;
import org.jspecify.annotations.Nullable;

/**
 * Maps a DataFrame of cases to their results. Spark's optimiser cannot look into a map, so it never
 * repeats a solve for a filter, and never moves one to the driver.
 */
final class SolvedRows implements MapFunction<Row, Row> {
  private static final long serialVersionUID = 1L;

  private final HadoopFiles.StorageSettings storage;
  private final String[] names;
  private final int[] passedThrough;

  private SolvedRows(String[] names, HadoopFiles.StorageSettings storage) {
    this.storage = storage;
    this.names = names;
    passedThrough =
        IntStream.range(0, names.length).filter(i -> !RowSolver.isOurs(names[i])).toArray();
  }

  static Dataset<Row> of(Dataset<Row> cases) {
    SolvedRows solve =
        new SolvedRows(cases.columns(), HadoopFiles.settingsOf(cases.sparkSession()));
    StructField[] given = cases.schema().fields();
    List<StructField> fields = new ArrayList<>();
    Arrays.stream(solve.passedThrough).forEach(i -> fields.add(given[i]));
    Collections.addAll(fields, Schemas.spark(Columns.ALL).fields());
    return cases.map(solve, Encoders.row(DataTypes.createStructType(fields)));
  }

  @Override
  public Row call(Row row) throws InterruptedException {
    Row result =
        SparkRows.of(
            storage
                .applyTo(() -> RowSolver.solve(RowSolver.parameters(names, row)))
                .values(Columns.ALL));
    @Nullable Object[] cells = new Object[passedThrough.length + result.size()];
    Arrays.setAll(
        cells,
        i ->
            i < passedThrough.length
                ? row.get(passedThrough[i])
                : result.get(i - passedThrough.length));
    return RowFactory.create(cells);
  }
}
