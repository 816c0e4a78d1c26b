package org.cutsweep.core.internal.element;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.dense.DenseAlgebra.Eigenpair;

/** Rules on the reference segment, triangle and tetrahedron: positive weights, interior points. */
public final class Quadrature {
  private static final Map<List<Integer>, Points> RULES = new ConcurrentHashMap<>();

  private Quadrature() {}

  /** A rule that is exact up to a degree. It is shared, and must not be changed. */
  public static Points rule(int dim, int degree) {
    return RULES.computeIfAbsent(
        List.of(dim, degree),
        key -> SymmetricRules.find(dim, degree).orElseGet(() -> collapsedGauss(dim, degree)));
  }

  /** The product of Gauss–Jacobi rules: each direction scales the previous simplex to a cone. */
  private static Points collapsedGauss(int dim, int degree) {
    int perAxis = degree / 2 + 1;
    double[][] points = {{1}};
    double[] weights = {1};
    for (int axis = 1; axis <= dim; axis++) {
      List<Eigenpair> line = gaussJacobi(perAxis, axis - 1);
      double[][] cone = new double[points.length * perAxis][axis + 1];
      double[] coneWeights = new double[cone.length];
      for (int i = 0; i < cone.length; i++) {
        Eigenpair node = line.get(i % perAxis);
        double height = (1 + node.value()) / 2;
        for (int vertex = 0; vertex < axis; vertex++) {
          cone[i][vertex] = (1 - height) * points[i / perAxis][vertex];
        }
        cone[i][axis] = height;
        coneWeights[i] = weights[i / perAxis] * node.first() * node.first();
      }
      points = cone;
      weights = coneWeights;
    }
    return weighted(dim, points, weights);
  }

  /** Scales the weights to the volume of the reference simplex. */
  static Points weighted(int dim, double[][] points, double[] weights) {
    Points rule = Points.of(dim, points);
    double total = Arrays.stream(weights).sum() * Simplex.factorial(dim);
    for (int i = 0; i < weights.length; i++) {
      rule.weights()[i] = weights[i] / total;
    }
    return rule;
  }

  /** Golub–Welsch for the weight (1 − x)^a on [−1, 1]. */
  private static List<Eigenpair> gaussJacobi(int count, int a) {
    double[] diagonal = new double[count];
    double[] beside = new double[count];
    for (int i = 0; i < count; i++) {
      double s = 2.0 * i + a + 2;
      diagonal[i] = a == 0 ? 0 : -a * a / ((s - 2) * s);
      beside[i] = 2.0 * (i + 1) * (i + 1 + a) / (s * Math.sqrt(s * s - 1));
    }
    return DenseAlgebra.tridiagonalEigenpairs(diagonal, beside, count);
  }
}
