package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Optional;
import org.cutsweep.core.Measure;
import org.jspecify.annotations.Nullable;

/** Finds the case whose Nitsche penalty is closest to its critical one, or furthest below it. */
public final class Margin implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Metric CRITICAL = Metric.of(Measure.CRITICAL_PENALTY);
  private static final Comparator<Outcome> TIGHTNESS =
      Comparator.comparingDouble(Margin::neededShare).thenComparing(outcome -> outcome.id);

  private @Nullable Outcome tightest;
  private long cases;
  private long tooSmall;

  /** The critical penalty over the case's own. From 1 on, the matrix is not positive definite. */
  private static double neededShare(Outcome outcome) {
    return outcome.get(CRITICAL) / outcome.parameter("penalty");
  }

  public void add(Outcome outcome) {
    if (!Double.isNaN(outcome.get(CRITICAL))) {
      cases++;
      tooSmall += neededShare(outcome) >= 1 ? 1 : 0;
      offer(outcome);
    }
  }

  public void merge(Margin other) {
    cases += other.cases;
    tooSmall += other.tooSmall;
    other.tightest().ifPresent(this::offer);
  }

  private void offer(Outcome outcome) {
    if (tightest == null || TIGHTNESS.compare(outcome, tightest) > 0) {
      tightest = outcome;
    }
  }

  /** Empty unless the study set coercivity = true. */
  public Optional<Outcome> tightest() {
    return Optional.ofNullable(tightest);
  }

  /** How many cases have a critical penalty. */
  public long cases() {
    return cases;
  }

  /** How many of them have a penalty that is not above it. */
  public long tooSmall() {
    return tooSmall;
  }
}
