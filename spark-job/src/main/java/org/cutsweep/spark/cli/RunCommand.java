package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.cli.table.SearchTable;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.engine.LostExecutors;
import org.cutsweep.spark.engine.Patience;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.engine.StudyResults;
import org.cutsweep.spark.engine.StudyRun;
import org.cutsweep.spark.engine.Sweep;
import org.cutsweep.spark.engine.WarmUp;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.report.Report;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.store.Ticker;
import org.cutsweep.spark.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code run}: solves what a results directory lacks of a study, and publishes the datasets. */
@Command(
    name = "run",
    description = {
      "Run a study on Spark, store it as Parquet and print its table.",
      "Run again, after an interruption or with more cases, it solves only what is missing."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private StudyArguments studyArguments;
  @Mixin private FormatOption formatOption;
  @Mixin private StrictOption strictOption;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results directory, a path or Hadoop URI. Default: results/<name>.")
  private @Nullable String out;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "local[N] or spark://HOST:PORT. Default: that of spark-submit, or local[*].")
  private @Nullable String master;

  @Option(names = "--retry", description = "Also solve again the stored cases that are not ok.")
  private boolean retry;

  @Option(
      names = "--refresh",
      description = "Also solve again the stored cases that an older solver computed.")
  private boolean refresh;

  /** The cases of the study that this run leaves as they are. */
  private long kept;

  @Option(
      names = "--case-timeout",
      paramLabel = "TIME",
      converter = Durations.class,
      description = "Stop a case after this long, with status timeout: 90 (seconds), 10m or 2h.")
  private double timeoutSeconds = Double.POSITIVE_INFINITY;

  @Option(names = "--no-report", description = "Do not write report.html.")
  private boolean noReport;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Sessions.checkMaster(master);
    Study given = studyArguments.load(err);
    if (Sessions.isLocal(master)) {
      WarmUp.inBackground();
    }
    String location = out != null ? out : "results/" + given.name();
    try (Run run = Run.start(location, given, err::println);
        Interruption interruption = new Interruption(run, err)) {
      Study study = run.study();
      study.warnings().stream()
          .filter(warning -> !given.warnings().contains(warning))
          .forEach(warning -> err.println("warning: " + warning));
      try (Sessions.Lease lease = Sessions.lease("cutsweep " + study.name(), master)) {
        SparkSession spark = lease.spark();
        List<SearchOutcome> searches = complete(spark, run, err);
        StudyResults results = StudyResults.of(spark, run);
        long searchedNotOk =
            SearchTable.print(
                searches,
                formatOption.format(),
                study.caseCount() == 0,
                spec.commandLine().getOut(),
                err);
        show(results, location);
        if (!retry && kept > 0 && results.own().count("too_large") > 0) {
          err.printf(
              Locale.ROOT,
              "A too_large row states the limit of the run that stored it. The limit is now %.3g GB,"
                  + " and --retry tries those cases again.%n",
              StudyRun.memoryLimit(spark) / 1e9);
        }
        err.println("Results: " + location);
        if (!noReport) {
          writeReport(spark, location, interruption, err);
        }
        return strictOption.exitCode(results.own().notOk() + searchedNotOk);
      } catch (BadInputException e) {
        throw e;
      } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
        interruption.awaitExit();
        // With the directory gone, that is the whole message.
        run.verify();
        int code = SparkFaults.report(e, err);
        err.println(SparkFaults.HOW_TO_RESUME);
        return code;
      }
    }
  }

  private List<SearchOutcome> complete(SparkSession spark, Run run, PrintWriter err)
      throws IOException {
    run.directory().flaw().ifPresent(flaw -> err.println("Repairing the datasets: " + flaw + "."));
    Ticker notices = new SlowCaseNotices(run.directory(), err).watch();
    try {
      return StudyRun.complete(
          spark,
          run,
          new StudyRun.Options(new Redo(retry, refresh), timeoutSeconds, Patience.DEFAULT),
          new SearchProgress(run.study(), sweep -> solve(spark, run.study(), sweep, err), err));
    } finally {
      notices.close();
    }
  }

  private void solve(SparkSession spark, Study study, Sweep sweep, PrintWriter err)
      throws IOException {
    kept = study.caseCount() - sweep.caseCount();
    err.println(
        study.name()
            + ": "
            + Units.cases(study.caseCount())
            + ", "
            + Numbers.grouped(kept)
            + " already stored, "
            + Numbers.grouped(sweep.caseCount())
            + " to solve");
    if (sweep.caseCount() > 0) {
      try (ProgressDisplay display = ProgressDisplay.start(spark, sweep, err)) {
        sweep.solve();
        display.finish();
      }
    }
  }

  private void show(StudyResults results, String location) {
    PrintWriter err = spec.commandLine().getErr();
    if (results.own().total() > 0) {
      new RunTable(formatOption.format(), spec.commandLine().getOut(), err).print(results);
    }
    long others = results.all().listed().total() - results.own().total();
    if (others > 0) {
      err.println(location + " also holds " + Units.cases(others) + " of other runs.");
    }
    Remarks.onSolverVersions(results.all().otherSolverVersions(), err);
  }

  /** The results are safe by now, so a report that fails is only a warning. */
  private static void writeReport(
      SparkSession spark, String location, Interruption interruption, PrintWriter err) {
    try {
      err.println("Report: " + LostExecutors.outlast(() -> Report.write(spark, location)));
    } catch (Exception | OutOfMemoryError e) {
      interruption.awaitExit();
      err.println(
          "warning: the results are complete, but the report failed: " + SparkFaults.cause(e));
    }
  }
}
