package org.cutsweep.core;

import static org.cutsweep.core.Cases.value;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** A shape on a mesh, to be timed and weighed. */
record BenchmarkCase(Shape shape, Mesh coarse, int k, int level, double ghostPenalty) {
  /** The smoothed square or cube on the default box. */
  static BenchmarkCase of(int dim, int k, int level, double ghostPenalty) {
    return new BenchmarkCase(Shape.SMOOTHED_SQUARE, Cases.box(dim, 0), k, level, ghostPenalty);
  }

  Settings.Builder settings() {
    return Cases.degree(k).ghostPenalty(ghostPenalty);
  }

  /** Each repeat has its own shift, so only the mesh and the reference tables can be reused. */
  Problem.Builder problem(int repeat) {
    double step = 0.01 * (repeat * 0.6180339887 % 1);
    int dim = coarse.dim();
    return Problem.builder()
        .dim(dim)
        .shape(shape)
        .shift(0.013 + step, 0.037 - step, dim == 3 ? 0.021 + step / 2 : 0);
  }

  /** The solve of median time among at least three, which together take at least so long. */
  Solution median(double seconds) {
    Mesh mesh = coarse.refined(level);
    List<Solution> runs = new ArrayList<>();
    for (double spent = 0; spent < seconds || runs.size() < 3; ) {
      Solution solution = Cases.solved(problem(runs.size()), mesh, settings());
      spent += value(solution, Measure.SECONDS);
      runs.add(withoutField(solution));
    }
    runs.sort(Comparator.comparingDouble(run -> value(run, Measure.SECONDS)));
    return runs.get(runs.size() / 2);
  }

  private static Solution withoutField(Solution solution) {
    Findings findings = new Findings();
    for (Measure measure : Measure.values()) {
      solution.get(measure).ifPresent(value -> findings.put(measure, value));
    }
    findings.flops = solution.flops;
    findings.factorSeconds = solution.factorSeconds;
    return new Solution(solution.status(), solution.message(), findings, null);
  }

  Estimate estimate() {
    return Solver.estimate(problem(0).build(), coarse.refined(level), settings().build());
  }

  /** The most live heap, mesh included, after full collections spread over a solve. */
  long peakBytes() {
    AtomicLong polls = new AtomicLong();
    Cases.solved(
        problem(0), coarse.refined(level), settings().stopWhen(() -> polls.incrementAndGet() < 0));
    long interval = Math.max(1, polls.getAndSet(0) / 60);
    long before = liveBytes();
    AtomicLong peak = new AtomicLong();
    Mesh mesh = coarse.refined(level);
    BooleanSupplier sample =
        () -> {
          if ((polls.incrementAndGet() % interval) == 0 || inLinearSolve()) {
            peak.accumulateAndGet(liveBytes() - before, Math::max);
          }
          return false;
        };
    try {
      Cases.solved(problem(0), mesh, settings().stopWhen(sample));
    } finally {
      Reference.reachabilityFence(mesh);
    }
    return peak.get();
  }

  /** The corrections poll too seldom for an even spread to meet them. */
  private static boolean inLinearSolve() {
    return StackWalker.getInstance()
        .walk(frames -> frames.limit(6).anyMatch(f -> f.getMethodName().equals("applyInverse")));
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  /** The cells of a Markdown row. */
  String label() {
    return coarse.dim() + "D | " + k + " | " + level + (ghostPenalty > 0 ? ", ghost" : "");
  }
}
