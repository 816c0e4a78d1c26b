package org.cutsweep.core.internal.mapping;

import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.CellShape;

/**
 * The interpolant φ_h of the level set on one cut cell at a time, extended beyond that cell as a
 * polynomial: the paper's E_T φ_h. It is evaluated at one point for each node.
 */
final class LocalLevelSet {
  /** The band's number of each node of the cell. */
  final int[] cellNodes;

  /** φ at the nodes, in the unit of the cut mesh. */
  final double[] nodeValues;

  /** φ_h at the points evaluated last. */
  final double[] values;

  /** Its derivatives by λ_1 to λ_dim there, one row each. */
  final double[] derivatives;

  private final Band band;
  private final ReferenceElement element;
  private final BasisTable atNodes;
  private final BasisTable atPoints;
  private final double[] coefficients;
  private final double[] derivativeCoefficients;

  LocalLevelSet(Band band) {
    this.band = band;
    element = band.element;
    atNodes = new BasisTable(element, band.kernels);
    atNodes.moveTo(element.nodes());
    atPoints = new BasisTable(element, band.kernels);
    cellNodes = new int[element.size()];
    nodeValues = new double[element.size()];
    values = new double[element.nodes().width()];
    derivatives = new double[band.dim * values.length];
    coefficients = new double[values.length];
    derivativeCoefficients = new double[band.dim * element.bernstein().derivativeSize()];
  }

  /** Interpolates φ on a cell, and evaluates at its nodes. */
  void moveTo(int cell) {
    band.nodes.ofCell(cell, cellNodes);
    band.levelsOf(cell, cellNodes, nodeValues);
    System.arraycopy(nodeValues, 0, values, 0, nodeValues.length);
    element.nodalToBernstein().applyPadded(band.kernels, nodeValues, coefficients, 1);
    element.bernstein().differentiate(coefficients, derivativeCoefficients, 1);
    atNodes.derivativeValues(derivativeCoefficients, band.dim, derivatives);
  }

  void evaluate(Points points) {
    atPoints.moveTo(points);
    atPoints.values(coefficients, 1, values);
    atPoints.derivativeValues(derivativeCoefficients, band.dim, derivatives);
  }

  /** ∇φ_h at one of the points. */
  void gradient(CellShape shape, int point, double[] gradient) {
    for (int axis = 0; axis < gradient.length; axis++) {
      double sum = 0;
      for (int direction = 0; direction < gradient.length; direction++) {
        sum += derivatives[direction * values.length + point] * shape.inverse(direction, axis);
      }
      gradient[axis] = sum;
    }
  }
}
