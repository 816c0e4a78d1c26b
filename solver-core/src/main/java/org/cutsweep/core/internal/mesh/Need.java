package org.cutsweep.core.internal.mesh;

/** How much of a box a case has a use for. */
public enum Need {
  /** Certainly no point of it. */
  NONE,
  /** Perhaps some, so its parts must be asked about. */
  SOME,
  /** Every point. */
  ALL;

  /** Tells the need for any box. */
  public interface Judge {
    /** For the closed box between two corners. */
    Need of(double[] lower, double[] upper);
  }
}
