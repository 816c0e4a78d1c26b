package org.cutsweep.core.internal.stage;

import java.util.Locale;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;

/**
 * The errors of all time steps. They are judged against the largest size that the known solution
 * ever has, since it may start from zero, pass through it or decay.
 */
final class ErrorHistory {
  /** The relative error from which a solution counts as not resolved at all. */
  private static final double UNRESOLVED = 0.6;

  private final Findings findings;
  private final double length;
  private final Peak values = new Peak();
  private final Peak gradients = new Peak();
  private double gradientErrors;

  /** The largest error in one norm with its time, and the largest size of the solution. */
  private static final class Peak {
    double error;
    double time;
    double size;

    void add(double nextError, double nextSize, double nextTime) {
      time = nextError > error ? nextTime : time;
      error = Math.max(error, nextError);
      size = Math.max(size, nextSize);
    }

    double share() {
      return size == 0 ? 0 : error / size;
    }
  }

  /** The length is about that of the mesh. */
  ErrorHistory(Findings findings, double length) {
    this.findings = findings;
    this.length = length;
  }

  /** Adds the errors that the findings hold for the end of a step. */
  void add(double time, double duration) {
    if (!findings.measures.containsKey(Measure.ERROR_L2)) {
      return;
    }
    values.add(value(Measure.ERROR_L2), value(Measure.NORM_L2), time);
    // A solution that is constant in space has an error with a gradient all the same.
    gradients.add(
        value(Measure.ERROR_H1),
        Math.max(value(Measure.NORM_H1), value(Measure.NORM_L2) / length),
        time);
    gradientErrors = Math.hypot(gradientErrors, Math.sqrt(duration) * value(Measure.ERROR_H1));
    findings.put(Measure.ERROR_L2_MAX, values.error);
    findings.put(Measure.ERROR_H1_MEAN, gradientErrors);
  }

  private double value(Measure measure) {
    return findings.measures.getOrDefault(measure, 0.0);
  }

  /** Warns if some step has lost the solution. */
  void judge() {
    Peak worst = values.share() > gradients.share() ? values : gradients;
    if (worst.share() > UNRESOLVED) {
      findings.note(
          new Notice(
              Warning.UNRESOLVED_SOLUTION,
              String.format(
                  Locale.ROOT,
                  "%sthe mesh or the steps do not resolve the solution: the error is %.2g times its largest norm",
                  Findings.when(worst.time),
                  worst.share())));
    }
  }
}
