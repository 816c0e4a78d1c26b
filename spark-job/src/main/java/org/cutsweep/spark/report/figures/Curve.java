package org.cutsweep.spark.report.figures;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Spread;

/**
 * One line of a figure.
 *
 * @param labels the parameters that its points share
 * @param order the power of x that theory gives it, if x is the mesh size
 * @param points from left to right
 */
record Curve(Map<String, Object> labels, OptionalDouble order, List<Sample> points) {
  /**
   * A metric over some cuts.
   *
   * @param ok the number of those cuts that are ok
   * @param notOk the number of the others, which have no value
   * @param warnings those that any case of the point's group carries
   */
  record Sample(double x, Spread spread, long ok, long notOk, Set<Warning> warnings) {
    /** Whether the axes have a place for it. Only a measure with a limit has a linear one. */
    boolean isDrawable(Metric metric) {
      return x > 0 && (metric.quantity().hasLimit() || spread.median() > 0);
    }
  }
}
