package org.cutsweep.spark.report.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.judge.OrderRule.Doubt;
import org.cutsweep.spark.report.judge.OrderRule.Point;

/** Holds the errors of one series against the orders of theory. */
public final class Judge {
  /** With any of these, the errors say nothing about the order of the method. */
  private static final List<Warning> VOIDING =
      List.of(Warning.NO_INTERFACE, Warning.UNRESOLVED_SOLUTION, Warning.GEOMETRY_HIDDEN);

  /**
   * Between meshes that are closer in size than this, the scatter of the cuts decides the order.
   */
  private static final double SMALLEST_REFINEMENT = 1.3;

  /** Norms that differ by less than this share are the same. */
  private static final double SAME_NORM = 1e-3;

  private static final Metric H1 = Metric.of(Measure.ERROR_H1);
  private static final Metric L2 = Metric.of(Measure.ERROR_L2);

  private static final Judgement NONE =
      new Judgement(Verdict.NOT_JUDGED, H1, false, 0, 0, List.of(), Double.NaN, List.of());

  private final Family family;
  private final Ladder along;
  private final List<Group> groups;

  /** The groups go from coarse to fine. */
  Judge(Family family, Ladder along, List<Group> groups) {
    this.family = family;
    this.along = along;
    this.groups = groups;
  }

  /** Whether the warnings of a group leave no trust in an order that is taken from its medians. */
  public static boolean discreditsOrders(Group group) {
    return isVoid(group, false, VOIDING)
        || group.isWarned(Warning.UNDER_RESOLVED, false)
        || group.isWarned(Warning.ROUND_OFF, false);
  }

  /**
   * The verdict on the medians of each error, the most telling error first. The maximum error is
   * left out, since its estimate has a logarithmic factor.
   */
  List<Judgement> checks() {
    if (groups.size() < 2) {
      return List.of();
    }
    boolean valuesConverge = judge(L2, false, false).verdict() == Verdict.OPTIMAL;
    Stream<Metric> measured =
        groups.stream().flatMap(group -> group.spreads().keySet().stream()).sorted();
    return Stream.concat(Stream.of(H1, L2), measured)
        .filter(metric -> metric.isError() && !metric.isRelative())
        .filter(metric -> !metric.is(Measure.ERROR_MAX))
        .distinct()
        .sorted(Comparator.comparing(Judge::isOnInterface))
        .map(error -> judge(error, false, valuesConverge))
        .filter(check -> check.verdict() != Verdict.NOT_JUDGED)
        .toList();
  }

  /** The first of the most worrying checks, unless the worst cuts fall short where they do not. */
  Judgement overall(List<Judgement> checks) {
    Judgement worst = NONE;
    for (Judgement check : checks) {
      if (check.verdict().compareTo(worst.verdict()) > 0) {
        worst = check;
      }
    }
    for (Metric error : checks.isEmpty() ? List.<Metric>of() : List.of(H1, L2)) {
      Judgement ofWorstCuts = judge(error, true, false);
      if (ofWorstCuts.verdict() == Verdict.SHORT
          && worst.verdict().compareTo(Verdict.WITHHELD) < 0) {
        worst = ofWorstCuts;
      }
    }
    return worst;
  }

  private static boolean isOnInterface(Metric error) {
    return error.is(Measure.ERROR_GEOMETRY) || error.is(Measure.ERROR_JUMP);
  }

  /** A warning that wrongly blames the mesh does not excuse a shortfall. It still bars praise. */
  private Judgement judge(Metric error, boolean worstCut, boolean vouchedFor) {
    Judgement judgement = judge(error, worstCut, vouchedFor, VOIDING);
    if (judgement.verdict() != Verdict.WITHHELD || !blamesTheMeshWrongly()) {
      return judgement;
    }
    List<Warning> others =
        VOIDING.stream().filter(warning -> warning != Warning.UNRESOLVED_SOLUTION).toList();
    Judgement unexcused = judge(error, worstCut, vouchedFor, others);
    return unexcused.verdict() == Verdict.SHORT ? unexcused : judgement;
  }

  private Judgement judge(
      Metric error, boolean worstCut, boolean vouchedFor, List<Warning> voiding) {
    List<Group> solved = wellSpaced(error);
    OptionalDouble theory = Theory.order(error, along, groups);
    if (solved.size() < 2 || theory.isEmpty()) {
      return NONE;
    }
    List<Point> points = points(solved, error, worstCut);
    // A flat interface is exact on every mesh, and a missing one has no jump.
    if (isOnInterface(error) && points.stream().allMatch(Point::atRoundOff)) {
      return NONE;
    }
    int firstValid = solved.size();
    while (firstValid > 0 && !isVoid(solved.get(firstValid - 1), worstCut, voiding)) {
      firstValid--;
    }
    List<Point> valid = points.subList(firstValid, points.size());
    OrderRule rule =
        new OrderRule(theory.getAsDouble(), isOnInterface(error) || worstCut, vouchedFor);
    Verdict verdict = valid.size() < 2 ? Verdict.WITHHELD : rule.judge(valid);
    boolean isLow = verdict == Verdict.SHORT || verdict == Verdict.PRE_ASYMPTOTIC;
    List<Group> lastTwo = solved.subList(solved.size() - 2, solved.size());
    return new Judgement(
        isLow && leavesAnErrorUnrefined(error) ? Verdict.PARTLY_REFINED : verdict,
        error,
        worstCut,
        rule.theory(),
        rule.tolerance(),
        IntStream.rangeClosed(2, valid.size())
            .mapToObj(end -> OrderRule.order(valid.subList(0, end), 1))
            .toList(),
        valid.size() < 2 ? Double.NaN : rule.decisiveOrder(valid),
        Arrays.stream(Warning.values())
            .filter(warning -> lastTwo.stream().anyMatch(g -> g.isWarned(warning, worstCut)))
            .toList());
  }

  /** An error in space and time stalls when only one of the two is refined. */
  private boolean leavesAnErrorUnrefined(Metric error) {
    return family.isTimeDependent() && along.isPartial() && !error.is(Measure.ERROR_GEOMETRY);
  }

  /** The groups that have an error: the finest, and each that is clearly coarser than the next. */
  private List<Group> wellSpaced(Metric error) {
    List<Group> kept = new ArrayList<>();
    for (int i = groups.size() - 1; i >= 0; i--) {
      Group group = groups.get(i);
      if (group.spreads().containsKey(error)
          && (kept.isEmpty()
              || along.sizeIn(group) >= SMALLEST_REFINEMENT * along.sizeIn(kept.get(0)))) {
        kept.add(0, group);
      }
    }
    return kept;
  }

  private static boolean isVoid(Group group, boolean worstCut, List<Warning> voiding) {
    return voiding.stream().anyMatch(warning -> group.isWarned(warning, worstCut));
  }

  /**
   * One solve cannot tell whether a large error is due to the mesh or to a wrong term, but a series
   * can. The mesh resolves a solution that varies little over a cell, ‖∇u‖ h < k ‖u‖, and whose
   * norm the last two meshes integrate alike. A wrong term leaves an L² error that hardly falls.
   */
  private boolean blamesTheMeshWrongly() {
    List<Group> solved = wellSpaced(Metric.of(Measure.NORM_H1));
    if (solved.size() < 2 || along.isInTime()) {
      return false;
    }
    Group fine = solved.get(solved.size() - 1);
    Group coarse = solved.get(solved.size() - 2);
    double waveNumber = coarse.median(Measure.NORM_H1) / coarse.median(Measure.NORM_L2);
    double change = Math.abs(coarse.median(Measure.NORM_H1) / fine.median(Measure.NORM_H1) - 1);
    // The domain itself changes from mesh to mesh, by about as much as its boundary's length.
    double ofDomain =
        Math.abs(coarse.median(Measure.INTERFACE_AREA) / fine.median(Measure.INTERFACE_AREA) - 1);
    double refinement = coarse.median(Measure.H) / fine.median(Measure.H);
    return fine.isWarned(Warning.UNRESOLVED_SOLUTION, false)
        && coarse.median(L2) < Math.sqrt(refinement) * fine.median(L2)
        && waveNumber * coarse.median(Measure.H) < family.k()
        && change < SAME_NORM + (Double.isNaN(ofDomain) ? 0 : 20 * ofDomain);
  }

  private List<Point> points(List<Group> solved, Metric error, boolean worstCut) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < solved.size(); i++) {
      Group group = solved.get(i);
      ToDoubleFunction<Metric> statistic = worstCut ? group::max : group::median;
      double value = statistic.applyAsDouble(error);
      boolean belowFloor = value <= RoundOff.floor(error, family, group);
      Doubt roundOff =
          error.is(Measure.ERROR_GEOMETRY)
              ? doubt(
                  false,
                  belowFloor || RoundOff.sameInterface(solved.get(i == 0 ? 1 : i - 1), group))
              : doubt(group.isWarned(Warning.ROUND_OFF, worstCut), belowFloor);
      Doubt coarseMesh =
          doubt(
              group.isWarned(Warning.UNDER_RESOLVED, worstCut),
              statistic.applyAsDouble(Metric.of(Measure.LIMITED_CELLS)) > 0);
      points.add(new Point(along.sizeIn(group), value, roundOff, coarseMesh));
    }
    return points;
  }

  private static Doubt doubt(boolean warned, boolean suspected) {
    return warned ? Doubt.WARNED : suspected ? Doubt.SUSPECTED : Doubt.NONE;
  }
}
