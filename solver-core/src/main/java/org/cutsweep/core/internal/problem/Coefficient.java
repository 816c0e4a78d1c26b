package org.cutsweep.core.internal.problem;

import java.util.Locale;
import org.cutsweep.core.internal.language.SideNames;
import org.jspecify.annotations.Nullable;

/**
 * The diffusion or the reaction of one side. Not thread-safe.
 *
 * <p>Cut cells and ghost patches reach beyond the interface, where the side's formula need not be
 * defined or positive. Where it is not, it is continued by its value at the foot point.
 */
public final class Coefficient {
  private final ProblemData problem;
  private final String name;
  private final CompiledFormula formula;
  private final boolean mustBePositive;
  private final Evaluator evaluator;
  private final double[][] outputs = new double[1][];
  private @Nullable FootPoints footPoints;

  Coefficient(ProblemData problem, String name) {
    this.problem = problem;
    this.name = name;
    formula = problem.formulas().coefficient(name);
    mustBePositive = name.startsWith("diffusion");
    evaluator = problem.evaluator(formula);
  }

  /** Whether the formula holds no coordinate. */
  public boolean isConstant() {
    return formula.program.inputs().isEmpty();
  }

  /** The value, if {@link #isConstant}; otherwise NaN. */
  public double constant() {
    double[] value = {Double.NaN};
    evaluateUnchecked(new double[problem.dim()][1], isConstant() ? 1 : 0, value);
    return value[0];
  }

  /**
   * Fills {@code out[point]} for the first {@code count} of {@code points[axis][point]}.
   *
   * @throws NotFiniteException if {@code checked}, and a value on this side is not finite or a
   *     diffusion not positive
   */
  public void evaluate(double[][] points, int count, double[] out, boolean checked) {
    evaluateUnchecked(points, count, out);
    for (int i = 0; checked && i < count; i++) {
      if (!isValid(out[i])) {
        out[i] = continued(Evaluator.onePoint(problem.dim(), points, i), out[i]);
      }
    }
  }

  void evaluateUnchecked(double[][] points, int count, double[] out) {
    outputs[0] = out;
    evaluator.evaluateUnchecked(points, count, outputs);
  }

  boolean isValid(double value) {
    return Double.isFinite(value) && (value > 0 || !mustBePositive);
  }

  /** The name of the parameter that holds the formula. */
  String name() {
    return name;
  }

  /** The message for a value that is not valid. */
  String complaint(double value, double[][] points, int point) {
    return String.format(
        Locale.ROOT,
        "%s must be %s, but is %.3g %s",
        formula.description,
        mustBePositive ? "positive and finite" : "finite",
        value,
        isConstant()
            ? "everywhere"
            : "at " + Evaluator.describePoint(problem.dim(), points, point));
  }

  /** The value at the foot of a point beyond the side. Within the side there is no remedy. */
  private double continued(double[][] point, double invalid) {
    if (footPoints == null) {
      footPoints = problem.footPoints();
    }
    int sign = SideNames.side(name) == 0 ? -1 : 1;
    if (sign * footPoints.levelSetAt(point) > 0 && problem.form().hasVolume()) {
      throw new NotFiniteException(complaint(invalid, point, 0));
    }
    double[][] foot = new double[point.length][1];
    double[][] move = new double[point.length][1];
    footPoints.project(point, 1, foot, move);
    footPoints.nudges(foot, move, 1, move);
    for (int axis = 0; axis < foot.length; axis++) {
      foot[axis][0] += sign * move[axis][0];
    }
    double[] value = new double[1];
    evaluateUnchecked(foot, 1, value);
    if (!isValid(value[0])) {
      throw new NotFiniteException(complaint(value[0], foot, 0));
    }
    return value[0];
  }
}
