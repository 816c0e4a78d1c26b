package org.cutsweep.core.internal.mesh;

import org.cutsweep.core.internal.element.Simplex;

/**
 * Where the cells of a part of a mesh come from.
 *
 * @param coarse the whole mesh, so many levels above the part
 * @param ancestors for each cell of the part, the coarse cell that holds it
 */
@SuppressWarnings("ArrayRecordComponent") // Lineages are never compared or hashed.
record Lineage(SimplexMesh coarse, int[] ancestors, int levels) {
  /** Whether a facet of the part lies in a boundary facet of its ancestor. */
  boolean isOnWall(Triangulation part, int cell, int facet) {
    int dim = part.dim;
    int ancestor = ancestors[cell];
    for (int wall = 0; wall <= dim; wall++) {
      // A facet that is not in the wall has its centre at least 2^-levels / dim from it.
      if (coarse.neighbour(ancestor, wall) == SimplexMesh.NONE
          && centreInAncestor(part, cell, facet)[Simplex.oppositeVertex(dim, wall)]
              < Math.scalb(0.5 / dim, -levels)) {
        return true;
      }
    }
    return false;
  }

  private double[] centreInAncestor(Triangulation part, int cell, int facet) {
    int dim = part.dim;
    int origin = coarse.vertex(ancestors[cell], 0);
    double[] offset = new double[dim];
    for (int corner : Simplex.entities(dim, dim - 1)[facet]) {
      int vertex = part.cellToVertices[cell * (dim + 1) + corner];
      for (int axis = 0; axis < dim; axis++) {
        offset[axis] +=
            (part.coordinates[vertex * dim + axis] - coarse.coordinate(origin, axis)) / dim;
      }
    }
    double[] barycentric = new double[dim + 1];
    coarse.shape(ancestors[cell]).toBarycentric(offset, barycentric);
    barycentric[0] += 1;
    return barycentric;
  }
}
