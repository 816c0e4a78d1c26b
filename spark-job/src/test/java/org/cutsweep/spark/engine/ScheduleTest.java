package org.cutsweep.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void everyCaseIsInOneBatchAndTheDearestComeFirst() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      long[] sizes = random.longs(1 + random.nextInt(12), 1, 60).toArray();
      double[] seconds = random.doubles(sizes.length, -4, 2).map(e -> Math.pow(10, e)).toArray();
      Schedule schedule = new Schedule(sizes, seconds, 1 + random.nextInt(16), 6);

      Set<List<Long>> seen = new HashSet<>();
      double previous = Double.POSITIVE_INFINITY;
      for (int batch = 0; batch < schedule.batchCount(); batch++) {
        assertThat(schedule.size(batch)).isPositive();
        for (long position : schedule.positions(batch).toArray()) {
          int group = schedule.groupAt(position);
          assertThat(schedule.batchAt(position)).isEqualTo(batch);
          assertThat(schedule.memberAt(position)).isBetween(0L, sizes[group] - 1);
          assertThat(seen.add(List.of((long) group, schedule.memberAt(position)))).isTrue();
          assertThat(seconds[group]).isLessThanOrEqualTo(previous);
          previous = seconds[group];
        }
      }
      assertThat(seen).hasSize((int) Arrays.stream(sizes).sum());
    }
  }

  @Test
  void dearCasesStandAloneAndCheapOnesShareABatch() {
    Schedule schedule = new Schedule(new long[] {100_000, 5}, new double[] {1e-4, 100}, 4, 6);

    assertThat(IntStream.range(0, 5).mapToLong(schedule::size)).containsOnly(1L);
    assertThat(schedule.size(5)).isGreaterThan(1000);
    assertThat(schedule.batchCount()).isLessThan(60);
  }

  @Test
  void cheapCasesStartBeforeDearOnesThatWouldHoldEveryCore() {
    Schedule schedule = new Schedule(new long[] {200, 2}, new double[] {0.01, 600}, 2, 6);

    assertThat(schedule.startingOrder(everything(schedule)))
        .hasSize(schedule.batchCount())
        .doesNotHaveDuplicates()
        .endsWith(0, 1);
  }

  @Test
  void theCheapOpeningIsASmallShareOfTheWork() {
    Schedule schedule = new Schedule(new long[] {100_000, 2}, new double[] {0.01, 100}, 2, 6);

    double opening =
        schedule.startingOrder(everything(schedule)).stream()
            .takeWhile(batch -> batch != 0)
            .mapToDouble(batch -> schedule.size(batch) * schedule.secondsPerCase(batch))
            .sum();

    // A twentieth of 1200 s, and at most one batch more.
    assertThat(opening).isBetween(60.0, 66.0);
  }

  private static NavigableMap<Integer, BitSet> everything(Schedule schedule) {
    NavigableMap<Integer, BitSet> wanted = new TreeMap<>();
    for (int batch = 0; batch < schedule.batchCount(); batch++) {
      wanted.computeIfAbsent(batch, unused -> new BitSet()).set(0, (int) schedule.size(batch));
    }
    return wanted;
  }

  @Test
  void coresFinishTogether() {
    int cores = 8;
    Schedule schedule = new Schedule(new long[] {20_000, 40}, new double[] {0.01, 3}, cores, 6);

    PriorityQueue<Double> busyUntil = new PriorityQueue<>();
    IntStream.range(0, cores).forEach(core -> busyUntil.add(0.0));
    for (int batch = 0; batch < schedule.batchCount(); batch++) {
      busyUntil.add(busyUntil.remove() + schedule.size(batch) * schedule.secondsPerCase(batch));
    }
    // 320 s of work on 8 cores.
    assertThat(busyUntil).allSatisfy(end -> assertThat(end).isBetween(39.5, 40.5));
  }

  @Test
  void aBillionCasesMakeABoundedNumberOfBatches() {
    Schedule schedule = new Schedule(new long[] {1_000_000_000}, new double[] {0.5}, 1000, 15);

    assertThat(schedule.batchCount()).isLessThan(100_000);
    assertThat(schedule.batchAt(999_999_999)).isEqualTo(schedule.batchCount() - 1);
  }
}
