package org.cutsweep.core;

/** A set of simplices, its pieces, on which the geometry or the solution can be sampled. */
public enum Region {
  /** The mapped side where φ is negative. Cut cells are split at the interface. */
  SIDE1,
  /** The mapped side where φ is positive. Cut cells are split at the interface. */
  SIDE2,
  /** The curved interface Γ_h. Values on it are those of side 1. */
  INTERFACE,
  /** The piecewise planar interface before the mapping. Geometry only. */
  PLANAR_INTERFACE,
  /** Every cell before the mapping. Geometry only. */
  CELLS,
  /** The cut cells before the mapping. Geometry only. */
  CUT_CELLS
}
