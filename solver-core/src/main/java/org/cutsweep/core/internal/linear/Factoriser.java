package org.cutsweep.core.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cutsweep.core.internal.cut.CutWork;
import org.cutsweep.core.internal.sparse.ElementSum;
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
  private final CutWork shared;
  private @Nullable SymbolicFactor structure;

  /** Its solvers use this workspace. */
  public Factoriser(Workspace workspace) {
    this(workspace, CutWork.UNSHARED);
  }

  /** The same, and it shares its analyses with the other cases on a cut. */
  public Factoriser(Workspace workspace, CutWork shared) {
    this.workspace = workspace;
    this.shared = shared;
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
    if (structure != null && serves(structure, system)) {
      return structure;
    }
    ElementSum matrix = system.matrix();
    Supplier<SymbolicFactor> anew =
        () ->
            new SymbolicFactor(
                matrix,
                system.fixed(),
                system.pressure(),
                system.dissection(),
                workspace.leafCells());
    // The counts only find a candidate, which is then compared in full.
    SymbolicFactor candidate =
        shared.get(
            List.of("analysis", workspace.leafCells(), matrix.unknowns(), matrix.elements()),
            anew,
            SymbolicFactor::bytes);
    structure = serves(candidate, system) ? candidate : anew.get();
    return structure;
  }

  private static boolean serves(SymbolicFactor analysis, SparseSystem system) {
    return analysis.serves(system.matrix(), system.fixed(), system.pressure(), system.dissection());
  }
}
