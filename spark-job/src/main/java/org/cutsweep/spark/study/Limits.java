package org.cutsweep.spark.study;

/** The stated limits of a study. Input past one is refused before anything is solved. */
final class Limits {
  static final long CASES = 1_000_000_000L;
  static final int GRIDS = 2_000;
  static final int COST_GROUPS = 20_000;
  static final int ZIP_ROWS = 100_000;
  static final int OVERLAP_ROWS = 1_000_000;
  static final int SAMPLED_KEYS = 64;
  static final int STUDY_BYTES = 4 << 20;
  static final int MESH_BYTES = 256 << 20;
  static final int NESTING = 32;
  static final int INCLUDES = 32;
  static final int SUBSTITUTIONS = 1_000;

  private Limits() {}

  static BadInputException exceeded(String place, String what, long limit) {
    return BadInputException.at(place, what + "; the limit is " + Numbers.grouped(limit));
  }

  static BadInputException tooManyGrids(String place) {
    return exceeded(
        place, "too many combinations of block, dim, shape, mesh, jumps and formulas", GRIDS);
  }
}
