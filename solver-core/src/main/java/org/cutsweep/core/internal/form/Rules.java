package org.cutsweep.core.internal.form;

import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;

/** The quadrature rules of one degree, for a cell, for a facet and for the rim. */
public record Rules(int degree, Points volume, Points surface, Points line) {
  /** Those of a dimension. */
  public static Rules of(int dim, int degree) {
    return new Rules(
        degree,
        Quadrature.rule(dim, degree),
        Quadrature.rule(dim - 1, degree),
        Quadrature.rule(dim - 2, degree));
  }
}
