package org.cutsweep.core.internal.sparse;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.PartialCholesky;
import org.cutsweep.core.internal.dense.PartialLu;
import org.cutsweep.core.internal.dense.Substitution;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.sparse.FrontAssembler.Complement;
import org.cutsweep.core.internal.sparse.FrontCache.Eliminated;
import org.cutsweep.core.internal.sparse.PlainFronts.Kind;
import org.jspecify.annotations.Nullable;

/** One run of the multifrontal method up the tree. It skips the subtrees that are known already. */
final class Elimination {
  private final SymbolicFactor structure;
  private final PlainFronts plain;
  private final FactorMethod method;
  private final double shift;
  private final FrontColumns[] frontToColumns;
  private final FrontAssembler assembler;
  private final PartialCholesky cholesky;
  private final PartialLu lu;
  private final double[] rowScale;

  /** The floating-point operations so far. */
  double flops;

  /** Each front's share of the factor will go to {@code frontToColumns}. */
  Elimination(
      ElementSum matrix,
      SymbolicFactor structure,
      PlainFronts plain,
      FactorMethod method,
      double shift,
      FrontColumns[] frontToColumns,
      Kernels kernels,
      Runnable checkpoint) {
    this.structure = structure;
    this.plain = plain;
    this.method = method;
    this.shift = shift;
    this.frontToColumns = frontToColumns;
    assembler = new FrontAssembler(matrix, structure, method, kernels);
    cholesky = new PartialCholesky(kernels, checkpoint);
    lu = new PartialLu(kernels, checkpoint);
    rowScale = new double[structure.mostRows];
  }

  /** Eliminates a subtree, and returns its Schur complement; null if a pivot has the wrong sign. */
  @Nullable Complement eliminate(Front front) {
    Kind kind = plain.kindOf(front);
    Eliminated known = kind == null ? null : kind.eliminated;
    double[] kept = known == null ? null : known.complement();
    if (kept != null && adoptColumns(front)) {
      return Complement.of(kept, method);
    }
    if (!assemble(front, kind != null)) {
      return null;
    }
    double[] stack = assembler.stack();
    int base = assembler.base();
    int upper = base + assembler.toUpper();
    FrontColumns columns;
    if (method == FactorMethod.LU) {
      findRowScale(front, kind != null);
      int[] order = lu.eliminate(stack, base, upper, front.pivots, front.tiles(), rowScale);
      columns =
          known == null
              ? new FrontColumns(copyColumns(front, base), copyColumns(front, upper), order)
              : known.columns();
    } else if (cholesky.eliminate(stack, base, front.positives, front.pivots, front.tiles())) {
      columns = known == null ? FrontColumns.symmetric(copyColumns(front, base)) : known.columns();
    } else {
      return null;
    }
    flops += method.triangles() * front.flops();
    frontToColumns[front.index] = columns;
    Complement complement = new Complement(stack, base, front.pivotTiles(), upper - base);
    if (kind != null) {
      int tiles = front.tiles() - front.pivotTiles();
      kind.eliminated =
          new Eliminated(columns, kind.keepsComplement ? complement.copy(tiles) : kept);
    }
    return complement;
  }

  private double[] copyColumns(Front front, int base) {
    return Substitution.copyColumns(assembler.stack(), base, front.pivots, front.tiles());
  }

  /**
   * What takes each row to the given scaling. A plain front must not depend on what lies around it,
   * so its border counts as large. That is safe, since it has no slivers.
   */
  private void findRowScale(Front front, boolean isPlain) {
    int[] unknowns = structure.positionToUnknown;
    Arrays.fill(rowScale, 0, Tiles.SIZE * front.tiles(), Double.POSITIVE_INFINITY);
    for (int row = 0; row < front.pivots; row++) {
      int unknown = unknowns[front.firstPivot + row];
      rowScale[row] = 1 / (isPlain ? plain.roundedRatio(unknown) : plain.ratio(unknown));
    }
    for (int i = 0; !isPlain && i < front.border.length; i++) {
      rowScale[Tiles.pad(front.pivots) + i] = 1 / plain.ratio(unknowns[front.border[i]]);
    }
  }

  /** Takes the columns of a plain subtree from its kinds. False if some are missing. */
  private boolean adoptColumns(Front front) {
    Kind kind = plain.kindOf(front);
    if (kind == null || kind.eliminated == null) {
      return false;
    }
    frontToColumns[front.index] = kind.eliminated.columns();
    for (Front child : front.children) {
      if (!adoptColumns(child)) {
        return false;
      }
    }
    return true;
  }

  private boolean assemble(Front front, boolean isPlain) {
    Complement[] complements = new Complement[front.children.size()];
    for (int child = 0; child < complements.length; child++) {
      Complement complement = eliminate(front.children.get(child));
      if (complement == null) {
        return false;
      }
      complements[child] = complement;
    }
    if (complements.length > 0) {
      assembler.assembleParent(front, complements);
    } else if (isPlain) {
      assembler.assemblePlainLeaf(front, structure.negative, shift);
    } else {
      assembler.assembleLeaf(front, plain.scale);
    }
    for (int row = 0; !isPlain && row < front.pivots; row++) {
      int unknown = structure.positionToUnknown[front.firstPivot + row];
      // The shift is ε in the given scaling. An unknown that is left out gets a row of ε I.
      double ratio = plain.ratio(unknown);
      double signed = row < front.positives ? shift : -method.pressureShift() * shift;
      assembler.addToDiagonal(row, signed * ratio * ratio);
    }
    return true;
  }
}
