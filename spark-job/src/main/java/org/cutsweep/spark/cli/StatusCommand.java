package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.cutsweep.spark.cli.table.Format;
import org.cutsweep.spark.cli.table.SearchTable;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.engine.DirectoryStatus;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.store.Tally;
import org.cutsweep.spark.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code status}: how far a results directory has come. */
@Command(
    name = "status",
    description = "Count the cases done, missing, warned and not ok. Works during a run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StatusCommand implements Callable<Integer> {
  private static final int MOST_CAUSES = 30;

  @Spec private CommandSpec spec;
  @Mixin private StrictOption strictOption;

  @Parameters(paramLabel = "DIR", description = "A results directory.")
  private String location;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    ResultsDirectory directory = ResultsDirectory.open(location);
    List<Study> studies = directory.manifest().studies();
    try {
      Run.mergeIfCrowded(directory, err::println);
    } catch (IOException e) {
      err.println("warning: the journal stays as it is: " + SparkFaults.cause(e));
    }
    try {
      boolean running = directory.hasLiveRun();
      DirectoryStatus counts = DirectoryStatus.of(directory, studies);
      Remarks.onFlaw(directory, err);
      Remarks.onSolverVersions(counts.tally().otherSolverVersions(), err);
      print(studies, counts, running, spec.commandLine().getOut());
      if (running) {
        new SlowCaseNotices(directory, err).printNew();
      }
      return strictOption.exitCode(counts.tally().notOk());
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      return SparkFaults.report(e, err);
    }
  }

  private static void print(
      List<Study> studies, DirectoryStatus counts, boolean running, PrintWriter out) {
    int latest = studies.size() - 1;
    Study study = studies.get(latest);
    Tally tally = counts.tally();
    long missing = counts.missing().get(latest);
    String state =
        running
            ? "running"
            : missing == 0
                    && counts.published()
                    && counts.searches().stream().allMatch(SearchOutcome::finished)
                ? "finished"
                : "interrupted (the same run command finishes it)";
    out.println("study    " + study.name() + ", " + Units.cases(study.caseCount()));
    out.println("state    " + state);
    out.println("done     " + (study.caseCount() - missing));
    out.println("missing  " + missing);
    long searched = tally.total() - tally.listed().total();
    if (searched > 0) {
      out.println("searched " + searched + " (chosen by a search, and counted below)");
    }
    long others = tally.listed().total() - (study.caseCount() - missing);
    if (others > 0) {
      out.println("others   " + others + " (stored by earlier runs, and counted below)");
    }
    out.println("ok       " + tally.count("ok"));
    out.println("warned   " + tally.warned().total());
    out.println(
        "not ok   "
            + tally.notOk()
            + (tally.notOk() > 0 ? " (" + Remarks.statuses(tally) + ")" : ""));
    Remarks.printCauses(tally, MOST_CAUSES, out);
    if (tally.count("too_large") > 0) {
      out.println(
          "A too_large row states the limit of the run that stored it. With more memory, run --retry tries again.");
    }
    Remarks.printWarnings(tally, out);
    SearchTable.print(counts.searches(), Format.TABLE, true, out, out);
    for (int earlier = 0; earlier < latest; earlier++) {
      if (counts.missing().get(earlier) > 0) {
        out.println(
            "An earlier run of "
                + studies.get(earlier).name()
                + " still lacks "
                + Numbers.grouped(counts.missing().get(earlier))
                + " of its "
                + Units.cases(studies.get(earlier).caseCount())
                + ".");
      }
    }
  }
}
