package org.cutsweep.core.internal.sparse;

/** How the fronts of a {@link SparseFactor} are eliminated. */
public enum FactorMethod {
  /**
   * L D Lᵀ, where D holds signs that are known beforehand: −1 for a pressure, and +1 otherwise. A
   * pressure is shifted more, since its shift alone may have to serve as a pivot.
   */
  CHOLESKY(1, 1e3),

  /** L U, with rows exchanged within each front, for any regular matrix. */
  LU(2, 1);

  private final int triangles;
  private final double pressureShift;

  FactorMethod(int triangles, double pressureShift) {
    this.triangles = triangles;
    this.pressureShift = pressureShift;
  }

  /** The triangles that a front has. Memory and work are in proportion. */
  public int triangles() {
    return triangles;
  }

  /** How many times the shift ε a pressure is shifted downwards. */
  public double pressureShift() {
    return pressureShift;
  }
}
