package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.linear.Gauge;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.linear.SystemSolution;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.sparse.Scaling;

/**
 * Newton's method for a form that is nonlinear in its fields. The first step brings in the wall
 * values. A later step that raises the residual is halved until it does not.
 */
final class Newton {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 12;

  /** The error that may be left, as a share of the solution's size. */
  private static final double SETTLED = 1e-13;

  /** Below this share, a step that is not much shorter than the last is round-off. */
  private static final double NOISE = 1e-7;

  private final Stages stages;
  private final DiscreteProblem discrete;
  private final LinearSolve linear;
  private final List<Double> residuals = new ArrayList<>();

  Newton(Stages stages, DiscreteProblem discrete, LinearSolve linear) {
    this.stages = stages;
    this.discrete = discrete;
    this.linear = linear;
  }

  /** An empty guess stands for zero. */
  Solved solveFrom(double[] guess) {
    double[] u = start(guess);
    double lastChange = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= MOST_STEPS; step++) {
      linear.release();
      SparseSystem system = linearisedAt(u);
      stages.findings.lap(Measure.SECONDS_ASSEMBLY);
      Solved correction = correct(system);
      double[] next = moved(u, 1, correction.coefficients());
      double size = size(next, system);
      double change = size == 0 ? 0 : size(correction.coefficients(), system) / size;
      // With the rate of the last two steps, so much is still to come.
      double left = step == 1 ? change : change * Math.min(1, 2 * change / lastChange);
      if (left <= SETTLED || (change < NOISE && change > lastChange / 1.2)) {
        stages.findings.measures.merge(Measure.NEWTON_STEPS, (double) step, Math::max);
        SystemSolution last = correction.solution();
        return new Solved(
            discrete,
            next,
            new SystemSolution(
                last.x(), last.multipliers(), size, last.residual(), left, 0, last.iterations()),
            correction.errorSample());
      }
      boolean bringsInWalls =
          Arrays.stream(system.given()).anyMatch(missing -> Math.abs(missing) > NOISE * size);
      double share =
          bringsInWalls || change < NOISE ? 1 : damping(u, correction.coefficients(), system);
      u = moved(u, share, correction.coefficients());
      lastChange = share == 1 ? change : Double.MIN_NORMAL;
      stages.findings.lap(Measure.SECONDS_SOLVE);
    }
    throw failure("did not converge in " + MOST_STEPS + " steps");
  }

  /** The guess, without its tied entries, and with the constant that each gauge asks for. */
  private double[] start(double[] guess) {
    double[] u = Arrays.copyOf(guess, discrete.space.unknowns());
    Arrays.setAll(u, i -> discrete.ties.isTied(i) ? 0 : u[i]);
    for (Gauge gauge : guess.length == 0 ? List.<Gauge>of() : discrete.gauges()) {
      SmallVectors.addMultiple(
          u,
          -SmallVectors.dot(gauge.weights(), u)
              / SmallVectors.dot(gauge.weights(), gauge.nullVector()),
          gauge.nullVector());
    }
    return u;
  }

  private SparseSystem linearisedAt(double[] u) {
    try {
      return discrete.linearisedAt(u);
    } catch (NotFiniteException e) {
      throw failure("met a state at which " + e.getMessage());
    }
  }

  private Solved correct(SparseSystem system) {
    try {
      linear.prepare(discrete, system);
      return linear.solve(discrete, system.load(), system.given());
    } catch (Abort e) {
      throw e.status == Status.FAILED ? failure("met a step at which " + e.getMessage()) : e;
    } catch (ArithmeticException e) {
      throw failure("diverged");
    }
  }

  private double damping(double[] u, double[] correction, SparseSystem system) {
    double[] scale = Scaling.general(system.matrix(), system.fixed(), system.pressure());
    double before = norm(system.load(), scale, system);
    residuals.add(before);
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      double share = Math.scalb(1.0, -halvings);
      try {
        if (norm(discrete.residualAt(moved(u, share, correction)), scale, system)
            < (1 - 1e-4 * share) * before) {
          return share;
        }
      } catch (NotFiniteException tooFar) {
        // A shorter step may stay where the terms are defined.
      }
    }
    throw failure("found no step that lowers the residual");
  }

  /** That of the scaled residual, less what the gauges' multipliers take up. */
  private static double norm(double[] residual, double[] scale, SparseSystem system) {
    double[] balanced = residual.clone();
    for (Gauge gauge : system.gauges()) {
      SmallVectors.addMultiple(
          balanced,
          -SmallVectors.dot(gauge.nullVector(), balanced)
              / SmallVectors.dot(gauge.nullVector(), gauge.weights()),
          gauge.weights());
    }
    return SmallVectors.scaledNorm(scale, balanced);
  }

  private static double[] moved(double[] u, double share, double[] correction) {
    double[] next = u.clone();
    SmallVectors.addMultiple(next, share, correction);
    return next;
  }

  /** The largest entry that means something alone, multipliers aside. */
  private static double size(double[] x, SparseSystem system) {
    double watched = -1;
    double any = 0;
    for (int i = 0; i < x.length; i++) {
      any = system.pressure()[i] ? any : Math.max(any, Math.abs(x[i]));
      watched =
          system.pressure()[i] || !system.watched()[i]
              ? watched
              : Math.max(watched, Math.abs(x[i]));
    }
    return watched > 0 ? watched : any;
  }

  private Abort failure(String cause) {
    String last =
        residuals.stream()
            .skip(Math.max(0, residuals.size() - 4))
            .map(norm -> String.format(Locale.ROOT, "%.2e", norm))
            .collect(Collectors.joining(", "));
    return new Abort(
        Status.FAILED,
        ("Newton's method " + cause + (last.isEmpty() ? "" : "; its last residuals were " + last))
            + ". The problem may have no solution near the start"
            + (stages.problem.isTransient()
                ? ": try more steps,"
                : ", which is zero: try smaller data, end_time with initial,")
            + " a weaker nonlinearity such as a larger alpha1, or a finer mesh");
  }
}
