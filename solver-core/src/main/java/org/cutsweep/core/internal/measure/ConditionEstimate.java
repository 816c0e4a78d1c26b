package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.cutsweep.core.internal.assembly.LinearSystem;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.BasisChange;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.Lanczos;
import org.cutsweep.core.internal.sparse.ShiftedCholesky;

/**
 * The condition number of the diagonally scaled matrix in the hierarchical basis, as is usual in
 * high-order codes. With T from hierarchical to Bernstein coefficients, that matrix is Tᵀ A T and
 * its inverse T⁻¹ A⁻¹ T⁻ᵀ, so the factor of A serves.
 */
public final class ConditionEstimate {
  private final CutSpace space;
  private final LinearSystem system;
  private final Kernels kernels;
  private final int size;

  /**
   * Where each unknown first appears among the cells' unknowns. That cell supplies its row of T.
   */
  private final int[] unknownToSlot;

  /** The square roots of the hierarchical diagonal; zero for fixed unknowns. */
  private final double[] roots;

  /** Computes the hierarchical diagonal. */
  public ConditionEstimate(CutSpace space, LinearSystem system, Kernels kernels) {
    this.space = space;
    this.system = system;
    this.kernels = kernels;
    size = space.element().size();
    unknownToSlot = new int[space.unknowns()];
    int[] unknowns = space.cellUnknowns();
    for (int slot = unknowns.length - 1; slot >= 0; slot--) {
      unknownToSlot[unknowns[slot]] = slot;
    }
    double[] diagonal = hierarchicalDiagonal(system.matrix());
    roots = new double[diagonal.length];
    Arrays.setAll(roots, i -> system.fixed()[i] ? 0 : Math.sqrt(Math.max(0, diagonal[i])));
  }

  /** λ_max / λ_min, or NaN if there is no free unknown. */
  public double conditionNumber(ShiftedCholesky factor, Runnable checkpoint) {
    double[] reciprocals = Arrays.stream(roots).map(root -> root == 0 ? 0 : 1 / root).toArray();
    BasisChange forth = space.element().hierarchicalToBernstein();
    BasisChange back = space.element().bernsteinToHierarchical();
    double largest =
        Lanczos.largestEigenvalue(
            roots.length,
            vector -> {
              checkpoint.run();
              double[] product = new double[roots.length];
              double[] coefficients = apply(forth, times(reciprocals, vector, -1));
              system.matrix().subtractProduct(coefficients, product, kernels);
              return times(reciprocals, applyTransposed(forth, product), 1);
            });
    double inverseOfSmallest =
        Lanczos.largestEigenvalue(
            roots.length,
            vector -> {
              double[] solved = new double[roots.length];
              factor.applyInverse(applyTransposed(back, times(roots, vector, 1)), solved);
              return times(roots, apply(back, solved), 1);
            });
    return largest == 0 ? Double.NaN : largest * inverseOfSmallest;
  }

  private static double[] times(double[] diagonal, double[] vector, double sign) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, i -> sign * diagonal[i] * vector[i]);
    return product;
  }

  private double[] apply(BasisChange change, double[] vector) {
    double[] result = new double[vector.length];
    double[] local = new double[size];
    int[] unknowns = space.cellUnknowns();
    for (int start = 0; start < unknowns.length; start += size) {
      for (int i = 0; i < size; i++) {
        local[i] = vector[unknowns[start + i]];
      }
      for (int i = 0; i < size; i++) {
        if (unknownToSlot[unknowns[start + i]] == start + i) {
          result[unknowns[start + i]] = change.rowTimes(i, local, 0);
        }
      }
    }
    return result;
  }

  private double[] applyTransposed(BasisChange change, double[] vector) {
    double[] result = new double[vector.length];
    double[] local = new double[size];
    int[] unknowns = space.cellUnknowns();
    for (int start = 0; start < unknowns.length; start += size) {
      Arrays.fill(local, 0);
      for (int i = 0; i < size; i++) {
        if (unknownToSlot[unknowns[start + i]] == start + i) {
          change.addRow(i, vector[unknowns[start + i]], local);
        }
      }
      for (int i = 0; i < size; i++) {
        result[unknowns[start + i]] += local[i];
      }
    }
    return result;
  }

  private double[] hierarchicalDiagonal(ElementSum matrix) {
    double[] diagonal = new double[matrix.unknowns()];
    int[] unknownToRow = new int[diagonal.length];
    IdentityHashMap<ElementMatrix, double[]> known = new IdentityHashMap<>();
    for (int element = 0; element < matrix.elements(); element++) {
      int[] unknowns = matrix.unknownsOf(element);
      double[] local =
          known.computeIfAbsent(
              matrix.matrix(element), shared -> localDiagonal(shared, unknowns, unknownToRow));
      for (int i = 0; i < unknowns.length; i++) {
        diagonal[unknowns[i]] += local[i];
      }
    }
    return diagonal;
  }

  /** tᵢᵀ A tᵢ for the columns tᵢ of T on one element. */
  private double[] localDiagonal(ElementMatrix matrix, int[] unknowns, int[] unknownToRow) {
    for (int row = 0; row < unknowns.length; row++) {
      unknownToRow[unknowns[row]] = row;
    }
    double[][] columns = new double[unknowns.length][unknowns.length];
    for (int row = 0; row < unknowns.length; row++) {
      int slot = unknownToSlot[unknowns[row]];
      double[] entries = new double[size];
      space.element().hierarchicalToBernstein().addRow(slot % size, 1, entries);
      for (int j = 0; j < size; j++) {
        if (entries[j] != 0) {
          columns[unknownToRow[space.cellUnknowns()[slot - slot % size + j]]][row] = entries[j];
        }
      }
    }
    double[] product = new double[matrix.width()];
    double[] diagonal = new double[unknowns.length];
    for (int i = 0; i < diagonal.length; i++) {
      kernels.combineRows(
          product, 1, columns[i], matrix.entries(), 0, matrix.size(), matrix.width());
      diagonal[i] = SmallVectors.dot(columns[i], product);
    }
    return diagonal;
  }
}
