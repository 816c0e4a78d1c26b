package org.cutsweep.core.internal.assembly;

import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CellValues;

/** The weights in {w} = κ₁ w₁ + κ₂ w₂, and the coefficient ᾱ that goes with them. */
public enum Averaging {
  /** All of the weight on the larger part of the cell. */
  HEAVISIDE,
  /** Each side's share of the cell. */
  HANSBO,
  /** More weight on the smaller coefficient. */
  HARMONIC;

  /** κ of a side of a cut cell. Not taken as 1 − κ, which would lose a sliver's digits. */
  public double weight(int side, CellValues cell, InterfaceProblem problem) {
    return switch (this) {
      case HEAVISIDE -> (cell.fraction(0) > 0.5) == (side == 0) ? 1 : 0;
      case HANSBO -> cell.fraction(side);
      case HARMONIC -> problem.alpha(1 - side) / (problem.alpha(0) + problem.alpha(1));
    };
  }

  /** ᾱ. */
  public double meanAlpha(InterfaceProblem problem) {
    double mean = (problem.alpha(0) + problem.alpha(1)) / 2;
    return this == HARMONIC ? problem.alpha(0) * (problem.alpha(1) / mean) : mean;
  }
}
