package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Triangulates a box in Kuhn's way: each brick of a {@link BoxGrid} is split into dim! simplices
 * around the diagonal from its lowest corner to its highest.
 */
final class BoxMesh {
  /** A jitter must leave each cell this share of its volume. */
  private static final double LEAST_VOLUME = 0.1;

  private final BoxGrid grid;
  private final Periods periods;
  private final int dim;

  /** Vertices are numbered along x first. A step along an axis adds its stride to the number. */
  private final int[] strides;

  private final double[] coordinates;
  private final int[] cellToVertices;
  private final int[] cellToShape;
  private final CellShape[] shapes;

  BoxMesh(BoxGrid grid, Periods periods) {
    this.periods = periods;
    this.grid = grid;
    dim = grid.dim();
    strides = new int[dim + 1];
    strides[0] = 1;
    for (int axis = 0; axis < dim; axis++) {
      strides[axis + 1] = strides[axis] * (grid.divisions(axis) + 1);
    }
    coordinates = new double[strides[dim] * dim];
    Arrays.setAll(coordinates, i -> grid.plane(i % dim, step(i / dim, i % dim)));
    List<int[]> orders = axisOrders(dim);
    shapes = orders.stream().map(this::shape).toArray(CellShape[]::new);
    cellToShape = new int[(int) (grid.bricks() * shapes.length)];
    cellToVertices = new int[cellToShape.length * (dim + 1)];
    for (int cell = 0; cell < cellToShape.length; cell++) {
      int vertex = lowestCorner(cell / shapes.length);
      cellToShape[cell] = cell % shapes.length;
      cellToVertices[cell * (dim + 1)] = vertex;
      for (int step = 0; step < dim; step++) {
        vertex += strides[orders.get(cellToShape[cell])[step]];
        cellToVertices[cell * (dim + 1) + step + 1] = vertex;
      }
    }
  }

  private int lowestCorner(int brick) {
    int vertex = 0;
    for (int axis = 0, rest = brick; axis < dim; axis++) {
      vertex += rest % grid.divisions(axis) * strides[axis];
      rest /= grid.divisions(axis);
    }
    return vertex;
  }

  /** The grid plane that a vertex lies on. */
  private int step(int vertex, int axis) {
    return vertex / strides[axis] % (grid.divisions(axis) + 1);
  }

  /** The mesh as it is. */
  Triangulation regular() {
    return Triangulation.dissected(
        dim, coordinates, cellToVertices, cellToShape, shapes, lattice(), joinedCorners());
  }

  /** The mesh with each interior vertex moved by up to a share of the spacing along each axis. */
  Triangulation jittered(double share, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] moves = new double[coordinates.length];
    for (int i = 0; i < moves.length; i++) {
      moves[i] =
          isInterior(i / dim) ? share * grid.spacing(i % dim) * (2 * random.nextDouble() - 1) : 0;
    }
    double[] moved = new double[coordinates.length];
    CellShape[] movedShapes;
    do {
      Arrays.setAll(moved, i -> coordinates[i] + moves[i]);
      movedShapes = CellShape.ofCells(dim, moved, cellToVertices);
    } while (halveAroundFlatCells(movedShapes, moves));
    int[] ownShape = new int[cellToShape.length];
    Arrays.setAll(ownShape, cell -> cell);
    return Triangulation.dissected(
        dim, moved, cellToVertices, ownShape, movedShapes, lattice(), joinedCorners());
  }

  private boolean halveAroundFlatCells(CellShape[] movedShapes, double[] moves) {
    boolean[] halve = new boolean[moves.length / dim];
    boolean any = false;
    for (int cell = 0; cell < movedShapes.length; cell++) {
      if (movedShapes[cell].determinant() / shapes[cellToShape[cell]].determinant()
          < LEAST_VOLUME) {
        any = true;
        for (int corner = 0; corner <= dim; corner++) {
          halve[cellToVertices[cell * (dim + 1) + corner]] = true;
        }
      }
    }
    Arrays.setAll(moves, i -> halve[i / dim] ? moves[i] / 2 : moves[i]);
    return any;
  }

  /** The vertices' coordinates in steps of the grid. */
  private double[] lattice() {
    double[] steps = new double[coordinates.length];
    Arrays.setAll(steps, i -> step(i / dim, i % dim));
    return steps;
  }

  /** The cells' vertices, with those on an upper periodic wall replaced by their lower images. */
  private int[] joinedCorners() {
    int[] corners = cellToVertices.clone();
    for (int axis : periods.axes()) {
      int last = grid.divisions(axis);
      // With fewer than three bricks, joined vertices no longer tell the facets apart.
      for (int i = 0; last >= 3 && i < corners.length; i++) {
        corners[i] -= step(corners[i], axis) == last ? last * strides[axis] : 0;
      }
    }
    return corners;
  }

  private boolean isInterior(int vertex) {
    for (int axis = 0; axis < dim; axis++) {
      if (step(vertex, axis) % grid.divisions(axis) == 0) {
        return false;
      }
    }
    return true;
  }

  private CellShape shape(int[] axisOrder) {
    double[] path = new double[dim * dim];
    for (int step = 0; step < dim; step++) {
      path[step * dim + axisOrder[step]] = grid.spacing(axisOrder[step]);
    }
    return new CellShape(dim, path);
  }

  private static List<int[]> axisOrders(int dim) {
    List<int[]> orders = new ArrayList<>();
    for (int first = 0; first < dim; first++) {
      for (int stride = 1; stride < dim; stride++) {
        int[] order = new int[dim];
        for (int step = 0; step < dim; step++) {
          order[step] = (first + step * stride) % dim;
        }
        orders.add(order);
      }
    }
    return orders;
  }
}
