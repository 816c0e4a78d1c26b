package org.cutsweep.core.internal.sparse;

import java.util.Arrays;

/**
 * Orders cells by halving them, again and again, across their longest extent. Cells with the same
 * coordinate stay together, so a grid is always cut along a plane of facets.
 */
public final class CoordinateBisection {
  /** The median is taken of at most this many cells. */
  private static final int SAMPLE = 1023;

  private final int dim;
  private final double[] centres;
  private final int[] order;
  private final int[] nodeToSplit;
  private final double[] sample = new double[SAMPLE];

  /** Bisects cells, given {@code dim} coordinates of each one's centre. */
  public CoordinateBisection(int dim, double[] centres) {
    this.dim = dim;
    this.centres = centres;
    order = new int[centres.length / dim];
    Arrays.setAll(order, cell -> cell);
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
    int split = split(from, to);
    nodeToSplit[node] = split;
    bisect(node + 1, from, split);
    bisect(node + split - from, split, to);
  }

  private int split(int from, int to) {
    int axis = longestAxis(from, to);
    int middle = (from + to) >>> 1;
    if (axis < 0) {
      return middle;
    }
    double median = median(axis, from, to);
    int below = moveForward(axis, Math.nextDown(median), from, to);
    int through = moveForward(axis, median, below, to);
    boolean beforeMedian =
        through == to || (below > from && Math.abs(middle - below) <= Math.abs(through - middle));
    return beforeMedian ? below : through;
  }

  /** Or −1 if all the centres coincide. */
  private int longestAxis(int from, int to) {
    int longest = -1;
    double longestExtent = 0;
    for (int axis = 0; axis < dim; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double x = centres[order[i] * dim + axis];
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
      // Round-off must not decide between equal extents: like ranges are cut alike.
      if (high - low > longestExtent * (1 + 1e-9)) {
        longestExtent = high - low;
        longest = axis;
      }
    }
    return longest;
  }

  private double median(int axis, int from, int to) {
    int count = Math.min(SAMPLE, to - from);
    for (int i = 0; i < count; i++) {
      int position = from + (int) ((i + 0.5) * (to - from) / count);
      sample[i] = centres[order[position] * dim + axis];
    }
    Arrays.sort(sample, 0, count);
    return sample[count / 2];
  }

  /** Moves the cells at or below the limit to the front of the range; returns where they end. */
  private int moveForward(int axis, double limit, int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      int cell = order[i];
      if (centres[cell * dim + axis] <= limit) {
        order[i] = order[end];
        order[end++] = cell;
      }
    }
    return end;
  }
}
