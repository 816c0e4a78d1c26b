package org.cutsweep.spark.report.compare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The ratios of one measure over some pairs: a case's value divided by its baseline's.
 *
 * @param wins the pairs in which the case has the smaller value, in magnitude
 * @param worstId the case with the largest ratio
 */
public record Ratios(
    long pairs, double min, double median, double max, long wins, String worstId, Bound bound)
    implements Serializable {
  /** What the true ratios are, where some values are only lower bounds. */
  public enum Bound {
    EXACT,
    /** Only values of the compared cases are bounds. */
    AT_LEAST,
    /** Only values of the baselines are bounds. */
    AT_MOST,
    /** Values on both sides are bounds. */
    UNKNOWN
  }

  /** Collects every ratio, so that the median is exact. */
  static final class Builder {
    private final DoubleStream.Builder ratios = DoubleStream.builder();
    private long wins;
    private double worst = Double.NEGATIVE_INFINITY;
    private String worstId = "";
    private boolean valueIsBound;
    private boolean baselineIsBound;

    /** Adds a pair, unless one of its values is missing. Equal values, even zeros, give 1. */
    void add(String id, double value, double baseline) {
      double ratio = value == baseline ? 1 : value / baseline;
      if (Double.isNaN(ratio)) {
        return;
      }
      ratios.add(ratio);
      wins += Math.abs(value) < Math.abs(baseline) ? 1 : 0;
      if (ratio > worst || worstId.isEmpty() || (ratio == worst && id.compareTo(worstId) < 0)) {
        worst = ratio;
        worstId = id;
      }
    }

    /** Notes which values of a pair are only lower bounds. */
    void addBounds(boolean value, boolean baseline) {
      valueIsBound |= value;
      baselineIsBound |= baseline;
    }

    /** Null if there was no pair. */
    @Nullable Ratios build() {
      double[] sorted = ratios.build().toArray();
      Arrays.sort(sorted);
      int count = sorted.length;
      if (count == 0) {
        return null;
      }
      Bound bound =
          valueIsBound
              ? (baselineIsBound ? Bound.UNKNOWN : Bound.AT_LEAST)
              : (baselineIsBound ? Bound.AT_MOST : Bound.EXACT);
      double median = sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
      return new Ratios(count, sorted[0], median, sorted[count - 1], wins, worstId, bound);
    }
  }
}
