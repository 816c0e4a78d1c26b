package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.report.scan.StoredRow;
import org.jspecify.annotations.Nullable;

/**
 * The cases that differ only in the cut. No statistic of the report is taken over more than one
 * group. Searched cases are kept in groups of their own, and only {@code ok} cases enter the
 * statistics.
 *
 * @param expectedOrders those that the form states, by the key of each error
 * @param worst the case with the largest value, for each metric by which cuts are ranked
 * @param profile null unless there are several cuts
 */
public record Group(
    Family family,
    int level,
    Counts counts,
    Margin margin,
    Map<Metric, Spread> spreads,
    Map<Metric, Limit> limits,
    Map<String, Double> expectedOrders,
    Map<Metric, Outcome> worst,
    @Nullable CutProfile profile)
    implements Serializable {
  /** Cuts are ranked by the first of these errors that is known. */
  private static final List<Metric> LEADING_ERRORS =
      Stream.of(Measure.ERROR_H1, Measure.ERROR_L2, Measure.ERROR_GEOMETRY)
          .map(Metric::of)
          .toList();

  /** What the cut can spoil besides the error: how hard the system is to solve. */
  public static final List<Metric> DIFFICULTIES =
      List.of(Metric.of(Measure.CONDITION_NUMBER), Metric.of(Measure.ITERATIONS));

  public long cases() {
    return counts.cases();
  }

  public long ok() {
    return counts.ok();
  }

  /** How many ok cases carry each warning. */
  public Map<Warning, Long> warnings() {
    return counts.warnings();
  }

  /** The parameters of its cases as a reader wants them, without the cut. */
  public Map<String, Object> labels() {
    Map<String, Object> labels = family.labels();
    labels.put("level", level);
    return labels;
  }

  /** NaN if no case has the metric. */
  public double median(Metric metric) {
    Spread spread = spreads.get(metric);
    return spread == null ? Double.NaN : spread.median();
  }

  /** NaN if no case has the measure. */
  public double median(Measure measure) {
    return median(Metric.of(measure));
  }

  /** NaN if no case has the metric. */
  public double max(Metric metric) {
    Spread spread = spreads.get(metric);
    return spread == null ? Double.NaN : spread.max();
  }

  /** Whether a warning bears on the worst cut, which takes one case, or on the median. */
  public boolean isWarned(Warning warning, boolean worstCut) {
    return warnings().getOrDefault(warning, 0L) >= Math.max(1, worstCut ? 1 : (ok() + 1) / 2);
  }

  /** The error that cuts are ranked by. Without a known solution that is the geometry error. */
  public Metric leadingError() {
    return LEADING_ERRORS.stream()
        .filter(spreads::containsKey)
        .findFirst()
        .orElse(LEADING_ERRORS.get(0));
  }

  /** Those by which its cuts can be ranked. An error that is only round-off ranks nothing. */
  public List<Metric> rankedMetrics() {
    return Stream.concat(Stream.of(leadingError()), DIFFICULTIES.stream())
        .filter(metric -> ok() > 1 && worst.containsKey(metric) && median(metric) > 0)
        .filter(metric -> DIFFICULTIES.contains(metric) || !RoundOff.isExact(metric, family, this))
        .toList();
  }

  public Group withoutProfile() {
    return new Group(family, level, counts, margin, spreads, limits, expectedOrders, worst, null);
  }

  /** Collects the cases of a group in bounded memory. */
  public static final class Builder {
    private final Family family;
    private final int level;
    private final Spreads spreads = new Spreads();
    private final Limit.Builder limits = new Limit.Builder();
    private final Map<String, Double> expectedOrders = new HashMap<>();
    private final Counts counts = new Counts();
    private final Margin margin = new Margin();
    private final Map<Metric, Outcome> worst = new HashMap<>();
    private final List<Outcome> firstCases = new ArrayList<>();
    private CutProfile.@Nullable Builder profile;

    public Builder(Family family, int level) {
      this.family = family;
      this.level = level;
    }

    /** The row is that of the outcome. What all cases share is read from the first ok one. */
    public void add(Outcome outcome, StoredRow row) {
      if (counts.ok() == 0 && row.get(Columns.EXPECTED_ORDER) instanceof Map<?, ?> orders) {
        orders.forEach((key, order) -> expectedOrders.put((String) key, (Double) order));
      }
      counts.add(outcome);
      margin.add(outcome);
      spreads.add(outcome);
      if (outcome.isOk()) {
        limits.add(outcome.limits());
        LEADING_ERRORS.forEach(metric -> keepIfWorst(metric, outcome));
        DIFFICULTIES.forEach(metric -> keepIfWorst(metric, outcome));
      }
      if (profile != null) {
        profile.add(outcome);
      } else {
        firstCases.add(outcome);
        if (firstCases.size() == Spread.SAMPLE_SIZE) {
          startProfile();
        }
      }
    }

    private void keepIfWorst(Metric metric, Outcome outcome) {
      Outcome holder = worst.get(metric);
      if (outcome.get(metric) > (holder == null ? -1 : holder.get(metric))) {
        worst.put(metric, outcome);
      }
    }

    private void startProfile() {
      profile = new CutProfile.Builder(firstCases);
      firstCases.forEach(profile::add);
      firstCases.clear();
    }

    public Group build() {
      if (firstCases.size() > 1) {
        startProfile();
      }
      CutProfile built = profile == null || spreads.ok() == 0 ? null : profile.build();
      return new Group(
          family,
          level,
          counts,
          margin,
          spreads.build(),
          limits.build(counts.ok()),
          expectedOrders,
          worst,
          built);
    }
  }
}
