package org.cutsweep.core.internal.assembly;

import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.sparse.ElementMatrix;

/** ∫ α ∇u · ∇v. */
final class DiffusionTerm {
  private final ReferenceElement element;
  private final Kernels kernels;

  DiffusionTerm(ReferenceElement element, Kernels kernels) {
    this.element = element;
    this.kernels = kernels;
  }

  /** Adds to the diagonal block that starts at {@code firstRow}. */
  void add(CellValues cell, double alpha, ElementMatrix matrix, int firstRow) {
    double[] gradients = cell.weightedBasisGradients(alpha);
    kernels.addLowerProducts(
        matrix.entries(),
        firstRow * (matrix.width() + 1),
        matrix.width(),
        gradients,
        gradients,
        element.size(),
        element.dim() * cell.width());
  }
}
