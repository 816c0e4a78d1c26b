package org.cutsweep.spark.model;

/** The stated limits of a study. Input past one is refused before anything is solved. */
public final class StudyLimits {
  public static final long CASES = 1_000_000_000L;
  public static final int GRIDS = 2_000;
  public static final int COST_GROUPS = 20_000;
  public static final int ZIP_ROWS = 100_000;
  public static final int TABLE_ROWS = 2_000_000;
  public static final int TABLE_CELLS = 12_000_000;
  public static final int TABLE_BYTES = 256 << 20;
  public static final int TABLE_FILES = 100_000;
  public static final int OVERLAP_ROWS = 1_000_000;
  public static final int SAMPLED_KEYS = 64;
  public static final int STUDY_BYTES = 4 << 20;
  public static final int MESH_BYTES = 256 << 20;
  public static final int NESTING = 32;
  public static final int INCLUDES = 32;
  public static final int SUBSTITUTIONS = 1_000;

  private StudyLimits() {}

  public static BadInputException exceeded(String place, String what, long limit) {
    return BadInputException.at(place, what + "; the limit is " + Numbers.grouped(limit));
  }

  public static BadInputException tooManyGrids(String place) {
    return exceeded(
        place,
        "too many combinations of block, equation, dim, shape, mesh, walls, jumps and formulas",
        GRIDS);
  }
}
