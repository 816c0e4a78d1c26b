package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Kuhn's triangulation of a box: dim! simplices around each cube's low-to-high diagonal. */
public final class BoxMesh {
  /** A jitter must leave each cell this share of its volume. */
  private static final double LEAST_VOLUME = 0.1;

  private final int dim;
  private final int divisions;
  private final double spacing;
  private final double[] coordinates;
  private final int[] cellToVertices;
  private final int[] cellToShape;
  private final CellShape[] shapes;

  /** The box [min, max]^dim with so many cubes a side. */
  public BoxMesh(int dim, double min, double max, int divisions) {
    this.dim = dim;
    this.divisions = divisions;
    spacing = (max - min) / divisions;
    coordinates = new double[power(divisions + 1, dim) * dim];
    for (int i = 0; i < coordinates.length; i++) {
      int step = digit(i / dim, i % dim, divisions + 1);
      coordinates[i] = step == divisions ? max : min + (max - min) * step / divisions;
    }
    List<int[]> orders = axisOrders(dim);
    shapes = orders.stream().map(this::shape).toArray(CellShape[]::new);
    cellToShape = new int[power(divisions, dim) * shapes.length];
    cellToVertices = new int[cellToShape.length * (dim + 1)];
    for (int cell = 0; cell < cellToShape.length; cell++) {
      int vertex = 0;
      for (int axis = 0; axis < dim; axis++) {
        vertex += digit(cell / shapes.length, axis, divisions) * power(divisions + 1, axis);
      }
      cellToShape[cell] = cell % shapes.length;
      cellToVertices[cell * (dim + 1)] = vertex;
      for (int step = 0; step < dim; step++) {
        vertex += power(divisions + 1, orders.get(cellToShape[cell])[step]);
        cellToVertices[cell * (dim + 1) + step + 1] = vertex;
      }
    }
  }

  /** The mesh as it is. */
  public Triangulation regular() {
    return Triangulation.dissected(
        dim, coordinates, cellToVertices, cellToShape, shapes, centres());
  }

  /** The mesh with each interior vertex moved by up to a share of the spacing along each axis. */
  public Triangulation jittered(double share, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] moves = new double[coordinates.length];
    for (int i = 0; i < moves.length; i++) {
      moves[i] = isInterior(i / dim) ? share * spacing * (2 * random.nextDouble() - 1) : 0;
    }
    double[] moved = new double[coordinates.length];
    CellShape[] movedShapes;
    do {
      Arrays.setAll(moved, i -> coordinates[i] + moves[i]);
      movedShapes = CellShape.ofCells(dim, moved, cellToVertices);
    } while (halveAroundFlatCells(movedShapes, moves));
    int[] ownShape = new int[cellToShape.length];
    Arrays.setAll(ownShape, cell -> cell);
    return Triangulation.dissected(dim, moved, cellToVertices, ownShape, movedShapes, centres());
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

  private double[] centres() {
    return Triangulation.centres(dim, coordinates, cellToVertices);
  }

  private boolean isInterior(int vertex) {
    for (int axis = 0; axis < dim; axis++) {
      if (digit(vertex, axis, divisions + 1) % divisions == 0) {
        return false;
      }
    }
    return true;
  }

  private CellShape shape(int[] axisOrder) {
    double[] path = new double[dim * dim];
    for (int step = 0; step < dim; step++) {
      path[step * dim + axisOrder[step]] = spacing;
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

  private static int digit(int number, int place, int base) {
    return number / power(base, place) % base;
  }

  private static int power(int base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }
}
