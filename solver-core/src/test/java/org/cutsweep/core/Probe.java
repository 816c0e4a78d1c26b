package org.cutsweep.core;

import java.util.Arrays;
import org.cutsweep.core.internal.language.Datum;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.MeasureOptions;
import org.cutsweep.core.internal.language.Method;
import org.cutsweep.core.internal.problem.CompiledFormula;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;

/** Evaluates the functions of a problem at single points, for tests. */
final class Probe {
  private Probe() {}

  /** A problem with coefficients 1 whose solution is this formula on both sides. */
  static ProblemData withSolution(int dim, String formula) {
    return Problem.builder().dim(dim).alpha(1, 1).solution(formula, formula).build().definition();
  }

  /** The first field's solution on a side: its components, and then the gradient of each. */
  static Evaluator solution(ProblemData problem, int side) {
    int field = side * problem.form().fields().size();
    return problem.evaluator(problem.formulas().solutionAndGradient(field).orElseThrow());
  }

  static Evaluator source(ProblemData problem, int side) {
    return datum(problem, "f" + (side + 1));
  }

  static Evaluator boundary(ProblemData problem, int side) {
    return datum(problem, "boundary" + (side + 1));
  }

  /** A datum that the terms or the wall values use. */
  static Evaluator datum(ProblemData problem, String name) {
    Expansion expansion =
        new Expansion(problem.formulas().posing(), Method.ANY, MeasureOptions.NONE);
    expansion.fields().forEach(expansion::solution);
    expansion.residuals();
    expansion.fields().forEach(expansion::wallValue);
    Datum datum =
        expansion.data().stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
    return problem.evaluator(new CompiledFormula(expansion, name, datum.value().entries(), 0));
  }

  /** The value, and the gradient if the evaluator has one. */
  static double[] at(Evaluator evaluator, double... point) {
    double[][] coordinates =
        Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    double[][] outputs = new double[1 + point.length][1];
    evaluator.evaluate(coordinates, 1, outputs);
    return Arrays.stream(outputs).mapToDouble(output -> output[0]).toArray();
  }

  static double value(Evaluator evaluator, double... point) {
    return at(evaluator, point)[0];
  }

  /** The derivative of one output along an axis, by a central difference of order 4. */
  static double difference(Evaluator evaluator, int output, double[] point, int axis) {
    double step = 1e-4;
    double[] weights = {1, -8, 0, 8, -1};
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double[] moved = point.clone();
      moved[axis] += (i - 2) * step;
      sum += weights[i] * at(evaluator, moved)[output];
    }
    return sum / (12 * step);
  }
}
