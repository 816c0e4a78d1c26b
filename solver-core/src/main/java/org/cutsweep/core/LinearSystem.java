package org.cutsweep.core;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.linear.SystemInBasis;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.MappedNodes;
import org.cutsweep.core.internal.space.Space;
import org.cutsweep.core.internal.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * The system A x = b of a case, for people who study its solvers. It is over the free unknowns,
 * which leave out those on Dirichlet walls and those that aggregation ties. If the settings name a
 * basis or a scaling, A is the matrix whose condition number is reported. Otherwise it is in the
 * Bernstein basis, and not scaled. Where a field is fixed only up to a constant, as the pressure
 * between Dirichlet walls is, A is singular. Immutable.
 */
public final class LinearSystem {
  /**
   * What one unknown is.
   *
   * @param side 1 or 2
   * @param field {@code u}, or for Stokes flow {@code u_x}, {@code u_y}, {@code u_z} or {@code p}
   * @param x with y and z, the mapped position of its node; z is 0 in 2D
   * @param inCutCell whether a cut cell holds it
   */
  public record Unknown(int side, String field, double x, double y, double z, boolean inCutCell) {}

  /** Takes one entry of A. Rows and columns count from 0. */
  public interface EntryConsumer {
    /** A[row, column] = value. */
    void accept(int row, int column, double value);
  }

  private final SparseRows matrix;
  private final boolean symmetric;
  private final double[] load;
  private final double @Nullable [] solution;
  private final Unknown[] unknowns;

  /** x holds the Bernstein coefficients of all unknowns, or is null if none were found. */
  LinearSystem(SystemInBasis view, double @Nullable [] x, Space space, Kernels kernels) {
    int[] free = view.system().freeUnknowns();
    matrix = view.freeMatrix();
    symmetric = view.system().matrix().isSymmetric();
    load = view.freeLoad();
    solution = x == null ? null : view.freeCoefficients(x);
    Unknown[] all = describe(space, kernels);
    unknowns = Arrays.stream(free).mapToObj(unknown -> all[unknown]).toArray(Unknown[]::new);
  }

  private static Unknown[] describe(Space space, Kernels kernels) {
    Unknown[] all = new Unknown[space.unknowns()];
    for (Field field : space.fields()) {
      MappedNodes nodes = new MappedNodes(space, field.element(), kernels);
      int size = field.element().size();
      for (int cell : space.cells()) {
        if (!space.livesOn(cell, field)) {
          continue;
        }
        nodes.moveTo(cell);
        boolean isCut = space.cut().isCut(cell);
        for (int row = 0; row < field.components() * size; row++) {
          int unknown = space.cellUnknowns()[space.start(cell, field, 0) + row];
          if (all[unknown] == null || isCut) {
            int node = row % size;
            double z = space.mesh().dim() == 3 ? nodes.coordinate(node, 2) : 0;
            all[unknown] =
                new Unknown(
                    field.side() + 1,
                    name(field, row / size),
                    nodes.coordinate(node, 0),
                    nodes.coordinate(node, 1),
                    z,
                    isCut);
          }
        }
      }
    }
    return all;
  }

  private static String name(Field field, int component) {
    return field.components() == 1 ? field.name() : field.name() + "_" + "xyz".charAt(component);
  }

  /** The number of rows. */
  public int size() {
    return load.length;
  }

  /** Whether A is symmetric, so that its lower triangle tells all. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** Visits each stored entry of A, row after row. */
  public void forEachEntry(EntryConsumer consumer) {
    for (int row = 0; row < size(); row++) {
      for (int at = matrix.starts()[row]; at < matrix.starts()[row + 1]; at++) {
        consumer.accept(row, matrix.columns()[at], matrix.values()[at]);
      }
    }
  }

  /** Visits each stored entry on or below the diagonal of A, row after row. */
  public void forEachLowerEntry(EntryConsumer consumer) {
    forEachEntry(
        (row, column, value) -> {
          if (column <= row) {
            consumer.accept(row, column, value);
          }
        });
  }

  /** A copy of b, to which the boundary values have been moved. */
  public double[] load() {
    return load.clone();
  }

  /** Whether x was found. It was not in an indefinite case. */
  public boolean hasSolution() {
    return solution != null;
  }

  /**
   * A copy of the computed x.
   *
   * @throws IllegalStateException unless {@link #hasSolution}
   */
  public double[] solution() {
    if (solution == null) {
      throw new IllegalStateException("this system was not solved");
    }
    return solution.clone();
  }

  /** What the unknown of a row is. */
  public Unknown unknown(int row) {
    return unknowns[row];
  }
}
