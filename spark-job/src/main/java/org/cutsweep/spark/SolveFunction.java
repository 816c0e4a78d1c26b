package org.cutsweep.spark;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.StructType;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.store.dataset.Schemas;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.cutsweep.spark.study.input.HadoopFiles;
import org.jspecify.annotations.Nullable;

/** The SQL function {@code solve}, from a struct of parameters to a struct of results. */
final class SolveFunction implements UDF1<@Nullable Object, @Nullable Row> {
  static final StructType RESULT = Schemas.spark(Columns.ALL);

  private static final long serialVersionUID = 1L;

  private final HadoopFiles.StorageSettings storage;

  /** The settings reach the files that cases name. */
  SolveFunction(HadoopFiles.StorageSettings storage) {
    this.storage = storage;
  }

  @Override
  public @Nullable Row call(@Nullable Object argument) throws InterruptedException {
    if (argument == null) {
      return null;
    }
    if (!(argument instanceof Row struct)) {
      throw new BadInputException(
          "solve takes a struct of parameters, as in solve(named_struct('k', 3, 'level', 1))");
    }
    return SparkRows.of(storage.applyTo(() -> solve(struct)).values(Columns.ALL));
  }

  private static CaseRow solve(Row struct) throws InterruptedException {
    String[] names = struct.schema().fieldNames();
    Map<String, @Nullable Object> parameters = RowSolver.parameters(names, struct);
    try {
      for (String name : names) {
        // Nothing passes through here, so another name is a misspelling and must not be ignored.
        if (!RowSolver.isOurs(name)) {
          Key unused = Key.named(name, "in solve", List.of());
        }
      }
    } catch (BadInputException e) {
      return RowSolver.refused(parameters, e);
    }
    return RowSolver.solveUnlessRecent(parameters);
  }
}
