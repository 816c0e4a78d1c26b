package org.cutsweep.core.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Orders cells by splitting them in two, again and again, along the plane that promises the
 * cheapest factorisation. The planes are those of constant x_i or constant x_i − x_j. A box has
 * facets in all of these, and the diagonal ones give its parts less surface than bricks have.
 */
public final class PlaneBisection {
  /** A range is sliced into up to so many slabs along each direction. */
  private static final int SLABS = 64;

  /**
   * A part with a cross-section of s and a border of b takes about c₀ s³ + c₁ s² b + c₂ s b²
   * operations. The two sets of numbers below gave the fastest factorisations on boxes.
   *
   * @param leastShare of the cells that each part gets, since lopsided splits make many fronts
   */
  private record Tuning(double c0, double c1, double c2, double leastShare) {}

  private static final Tuning IN_2D = new Tuning(30, 3.2, 2, 0.2);
  private static final Tuning IN_3D = new Tuning(7, 3.75, 0.65, 0.1);

  private final Tuning tuning;
  private final int dim;
  private final int[] neighbours;

  /** For each direction, the height of each cell's centre. */
  private final List<double[]> heights = new ArrayList<>();

  private final int[] order;
  private final int[] cellToPosition;
  private final int[] nodeToSplit;

  /**
   * Slices a range along one direction. A cell is counted and moved by the number of its slab,
   * since the height of a border between nearly equal heights may not be a double.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Slabs(double[] heights, double perLength, double first) {
    int of(int cell) {
      return (int) (Math.floor(heights[cell] * perLength) - first);
    }
  }

  /** The cells up to the last slab go to the left. */
  private record Plane(Slabs slabs, int last, double cost) {}

  /**
   * Bisects cells.
   *
   * @param centres {@code dim} coordinates for each cell; a box must have its vertices at integers
   * @param neighbours the cell behind each of its facets, or a negative number on the boundary
   */
  public PlaneBisection(int dim, double[] centres, int[] neighbours) {
    this.dim = dim;
    tuning = dim == 3 ? IN_3D : IN_2D;
    this.neighbours = neighbours;
    order = new int[centres.length / dim];
    Arrays.setAll(order, cell -> cell);
    cellToPosition = order.clone();
    for (int i = 0; i < dim; i++) {
      for (int j = -1; j < i; j++) {
        double[] along = new double[order.length];
        for (int cell = 0; cell < along.length; cell++) {
          along[cell] = centres[cell * dim + i] - (j < 0 ? 0 : centres[cell * dim + j]);
        }
        heights.add(along);
      }
    }
    nodeToSplit = new int[order.length - 1];
    bisect(0, 0, order.length);
  }

  /** The cell that comes at each position. */
  public int[] order() {
    return order;
  }

  /** The tree over the positions. */
  public Dissection dissection() {
    return new Dissection(nodeToSplit, 1);
  }

  private void bisect(int node, int from, int to) {
    if (to - from < 2) {
      return;
    }
    Plane best = new Plane(new Slabs(heights.get(0), 0, 0), -1, Double.POSITIVE_INFINITY);
    for (double[] along : heights) {
      best = improve(best, along, from, to);
    }
    int split = best.last < 0 ? (from + to) >>> 1 : moveForward(best, from, to);
    nodeToSplit[node] = split;
    bisect(node + 1, from, split);
    bisect(node + split - from, split, to);
  }

  /** The cheapest of a given plane and those across one direction. */
  private Plane improve(Plane given, double[] along, int from, int to) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double height = along[order[i]];
      low = height < low ? height : low;
      high = height > high ? height : high;
    }
    // A width that is a power of two puts the borders of the slabs on the planes of a box.
    int slabs = Math.min(SLABS, 4 * (to - from));
    double perLength =
        Math.scalb((double) Integer.highestOneBit(slabs), -1 - Math.getExponent(high - low));
    if (!Double.isFinite(perLength * (Math.abs(low) + Math.abs(high)))) {
      return given;
    }
    Slabs sliced = new Slabs(along, perLength, Math.floor(low * perLength));
    int[] cells = new int[slabs + 1];
    int[] borders = new int[slabs + 1];
    // The facets that lead up from a slab, less those that lead down.
    int[] openings = new int[slabs + 1];
    int border = 0;
    for (int i = from; i < to; i++) {
      int cell = order[i];
      int slab = sliced.of(cell);
      cells[slab]++;
      for (int slot = cell * (dim + 1); slot < (cell + 1) * (dim + 1); slot++) {
        int other = neighbours[slot];
        if (other >= 0 && cellToPosition[other] >= from && cellToPosition[other] < to) {
          openings[slab] += along[other] > along[cell] ? 1 : along[other] < along[cell] ? -1 : 0;
        } else if (other >= 0) {
          borders[slab]++;
          border++;
        }
      }
    }
    Plane best = given;
    for (int slab = 0, left = 0, leftBorder = 0, cut = 0; slab < slabs; slab++) {
      left += cells[slab];
      leftBorder += borders[slab];
      cut += openings[slab];
      int right = to - from - left;
      if (cells[slab] > 0 && Math.min(left, right) >= tuning.leastShare * (to - from)) {
        double cost =
            frontCost(cut, border)
                + (partCost(left, leftBorder + cut) + partCost(right, border - leftBorder + cut));
        best = cost < best.cost ? new Plane(sliced, slab, cost) : best;
      }
    }
    return best;
  }

  /** Sizes count facets, since the unknowns of a separator are about proportional to them. */
  private static double frontCost(double pivots, double border) {
    return pivots * (pivots * pivots / 3 + pivots * border + border * border);
  }

  private double partCost(double cells, double border) {
    double face = dim == 3 ? 2 * StrictMath.cbrt(cells * cells / 36) : Math.sqrt(cells / 2);
    return face
        * (tuning.c0 * face * face + tuning.c1 * face * border + tuning.c2 * border * border);
  }

  /** Moves the cells below a plane to the front of the range; returns where they end. */
  private int moveForward(Plane plane, int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      int cell = order[i];
      if (plane.slabs.of(cell) <= plane.last) {
        order[i] = order[end];
        cellToPosition[order[i]] = i;
        order[end] = cell;
        cellToPosition[cell] = end++;
      }
    }
    return end;
  }
}
