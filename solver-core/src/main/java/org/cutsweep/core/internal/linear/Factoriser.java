package org.cutsweep.core.internal.linear;

import java.util.Optional;
import org.cutsweep.core.internal.sparse.FactorMethod;
import org.cutsweep.core.internal.sparse.Scaling;
import org.cutsweep.core.internal.sparse.SparseFactor;
import org.cutsweep.core.internal.sparse.SymbolicFactor;
import org.jspecify.annotations.Nullable;

/**
 * Factors systems one after another. It analyses the sparsity only when that has changed, so all
 * the steps of Newton's method share one analysis. It keeps no factor.
 */
public final class Factoriser {
  /** A matrix that needs more than the last of these is indefinite. An LU takes the first. */
  private static final double[] SHIFTS = {1e-14, 1e-13, 1e-12, 1e-10};

  private final Workspace workspace;
  private @Nullable SymbolicFactor structure;

  /** Its solvers use this workspace. */
  public Factoriser(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Factors a symmetric system as L D Lᵀ. Empty if a pivot has the wrong sign. */
  public Optional<DirectSolver> cholesky(SparseSystem system) {
    return Scaling.of(system.matrix(), system.fixed(), system.pressure())
        .flatMap(scale -> factor(system, scale, FactorMethod.CHOLESKY));
  }

  /** Factors any system as L U. {@link WeakestMode} tells whether it is singular. */
  public DirectSolver lu(SparseSystem system) {
    double[] scale = Scaling.general(system.matrix(), system.fixed(), system.pressure());
    return factor(system, scale, FactorMethod.LU).orElseThrow();
  }

  private Optional<DirectSolver> factor(SparseSystem system, double[] scale, FactorMethod method) {
    SparseFactor factor =
        new SparseFactor(system.matrix(), analyse(system), scale, method, workspace.kernels());
    workspace.admission().accept(factor.bytes());
    for (double shift : SHIFTS) {
      if (factor.compute(shift, system.dissection().cache(), workspace.checkpoint())) {
        return Optional.of(
            new DirectSolver(new ShiftedInverse(system, workspace, scale, method, factor, shift)));
      }
    }
    return Optional.empty();
  }

  SymbolicFactor analyse(SparseSystem system) {
    if (structure == null
        || !structure.serves(
            system.matrix(), system.fixed(), system.pressure(), system.dissection())) {
      structure =
          new SymbolicFactor(
              system.matrix(),
              system.fixed(),
              system.pressure(),
              system.dissection(),
              workspace.leafCells());
    }
    return structure;
  }
}
