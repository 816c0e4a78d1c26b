package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.FormulaException;

/** An expression as it was written, with its place in the text. */
record Syntax(Kind kind, String name, double number, List<Syntax> parts, Source source, int at) {
  enum Kind {
    NUMBER,
    NAME,
    /** One of the study's params, which may hide a name of the language. */
    PARAM,
    /** An argument that is not an expression, such as a region. */
    WORD,
    CALL,
    /** A vector or a matrix, in square brackets. */
    LIST,
    /** A vector with semicolons between its components. */
    COMPONENTS,
    SUM,
    NEGATIVE,
    PRODUCT,
    /** A part of a product that follows a slash. */
    DIVISOR,
    POWER
  }

  Syntax part(int index) {
    return parts.get(index);
  }

  boolean hasWord(String word) {
    return (kind == Kind.WORD && name.equals(word))
        || parts.stream().anyMatch(part -> part.hasWord(word));
  }

  /** A name that stands in the same place. */
  Syntax named(String other) {
    return new Syntax(Kind.NAME, other, 0, List.of(), source, at);
  }

  FormulaException error(String cause) {
    return error(cause, "");
  }

  FormulaException error(String cause, String advice) {
    return source.error(at, cause, advice);
  }
}
