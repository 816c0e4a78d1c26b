package org.cutsweep.core;

/** A value that the solver cannot accept. The message is meant for the user. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String parameter;

  InvalidInputException(String parameter, String message) {
    super(message);
    this.parameter = parameter;
  }

  static void require(boolean holds, String parameter, String range, Number value) {
    if (!holds) {
      throw new InvalidInputException(
          parameter, parameter + " must be " + range + ", not " + value);
    }
  }

  /** The parameter at fault, by its name in a study file, such as {@code ghost_penalty}. */
  public String parameter() {
    return parameter;
  }
}
