package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.Ticker;

/** Names the first few cases of a run that are far past their estimates, and the way out. */
final class SlowCaseNotices {
  private static final int MOST = 5;

  private final ResultsDirectory directory;
  private final PrintWriter out;
  private final Set<String> named = new HashSet<>();

  SlowCaseNotices(ResultsDirectory directory, PrintWriter out) {
    this.directory = directory;
    this.out = out;
  }

  /** Looks every two seconds, until the result is closed. */
  Ticker watch() {
    Ticker ticker = new Ticker("cutsweep-slow-cases");
    ticker.every(Duration.ofSeconds(2), this::printNew);
    return ticker;
  }

  void printNew() throws IOException {
    if (named.size() == MOST) {
      return;
    }
    boolean first = named.isEmpty();
    for (Map.Entry<String, String> slow : directory.slowCases(MOST).entrySet()) {
      if (named.size() < MOST && named.add(slow.getKey())) {
        out.println(ProgressDisplay.overBar(slow.getValue().replaceAll("\\p{Cntrl}+", " ")));
      }
    }
    if (first && !named.isEmpty()) {
      out.println(
          ProgressDisplay.overBar(
              "To go on without slow cases, interrupt the run and add a limit such as"
                  + " --case-timeout 10m. The stored cases are kept."));
    }
  }
}
