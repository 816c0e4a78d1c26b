package org.cutsweep.spark.model;

import org.cutsweep.core.Solver;

/** Compares the values of the column {@code solver_version}, which are whole numbers as text. */
public final class SolverVersions {
  /** Padded with zeros to this length, versions sort as text in the order of their release. */
  public static final int WIDTH = 8;

  private SolverVersions() {}

  public static String padded(String version) {
    return "0".repeat(Math.max(0, WIDTH - version.length())) + version;
  }

  /** Whether a solver before this program's has that version. */
  public static boolean isStale(String version) {
    return padded(version).compareTo(padded(Solver.VERSION)) < 0;
  }
}
