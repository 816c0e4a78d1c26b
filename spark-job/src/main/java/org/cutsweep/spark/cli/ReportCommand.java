package org.cutsweep.spark.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.report.Report;
import org.cutsweep.spark.store.ResultsDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = {
      "Writes DIR/report.html and prints its path.",
      "The page works offline. It has the findings, the plots and the worst cases of every case"
          + " stored so far, so it can be made during a run."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The results of a run.")
  private String directory;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: spark-submit's, else local[*].")
  private @Nullable String master;

  @Override
  public Integer call() throws IOException {
    // A wrong directory is refused before Spark starts.
    ResultsDirectory.open(directory);
    try (SparkSession spark = Sessions.open("cutsweep report", master)) {
      spec.commandLine().getOut().println(Report.write(spark, directory));
    }
    return ExitCode.DONE;
  }
}
