package org.cutsweep.core.internal.mesh;

import java.util.Arrays;

/** A bounding box. */
public final class Extent {
  private final double[] lower;
  private final double[] upper;
  private final double reach;

  private Extent(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    reach = Math.max(-Arrays.stream(lower).min().orElse(0), Arrays.stream(upper).max().orElse(0));
  }

  /** The box around points, given {@code dim} coordinates of each. */
  public static Extent of(int dim, double[] coordinates) {
    double[] lower = Arrays.copyOf(coordinates, dim);
    double[] upper = lower.clone();
    for (int i = 0; i < coordinates.length; i++) {
      lower[i % dim] = Math.min(lower[i % dim], coordinates[i]);
      upper[i % dim] = Math.max(upper[i % dim], coordinates[i]);
    }
    return new Extent(lower, upper);
  }

  /** The low corner. Not to be changed. */
  public double[] lower() {
    return lower;
  }

  /** The high corner. Not to be changed. */
  public double[] upper() {
    return upper;
  }

  /** The length along an axis. */
  public double length(int axis) {
    return upper[axis] - lower[axis];
  }

  /**
   * The nearest coordinate in the box. Round-off must not take a point out of a formula's domain.
   */
  public double clamp(double x, int axis) {
    return Math.max(lower[axis], Math.min(upper[axis], x));
  }

  /** The longest side. */
  public double longest() {
    double longest = 0;
    for (int axis = 0; axis < lower.length; axis++) {
      longest = Math.max(longest, length(axis));
    }
    return longest;
  }

  /** The largest coordinate in absolute value, which sets the round-off of a position. */
  public double reach() {
    return reach;
  }
}
