package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Callable;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.cli.table.SparkValues;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.ResultsDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sql}: a read-only query over a results directory. */
@Command(
    name = "sql",
    description = {
      "Query the views cases and summary with Spark SQL. Works during a run.",
      "The function solve(named_struct('k', 3)) solves a case within a query.",
      "DESCRIBE cases lists the columns; docs/sql-recipes.md has examples."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SqlCommand implements Callable<Integer> {
  private static final int ROWS_BETWEEN_CHECKS = 1000;

  private CommandSpec spec;
  @Mixin private FormatOption formatOption;

  @Parameters(index = "0", paramLabel = "DIR", description = "A results directory.")
  private String location;

  @Parameters(index = "1", paramLabel = "QUERY", description = "One query, in quotes.")
  private String text;

  private long printed;

  private record Answer(
      Results source, Map<String, Long> otherVersions, List<String> columns, Iterator<Row> rows) {}

  @Spec
  void setSpec(CommandSpec spec) {
    this.spec = spec;
    // A query may open with a comment, whose two dashes look like an option.
    spec.parser().unmatchedOptionsArePositionalParams(true);
  }

  @Override
  public Integer call() throws IOException {
    ResultsDirectory directory = ResultsDirectory.open(location);
    UserQuery query = new UserQuery(text);
    try (Sessions.Lease lease = Sessions.lease("cutsweep sql", null)) {
      SparkSession spark = lease.spark();
      Answer answer = Results.read(spark, directory, results -> start(spark, query, results));
      PrintWriter err = spec.commandLine().getErr();
      Remarks.onFlaw(directory, err);
      Remarks.onSolverVersions(answer.otherVersions(), err);
      if (!answer.source().isPublished()) {
        err.println("note: the study is unfinished; these are the cases stored so far");
      }
      print(answer);
      answer.source().requireUnchanged();
      return ExitCode.DONE;
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      UserQuery.blameQueryFor(e);
      return SparkFaults.report(e, spec.commandLine().getErr());
    }
  }

  /** Goes as far as the first row, since up to there the query can be run again unnoticed. */
  private static Answer start(SparkSession spark, UserQuery query, Results results) {
    Dataset<Row> answer = query.run(spark, results);
    // The driver holds one partition at a time.
    Iterator<Row> rows = answer.toLocalIterator();
    boolean any = rows.hasNext();
    return new Answer(
        results,
        results.otherSolverVersions(),
        List.of(answer.columns()),
        any ? rows : List.<Row>of().iterator());
  }

  private void print(Answer answer) {
    PrintWriter out = spec.commandLine().getOut();
    formatOption
        .format()
        .write(
            answer.columns(),
            StreamSupport.stream(
                    Spliterators.spliteratorUnknownSize(answer.rows(), Spliterator.ORDERED), false)
                // Stops once the reader, such as head, has closed the pipe.
                .takeWhile(row -> ++printed % ROWS_BETWEEN_CHECKS != 0 || !out.checkError())
                .map(SparkValues::cells)
                .iterator(),
            out);
  }
}
