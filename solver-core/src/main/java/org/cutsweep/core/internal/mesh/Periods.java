package org.cutsweep.core.internal.mesh;

import java.util.stream.IntStream;

/** The lengths after which a mesh repeats itself along the axes. Immutable. */
public final class Periods {
  /**
   * The largest share of a period that a cell may span. Below a half, an edge is known by its
   * joined ends, and a cell's neighbour is the image that is nearest to it.
   */
  static final double WIDEST_CELL = 0.49;

  /** Those of a mesh whose walls are not joined. */
  public static final Periods NONE = new Periods(new double[3]);

  private final double[] lengths;

  /** Takes one length an axis, which is 0 where the mesh does not repeat. */
  public Periods(double[] lengths) {
    this.lengths = lengths.clone();
  }

  /** The name of an axis. */
  public static char name(int axis) {
    return "xyz".charAt(axis);
  }

  /** The period along an axis, or 0. */
  public double along(int axis) {
    return lengths[axis];
  }

  /** The axes that have a period, ascending. */
  public int[] axes() {
    return IntStream.range(0, lengths.length).filter(axis -> lengths[axis] > 0).toArray();
  }

  /** The whole number of periods to subtract from an offset to make it shortest, as a length. */
  public double excess(double offset, int axis) {
    double length = lengths[axis];
    return length == 0 ? 0 : length * Math.rint(offset / length);
  }

  /** The shortest offset that leads to an image of the same point. */
  public double shortest(double offset, int axis) {
    return offset - excess(offset, axis);
  }
}
