package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.List;

/**
 * The steps of a backward difference formula of order q, on a grid of whole ticks.
 *
 * <p>With a known solution every step has the full length. Otherwise the start must make its own q
 * values, without losing the order. It begins at order 1 with steps so short that their error does
 * not matter, and doubles the length whenever it has the 2q − 1 values of which every second will
 * do.
 */
final class TimeGrid {
  /** One step, which uses the solutions at {@code tick − j · length} for j from 1 to its order. */
  record Step(long tick, long length, int order) {
    boolean uses(long earlier) {
      return earlier < tick && earlier >= tick - order * length && (tick - earlier) % length == 0;
    }
  }

  /** Δt ∂u/∂t = Σ_j c_j u(t − j Δt), for the orders 1 to 4. */
  private static final double[][] DIFFERENCES = {
    {1, -1}, {1.5, -2, 0.5}, {11.0 / 6, -3, 1.5, -1.0 / 3}, {25.0 / 12, -4, 3, -4.0 / 3, 0.25}
  };

  private final int order;
  private final long steps;

  /** The ticks of a full step. */
  final long stride;

  private final List<Step> start = new ArrayList<>();

  /** The number of the first full step. */
  private final long firstFull;

  TimeGrid(Choices settings, int level, boolean hasEarlierValues) {
    order = settings.timeOrder();
    steps = (long) settings.steps() << Math.min(level, 16);
    // The first step errs by the square of its length, which must be about (Δt / T)^q.
    int doublings =
        hasEarlierValues || order == 1
            ? 0
            : 2
                + (int)
                    Math.ceil((order / 2.0 - 1) * Math.log((double) steps) / Math.log(2) - 1e-9);
    stride = 1L << Math.min(doublings, 24);
    for (long length = 1; length < stride; length *= 2) {
      for (long n = length == 1 ? 1 : order; n <= 2L * (order - 1) && n * length <= end(); n++) {
        start.add(new Step(n * length, length, (int) Math.min(n, order)));
      }
    }
    firstFull = stride == 1 ? 1 : order;
  }

  /** How many kinds of step there are. Each has its own matrix. */
  long matrices() {
    return 1 + start.stream().map(step -> List.of(step.length(), step.order())).distinct().count();
  }

  /** The number of steps that a case takes, those of the start included. */
  long count() {
    return start.size() + Math.max(0, steps - firstFull + 1);
  }

  /** The last tick. */
  long end() {
    return steps * stride;
  }

  Step step(long index) {
    return index < start.size()
        ? start.get((int) index)
        : new Step((firstFull + index - start.size()) * stride, stride, order);
  }

  /** The ticks of the steps, from an index on, that use the solution at a tick. */
  List<Long> users(long tick, long from) {
    List<Long> ticks = new ArrayList<>();
    for (long index = from;
        index < Math.min(count(), Math.max(from, start.size()) + order);
        index++) {
      if (step(index).uses(tick)) {
        ticks.add(step(index).tick());
      }
    }
    return ticks;
  }

  /** c_j of a step. */
  static double difference(Step step, int j) {
    return DIFFERENCES[step.order() - 1][j];
  }
}
