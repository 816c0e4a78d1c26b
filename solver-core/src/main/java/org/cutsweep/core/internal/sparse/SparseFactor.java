package org.cutsweep.core.internal.sparse;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Substitution;
import org.cutsweep.core.internal.dense.Tiles;

/**
 * The numeric multifrontal factor of K = A + ε D S⁻², for a diagonal scaling S. The diagonal D is
 * 1, but negative for a pressure. At plain cells the shift is only about ε, since each of them
 * brings its own share.
 */
public final class SparseFactor {
  private final ElementSum matrix;
  private final SymbolicFactor structure;
  private final FactorMethod method;
  private final PlainFronts plain;
  private final Kernels kernels;
  private final Substitution substitution;
  private final FrontColumns[] frontToColumns;
  private final double[] permuted;
  private final double[] local;
  private double flops;

  /** Prepares a factor, which {@link #compute} then fills. */
  public SparseFactor(
      ElementSum matrix,
      SymbolicFactor structure,
      double[] scale,
      FactorMethod method,
      Kernels kernels) {
    if (method == FactorMethod.CHOLESKY && !matrix.isSymmetric()) {
      throw new IllegalArgumentException("Cholesky's method needs a symmetric matrix");
    }
    this.matrix = matrix;
    this.structure = structure;
    this.method = method;
    this.kernels = kernels;
    plain = new PlainFronts(matrix, structure, scale, method);
    substitution = new Substitution(kernels, structure.mostRows);
    frontToColumns = new FrontColumns[structure.fronts.size()];
    permuted = new double[structure.positionToUnknown.length];
    local = new double[structure.mostRows];
  }

  /** The bytes that {@link #compute} needs, or {@link Long#MAX_VALUE} if no array can hold them. */
  public long bytes() {
    return structure.fitsArrays(method)
        ? plain.bytes() + structure.stackBytes(method)
        : Long.MAX_VALUE;
  }

  /** Those that it keeps afterwards. */
  public long keptBytes() {
    return plain.bytes();
  }

  /** Factors for ε = {@code shift}. False if one of Cholesky's pivots has the wrong sign. */
  public boolean compute(double shift, FrontCache cache, Runnable checkpoint) {
    plain.load(cache, shift);
    Elimination elimination =
        new Elimination(
            matrix, structure, plain, method, shift, frontToColumns, kernels, checkpoint);
    boolean factored = elimination.eliminate(structure.root()) != null;
    flops += elimination.flops;
    plain.store(cache, shift);
    return factored;
  }

  /** The floating-point operations that {@link #compute} has made. */
  public double flops() {
    return flops;
  }

  /** x = K⁻¹ b, or K⁻ᵀ b, on the free unknowns. The fixed entries of x are left as they are. */
  public void solve(double[] b, double[] x, boolean transposed) {
    int[] unknowns = structure.positionToUnknown;
    for (int position = 0; position < unknowns.length; position++) {
      permuted[position] = plain.scale[unknowns[position]] * b[unknowns[position]];
    }
    for (int index = 0; index < frontToColumns.length; index++) {
      forward(structure.fronts.get(index), frontToColumns[index], transposed);
    }
    for (int index = frontToColumns.length - 1; index >= 0; index--) {
      backward(structure.fronts.get(index), frontToColumns[index], transposed);
    }
    for (int position = 0; position < unknowns.length; position++) {
      x[unknowns[position]] = plain.scale[unknowns[position]] * permuted[position];
    }
  }

  /** y1 = L11⁻¹ P b1 and b2 −= L21 y1, or the same with Uᵀ. Cholesky's signs follow. */
  private void forward(Front front, FrontColumns columns, boolean transposed) {
    loadPivots(front);
    int[] order = columns.order();
    for (int row = 0; !transposed && row < order.length; row++) {
      local[row] = permuted[front.firstPivot + order[row]];
    }
    double[] triangle = transposed ? columns.upper() : columns.lower();
    substitution.forward(triangle, front.pivots, front.tiles(), local);
    for (int row = front.positives; method == FactorMethod.CHOLESKY && row < front.pivots; row++) {
      local[row] = -local[row];
    }
    System.arraycopy(local, 0, permuted, front.firstPivot, front.pivots);
    int row = Tiles.pad(front.pivots);
    for (int position : front.border) {
      permuted[position] += local[row++];
    }
  }

  /** x1 = U11⁻¹ (y1 − U12 x2), or the same with Lᵀ P. */
  private void backward(Front front, FrontColumns columns, boolean transposed) {
    loadPivots(front);
    int next = Tiles.pad(front.pivots);
    for (int position : front.border) {
      local[next++] = permuted[position];
    }
    double[] triangle = transposed ? columns.lower() : columns.upper();
    substitution.backward(triangle, front.pivots, front.tiles(), local);
    System.arraycopy(local, 0, permuted, front.firstPivot, front.pivots);
    int[] order = columns.order();
    for (int row = 0; transposed && row < order.length; row++) {
      permuted[front.firstPivot + order[row]] = local[row];
    }
  }

  private void loadPivots(Front front) {
    System.arraycopy(permuted, front.firstPivot, local, 0, front.pivots);
    Arrays.fill(local, front.pivots, Tiles.SIZE * front.tiles(), 0);
  }
}
