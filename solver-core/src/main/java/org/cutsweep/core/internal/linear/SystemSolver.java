package org.cutsweep.core.internal.linear;

/** A method that has been prepared for the matrix of one {@link SparseSystem}. */
public interface SystemSolver {
  /** The system that it was prepared for. */
  SparseSystem system();

  /**
   * Solves for any load and any values of the fixed unknowns, as often as wanted.
   *
   * @param given those values, and zero elsewhere
   * @param highContrast whether a stiff inclusion may have a smooth mode of very little energy,
   *     which takes more care to resolve
   */
  SystemSolution solve(double[] load, double[] given, boolean highContrast);

  /** Solves for the system's own load and values. */
  default SystemSolution solve(boolean highContrast) {
    return solve(system().load(), system().given(), highContrast);
  }

  /** The correction that would come next: a sample of the error that a solution still has. */
  double[] nextCorrection(double[] load, double[] x);

  /** The same for the system's own load. */
  default double[] nextCorrection(double[] x) {
    return nextCorrection(system().load(), x);
  }
}
