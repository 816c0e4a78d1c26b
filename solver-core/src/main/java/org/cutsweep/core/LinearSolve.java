package org.cutsweep.core;

import java.util.List;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.linear.ConditionEstimate;
import org.cutsweep.core.internal.linear.ConjugateGradients;
import org.cutsweep.core.internal.linear.CriticalPenalty;
import org.cutsweep.core.internal.linear.DirectSolver;
import org.cutsweep.core.internal.linear.SystemInBasis;
import org.cutsweep.core.internal.linear.SystemSolution;
import org.cutsweep.core.internal.linear.SystemSolver;
import org.cutsweep.core.internal.linear.Workspace;
import org.cutsweep.core.internal.space.Space;

/** Solves the linear system by the chosen solver, and refuses an answer that cannot be trusted. */
final class LinearSolve {
  /** From this contrast on, a stiff inclusion can have an eigenvalue near the factor's shift. */
  private static final double HIGH_CONTRAST = 1e4;

  /** Beyond this, the soft side's terms are lost to round-off beside the stiff side's. */
  private static final double EXTREME_CONTRAST = 1e12;

  private static final double WORST_RESIDUAL = 1e-7;
  private static final double WORST_UNCERTAINTY = 1e-3;

  final double[] coefficients;

  /** About the largest |u_h|. */
  final double size;

  final SystemSolution solution;

  private final SystemSolver solver;

  LinearSolve(
      DiscreteProblem discrete,
      double contrast,
      Estimate estimate,
      Settings settings,
      Findings findings,
      Kernels kernels,
      Runnable checkpoint) {
    Space space = discrete.space;
    int leafCells =
        leafCells(space.mesh().dim(), settings.degree, space.fields().get(0).components());
    Workspace workspace = new Workspace(kernels, checkpoint, estimate::admit, leafCells);
    try {
      solver =
          settings.linearSolver == Settings.LinearSolver.CG
              ? new ConjugateGradients(
                  discrete.system, discrete.layouts(), space.mesh(), space.cut()::isCut, workspace)
              : factor(discrete, settings, findings, workspace);
      solution = solver.solve(contrast > HIGH_CONTRAST);
    } catch (ConjugateGradients.IndefiniteException e) {
      throw indefinite(discrete);
    }
    coefficients = solution.x();
    size = solution.size();
    requireAccurate(discrete, findings);
    if (settings.keepSystem) {
      SystemInBasis view = new SystemInBasis(discrete.system, List.of(), SystemInBasis.Basis.BERNSTEIN, false, workspace);
      findings.system = new LinearSystem(view, coefficients, space, kernels);
    }
    if (contrast > EXTREME_CONTRAST) {
      findings.warn(
          Warning.ROUND_OFF, "at a contrast beyond 1e12, round-off may limit the accuracy");
    }
    if (settings.condition && solver instanceof DirectSolver factor) {
      ConditionEstimate condition = ConditionEstimate.of(new SystemInBasis(discrete.system, discrete.layouts(), SystemInBasis.Basis.HIERARCHICAL, true, workspace), factor);
      findings.put(Measure.CONDITION_NUMBER, condition.value());
      if (condition.saturated()) {
        findings.warn(
            Warning.CONDITION_SATURATED,
            "round-off caps the condition number, so it is only a lower bound");
      }
    }
  }

  /** Factors the matrix, and finds the critical penalty even if that fails. */
  private static DirectSolver factor(
      DiscreteProblem discrete, Settings settings, Findings findings, Workspace workspace) {
    long start = System.nanoTime();
    DirectSolver factor = DirectSolver.factor(discrete.system, workspace).orElse(null);
    findings.factorSeconds = (System.nanoTime() - start) / 1e9;
    if (settings.coercivity) {
      CriticalPenalty.of(
              discrete.system, factor, discrete.unitPenalty(), settings.penalty, workspace)
          .ifPresent(value -> findings.put(Measure.CRITICAL_PENALTY, value));
    }
    if (factor == null) {
      throw indefinite(discrete);
    }
    findings.flops = factor.flops();
    return factor;
  }

  private static Abort indefinite(DiscreteProblem discrete) {
    String matrix = discrete.system.hasPressure() ? "the velocity's matrix" : "the matrix";
    return new Abort(Status.INDEFINITE, matrix + " is not positive definite: " + discrete.remedy());
  }

  private void requireAccurate(DiscreteProblem discrete, Findings findings) {
    findings.put(Measure.RESIDUAL, solution.residual());
    boolean accurate =
        solution.residual() <= WORST_RESIDUAL && solution.uncertainty() <= WORST_UNCERTAINTY;
    if (solver instanceof ConjugateGradients) {
      findings.put(Measure.ITERATIONS, solution.iterations());
      if (!accurate) {
        throw new Abort(
            Status.FAILED,
            "conjugate gradients did not converge in "
                + solution.iterations()
                + " iterations: try linear_solver = direct, or a ghost_penalty");
      }
    }
    if (!accurate) {
      throw new Abort(
          Status.FAILED,
          "the linear system is too ill-conditioned for double precision: "
              + discrete.remedyForConditioning());
    }
  }

  /** A function of about the size of the error that the linear solver has left. */
  double[] errorSample() {
    return solver.nextCorrection(coefficients);
  }

  /** Leaves of about a hundred unknowns: smaller ones cost more in overhead than they save. */
  static int leafCells(int dim, int k, int components) {
    return Math.max(1, (dim == 2 ? 100 / (k * k) : 384 / (k * k * k)) / components);
  }
}
