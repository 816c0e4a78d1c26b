package org.cutsweep.core.internal.space;

/**
 * A set of quadrature points at which formulas are evaluated together. It is refilled in place.
 * Each array has at least {@link #width} entries, the last of which may be weightless copies.
 */
public interface Site {
  /** The length of a row: a whole number of vectors. */
  int width();

  /** The points that are not such copies; where a site does not count them, all. */
  default int count() {
    return width();
  }

  /** A number that changes whenever the points do, so that values can be kept until then. */
  long visit();

  /** The quadrature weights in space. */
  double[] weights();

  /** The points in space, one array an axis. */
  double[][] positions();

  /**
   * Unit normals, one array an axis. On the outer boundary they point outwards. Anywhere else in a
   * cut cell they are the mapped normal of the planar interface, from side 0 to side 1.
   */
  double[][] normals();

  /** h_T of each point's cell. */
  double[] cellSizes();

  /** The share of each point's undeformed cell that a side holds. */
  double[] shares(int side);
}
