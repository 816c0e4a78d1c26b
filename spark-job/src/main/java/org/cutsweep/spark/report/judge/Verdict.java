package org.cutsweep.spark.report.judge;

/** What the errors of a series say about its order, from the least to the most worrying. */
public enum Verdict {
  /** Fewer than two levels have the error. */
  NOT_JUDGED,
  /** The order on the finest levels is the theoretical one, or better. */
  OPTIMAL,
  /** The error is so small that round-off decides its order. */
  ROUND_OFF,
  /** The order is low, but it is still rising or there are too few levels to say. */
  PRE_ASYMPTOTIC,
  /** The order is low in a series that refines space alone or time alone. */
  PARTLY_REFINED,
  /** The last order rests on a mesh that is too coarse for the interface. */
  UNDER_RESOLVED,
  /** A warning says that the errors do not measure the method, so their orders mean nothing. */
  WITHHELD,
  /** The order is low, and further refinement does not bring it back. */
  SHORT
}
