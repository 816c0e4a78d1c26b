package org.cutsweep.spark.report.judge;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.model.Quantity;

/** The orders that a series should show. They are its form's own, as its rows store them. */
final class Theory {
  private Theory() {}

  /** The power of the mesh size, or of the time step, that a metric should have, if any. */
  static OptionalDouble order(Metric metric, Ladder along, List<Group> groups) {
    Family family = groups.get(0).family();
    if (along.isInTime()) {
      // The other errors say how well a constraint holds, which no time step changes.
      boolean ofSolution =
          !metric
              .quantity()
              .is(Measure.ERROR_GEOMETRY, Measure.ERROR_JUMP, Measure.ERROR_DIVERGENCE);
      String key = metric.quantity().key();
      return ofSolution && groups.stream().anyMatch(one -> one.expectedOrders().containsKey(key))
          ? OptionalDouble.of(family.number("time_order"))
          : OptionalDouble.empty();
    }
    if (metric.is(Measure.CONDITION_NUMBER)) {
      // A mass matrix over the time step grows with the refinement, and lowers the rate.
      return family.isTimeDependent() ? OptionalDouble.empty() : OptionalDouble.of(-2);
    }
    return groups.stream()
        .map(group -> group.expectedOrders().get(metric.quantity().key()))
        .filter(Objects::nonNull)
        .mapToDouble(order -> family.hasPlanarInterface() ? planar(order, metric, family) : order)
        .findFirst();
  }

  /**
   * A planar interface is h² from the true one. That limits the values to order 2, and costs their
   * gradients another half of an order.
   */
  private static double planar(double order, Metric error, Family family) {
    boolean ofValues = order > family.k() || error.quantity().scale() == Quantity.Scale.VALUE;
    return Math.min(order, ofValues ? 2 : 1.5);
  }
}
