package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.FormulaException;

/** A fault that some callers can do without: they leave out a side, or a measure. */
final class Unusable extends FormulaException {
  private static final long serialVersionUID = 1L;

  enum Cause {
    /** A field or a datum does not live on the side at hand. */
    ABSENT,
    /** It needs a solution that is not known. */
    UNKNOWN,
    /** The text is circular or too large, wherever it is used. */
    LIMIT
  }

  final Cause kind;

  Unusable(Cause kind, FormulaException fault) {
    super(fault.formula(), "", String.valueOf(fault.getMessage()));
    this.kind = kind;
  }
}
