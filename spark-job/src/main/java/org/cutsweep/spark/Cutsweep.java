package org.cutsweep.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.engine.StudyRun;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.report.Report;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.dataset.CaseTable;
import org.cutsweep.spark.store.dataset.Summary;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.input.HadoopFiles;

/**
 * The API for Spark applications and notebooks, on Spark 3.5 and 4. No method stops the caller's
 * session, changes its settings, prints or exits.
 *
 * <p>A mistake in a study or a directory's name throws a {@link RuntimeException} that says where
 * it is, and a fault of storage throws an {@link UncheckedIOException}.
 */
public final class Cutsweep {
  private Cutsweep() {}

  /**
   * Solves each row, lazily and on the executors, with one task for each partition. A column that
   * names a parameter sets it, and null means its default.
   *
   * <p>The result has the other columns as they were, and then those of the dataset {@code cases},
   * whose orders are null until {@link #withOrders}. A row with a bad value becomes a {@code
   * failed} row. Like any dataset it is computed anew for each action, unless it is cached.
   */
  public static Dataset<Row> solve(Dataset<Row> cases) {
    return SolvedRows.of(cases);
  }

  /**
   * Fills in the orders and {@code extrapolated}, from the coarser ok rows of the same series in
   * {@code level}, {@code divisions} or {@code steps}.
   */
  public static Dataset<Row> withOrders(Dataset<Row> solved) {
    return CaseTable.withOrders(solved);
  }

  /** The {@code summary} of solved rows. Orders that the rows lack are computed for it. */
  public static Dataset<Row> summarize(Dataset<Row> solved) {
    return Summary.of(CaseTable.withMissingOrders(solved), Cuts.USUAL);
  }

  /**
   * The same, where further parameters count as the cut.
   *
   * @param cuts their names between commas, as in {@code params.cx,params.radius}
   */
  public static Dataset<Row> summarize(Dataset<Row> solved, String cuts) {
    List<String> names =
        Stream.of(cuts.split(",", -1))
            .map(name -> Key.named(name.strip(), "cuts", List.of()).toString())
            .toList();
    return Summary.of(CaseTable.withMissingOrders(solved), Cuts.of(names));
  }

  /**
   * As the command {@code run}: solves what the directory lacks of a study, publishes the datasets
   * and writes the report.
   *
   * @param study the path or Hadoop URI of a study file
   * @param overrides each as name=value
   */
  public static void run(SparkSession spark, String study, String directory, String... overrides) {
    try {
      HadoopFiles.withSettingsOf(
          spark,
          () -> {
            StudyRun.complete(spark, Study.load(study, List.of(overrides)), directory);
            return Report.write(Sessions.own(spark), directory);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same without overrides, for Python, which cannot leave out variable arguments. */
  public static void run(SparkSession spark, String study, String directory) {
    run(spark, study, directory, new String[0]);
  }

  /**
   * The cases that a results directory holds now, also during a run. A run that ends replaces the
   * files, so call this again after one.
   */
  public static Dataset<Row> cases(SparkSession spark, String directory) {
    return read(spark, directory, Results::cases);
  }

  /** The summary of those cases. */
  public static Dataset<Row> summary(SparkSession spark, String directory) {
    return read(spark, directory, Results::summary);
  }

  private static Dataset<Row> read(
      SparkSession spark, String directory, Results.Query<Dataset<Row>> view) {
    try {
      return Results.read(
          spark,
          HadoopFiles.withSettingsOf(spark, () -> ResultsDirectory.open(directory)),
          results -> results.guarded(view.apply(results)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Adds the SQL function {@code solve} to the session. It takes a struct of parameters and gives a
   * struct with the columns of {@code cases}: {@code SELECT solve(named_struct('k', 3)).error_l2}.
   */
  public static void register(SparkSession spark) {
    spark
        .udf()
        .register("solve", new SolveFunction(HadoopFiles.settingsOf(spark)), SolveFunction.RESULT);
  }
}
