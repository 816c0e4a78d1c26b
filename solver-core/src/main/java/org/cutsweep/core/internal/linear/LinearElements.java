package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/** The first coarse level of the multigrid cycle: degree 1 on the same mesh, for each layout. */
final class LinearElements {
  private static final int NONE = -1;

  private final SparseSystem system;
  private final SimplexMesh mesh;
  private final int sheets;

  /** sheets · vertex + sheet for the unknowns at vertices, and NONE for the others. */
  private final int[] unknownToSlot;

  /** The free unknowns at vertices. They are the unknowns of this level, in this order. */
  private final int[] freeCorners;

  /** From this level to the system's unknowns. */
  final SparseRows prolongation;

  LinearElements(SparseSystem system, List<FieldLayout> fields, SimplexMesh mesh) {
    sheets = fields.size();
    this.system = system;
    this.mesh = mesh;
    unknownToSlot = new int[system.unknowns()];
    Arrays.fill(unknownToSlot, NONE);
    for (int sheet = 0; sheet < sheets; sheet++) {
      FieldLayout layout = fields.get(sheet);
      for (int i = 0; i < layout.cells().length; i++) {
        for (int corner = 0; corner <= mesh.dim(); corner++) {
          int unknown = layout.unknowns()[i * layout.element().size() + corner];
          unknownToSlot[unknown] = sheets * mesh.joinedVertex(layout.cells()[i], corner) + sheet;
        }
      }
    }
    freeCorners =
        IntStream.range(0, unknownToSlot.length)
            .filter(unknown -> unknownToSlot[unknown] != NONE && !system.fixed()[unknown])
            .toArray();
    // The Bernstein coefficients of a linear function are its values at the nodes.
    prolongation =
        FieldLayout.cellwise(fields, system.unknowns(), ReferenceElement::node)
            .part(system.fixed(), freeCorners);
  }

  /** The level, given the band of the system. */
  CoarseLevel level(boolean[] band, Workspace workspace) {
    boolean[] isFree = new boolean[mesh.vertices()];
    boolean[] isFixed = new boolean[mesh.vertices()];
    for (int unknown = 0; unknown < unknownToSlot.length; unknown++) {
      if (unknownToSlot[unknown] != NONE) {
        (system.fixed()[unknown] ? isFixed : isFree)[unknownToSlot[unknown] / sheets] = true;
      }
    }
    int[] vertexToCell = new int[mesh.vertices()];
    ElementSum laplacian = laplacian(vertexToCell);
    int[] nodes =
        IntStream.range(0, mesh.vertices())
            .filter(vertex -> vertexToCell[vertex] != NONE && (isFree[vertex] || !isFixed[vertex]))
            .toArray();
    int[] slots = new int[freeCorners.length];
    boolean[] coarseBand = new boolean[freeCorners.length];
    for (int i = 0; i < slots.length; i++) {
      int slot = unknownToSlot[freeCorners[i]];
      slots[i] = sheets * Arrays.binarySearch(nodes, slot / sheets) + slot % sheets;
      coarseBand[i] = band[freeCorners[i]];
    }
    return new CoarseLevel(
        system
            .matrix()
            .congruent(prolongation, workspace.kernels(), workspace.checkpoint())
            .assemble(IntStream.range(0, slots.length).toArray()),
        sheets,
        slots,
        coarseBand,
        laplacian.assemble(nodes),
        Arrays.stream(nodes).map(vertex -> vertexToCell[vertex]).toArray());
  }

  /**
   * ∫ ∇u · ∇v over the whole of each cell that has an element. Also finds a cell of each vertex.
   */
  private ElementSum laplacian(int[] vertexToCell) {
    Arrays.fill(vertexToCell, NONE);
    ElementSum laplacian = new ElementSum(mesh.vertices());
    @Nullable ElementMatrix[] shapeToMatrix = new ElementMatrix[mesh.shapes()];
    int[] vertices = new int[mesh.dim() + 1];
    for (int element = 0; element < system.matrix().elements(); element++) {
      int cell = system.matrix().cell(element);
      if (element > 0 && cell == system.matrix().cell(element - 1)) {
        continue;
      }
      for (int corner = 0; corner < vertices.length; corner++) {
        vertices[corner] = mesh.joinedVertex(cell, corner);
        if (vertexToCell[vertices[corner]] == NONE) {
          vertexToCell[vertices[corner]] = cell;
        }
      }
      ElementMatrix local = shapeToMatrix[mesh.shapeNumber(cell)];
      if (local == null) {
        local = stiffness(mesh.shape(cell));
        shapeToMatrix[mesh.shapeNumber(cell)] = local;
      }
      laplacian.add(cell, local, vertices, 0);
    }
    return laplacian;
  }

  /** Up to the factor 1 / dim!, which all cells share. */
  private ElementMatrix stiffness(CellShape shape) {
    int dim = mesh.dim();
    ElementMatrix local = new ElementMatrix(dim + 1);
    double[] slopes = new double[dim + 1];
    for (int axis = 0; axis < dim; axis++) {
      slopes[0] = 0;
      for (int corner = 1; corner <= dim; corner++) {
        slopes[corner] = shape.inverse(corner - 1, axis);
        slopes[0] -= slopes[corner];
      }
      for (int i = 0; i <= dim; i++) {
        for (int j = 0; j <= i; j++) {
          local.entries()[i * local.width() + j] +=
              Math.abs(shape.determinant()) * slopes[i] * slopes[j];
        }
      }
    }
    local.complete(true);
    return local;
  }
}
