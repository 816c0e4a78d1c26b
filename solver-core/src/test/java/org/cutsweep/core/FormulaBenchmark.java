package org.cutsweep.core;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;

/** Prints the processor time a point for each shape's formulas: the best of 30 warm rounds. */
public final class FormulaBenchmark {
  private static final int BATCH = 1000;
  private static final int BATCHES_A_ROUND = 200;
  private static final int ROUNDS = 30;

  private FormulaBenchmark() {}

  public static void main(String[] args) {
    // The first table is only for the JIT to warm up on.
    table();
    System.out.print(table());
  }

  private static String table() {
    StringBuilder table =
        new StringBuilder("ns a point        dim     phi      f1      f2 u1,grad u2,grad\n");
    for (Shape shape : Shape.values()) {
      for (int dim : shape == Shape.CUSTOM ? List.<Integer>of() : shape.dimensions()) {
        ProblemData problem =
            Problem.builder().shape(shape).dim(dim).shift(0.013, 0.037, 0.021).build().definition();
        table.append(
            String.format(
                Locale.ROOT,
                "%-17s %3d %7.1f %7.1f %7.1f %7.1f %7.1f%n",
                shape.label(),
                dim,
                nanosAPoint(problem.levelSet()),
                nanosAPoint(Probe.source(problem, 0)),
                nanosAPoint(Probe.source(problem, 1)),
                nanosAPoint(Probe.solution(problem, 0)),
                nanosAPoint(Probe.solution(problem, 1))));
      }
    }
    return table.toString();
  }

  private static double nanosAPoint(Evaluator evaluator) {
    Random random = new Random(1);
    double[][] points = new double[3][];
    for (int axis = 0; axis < points.length; axis++) {
      points[axis] = random.doubles(BATCH, -1.5, 1.5).toArray();
    }
    double[][] outputs = new double[4][BATCH];
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long start = clock.getCurrentThreadCpuTime();
      for (int i = 0; i < BATCHES_A_ROUND; i++) {
        evaluator.evaluate(points, BATCH, outputs);
      }
      best = Math.min(best, clock.getCurrentThreadCpuTime() - start);
    }
    return (double) best / (BATCH * BATCHES_A_ROUND);
  }
}
