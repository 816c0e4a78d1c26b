package org.cutsweep.core.internal.mapping;

import java.util.BitSet;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.Nodes;

/** Shrinks the displacement of each cell that it would squeeze flat or turn inside out. */
final class Limiter {
  private static final double LEAST_JACOBIAN = 0.1;
  private static final double SHRINK = 0.8;

  /** ‖DΘ − I‖_F ≤ 0.8 gives det DΘ ≥ (1 − 0.8/√3)³ > 0.1 without looking at any point. */
  private static final double SAFE_DISTORTION = 0.8;

  private final Nodes nodes;
  private final ReferenceElement element;
  private final CutMesh cut;
  private final CutCell pieces;
  private final CellMap map;
  private final Runnable checkpoint;
  private final Points lattice;
  private final Points rule;
  private final int[] cellNodes;
  private final double[] hierarchical;
  private final double[] bernstein;

  Limiter(Nodes nodes, CutMesh cut, Kernels kernels, Runnable checkpoint) {
    this.nodes = nodes;
    this.cut = cut;
    this.checkpoint = checkpoint;
    element = nodes.element();
    pieces = new CutCell(cut);
    map = new CellMap(Deformation.none(nodes), kernels);
    lattice = Points.of(element.dim(), Simplex.lattice(element.dim(), 2 * element.degree()));
    rule = Quadrature.rule(element.dim(), 2 * element.degree() + 2);
    cellNodes = new int[element.size()];
    hierarchical = new double[element.dim() * element.size()];
    bernstein = new double[hierarchical.length];
  }

  /**
   * Limits a field of hierarchical coefficients in place, and writes its Bernstein coefficients.
   * Shrinking a cell changes its neighbours, so the sweep repeats until none is changed.
   *
   * @return the number of cells that were shrunk
   */
  int limit(boolean[] curved, double[] field, double[] bernsteinField) {
    int dim = element.dim();
    BitSet limited = new BitSet();
    BitSet changedBefore = new BitSet();
    changedBefore.set(0, nodes.count());
    while (!changedBefore.isEmpty()) {
      BitSet changed = new BitSet();
      for (int cell = 0; cell < curved.length; cell++) {
        if (!curved[cell] || !loadIfAmong(cell, changedBefore)) {
          continue;
        }
        checkpoint.run();
        while (!isValid(cell, field)) {
          limited.set(cell);
          for (int i = dim + 1; i < cellNodes.length; i++) {
            changed.set(cellNodes[i]);
            for (int axis = 0; axis < dim; axis++) {
              field[cellNodes[i] * dim + axis] *= SHRINK;
            }
          }
        }
        for (int i = 0; i < cellNodes.length; i++) {
          for (int axis = 0; axis < dim; axis++) {
            bernsteinField[cellNodes[i] * dim + axis] = bernstein[axis * cellNodes.length + i];
          }
        }
      }
      changedBefore = changed;
    }
    return limited.cardinality();
  }

  private boolean loadIfAmong(int cell, BitSet someNodes) {
    nodes.ofCell(cell, cellNodes);
    for (int node : cellNodes) {
      if (someNodes.get(node)) {
        return true;
      }
    }
    return false;
  }

  private boolean isValid(int cell, double[] field) {
    Deformation.gather(field, element.dim(), cellNodes, hierarchical);
    element.hierarchicalToBernstein().apply(hierarchical, bernstein, element.dim());
    map.moveTo(cell, bernstein);
    if (map.distortionBound() <= SAFE_DISTORTION) {
      return true;
    }
    pieces.moveTo(cell);
    boolean valid = isValidAt(lattice);
    for (int side = 0; side < 2 && valid; side++) {

      valid = !cut.isActive(cell, side) || isValidAt(pieces.onSide(side, rule));
    }
    return valid;
  }

  private boolean isValidAt(Points points) {
    map.evaluate(points);
    return map.smallestJacobian(points) >= LEAST_JACOBIAN;
  }
}
