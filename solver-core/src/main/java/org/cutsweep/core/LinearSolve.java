package org.cutsweep.core;

import org.cutsweep.core.internal.assembly.LinearSystem;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.measure.ConditionEstimate;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.sparse.ShiftedCholesky;
import org.cutsweep.core.internal.sparse.SymbolicFactor;

/** Solves the linear system, and refuses an answer that cannot be trusted. */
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

  final ShiftedCholesky.Accuracy accuracy;

  private final LinearSystem system;
  private final ShiftedCholesky factor;

  LinearSolve(
      CutSpace space,
      LinearSystem system,
      double contrast,
      long otherBytes,
      Settings settings,
      Findings findings,
      Kernels kernels,
      Runnable checkpoint) {
    this.system = system;
    SymbolicFactor structure =
        new SymbolicFactor(
            system.matrix(), system.fixed(), space.mesh().dissection(), leafCells(space));
    if (!structure.fitsArrays()) {
      throw Estimate.beyondIndex();
    }
    Estimate.requireFit(otherBytes + structure.bytes(), settings.memoryLimit);
    long start = System.nanoTime();
    factor =
        ShiftedCholesky.factor(system.matrix(), structure, kernels, checkpoint)
            .orElseThrow(
                () ->
                    new Abort(
                        Status.INDEFINITE,
                        "the matrix is not positive definite: raise penalty or ghost_penalty"));
    findings.factorSeconds = (System.nanoTime() - start) / 1e9;
    findings.flops = structure.flops();
    coefficients = system.boundaryValues();
    boolean[] watched = space.wellSupported();
    accuracy = factor.solve(system.load(), coefficients, watched, contrast > HIGH_CONTRAST ? 2 : 1);
    size = ShiftedCholesky.largest(coefficients, watched);

    findings.put(Measure.RESIDUAL, accuracy.residual());
    if (!(accuracy.residual() <= WORST_RESIDUAL && accuracy.uncertainty() <= WORST_UNCERTAINTY)) {
      throw new Abort(
          Status.FAILED, "the linear system is too ill-conditioned for double precision");
    }
    if (contrast > EXTREME_CONTRAST) {
      findings.warnings.add("at a contrast beyond 1e12, round-off may limit the accuracy");
    }
    if (settings.condition) {
      findings.put(
          Measure.CONDITION_NUMBER,
          new ConditionEstimate(space, system, kernels).conditionNumber(factor, checkpoint));
    }
  }

  /** A function of about the size of the error that the linear solver has left. */
  double[] errorSample() {
    return factor.nextCorrection(system.load(), coefficients);
  }

  /** Leaves of about a hundred nodes: smaller ones cost more in overhead than they save in fill. */
  static int leafCells(CutSpace space) {
    int k = space.element().degree();
    return Math.max(1, space.mesh().dim() == 2 ? 144 / (k * k) : 384 / (k * k * k));
  }
}
