package org.cutsweep.core.internal.formula;

/** A formula or a form that cannot be accepted. The message is meant for the user. */
public class FormulaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String formula;

  /** The message starts with the place, which is the parameter's name or a position in a file. */
  public FormulaException(String formula, String place, String message) {
    super(place.isEmpty() ? message : place + ": " + message);
    this.formula = formula;
  }

  /** The same fault, with the whole formula as it was probably meant. */
  public FormulaException suggesting(String respelt) {
    return new FormulaException(
        formula, "", getMessage() + " The formula is probably '" + respelt + "'.");
  }

  /** The parameter at fault, such as {@code level_set}. */
  public String formula() {
    return formula;
  }
}
