package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.mapping.FixedBoundary;
import org.cutsweep.core.internal.problem.BadDataException;

/**
 * Decides whether keeping the outer boundary in place has cost enough accuracy for {@link
 * Warning#NEAR_BOUNDARY}. A case with ten times the error of a free boundary must carry it.
 *
 * <p>A mapping that is as good as the free one clears the case. How much a worse one matters
 * depends on the solution. So where that is known, the case is solved again with a free boundary,
 * and the errors are compared.
 */
public final class BoundaryCost {
  /** A mapping that loses less than this factor in every region harms no solution. */
  private static final double HARMLESS_LOSS = 1.5;

  /** The loss of the mapping that is worth a warning where no errors can be compared. */
  private static final double NOTABLE_LOSS = 3;

  /** The ratio of the two solves' errors that is worth a warning. */
  private static final double NOTABLE_RATIO = 5;

  /** An error below this share of the solution's norm is round-off, and ratios of it are noise. */
  private static final double ROUND_OFF = 1e-12;

  /** The errors that are integrals over the domain. */
  private static final List<Measure> NORMS =
      List.of(
          Measure.ERROR_H1,
          Measure.ERROR_L2,
          Measure.ERROR_ENERGY,
          Measure.ERROR_FLUX,
          Measure.ERROR_PRESSURE);

  /** What keeping the boundary did to the mapping, as {@link FixedBoundary} tells it. */
  record Toll(boolean needsMoreLimiting, double loss, double regionalLoss) {
    static final Toll NONE = new Toll(false, 1, 1);
  }

  private BoundaryCost() {}

  /** Judges by the mappings, and notes in the findings if that leaves a doubt. */
  static void judge(Toll boundary, boolean hasSolution, Findings findings) {
    if (boundary.needsMoreLimiting()) {
      findings.warn(
          Warning.NEAR_BOUNDARY,
          "the mapping had to be limited to keep the outer boundary in place");
    } else if (hasSolution && boundary.regionalLoss() > HARMLESS_LOSS) {
      findings.wallLossInDoubt = Math.max(findings.wallLossInDoubt, boundary.regionalLoss());
    } else if (boundary.loss() > NOTABLE_LOSS) {
      findings.warn(Warning.NEAR_BOUNDARY, describe("the mapping's error", boundary.loss()));
    }
  }

  /** Settles such a doubt, once the findings hold the errors. */
  public static void settle(Findings findings, Supplier<Conclusion> solveWithFreeBoundary) {
    double loss = findings.wallLossInDoubt;
    if (loss == 0) {
      return;
    }
    Optional<Conclusion> free = attempt(solveWithFreeBoundary);
    if (free.isPresent()) {
      compare(findings, free.get());
    } else if (loss > NOTABLE_LOSS) {
      findings.warn(Warning.NEAR_BOUNDARY, describe("the mapping's error in one region", loss));
    }
  }

  /** A free boundary leaves the domain, where the formulas need not hold. So the solve may fail. */
  private static Optional<Conclusion> attempt(Supplier<Conclusion> solve) {
    Conclusion solution;
    try {
      solution = solve.get();
    } catch (BadDataException badOutsideTheDomain) {
      return Optional.empty();
    }
    if (solution.status() == Status.STOPPED) {
      throw new Abort(Status.STOPPED, "the solve was stopped");
    }
    return solution.status() == Status.OK ? Optional.of(solution) : Optional.empty();
  }

  private static void compare(Findings findings, Conclusion free) {
    for (Measure error : NORMS) {
      Measure norm = error == Measure.ERROR_L2 ? Measure.NORM_L2 : Measure.NORM_H1;
      double ratio = ratio(error, findings, free);
      if (ratio > NOTABLE_RATIO && value(error, findings) > ROUND_OFF * value(norm, findings)) {
        findings.warn(
            Warning.NEAR_BOUNDARY, describe(error.name().toLowerCase(Locale.ROOT), ratio));
        return;
      }
    }
    // A maximum shows a loss in one corner of one cell, which the solution as a whole does not
    // feel.
    double geometry = ratio(Measure.ERROR_GEOMETRY, findings, free);
    if (geometry > 2 * NOTABLE_RATIO) {
      findings.remark(
          describe("error_geometry", geometry) + ", but does little to error_l2 and error_h1");
    }
  }

  private static double ratio(Measure error, Findings findings, Conclusion free) {
    double other = free.measures().getOrDefault(error, 0.0);
    return other > 0 ? value(error, findings) / other : 0;
  }

  private static double value(Measure measure, Findings findings) {
    return findings.measures.getOrDefault(measure, 0.0);
  }

  private static String describe(String error, double ratio) {
    return String.format(
        Locale.ROOT,
        "keeping the outer boundary in place, so near the interface, makes %s %.0f times as large",
        error,
        ratio);
  }
}
