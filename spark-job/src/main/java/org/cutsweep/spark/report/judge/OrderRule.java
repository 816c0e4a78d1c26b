package org.cutsweep.spark.report.judge;

import java.util.List;

/**
 * Judges one sequence of errors against a theoretical order. The smaller a loss of order, the more
 * refinements must show it: a smooth problem can lose half an order twice and then recover.
 *
 * @param noisy whether the error depends so much on where the interface meets the mesh that one
 *     refinement says little
 * @param vouchedFor whether another error speaks against a real loss. By duality, a gradient error
 *     that truly loses order takes the L² error with it
 */
record OrderRule(double theory, boolean noisy, boolean vouchedFor) {
  /** An order still rises if the last refinement closed this share of its gap to theory. */
  private static final double RISING = 0.1;

  /** An earlier refinement that closed this share of the gap keeps a loss from being proven. */
  private static final double RECOVERING = 0.25;

  // The shares of the theoretical order below which so few refinements show a shortfall.
  private static final double ONE_STEP = 0.5;
  private static final double TWO_STEPS = 0.8;
  private static final double TWO_DOUBTFUL_STEPS = 0.65;

  /** How far the error on one level can be trusted, by the solver's warnings or by its size. */
  enum Doubt {
    NONE,
    /** It may explain a low order, but does not discredit a good one. */
    SUSPECTED,
    /** The solver warned of it. */
    WARNED
  }

  /** The error on one level. */
  record Point(double h, double error, Doubt roundOff, Doubt coarseMesh) {
    boolean atRoundOff() {
      return roundOff != Doubt.NONE;
    }

    boolean underResolved() {
      return coarseMesh != Doubt.NONE;
    }
  }

  /** By how much an order may miss theory. */
  double tolerance() {
    return noisy ? Math.min(0.25 * theory, 0.75) : Math.min(0.05 + 0.15 * theory, 0.4);
  }

  /** The verdict on at least two points, from coarse to fine. */
  Verdict judge(List<Point> points) {
    int last = points.size() - 1;
    Point fine = points.get(last);
    Point coarse = points.get(last - 1);
    if (fine.error() > 0 && fine.roundOff() != Doubt.WARNED && meetsTheory(points)) {
      // An error that is too large on a coarse mesh makes the next order look too good.
      boolean warned = fine.coarseMesh() == Doubt.WARNED || coarse.coarseMesh() == Doubt.WARNED;
      return warned ? Verdict.UNDER_RESOLVED : Verdict.OPTIMAL;
    }
    if (fine.atRoundOff()) {
      return judgeBelowFloor(points);
    }
    if (isPersistentlyLow(points)) {
      // A corner of the interface is under-resolved on every mesh, which is no excuse.
      return Verdict.SHORT;
    }
    if (fine.underResolved() || coarse.underResolved()) {
      return Verdict.UNDER_RESOLVED;
    }
    boolean fallsShort;
    if (last == 1 || points.get(last - 2).underResolved()) {
      fallsShort = !noisy && order(points, 1) < ONE_STEP * theory;
    } else {
      double least = (noisy || vouchedFor ? TWO_DOUBTFUL_STEPS : TWO_STEPS) * theory;
      fallsShort = isStuck(points, RISING) && order(points, noisy ? 2 : 1) < least;
    }
    return fallsShort ? Verdict.SHORT : Verdict.PRE_ASYMPTOTIC;
  }

  /** Round-off excuses the levels that it reaches, not those before them. */
  private Verdict judgeBelowFloor(List<Point> points) {
    List<Point> above = points.stream().takeWhile(point -> !point.atRoundOff()).toList();
    if (above.size() > 2
        && judge(above) == Verdict.SHORT
        && !meetsTheory(points.subList(0, above.size() + 1))) {
      return Verdict.SHORT;
    }
    // The floor is generous, so an error just under it may still be on its way to the right order.
    boolean stillFalling =
        above.size() == points.size() - 1
            && points.get(above.size()).roundOff() != Doubt.WARNED
            && order(points, 1) >= TWO_STEPS * theory
            && (above.size() < 2 || !meetsTheory(above));
    return stillFalling ? Verdict.PRE_ASYMPTOTIC : Verdict.ROUND_OFF;
  }

  /** The order between the finest point and the one {@code steps} before it. */
  static double order(List<Point> points, int steps) {
    Point fine = points.get(points.size() - 1);
    Point coarse = points.get(points.size() - 1 - steps);
    return Math.log(coarse.error() / fine.error()) / Math.log(coarse.h() / fine.h());
  }

  /** The order that is held against theory. A noisy error may make up for one poor refinement. */
  double decisiveOrder(List<Point> points) {
    double last = order(points, 1);
    boolean mayAverage = noisy && points.size() > 2 && last > theory / 2;
    return mayAverage && last < theory - tolerance() ? Math.max(last, order(points, 2)) : last;
  }

  private boolean meetsTheory(List<Point> points) {
    return decisiveOrder(points) >= theory - tolerance();
  }

  /** Whether the last order is low, and closed less than this share of the gap before it. */
  private boolean isStuck(List<Point> points, double share) {
    double gap = theory - order(points, 1);
    double gapBefore = theory - order(withoutFinest(points), 1);
    return !meetsTheory(points) && gap > (1 - share) * gapBefore;
  }

  /** Whether the last three refinements are all low, and show no recovery. */
  private boolean isPersistentlyLow(List<Point> points) {
    List<Point> before = withoutFinest(points);
    return points.size() > 3
        && isStuck(points, RISING)
        && isStuck(before, RECOVERING)
        && !meetsTheory(withoutFinest(before));
  }

  private static List<Point> withoutFinest(List<Point> points) {
    return points.subList(0, points.size() - 1);
  }
}
