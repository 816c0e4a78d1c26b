package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.linear.Gauge;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.linear.SystemSolution;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.sparse.Scaling;

/**
 * Newton's method for a form that is nonlinear in its fields. The first step brings in the wall
 * values. A later step that raises the residual is shortened until it does not.
 */
final class Newton {
  private static final int MOST_STEPS = 60;

  /** A step is given up once it is so short, and changes the residual by less than this share. */
  private static final double STALLED = 1e-3;

  private static final double SHORTEST = 1e-15;

  /** The error that may be left, as a share of the solution's size. */
  private static final double SETTLED = 1e-13;

  /** Below this share, a step that is not much shorter than the last is round-off. */
  private static final double NOISE = 1e-7;

  private final Stages stages;
  private final DiscreteProblem discrete;
  private final LinearSolve linear;
  private final List<Double> residuals = new ArrayList<>();
  private int steps;

  /** Says why the iteration cannot go on. */
  private static final class Stuck extends Exception {
    private static final long serialVersionUID = 1L;

    Stuck(String cause) {
      super(cause, null, false, false);
    }
  }

  Newton(Stages stages, DiscreteProblem discrete, LinearSolve linear) {
    this.stages = stages;
    this.discrete = discrete;
    this.linear = linear;
  }

  /**
   * An empty guess stands for zero. The Jacobian of u³ or of the p-Laplacian is singular there, so
   * if not even one step can be taken, the iteration starts again from a slope.
   */
  Solved solveFrom(double[] guess) {
    try {
      return iterate(start(guess));
    } catch (Stuck first) {
      if (steps > 1) {
        throw failure(first);
      }
      try {
        return iterate(start(slope()));
      } catch (Stuck second) {
        throw failure(second);
      }
    }
  }

  private Solved iterate(double[] start) throws Stuck {
    double[] u = start;
    double lastChange = Double.POSITIVE_INFINITY;
    residuals.clear();
    for (int step = 1; step <= MOST_STEPS; step++) {
      steps++;
      linear.release();
      SparseSystem system = linearisedAt(u);
      stages.findings.lap(Measure.SECONDS_ASSEMBLY);
      double[] scale = Scaling.general(system.matrix(), system.fixed(), system.pressure());
      double residual = norm(system.load(), scale, system);
      residuals.add(residual);
      Solved correction = correct(system);
      double[] next = moved(u, 1, correction.coefficients());
      double size = size(next, system);
      double change = size == 0 ? 0 : size(correction.coefficients(), system) / size;
      // With the rate of the last two steps, so much is still to come.
      double left = step == 1 ? change : change * Math.min(1, 2 * change / lastChange);
      boolean bringsInWalls =
          Arrays.stream(system.given()).anyMatch(missing -> Math.abs(missing) > NOISE * size);
      // In a fluid at rest the velocity is all round-off, and only the pressure gives a scale.
      boolean isAtRest =
          system.hasPressure()
              && !bringsInWalls
              && scaledSize(correction.coefficients(), scale) < SETTLED * scaledSize(next, scale);
      if (left <= SETTLED || isAtRest || (change < NOISE && change > lastChange / 1.2)) {
        return solved(next, size, isAtRest ? 0 : left, correction);
      }
      double share =
          bringsInWalls || change < NOISE
              ? 1
              : damping(u, correction.coefficients(), residual, scale, system);
      u = moved(u, share, correction.coefficients());
      lastChange = share == 1 ? change : Double.MIN_NORMAL;
      stages.findings.lap(Measure.SECONDS_SOLVE);
    }
    throw new Stuck("did not converge in " + MOST_STEPS + " steps");
  }

  private Solved solved(double[] u, double size, double uncertainty, Solved correction) {
    stages.findings.measures.merge(Measure.NEWTON_STEPS, (double) steps, Math::max);
    SystemSolution last = correction.solution();
    return new Solved(
        discrete,
        u,
        new SystemSolution(
            last.x(), last.multipliers(), size, last.residual(), uncertainty, 0, last.iterations()),
        correction.errorSample());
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

  /** A function between 1 and 2 whose gradient vanishes nowhere. */
  private double[] slope() {
    MeshPlan mesh = stages.mesh.plan();
    DiscreteFunction.Known slope =
        (positions, count, values) -> {
          for (int i = 0; i < count * values.length; i++) {
            int axis = i / count % positions.length;
            values[i / count][i % count] =
                1
                    + (positions[axis][i % count] - mesh.extent().lower()[axis])
                        / mesh.extent().length(axis);
          }
        };
    return DiscreteFunction.interpolating(
            discrete.space, Collections.nCopies(stages.form.fields().size(), slope), stages.kernels)
        .coefficients();
  }

  private SparseSystem linearisedAt(double[] u) throws Stuck {
    try {
      return discrete.linearisedAt(u);
    } catch (NotFiniteException e) {
      throw new Stuck("met a state at which " + e.getMessage());
    }
  }

  private Solved correct(SparseSystem system) throws Stuck {
    try {
      linear.prepare(discrete, system);
      return linear.solve(discrete, system.load(), system.given());
    } catch (Abort e) {
      if (e.status != Status.FAILED) {
        throw e;
      }
      throw new Stuck("met a step at which " + e.getMessage());
    } catch (ArithmeticException e) {
      throw new Stuck("diverged");
    }
  }

  /** The share of a correction that lowers the residual. */
  private double damping(
      double[] u, double[] correction, double before, double[] scale, SparseSystem system)
      throws Stuck {
    double share = 1;
    while (share > SHORTEST) {
      double growth;
      try {
        growth = norm(discrete.residualAt(moved(u, share, correction)), scale, system) / before;
      } catch (NotFiniteException tooFar) {
        // A shorter step may stay where the terms are defined.
        growth = Double.POSITIVE_INFINITY;
      }
      if (growth < 1 - 1e-4 * share) {
        return share;
      }
      if (share < STALLED && growth < 1 + STALLED) {
        break;
      }
      share /= growth < 1e4 ? 2 : 8;
    }
    throw new Stuck("found no step that lowers the residual");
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

  /** The norm in which all fields have the same unit. */
  private static double scaledSize(double[] x, double[] scale) {
    return SmallVectors.normalise(SmallVectors.over(x, scale));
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

  private Abort failure(Stuck stuck) {
    String last =
        residuals.stream()
            .skip(Math.max(0, residuals.size() - 4))
            .map(norm -> String.format(Locale.ROOT, "%.2e", norm))
            .collect(Collectors.joining(", "));
    return new Abort(
        Status.FAILED,
        ("Newton's method " + stuck.getMessage())
            + (last.isEmpty() ? "; it has no finite residual" : "; its last residuals were " + last)
            + ". The problem may have no solution near the start"
            + (stages.problem.isTransient()
                ? ": try more steps,"
                : ", which is zero: try smaller data, end_time with initial,")
            + " a weaker nonlinearity such as a larger alpha1,"
            + (stages.form.perPenalty().isEmpty() ? "" : " a larger penalty,")
            + " or a finer mesh");
  }
}
