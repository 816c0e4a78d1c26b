package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * How a measure converges towards this mesh: the medians of what the cases of a group store.
 *
 * @param order NaN if fewer than half of the ok cases have one
 * @param value the extrapolated limit, likewise
 * @param cuts how many cases have a limit
 */
public record Limit(double order, double value, long cuts) implements Serializable {
  /** Collects the orders and limits of every measure. */
  static final class Builder {
    private final Map<Metric, Median> orders = new HashMap<>();
    private final Map<Metric, Median> values = new HashMap<>();

    private static final class Median {
      final Spread.Builder spread = new Spread.Builder();
      long count;

      void add(double value) {
        spread.add(value, false);
        count += Double.isNaN(value) ? 0 : 1;
      }

      double ofMost(long ok) {
        Spread built = spread.build();
        return built == null || 2 * count < ok ? Double.NaN : built.median();
      }
    }

    void add(Map<Metric, Limit> ofOneCase) {
      ofOneCase.forEach(
          (metric, limit) -> {
            orders.computeIfAbsent(metric, unused -> new Median()).add(limit.order);
            values.computeIfAbsent(metric, unused -> new Median()).add(limit.value);
          });
    }

    Map<Metric, Limit> build(long ok) {
      Map<Metric, Limit> limits = new HashMap<>();
      values.forEach(
          (metric, value) -> {
            double order = orders.getOrDefault(metric, new Median()).ofMost(ok);
            limits.put(metric, new Limit(order, value.ofMost(ok), value.count));
          });
      return limits;
    }
  }
}
