package org.cutsweep.core.internal.problem;

import org.cutsweep.core.internal.formula.Intervals;

/** Proves that the level set has one sign throughout a box. Not thread-safe. */
public final class LevelSetSign {
  /** A bound must clear zero by this share of the range, which is far more than round-off. */
  private static final double CLEARANCE = 1e-3;

  private final Intervals value;
  private final Intervals withGradient;
  private final double[] centre;

  /** For the level set of a problem at its time. */
  public LevelSetSign(ProblemData problem) {
    Formulas formulas = problem.formulas();
    value = new Intervals(formulas.levelSet.program, problem.constants);
    withGradient = new Intervals(formulas.levelSetAndGradient.program, problem.constants);
    centre = new double[problem.dim()];
  }

  /** −1 or 1, or 0 if the box between these corners may hold a zero, a jump or a pole. */
  public int over(double[] lower, double[] upper) {
    value.over(lower, upper);
    int sign = sign(value.low(0), value.high(0));
    if (sign != 0 || Double.isNaN(value.low(0))) {
      return sign;
    }
    // The mean value theorem is sharper on a small box, if the formula repeats a coordinate.
    withGradient.over(lower, upper);
    double change = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      centre[axis] = (lower[axis] + upper[axis]) / 2;
      double slope = Math.max(-withGradient.low(1 + axis), withGradient.high(1 + axis));
      change += slope * (upper[axis] - lower[axis]) / 2;
    }
    value.over(centre, centre);
    return sign(value.low(0) - change, value.high(0) + change);
  }

  private static int sign(double low, double high) {
    double clearance = CLEARANCE * (high - low);
    return low > clearance ? 1 : high < -clearance ? -1 : 0;
  }
}
