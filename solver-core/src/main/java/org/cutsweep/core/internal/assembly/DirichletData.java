package org.cutsweep.core.internal.assembly;

import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mapping.CellMap;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CutSpace;

/** Interpolates the boundary data at the mapped nodes, for each side that reaches a facet. */
final class DirichletData {
  /** Whether each unknown is given. */
  final boolean[] fixed;

  /** The given coefficients, and zero elsewhere. */
  final double[] values;

  private final CutSpace space;
  private final ReferenceElement element;
  private final CellMap map;
  private final int[] facetNodes;
  private final double[][] positions;
  private final double[][] data;
  private final double[] nodal;

  DirichletData(CutSpace space, InterfaceProblem problem, Kernels kernels) {
    this.space = space;
    SimplexMesh mesh = space.mesh();
    int dim = mesh.dim();
    element = space.element();
    fixed = new boolean[space.unknowns()];
    values = new double[space.unknowns()];
    map = new CellMap(space.deformation(), kernels);
    facetNodes = new int[Simplex.polynomials(dim - 1, element.degree())];
    positions = new double[dim][facetNodes.length];
    data = new double[1][facetNodes.length];
    nodal = new double[element.size()];
    Evaluator[] formulas = {problem.boundary(0), problem.boundary(1)};
    for (int cell : mesh.boundaryCells()) {
      for (int facet = 0; facet <= dim; facet++) {
        if (mesh.neighbour(cell, facet) == SimplexMesh.NONE) {
          int opposite = Simplex.oppositeVertex(dim, facet);
          locateNodes(cell, opposite);
          for (int side = 0; side < 2; side++) {
            if (reaches(side, cell, opposite)) {
              interpolate(cell, side, formulas[side]);
            }
          }
        }
      }
    }
  }

  private boolean reaches(int side, int cell, int opposite) {
    for (int corner = 0; corner <= element.dim(); corner++) {
      if (corner != opposite
          && space.cut().sideOfVertex(space.mesh().vertex(cell, corner)) == side) {
        return true;
      }
    }
    return false;
  }

  private void locateNodes(int cell, int opposite) {
    boolean curved = space.deformation().isCurved(cell);
    if (curved) {
      map.moveTo(cell);
      map.evaluate(element.nodes());
    }
    for (int node = 0, count = 0; node < element.size(); node++) {
      if (element.node(node)[opposite] == 0) {
        for (int axis = 0; axis < element.dim(); axis++) {
          double x =
              curved
                  ? map.positions()[axis * element.nodes().width() + node]
                  : space.mesh().coordinate(cell, element.node(node), axis);
          positions[axis][count] = space.mesh().extent().clamp(x, axis);
        }
        facetNodes[count++] = node;
      }
    }
  }

  /** A constant is taken out first, so that the change of basis adds little round-off. */
  private void interpolate(int cell, int side, Evaluator formula) {
    formula.evaluate(positions, facetNodes.length, data);
    double constant = data[0][0];
    for (int i = 0; i < facetNodes.length; i++) {
      nodal[facetNodes[i]] = data[0][i] - constant;
    }
    for (int node : facetNodes) {
      int unknown = space.cellUnknowns()[space.start(cell, side) + node];
      fixed[unknown] = true;
      values[unknown] = constant + element.nodalToBernstein().rowTimes(node, nodal, 0);
    }
  }
}
