package org.cutsweep.spark.engine;

import java.io.IOException;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.store.Journal;

/** Names one case once it runs far past its estimate, and may stop it so that others get a turn. */
final class SlowCaseWatch implements AdmittedSolver.Supervisor {
  private final Case watched;
  private final Journal journal;
  private final Patience patience;
  private final DoublePredicate mayPutOff;
  private boolean slow;
  private boolean putOff;

  /** The predicate is asked at most once, with the seconds that stopping the case would waste. */
  SlowCaseWatch(Case watched, Journal journal, Patience patience, DoublePredicate mayPutOff) {
    this.watched = watched;
    this.journal = journal;
    this.patience = patience;
    this.mayPutOff = mayPutOff;
  }

  @Override
  public boolean cancels(double seconds, double estimatedSeconds) {
    if (!slow && patience.isExceeded(seconds, estimatedSeconds)) {
      slow = true;
      putOff = mayPutOff.test(seconds);
      try {
        journal.noteSlow(watched.id(), sentence(seconds, estimatedSeconds));
      } catch (IOException ignored) {
        // A lasting fault of storage also strikes the rows, and is reported then.
      }
    }
    return putOff;
  }

  private String sentence(double seconds, double estimatedSeconds) {
    return String.format(
        Locale.ROOT,
        "Case %s (%s) was estimated at %.2f s, and had not ended after %.0f s.%s",
        watched.id(),
        String.join(" ", watched.overrides()),
        estimatedSeconds,
        seconds,
        putOff ? " It is put off until the other cases are stored." : "");
  }

  boolean isPutOff() {
    return putOff;
  }

  /** Call this when the case has its row. */
  void end() throws IOException {
    if (slow) {
      journal.noLongerSlow(watched.id());
    }
  }
}
