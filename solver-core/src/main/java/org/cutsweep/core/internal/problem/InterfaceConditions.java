package org.cutsweep.core.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cutsweep.core.internal.language.CellQuantity;

/**
 * Checks that a known solution has [u] = 0 and [α ∂ₙu] = 0 at sample points of the interface.
 *
 * <p>The tolerance must suit formulas of any scale. So it adds up a share of the two values, the
 * round-off in a function of that side's typical size, and the change from moving the point by
 * round-off.
 */
final class InterfaceConditions {
  private static final double RELATIVE_TOLERANCE = 1e-10;
  private static final double ROUND_OFF = 1e-12;

  /** How far into its side a trace is taken, as a share of the box's extent. */
  private static final double OFFSET = 1e-14;

  private final ProblemData problem;
  private final InterfaceSamples samples;
  private final int dim;
  private final int count;

  /** One quantity at each crossing, from each side, and how far the two may differ. */
  private final class Comparison {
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
        throw new BadDataException(
            "jumps",
            String.format(
                Locale.ROOT,
                "u1 and u2 break the interface condition %s: at %s, %s = %.6g and %s = %.6g, a jump"
                    + " of %.3g. Correct the formulas, or set jumps = exact to take the jumps"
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

  InterfaceConditions(ProblemData problem, InterfaceSamples samples) {
    this.problem = problem;
    this.samples = samples;
    dim = problem.dim();
    count = samples.crossings[0].length;
  }

  void check() {
    for (String datum : List.of("jump_value", "jump_flux")) {
      List<CompiledFormula> first = problem.formulas().traces(datum, 0);
      List<CompiledFormula> second = problem.formulas().traces(datum, 1);
      for (int c = 0; c < first.size() && count > 0; c++) {
        Comparison comparison = new Comparison();
        measure(0, problem.evaluator(first.get(c)), comparison);
        measure(1, problem.evaluator(second.get(c)), comparison);
        String part = first.size() > 1 ? "component " + (c + 1) + " of " : "";
        if (datum.equals("jump_value")) {
          comparison.requireEqual("[u] = 0 (continuity)", part + "u1", part + "u2");
        } else {
          String flux = first.size() > 1 ? "stress" : "flux";
          comparison.requireEqual(
              "jump_flux = 0 (equal " + flux + ")",
              part + "side 1's " + flux,
              part + "side 2's " + flux);
        }
      }
    }
  }

  /** Enters one side's trace into a comparison. */
  private void measure(int side, Evaluator trace, Comparison comparison) {
    double typical = InterfaceSamples.medianMagnitude(sizes(trace, samples.pointsOn(side)));
    double offset = (side == 0 ? -OFFSET : OFFSET) * samples.extent;
    double[][] near = evaluate(trace, alongNormals(offset), samples.normals);
    double[][] farther = evaluate(trace, alongNormals(10 * offset), samples.normals);
    double[] sizes = sizes(trace, alongNormals(offset));
    for (int i = 0; i < count; i++) {
      if (!Double.isNaN(samples.normals[0][i])) {
        double size = typical + sizes[i] + OFFSET / ROUND_OFF * samples.extent * near[1][i];
        comparison.set(side, i, near[0][i], farther[0][i], size);
      }
    }
  }

  /** About the largest value that any normal could give. */
  private double[] sizes(Evaluator trace, double[][] points) {
    double[] sizes = new double[points[0].length];
    for (int axis = 0; axis < dim; axis++) {
      double[][] normals = new double[dim][sizes.length];
      Arrays.fill(normals[axis], 1);
      double[] values = evaluate(trace, points, normals)[0];
      Arrays.setAll(sizes, i -> sizes[i] + Math.abs(values[i]));
    }
    return sizes;
  }

  /** The trace, and the size of its slope. */
  private static double[][] evaluate(Evaluator trace, double[][] points, double[][] normals) {
    for (int input : trace.openInputs()) {
      trace.supply(input, normals[((CellQuantity) trace.meaning(input)).index()]);
    }
    double[][] values = new double[2][points[0].length];
    trace.evaluateUnchecked(points, points[0].length, values);
    return values;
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
}
