package org.cutsweep.core.internal.formula;

/** A formula that cannot be accepted. The message is meant for the user. */
public final class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String formula;

  FormulaException(String formula, String message) {
    super(formula + ": " + message);
    this.formula = formula;
  }

  /** The name of the formula at fault, such as {@code level_set}. */
  public String formula() {
    return formula;
  }
}
