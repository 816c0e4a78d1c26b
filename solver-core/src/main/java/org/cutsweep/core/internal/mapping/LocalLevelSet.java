package org.cutsweep.core.internal.mapping;

import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/** φ_h on one cut cell at a time, extended beyond it as a polynomial. One point for each node. */
final class LocalLevelSet {
  /** The nodes in space, one row an axis. */
  final double[][] nodePositions;

  /** φ at the nodes, in the unit of the cut mesh. */
  final double[] nodeValues;

  /** φ_h at the points evaluated last. */
  final double[] values;

  /** Its derivatives by λ_1 to λ_dim there, one row each. */
  final double[] derivatives;

  private final CutMesh cut;
  private final ReferenceElement element;
  private final Evaluator levelSet;
  private final BasisTable basis;
  private final double[][] outputs;
  private final double[] coefficients;
  private final double[] derivativeCoefficients;

  LocalLevelSet(CutMesh cut, ReferenceElement element, Evaluator levelSet, Kernels kernels) {
    this.cut = cut;
    this.element = element;
    this.levelSet = levelSet;
    int dim = element.dim();
    basis = new BasisTable(element, kernels);
    nodePositions = new double[dim][element.size()];
    nodeValues = new double[element.size()];
    outputs = new double[][] {nodeValues};
    values = new double[element.nodes().width()];
    derivatives = new double[dim * values.length];
    coefficients = new double[element.size()];
    derivativeCoefficients = new double[dim * element.bernstein().derivativeSize()];
  }

  /** Interpolates φ on a cell, and evaluates at its nodes. */
  void moveTo(int cell) {
    SimplexMesh mesh = cut.mesh();
    for (int axis = 0; axis < mesh.dim(); axis++) {
      for (int i = 0; i < element.size(); i++) {
        nodePositions[axis][i] = mesh.coordinate(cell, element.node(i), axis);
      }
    }
    levelSet.evaluate(nodePositions, element.size(), outputs);
    for (int i = 0; i < element.size(); i++) {
      nodeValues[i] /= cut.unit();
    }
    element.nodalToBernstein().apply(nodeValues, coefficients, 1);
    element.bernstein().differentiate(coefficients, derivativeCoefficients, 1);
    evaluate(element.nodes());
  }

  void evaluate(Points points) {
    basis.moveTo(points);
    basis.values(coefficients, 1, values);
    basis.derivativeValues(derivativeCoefficients, element.dim(), derivatives);
  }

  /** ∇φ_h at one of the points. */
  void gradient(int cell, int point, double[] gradient) {
    for (int axis = 0; axis < gradient.length; axis++) {
      gradient[axis] = 0;
      for (int direction = 0; direction < gradient.length; direction++) {
        gradient[axis] +=
            derivatives[direction * values.length + point]
                * cut.mesh().shape(cell).inverse(direction, axis);
      }
    }
  }
}
