package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Lists the corners of each cell in another order. */
final class CornerOrder {
  /** Refinement joins the midpoints of edges 02 and 13. These orders make that each diagonal. */
  private static final List<int[]> DIAGONALS =
      List.of(new int[] {0, 1, 2, 3}, new int[] {0, 2, 1, 3}, new int[] {0, 1, 3, 2});

  private CornerOrder() {}

  /**
   * The order in which a tetrahedron is refined along its shortest inner diagonal, for good shapes.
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
      for (int i = 0; i < order.length; i++) {
        length += (i % 2 == 0 ? 1 : -1) * shape.corner(order[i], axis);
      }
      square += length * length;
    }
    return square;
  }

  /**
   * By height along an oblique direction: neighbours agree, and equal shapes stay equal.
   *
   * @param joined gives the vertex whose height counts for a vertex and its periodic images
   */
  static Triangulation consistent(Triangulation mesh, IntUnaryOperator joined) {
    int dim = mesh.dim;
    int corners = dim + 1;
    double[] x = mesh.coordinates;
    double[] heights = new double[mesh.vertices()];
    Arrays.setAll(
        heights,
        v -> x[dim * v] + Math.E * x[dim * v + 1] + (dim == 3 ? Math.PI * x[dim * v + 2] : 0));
    return reorder(
        mesh,
        cell -> {
          int[] order = new int[corners];
          for (int corner = 0; corner < corners; corner++) {
            int vertex = joined.applyAsInt(mesh.cellToVertices[corners * cell + corner]);
            int rank = 0;
            for (int i = 0; i < corners; i++) {
              int other = joined.applyAsInt(mesh.cellToVertices[corners * cell + i]);
              int comparison = Double.compare(heights[other], heights[vertex]);
              rank += comparison < 0 || (comparison == 0 && other < vertex) ? 1 : 0;
            }
            order[rank] = corner;
          }
          return order;
        });
  }

  private static Triangulation reorder(Triangulation mesh, IntFunction<int[]> orderOfCell) {
    int corners = mesh.dim + 1;
    int[] cellToVertices = new int[mesh.cellToVertices.length];
    int[] cellToShape = new int[mesh.cells()];
    List<CellShape> shapes = new ArrayList<>();
    Map<Long, Integer> known = new HashMap<>();
    for (int cell = 0; cell < cellToShape.length; cell++) {
      int[] order = orderOfCell.apply(cell);
      long key = mesh.cellToShape[cell];
      for (int i = 0; i < corners; i++) {
        cellToVertices[corners * cell + i] = mesh.cellToVertices[corners * cell + order[i]];
        key = corners * key + order[i];
      }
      cellToShape[cell] = known.computeIfAbsent(key, unknown -> shapes.size());
      if (cellToShape[cell] == shapes.size()) {
        shapes.add(mesh.shapes[mesh.cellToShape[cell]].reordered(order));
      }
    }
    return new Triangulation(
        mesh.dim,
        mesh.coordinates,
        cellToVertices,
        cellToShape,
        shapes.toArray(CellShape[]::new),
        mesh.dissection);
  }
}
