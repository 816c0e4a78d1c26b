package org.cutsweep.core.internal.problem;

import java.util.Arrays;
import java.util.Locale;

/**
 * Checks [u] = 0 and [α ∂ₙu] = 0 at sample points of the interface.
 *
 * <p>The tolerance has no unit of its own. It adds up a share of the two values, the round-off in a
 * function of that side's typical size, and the change from moving the point by round-off.
 */
final class InterfaceConditions {
  private static final double RELATIVE_TOLERANCE = 1e-10;
  private static final double ROUND_OFF = 1e-12;

  /** How far into its side a trace is taken, as a share of the box's extent. */
  private static final double OFFSET = 1e-14;

  private final InterfaceProblem problem;
  private final InterfaceSamples samples;
  private final int dim;
  private final int count;

  /** One quantity at each crossing, from each side, and how far the two may differ. */
  private final class Traces {
    final double[][] values = new double[2][count];
    final double[] tolerance = new double[count];

    void set(int side, int point, double near, double farther, double size) {
      values[side][point] = near;
      tolerance[point] +=
          RELATIVE_TOLERANCE * Math.abs(near) + ROUND_OFF * size + Math.abs(farther - near);
    }

    /** Points where a value is not finite pass; the solver reports them if it needs them. */
    void requireEqual(String condition, String first, String second) {
      int worst = -1;
      double largest = 0;
      for (int i = 0; i < count; i++) {
        double jump = Math.abs(values[0][i] - values[1][i]);
        if (jump > tolerance[i] && jump > largest) {
          worst = i;
          largest = jump;
        }
      }
      if (worst >= 0) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "u1 and u2 break the interface condition %s: at %s, %s = %.6g and %s = %.6g, a jump"
                    + " of %.3g. Correct the formulas, or set jumps = derived to take the jumps"
                    + " from them",
                condition,
                Evaluator.describePoint(dim, samples.crossings, worst),
                first,
                values[0][worst],
                second,
                values[1][worst],
                values[0][worst] - values[1][worst]));
      }
    }
  }

  InterfaceConditions(InterfaceProblem problem, InterfaceSamples samples) {
    this.problem = problem;
    this.samples = samples;
    dim = problem.dim();
    count = samples.crossings[0].length;
  }

  void check() {
    Traces solution = new Traces();
    Traces flux = new Traces();
    for (int side = 0; side < 2 && count > 0; side++) {
      Evaluator evaluator = problem.solution(side);
      double[][] inBox = evaluate(evaluator, samples.scattered);
      int[] own = samples.onSide[side];
      double typicalValue =
          InterfaceSamples.medianMagnitude(
              Arrays.stream(own).mapToDouble(i -> inBox[0][i]).toArray());
      double typicalSlope =
          InterfaceSamples.medianMagnitude(
              Arrays.stream(own)
                  .mapToDouble(i -> InterfaceSamples.gradientNorm(inBox, i))
                  .toArray());
      double offset = (side == 0 ? -OFFSET : OFFSET) * samples.extent;
      double[][] near = evaluate(evaluator, alongNormals(offset));
      double[][] farther = evaluate(evaluator, alongNormals(10 * offset));
      double alpha = problem.alpha(side);
      for (int i = 0; i < count; i++) {
        if (Double.isNaN(samples.normals[0][i])) {
          continue;
        }
        double slope = InterfaceSamples.gradientNorm(near, i);
        double size = typicalValue + OFFSET / ROUND_OFF * samples.extent * slope;
        solution.set(side, i, near[0][i], farther[0][i], size);
        flux.set(
            side,
            i,
            alpha * normalDerivative(near, i),
            alpha * normalDerivative(farther, i),
            alpha * (typicalSlope + slope));
      }
    }
    solution.requireEqual("[u] = 0 (continuity)", "u1", "u2");
    flux.requireEqual("[alpha du/dn] = 0 (equal flux)", "alpha1 du1/dn", "alpha2 du2/dn");
  }

  private double[][] evaluate(Evaluator evaluator, double[][] points) {
    double[][] outputs = new double[1 + dim][points[0].length];
    evaluator.evaluateUnchecked(points, points[0].length, outputs);
    return outputs;
  }

  private double[][] alongNormals(double distance) {
    double[][] points = new double[dim][count];
    for (int axis = 0; axis < dim; axis++) {
      for (int i = 0; i < count; i++) {
        points[axis][i] = samples.crossings[axis][i] + distance * samples.normals[axis][i];
      }
    }
    return points;
  }

  private double normalDerivative(double[][] outputs, int point) {
    double sum = 0;
    for (int axis = 0; axis < dim; axis++) {
      sum += outputs[1 + axis][point] * samples.normals[axis][point];
    }
    return sum;
  }
}
