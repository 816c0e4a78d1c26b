package org.cutsweep.spark.report.digest;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.cutsweep.spark.report.digest.Shortlist.Rank;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Series;

/** The case of a group with the largest value of a metric, and the score that ranks it. */
public record Extreme(Series series, Group group, Metric metric, Outcome outcome, double score)
    implements Serializable {

  /** The worst case of the finest level that was solved. */
  public static Optional<Extreme> onFinestLevel(Series series) {
    return series.groups().stream()
        .filter(group -> group.worst().containsKey(group.leadingError()))
        .reduce((coarse, fine) -> fine)
        .flatMap(group -> largestError(series, group));
  }

  /** Scored by the relative error where there is one, which compares different problems. */
  static Optional<Extreme> largestError(Series series, Group group) {
    Outcome worst = group.worst().get(group.leadingError());
    if (worst == null) {
      return Optional.empty();
    }
    boolean relative = !Double.isNaN(worst.get(Metric.RELATIVE_H1));
    Metric metric = relative ? Metric.RELATIVE_H1 : group.leadingError();
    return Optional.of(
        new Extreme(series, group.withoutProfile(), metric, worst, worst.get(metric)));
  }

  /** Scored by its ratio to the median. */
  static Extreme worstCut(Series series, Group group, Metric metric) {
    Outcome worst = Objects.requireNonNull(group.worst().get(metric));
    return new Extreme(series, group, metric, worst, worst.get(metric) / group.median(metric));
  }

  void offerTo(Shortlist<Extreme> list) {
    list.offer(rank(), this, 1);
  }

  Rank rank() {
    return Rank.of(score, group.family(), group.level());
  }
}
