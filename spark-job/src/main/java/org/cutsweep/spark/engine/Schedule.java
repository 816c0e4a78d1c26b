package org.cutsweep.spark.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The order in which a study is solved, and its division into batches of one Spark task each.
 *
 * <p>Cases are lined up by cost group, the dearest first, and a case's place in that line is its
 * position. A batch is a range of positions. Batches shrink with the work that is left, so cheap
 * cases share a task's overhead and yet all cores finish together. The size of a schedule depends
 * on the number of groups and batches, not of cases.
 */
final class Schedule {
  /** Several times what Spark and a journal file cost a task. */
  private static final double SHORTEST_SECONDS = 0.25;

  /** A batch takes this share of one core's remaining work, which allows for poor estimates. */
  private static final double SHARE = 0.2;

  /** Keeps the driver's bookkeeping small. Longer batches still store their rows as they go. */
  private static final int MOST_BATCHES = 50_000;

  /** A case above this can hold a core for long, if its estimate is poor. */
  private static final double DEAR_SECONDS = 3;

  /** The cheap cases that start before dear ones make up this share of the work. */
  private static final double OPENING_SHARE = 0.05;

  private final long[] groupSizes;
  private final double[] groupSeconds;
  private final int cores;
  private final double longestSeconds;

  private final int[] groupByRank;
  private final long[] rankStarts;
  private final long[] batchStarts;
  private final double[] batchSeconds;

  /**
   * Plans the batches.
   *
   * @param sizes the number of cases in each group, all positive
   * @param seconds the estimated time of one case of each group, all positive
   * @param longestSeconds the estimated time beyond which a batch takes no more cases
   */
  Schedule(long[] sizes, double[] seconds, int cores, double longestSeconds) {
    this.groupSizes = sizes;
    this.groupSeconds = seconds;
    this.cores = cores;
    this.longestSeconds = longestSeconds;
    groupByRank =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(group -> -seconds[group]))
            .mapToInt(Integer::intValue)
            .toArray();
    rankStarts = new long[sizes.length + 1];
    double left = 0;
    for (int rank = 0; rank < sizes.length; rank++) {
      int group = groupByRank[rank];
      rankStarts[rank + 1] = rankStarts[rank] + sizes[group];
      left += sizes[group] * seconds[group];
    }
    double shortest = Math.max(SHORTEST_SECONDS, left / MOST_BATCHES / 100);
    double longest = Math.max(longestSeconds, left / MOST_BATCHES);

    LongStream.Builder starts = LongStream.builder().add(0);
    DoubleStream.Builder costs = DoubleStream.builder();
    long position = 0;
    int rank = 0;
    while (rank < sizes.length) {
      double target = Math.max(shortest, Math.min(longest, SHARE * left / cores));
      double cost = 0;
      while (rank < sizes.length) {
        double each = seconds[groupByRank[rank]];
        long fitting = Math.max(cost == 0 ? 1 : 0, (long) ((target - cost) / each));
        long taken = Math.min(fitting, rankStarts[rank + 1] - position);
        position += taken;
        cost += taken * each;
        if (position < rankStarts[rank + 1]) {
          break;
        }
        rank++;
      }
      starts.add(position);
      costs.add(cost);
      left -= cost;
    }
    batchStarts = starts.build().toArray();
    batchSeconds = costs.build().toArray();
  }

  long[] groupSizes() {
    return groupSizes;
  }

  double[] groupSeconds() {
    return groupSeconds;
  }

  int cores() {
    return cores;
  }

  double longestSeconds() {
    return longestSeconds;
  }

  /** The position of the batch's first case. */
  long start(int batch) {
    return batchStarts[batch];
  }

  int batchCount() {
    return batchSeconds.length;
  }

  LongStream positions(int batch) {
    return LongStream.range(batchStarts[batch], batchStarts[batch + 1]);
  }

  long size(int batch) {
    return batchStarts[batch + 1] - batchStarts[batch];
  }

  /** The estimated time of the batch's average case. */
  double secondsPerCase(int batch) {
    return batchSeconds[batch] / size(batch);
  }

  /**
   * The batches in the order in which to start them. That is the dearest first, but a little of the
   * cheapest work goes ahead of dear cases: a second for each core, or a twentieth of all. So every
   * run stores something early, however long those take.
   */
  List<Integer> startingOrder(NavigableMap<Integer, BitSet> wanted) {
    ToDoubleFunction<Integer> work =
        batch -> Objects.requireNonNull(wanted.get(batch)).cardinality() * secondsPerCase(batch);
    List<Integer> order = new ArrayList<>(wanted.keySet());
    double dearest = order.isEmpty() ? 0 : secondsPerCase(order.get(0));
    if (dearest < DEAR_SECONDS) {
      return order;
    }
    double left = Math.max(cores, OPENING_SHARE * order.stream().mapToDouble(work).sum());
    int opening = 0;
    for (int batch : wanted.descendingKeySet()) {
      if (left <= 0 || secondsPerCase(batch) > dearest / 10) {
        break;
      }
      left -= work.applyAsDouble(batch);
      opening++;
    }
    Collections.rotate(order, opening);
    return order;
  }

  int batchAt(long position) {
    return intervalOf(batchStarts, position);
  }

  int groupAt(long position) {
    return groupByRank[intervalOf(rankStarts, position)];
  }

  /** Which of its group's cases stands at the position. */
  long memberAt(long position) {
    return position - rankStarts[intervalOf(rankStarts, position)];
  }

  private static int intervalOf(long[] starts, long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }
}
