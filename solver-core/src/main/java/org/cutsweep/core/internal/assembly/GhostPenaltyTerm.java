package org.cutsweep.core.internal.assembly;

import java.util.Arrays;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.mapping.InverseMap;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;

/**
 * γ α h_T⁻² ∫_T (uᵃ − uᵇ)(vᵃ − vᵇ) over both cells at each facet of a cut cell. The two polynomials
 * are compared at the same point in space; at the same undeformed point the order falls to 1.5.
 */
final class GhostPenaltyTerm {
  private final CutSpace space;
  private final CutMesh cut;
  private final InterfaceProblem problem;
  private final double factor;
  private final Points rule;
  private final Kernels kernels;
  private final CellValues values;
  private final InverseMap inverse;
  private final int size;
  private final int patchSize;

  /** For the first and the second cell, the row of the patch that each function has. */
  private final int[][] patchRows;

  private final int[] patchUnknowns;
  private final double[] roots;
  private final double[] differences;

  GhostPenaltyTerm(
      CutSpace space, InterfaceProblem problem, double factor, Points rule, Kernels kernels) {
    this.space = space;
    this.problem = problem;
    this.factor = factor;
    this.rule = rule;
    this.kernels = kernels;
    cut = space.cut();
    values = new CellValues(space, kernels);
    inverse = new InverseMap(space.deformation(), kernels);
    size = space.element().size();
    patchSize = size + space.element().bernstein().derivativeSize();
    patchRows = new int[2][size];
    Arrays.setAll(patchRows[0], i -> i);
    patchUnknowns = new int[patchSize];
    roots = new double[rule.width()];
    differences = new double[patchSize * rule.width()];
  }

  /** At least the number of elements that it adds. */
  int mostElements() {
    return factor == 0 ? 0 : cut.cutCells().length * (space.mesh().dim() + 1);
  }

  int patchSize() {
    return patchSize;
  }

  long newtonFailures() {
    return inverse.failures();
  }

  /** Adds the facets between a cell and its later neighbours. */
  void add(int cell, ElementSum matrix) {
    for (int facet = 0; factor > 0 && facet <= space.mesh().dim(); facet++) {
      int other = space.mesh().neighbour(cell, facet);
      if (other != SimplexMesh.NONE && other > cell && (cut.isCut(cell) || cut.isCut(other))) {
        addPatch(cell, other, matrix);
      }
    }
  }

  private void addPatch(int cell, int other, ElementSum matrix) {
    ElementMatrix patch = null;
    for (int side = 0; side < 2; side++) {
      if (cut.isActive(cell, side) && cut.isActive(other, side)) {
        numberPatch(cell, other, side);
        if (patch == null) {
          patch = new ElementMatrix(patchSize);
          integrate(cell, patchRows[0], other, patchRows[1], patch);
          integrate(other, patchRows[1], cell, patchRows[0], patch);
          patch.complete();
        }
        matrix.add(cell, patch.times(factor * problem.alpha(side)), patchUnknowns, 0);
      }
    }
  }

  /** The first cell's unknowns, then those of the second that are not on the facet. */
  private void numberPatch(int cell, int other, int side) {
    int[] unknowns = space.cellUnknowns();
    System.arraycopy(unknowns, space.start(cell, side), patchUnknowns, 0, size);
    for (int i = 0, next = size; i < size; i++) {
      int unknown = unknowns[space.start(other, side) + i];
      int row = 0;
      while (row < size && patchUnknowns[row] != unknown) {
        row++;
      }
      patchRows[1][i] = row < size ? row : next++;
      patchUnknowns[patchRows[1][i]] = unknown;
    }
  }

  private void integrate(int cell, int[] rows, int other, int[] otherRows, ElementMatrix patch) {
    int width = rule.width();
    values.moveTo(cell);
    values.onPoints(rule);
    for (int q = 0; q < width; q++) {
      roots[q] = Math.sqrt(values.weights()[q]) / values.size();
    }
    BasisTable own = values.basis();
    BasisTable extended = inverse.basisAt(other, values.positionRows(), rule.count());
    Arrays.fill(differences, 0);
    for (int i = 0; i < size; i++) {
      for (int q = 0; q < rule.count(); q++) {
        differences[rows[i] * width + q] += roots[q] * own.value(i, q);
        differences[otherRows[i] * width + q] -= roots[q] * extended.value(i, q);
      }
    }
    kernels.addLowerProducts(
        patch.entries(), 0, patch.width(), differences, differences, patchSize, width);
  }
}
