package org.cutsweep.core.internal.mapping;

import org.cutsweep.core.internal.dense.RowProgram;

/**
 * Pointwise algebra on a table whose row axis · dim + direction is ∂x_axis / ∂λ_{direction + 1}.
 */
final class Jacobians {
  private static final Jacobians[] BY_DIMENSION = {new Jacobians(2), new Jacobians(3)};

  /** From J and J: rows v · dim + axis of det J · ∇λ_v, for all dim + 1 vertices. */
  final RowProgram cofactors;

  /** From J and the cofactors: det J. */
  final RowProgram determinant;

  private Jacobians(int dim) {
    RowProgram.Builder cofactor = new RowProgram.Builder();
    RowProgram.Builder expansion = new RowProgram.Builder();
    int ones = dim * dim;
    for (int axis = 0; axis < dim; axis++) {
      for (int vertex = 0; vertex <= dim; vertex++) {
        for (int direction = 0; direction < dim; direction++) {
          // ∇λ_0 is minus the sum of the others.
          if (vertex == 0 || vertex == direction + 1) {
            addCofactor(cofactor, dim, axis, direction, vertex == 0 ? -1 : 1, ones);
          }
        }
        cofactor.store(vertex * dim + axis);
      }
      expansion.add(1, axis * dim, dim + axis);
    }
    expansion.store(0);
    cofactors = cofactor.build();
    determinant = expansion.build();
  }

  /** The table needs a row of ones after its dim² entries. */
  static Jacobians of(int dim) {
    return BY_DIMENSION[dim - 2];
  }

  private static void addCofactor(
      RowProgram.Builder program, int dim, int row, int column, double sign, int ones) {
    if (dim == 2) {
      program.add(row == column ? sign : -sign, 2 * (1 - row) + 1 - column, ones);
      return;
    }
    int r1 = 3 * ((row + 1) % 3);
    int r2 = 3 * ((row + 2) % 3);
    program.add(sign, r1 + (column + 1) % 3, r2 + (column + 2) % 3);
    program.add(-sign, r1 + (column + 2) % 3, r2 + (column + 1) % 3);
  }
}
