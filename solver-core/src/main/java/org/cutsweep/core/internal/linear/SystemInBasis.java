package org.cutsweep.core.internal.linear;

import static org.cutsweep.core.internal.dense.SmallVectors.over;
import static org.cutsweep.core.internal.dense.SmallVectors.times;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.BasisChange;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.Scaling;
import org.cutsweep.core.internal.sparse.SparseRows;

/**
 * A system as a user sees it: in a chosen basis, and perhaps scaled. With T from that basis to
 * Bernstein coefficients, its matrix is S Tᵀ A T S on the free unknowns. The condition number and
 * the written matrix both come from here, so they belong together.
 */
public final class SystemInBasis {
  /** The bases of each cell's polynomials. */
  public enum Basis {
    /** Hat functions and bubbles of rising degree, as is usual in high-order codes. */
    HIERARCHICAL,
    /** The basis that the solver computes in. */
    BERNSTEIN,
    /** Values at equispaced nodes. */
    LAGRANGE
  }

  private final SparseSystem system;
  private final Workspace workspace;
  private final SparseRows forth;
  private final SparseRows back;
  private final ElementSum matrix;

  /** S, which is zero for the fixed unknowns. */
  private final double[] scale;

  /**
   * Changes the basis. The layouts must cover all free unknowns.
   *
   * @param scaled whether S gives the matrix a unit diagonal, as {@link Scaling} does, or is I
   */
  public SystemInBasis(
      SparseSystem system,
      List<FieldLayout> fields,
      Basis basis,
      boolean scaled,
      Workspace workspace) {
    this.system = system;
    this.workspace = workspace;
    int size = system.unknowns();
    if (basis == Basis.BERNSTEIN) {
      forth = identity(size);
      back = forth;
      matrix = system.matrix();
    } else {
      boolean nodal = basis == Basis.LAGRANGE;
      forth = change(size, fields, e -> nodal ? e.nodalToBernstein() : e.hierarchicalToBernstein());
      back = change(size, fields, e -> nodal ? e.bernsteinToNodal() : e.bernsteinToHierarchical());
      matrix = system.matrix().congruent(forth, workspace.kernels(), workspace.checkpoint());
    }
    if (scaled) {
      scale = Scaling.assembled(matrix, system.fixed(), system.pressure());
    } else {
      scale = new double[size];
      Arrays.setAll(scale, i -> system.fixed()[i] ? 0 : 1);
    }
  }

  private static SparseRows identity(int size) {
    SparseRows.Builder rows = new SparseRows.Builder(size, size);
    for (int row = 0; row < size; row++) {
      rows.add(row, 1);
      rows.endRow();
    }
    return rows.build();
  }

  private static SparseRows change(
      int size, List<FieldLayout> fields, Function<ReferenceElement, BasisChange> local) {
    return FieldLayout.cellwise(
        fields,
        size,
        (element, function) -> {
          double[] row = new double[element.size()];
          local.apply(element).addRow(function, 1, row);
          return row;
        });
  }

  /** The system that it shows. */
  public SparseSystem system() {
    return system;
  }

  /** The matrix, for {@link SparseSystem#freeUnknowns}. */
  public SparseRows freeMatrix() {
    return matrix.assemble(system.freeUnknowns()).scaled(free(scale));
  }

  /** The right-hand side, to which the fixed coefficients of this basis have been moved. */
  public double[] freeLoad() {
    double[] lift = back.times(system.given());
    SmallVectors.addMultiple(lift, -1, system.freePart(lift));
    double[] moved = system.load().clone();
    system.matrix().subtractProduct(forth.times(lift), moved, workspace.kernels());
    return free(times(scale, forth.transposedTimes(moved)));
  }

  /** The free coefficients of a function that is given by its Bernstein coefficients. */
  public double[] freeCoefficients(double[] x) {
    return free(coefficients(x));
  }

  private double[] free(double[] vector) {
    return Arrays.stream(system.freeUnknowns()).mapToDouble(i -> vector[i]).toArray();
  }

  /** The matrix or its transpose, times a vector. */
  double[] product(double[] vector, boolean transposed) {
    workspace.checkpoint().run();
    double[] x = times(scale, vector);
    return times(
        scale,
        transposed
            ? matrix.transposedTimes(x, workspace.kernels())
            : matrix.times(x, workspace.kernels()));
  }

  /** S⁻¹ T⁻¹ x: from Bernstein coefficients to those of this basis. */
  double[] coefficients(double[] x) {
    return over(back.times(x), scale);
  }

  /** T⁻ᵀ S⁻¹ b: from a load in this basis to the one that the solver takes. */
  double[] bernsteinLoad(double[] load) {
    return back.transposedTimes(over(load, scale));
  }
}
