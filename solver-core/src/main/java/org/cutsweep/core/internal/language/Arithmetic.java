package org.cutsweep.core.internal.language;

import java.util.Arrays;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;

/** Evaluates the numbers that a statement needs without a problem: params, degrees and orders. */
final class Arithmetic {
  private Arithmetic() {}

  /** The value of an expression in k, dim and pi, or NaN. */
  static double evaluate(Syntax syntax, int k, int dim) {
    double[] parts = new double[syntax.parts().size()];
    Arrays.setAll(parts, i -> evaluate(syntax.part(i), k, dim));
    return switch (syntax.kind()) {
      case NUMBER -> syntax.number();
      case NAME -> syntax.name().equals("k") ? k : syntax.name().equals("dim") ? dim : Math.PI;
      case NEGATIVE -> -parts[0];
      case DIVISOR -> parts[0];
      case POWER -> Math.pow(parts[0], parts[1]);
      case SUM, PRODUCT -> combine(syntax, parts);
      case CALL -> {
        Graph graph = new Graph();
        yield Functions.call(
                graph, syntax.name(), Arrays.stream(parts).mapToObj(graph::number).toList())
            .number();
      }
      default -> Double.NaN;
    };
  }

  private static double combine(Syntax syntax, double[] parts) {
    double result = parts[0];
    for (int i = 1; i < parts.length; i++) {
      boolean divides = syntax.part(i).kind() == Syntax.Kind.DIVISOR;
      result =
          syntax.kind() == Syntax.Kind.SUM
              ? result + parts[i]
              : divides ? result / parts[i] : result * parts[i];
    }
    return result;
  }
}
