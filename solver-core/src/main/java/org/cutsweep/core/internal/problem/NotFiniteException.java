package org.cutsweep.core.internal.problem;

/**
 * A formula has no usable value where the solver needs one: it is NaN or infinite, or it is a
 * diffusion that is not positive. The message names the formula and the point.
 */
public final class NotFiniteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message says what is not finite, and where. */
  public NotFiniteException(String message) {
    super(message);
  }
}
