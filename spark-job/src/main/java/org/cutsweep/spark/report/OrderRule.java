package org.cutsweep.spark.report;

import java.util.List;

/**
 * Judges one sequence of errors against a theoretical order.
 *
 * @param noisy whether the error depends so much on where the interface meets the mesh that one
 *     refinement says little
 */
record OrderRule(double theory, boolean noisy) {
  /** Before the asymptotic range the deficit about halves with each level. */
  private static final double SHRINKING_DEFICIT = 0.75;

  /** One refinement alone shows a shortfall only with an order below this share of theory. */
  private static final double GROSS_SHORTFALL = 0.55;

  /** The error on one level. */
  record Point(double h, double error, boolean atRoundOff, boolean underResolved) {}

  /** The verdict on at least two points, from coarse to fine. */
  Verdict judge(List<Point> points) {
    int last = points.size() - 1;
    if (points.get(last).atRoundOff()) {
      if (points.get(last).error() > 0 && meetsTheory(points)) {
        return Verdict.OPTIMAL;
      }
      // Round-off excuses the levels that it reaches, not those before them.
      List<Point> before = points.stream().takeWhile(point -> !point.atRoundOff()).toList();
      boolean shortBefore = before.size() > 2 && judge(before) == Verdict.SHORT;
      boolean caughtUp = shortBefore && meetsTheory(points.subList(0, before.size() + 1));
      return shortBefore && !caughtUp ? Verdict.SHORT : Verdict.ROUND_OFF;
    }
    if (meetsTheory(points)) {
      return Verdict.OPTIMAL;
    }
    if (last >= 3 && isStuck(points) && isStuck(points.subList(0, last))) {
      // A corner of the interface is under-resolved on every mesh, which is no excuse.
      return Verdict.SHORT;
    }
    if (points.get(last).underResolved() || points.get(last - 1).underResolved()) {
      return Verdict.UNDER_RESOLVED;
    }
    boolean oneStep = last == 1 || points.get(last - 2).underResolved();
    boolean fallsShort =
        oneStep ? !noisy && order(points, 1) < GROSS_SHORTFALL * theory : isStuck(points);
    return fallsShort ? Verdict.SHORT : Verdict.PRE_ASYMPTOTIC;
  }

  /** The order between the finest point and the one {@code steps} before it. */
  static double order(List<Point> points, int steps) {
    Point fine = points.get(points.size() - 1);
    Point coarse = points.get(points.size() - 1 - steps);
    return Math.log(coarse.error() / fine.error()) / Math.log(coarse.h() / fine.h());
  }

  private boolean meetsTheory(List<Point> points) {
    double tolerance = noisy ? Math.min(0.25 * theory, 0.75) : Math.min(0.05 + 0.15 * theory, 0.4);
    double last = order(points, 1);
    boolean mayAverage = noisy && points.size() > 2 && last > theory / 2;
    return Math.max(last, mayAverage ? order(points, 2) : last) >= theory - tolerance;
  }

  /** Whether the last of at least two refinements is short, and hardly better than before. */
  private boolean isStuck(List<Point> points) {
    double deficit = theory - order(points, 1);
    double deficitBefore = theory - order(points.subList(0, points.size() - 1), 1);
    return !meetsTheory(points) && deficit > SHRINKING_DEFICIT * deficitBefore;
  }
}
