package org.cutsweep.core.internal.problem;

/** A formula is NaN or infinite where it is needed. The message names it and the point. */
public final class NotFiniteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotFiniteException(String message) {
    super(message);
  }
}
