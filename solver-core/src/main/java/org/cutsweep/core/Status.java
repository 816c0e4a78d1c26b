package org.cutsweep.core;

/** How a solve ended. {@link Solution#message()} gives the cause. */
public enum Status {
  /** Solved. The message may still hold warnings. */
  OK,
  /** The matrix is not positive definite, usually because the penalty is too small. */
  INDEFINITE,
  /** The case does not fit the memory limit or a 32-bit index. */
  TOO_LARGE,
  /** The stop condition of the settings became true. */
  STOPPED,
  /** A formula was not finite, or the linear system could not be solved accurately. */
  FAILED
}
