package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.space.Field;

/**
 * The connected parts of the cells on which a field lives. With both sides, those are all cells.
 */
final class Parts {
  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final int[] cells;

  /** The side whose vertices join cells, or −1 for all. A domain's parts do not meet outside it. */
  private final int joiningSide;

  /** A forest over the vertices, with a tree for each part. */
  private final int[] parents;

  Parts(CutMesh cut, List<Field> owners) {
    this.cut = cut;
    mesh = cut.mesh();
    Field first = owners.get(0);
    joiningSide = owners.size() > 1 || first.isOnCutCellsOnly() ? -1 : first.side();
    cells =
        first.isOnCutCellsOnly()
            ? cut.cutCells()
            : IntStream.range(0, mesh.cells())
                .filter(cell -> joiningSide < 0 || cut.isActive(cell, joiningSide))
                .toArray();
    parents = new int[mesh.vertices()];
    Arrays.setAll(parents, vertex -> vertex);
    for (int cell : cells) {
      int part = of(cell);
      for (int corner = 1; corner <= mesh.dim(); corner++) {
        if (joins(mesh.joinedVertex(cell, corner))) {
          parents[root(mesh.joinedVertex(cell, corner))] = part;
        }
      }
    }
  }

  int[] cells() {
    return cells;
  }

  /** A number that the cells of one part share. */
  int of(int cell) {
    int corner = 0;
    while (corner < mesh.dim() && !joins(mesh.joinedVertex(cell, corner))) {
      corner++;
    }
    return root(mesh.joinedVertex(cell, corner));
  }

  boolean areOne() {
    int first = of(cells[0]);
    return Arrays.stream(cells).allMatch(cell -> of(cell) == first);
  }

  private boolean joins(int vertex) {
    return joiningSide < 0 || cut.sideOfVertex(vertex) == joiningSide;
  }

  private int root(int vertex) {
    while (parents[vertex] != vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  }
}
