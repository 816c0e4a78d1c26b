package org.cutsweep.core;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * The scalar workload that was timed beside ngsxfem: a sort, transcendental functions and a chain
 * of dependent arithmetic on 1.5 million seeded numbers. Its time here scales the recorded times.
 */
final class Yardstick {
  private static final int ROUNDS = 9;

  private double checksum;

  /** The median time of a round. */
  double seconds() {
    return DoubleStream.generate(this::timeRound).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
  }

  private double timeRound() {
    long begin = System.nanoTime();
    double[] numbers = new Random(1).doubles(1_500_000).toArray();
    Arrays.sort(numbers);
    checksum += transcendentals(numbers);
    for (int sweep = 0; sweep < 100; sweep++) {
      checksum = dependentChain(checksum, numbers);
    }
    return (System.nanoTime() - begin) * 1e-9;
  }

  private static double transcendentals(double[] numbers) {
    double total = 0;
    for (double x : numbers) {
      total += Math.sin(x) * Math.exp(x) + Math.log1p(x);
    }
    return total;
  }

  private static double dependentChain(double start, double[] numbers) {
    double state = start;
    for (double x : numbers) {
      state = 0.5 * state + x;
    }
    return state;
  }
}
