package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cutsweep.core.Solver;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.cli.table.WarningCounts;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.SolverVersions;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.Tally;

/** What the commands say about stored results. */
final class Remarks {
  private static final int CAUSES_AFTER_A_RUN = 5;

  private Remarks() {}

  /** Takes the number of cases of each version other than this program's. */
  static void onSolverVersions(Map<String, Long> others, PrintWriter err) {
    others.forEach(
        (version, cases) -> {
          boolean stale = SolverVersions.isStale(version);
          err.println(
              "warning: "
                  + Numbers.grouped(cases)
                  + (stale ? " stale" : " stored")
                  + (cases == 1 ? " row has" : " rows have")
                  + " solver_version "
                  + version
                  + ", and this is "
                  + Solver.VERSION
                  + ". Orders and the summary keep versions apart. "
                  + (stale
                      ? "run --refresh solves again those that its study asks for."
                      : "Upgrade cutsweep to add rows of that version."));
        });
  }

  static void onFlaw(ResultsDirectory directory, PrintWriter err) throws IOException {
    directory
        .flaw()
        .ifPresent(
            flaw ->
                err.println(
                    "warning: in "
                        + directory.location()
                        + ", "
                        + flaw
                        + ". cutsweep counts each stored case once, but other programs will be"
                        + " misled until a run has repaired the directory."));
  }

  static void onOutcome(Tally tally, PrintWriter err) {
    if (tally.notOk() > 0) {
      err.println(
          Numbers.grouped(tally.notOk())
              + " of "
              + Units.cases(tally.total())
              + " not ok: "
              + statuses(tally));
    }
    printCauses(tally, CAUSES_AFTER_A_RUN, err);
    printWarnings(tally, err);
  }

  /** The counts of the statuses other than ok. */
  static String statuses(Tally tally) {
    return Columns.STATUSES.stream()
        .filter(status -> !status.equals("ok") && tally.count(status) > 0)
        .map(status -> Numbers.grouped(tally.count(status)) + " " + status)
        .collect(Collectors.joining(", "));
  }

  /** Counts the ok cases with each warning code, and names one of them. */
  static void printWarnings(Tally tally, PrintWriter out) {
    Map<Warning, Long> counts = new EnumMap<>(Warning.class);
    Map<Warning, String> examples = new EnumMap<>(Warning.class);
    for (Warning warning : Warning.values()) {
      Tally carrying = tally.warned().carrying(warning);
      if (carrying.total() > 0) {
        counts.put(warning, carrying.total());
        examples.put(warning, carrying.causes().get(0).exampleId());
      }
    }
    WarningCounts.print(counts, examples, tally.warned().total(), tally.total(), out);
  }

  /** Lists why cases are not ok, each cause with one case to look at. */
  static void printCauses(Tally tally, int most, PrintWriter out) {
    List<Tally.Cause> causes = tally.where(cause -> !cause.isOk()).causes();
    for (Tally.Cause cause : causes.subList(0, Math.min(most, causes.size()))) {
      out.println(
          "  "
              + Numbers.grouped(cause.cases())
              + " "
              + cause.status()
              + (cause.cases() == 1 ? ", " : ", such as ")
              + cause.exampleId()
              + ": "
              + cause.exampleMessage().replaceAll("\\p{Cntrl}+", " "));
    }
    if (causes.size() > most) {
      out.println("  and " + (causes.size() - most) + " more: see the column message");
    }
  }
}
