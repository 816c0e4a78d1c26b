package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.sparse.Dissection;
import org.cutsweep.core.internal.sparse.FrontCache;
import org.cutsweep.core.internal.sparse.PlaneBisection;

/**
 * Vertices and simplices, without topology. Cells come in the order of their dissection. Two cells
 * list the vertices that they share in the same order, so no edge or face needs an orientation.
 */
public final class Triangulation {
  final int dim;
  final double[] coordinates;
  final int[] cellToVertices;
  final int[] cellToShape;
  final CellShape[] shapes;
  final Dissection dissection;

  /** Renumbers the vertices in the order in which cells use them, to keep neighbours close. */
  Triangulation(
      int dim,
      double[] coordinates,
      int[] cellToVertices,
      int[] cellToShape,
      CellShape[] shapes,
      Dissection dissection) {
    this.dim = dim;
    double[] used = new double[coordinates.length];
    this.cellToVertices = new int[cellToVertices.length];
    this.cellToShape = cellToShape;
    this.shapes = shapes;
    this.dissection = dissection;
    int[] renumbered = new int[coordinates.length / dim];
    Arrays.fill(renumbered, -1);
    int next = 0;
    for (int i = 0; i < cellToVertices.length; i++) {
      int vertex = cellToVertices[i];
      if (renumbered[vertex] < 0) {
        System.arraycopy(coordinates, vertex * dim, used, next * dim, dim);
        renumbered[vertex] = next++;
      }
      this.cellToVertices[i] = renumbered[vertex];
    }
    this.coordinates = next * dim == used.length ? used : Arrays.copyOf(used, next * dim);
  }

  /** A mesh whose cells list their vertices in ascending order, and use every one. */
  public static Triangulation of(int dim, double[] coordinates, int[] cellToVertices) {
    CellShape[] shapes = CellShape.ofCells(dim, coordinates, cellToVertices);
    int[] cellToShape = new int[shapes.length];
    Arrays.setAll(cellToShape, cell -> cell);
    return dissected(
        dim, coordinates, cellToVertices, cellToShape, shapes, coordinates, cellToVertices);
  }

  private static double[] centres(int dim, double[] coordinates, int[] cellToVertices) {
    double[] centres = new double[cellToVertices.length / (dim + 1) * dim];
    for (int i = 0; i < centres.length; i++) {
      for (int corner = 0; corner <= dim; corner++) {
        centres[i] += coordinates[cellToVertices[i / dim * (dim + 1) + corner] * dim + i % dim];
      }
      centres[i] /= dim + 1;
    }
    return centres;
  }

  /**
   * Puts the cells in the order of a dissection, whose planes are straight in the layout.
   *
   * @param joinedCorners the cells' vertices by which they are neighbours
   */
  static Triangulation dissected(
      int dim,
      double[] coordinates,
      int[] cellToVertices,
      int[] cellToShape,
      CellShape[] shapes,
      double[] layout,
      int[] joinedCorners) {
    Entities facets = new Entities(dim, joinedCorners, coordinates.length / dim, dim - 1);
    PlaneBisection bisection =
        new PlaneBisection(dim, centres(dim, layout, cellToVertices), facets.neighbours(dim + 1));
    int[] order = bisection.order();
    int[] vertices = new int[cellToVertices.length];
    for (int cell = 0; cell < order.length; cell++) {
      System.arraycopy(
          cellToVertices, order[cell] * (dim + 1), vertices, cell * (dim + 1), dim + 1);
    }
    int[] orderedShapes = Arrays.stream(order).map(cell -> cellToShape[cell]).toArray();
    return new Triangulation(
        dim, coordinates, vertices, orderedShapes, shapes, bisection.dissection());
  }

  /** Each edge halved so many times. */
  public Triangulation refined(int levels) {
    return levels == 0 ? this : Refinement.of(this).refined(levels - 1);
  }

  /** Some of the cells, which are ascending, with just their vertices and shapes. */
  Triangulation only(int[] kept, FrontCache fronts) {
    int[] corners = new int[kept.length * (dim + 1)];
    int[] keptToShape = new int[kept.length];
    int[] renumbered = new int[shapes.length];
    Arrays.fill(renumbered, -1);
    List<CellShape> used = new ArrayList<>();
    for (int i = 0; i < kept.length; i++) {
      System.arraycopy(cellToVertices, kept[i] * (dim + 1), corners, i * (dim + 1), dim + 1);
      int shape = cellToShape[kept[i]];
      if (renumbered[shape] < 0) {
        renumbered[shape] = used.size();
        used.add(shapes[shape]);
      }
      keptToShape[i] = renumbered[shape];
    }
    return new Triangulation(
        dim,
        coordinates,
        corners,
        keptToShape,
        used.toArray(CellShape[]::new),
        dissection.only(kept, fronts));
  }

  /** The largest width of a cell along an axis. */
  double widestCell(int axis) {
    double widest = 0;
    for (CellShape shape : shapes) {
      for (int corner = 1; corner <= dim; corner++) {
        for (int other = 0; other < corner; other++) {
          widest =
              Math.max(widest, Math.abs(shape.corner(corner, axis) - shape.corner(other, axis)));
        }
      }
    }
    return widest;
  }

  int cells() {
    return cellToShape.length;
  }

  int vertices() {
    return coordinates.length / dim;
  }
}
