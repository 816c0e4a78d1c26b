package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Lists the corners of each tetrahedron in another order. */
final class CornerOrder {
  private static final int CORNERS = 4;

  /** Refinement joins the midpoints of edges 02 and 13. These orders make that each diagonal. */
  private static final List<int[]> DIAGONALS =
      List.of(new int[] {0, 1, 2, 3}, new int[] {0, 2, 1, 3}, new int[] {0, 1, 3, 2});

  private CornerOrder() {}

  /**
   * The order whose refinement takes the shortest inner diagonal, and so has the best shapes.
   * Neighbours then disagree on the order, until {@link #consistent} is applied.
   */
  static Triangulation forRefinement(Triangulation mesh) {
    return reorder(
        mesh,
        cell ->
            DIAGONALS.stream()
                .min(
                    Comparator.comparingDouble(
                        o -> diagonal(mesh.shapes[mesh.cellToShape[cell]], o)))
                .orElseThrow());
  }

  private static double diagonal(CellShape shape, int[] order) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double length = 0;
      for (int i = 0; i < CORNERS; i++) {
        length += (i % 2 == 0 ? 1 : -1) * shape.corner(order[i], axis);
      }
      square += length * length;
    }
    return square;
  }

  /** By height along an oblique direction: neighbours agree, and equal shapes stay equal. */
  static Triangulation consistent(Triangulation mesh) {
    double[] x = mesh.coordinates;
    double[] heights = new double[mesh.vertices()];
    Arrays.setAll(heights, v -> x[3 * v] + Math.E * x[3 * v + 1] + Math.PI * x[3 * v + 2]);
    return reorder(
        mesh,
        cell -> {
          int[] order = new int[CORNERS];
          for (int corner = 0; corner < CORNERS; corner++) {
            int vertex = mesh.cellToVertices[CORNERS * cell + corner];
            int rank = 0;
            for (int i = 0; i < CORNERS; i++) {
              int other = mesh.cellToVertices[CORNERS * cell + i];
              int comparison = Double.compare(heights[other], heights[vertex]);
              rank += comparison < 0 || (comparison == 0 && other < vertex) ? 1 : 0;
            }
            order[rank] = corner;
          }
          return order;
        });
  }

  private static Triangulation reorder(Triangulation mesh, IntFunction<int[]> orderOfCell) {
    int[] cellToVertices = new int[mesh.cellToVertices.length];
    int[] cellToShape = new int[mesh.cells()];
    List<CellShape> shapes = new ArrayList<>();
    Map<Long, Integer> known = new HashMap<>();
    for (int cell = 0; cell < cellToShape.length; cell++) {
      int[] order = orderOfCell.apply(cell);
      long key = mesh.cellToShape[cell];
      for (int i = 0; i < CORNERS; i++) {
        cellToVertices[CORNERS * cell + i] = mesh.cellToVertices[CORNERS * cell + order[i]];
        key = CORNERS * key + order[i];
      }
      cellToShape[cell] = known.computeIfAbsent(key, unknown -> shapes.size());
      if (cellToShape[cell] == shapes.size()) {
        shapes.add(mesh.shapes[mesh.cellToShape[cell]].reordered(order));
      }
    }
    return new Triangulation(
        3,
        mesh.coordinates,
        cellToVertices,
        cellToShape,
        shapes.toArray(CellShape[]::new),
        mesh.dissection);
  }
}
