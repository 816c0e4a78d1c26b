package org.cutsweep.core.internal.element;

/**
 * Hat functions, and bubbles of rising degree on edges, faces and the cell. Each bubble is a
 * homogeneous polynomial in the coordinates of its own entity, so that a small coefficient stays
 * small, with all its derivatives, in every cell around that entity.
 */
final class HierarchicalBasis {
  private HierarchicalBasis() {}

  /** Π λ_v · Π P_{α_v − 1}, over the vertices with α_v > 0; the first has no Legendre factor. */
  static double value(int[] multiIndex, double[] barycentric) {
    double value = 1;
    double earlier = 0;
    boolean first = true;
    for (int vertex = 0; vertex < multiIndex.length; vertex++) {
      if (multiIndex[vertex] > 0) {
        double lambda = barycentric[vertex];
        value *= lambda;
        if (!first) {
          value *= scaledLegendre(multiIndex[vertex] - 1, lambda - earlier, lambda + earlier);
        }
        earlier += lambda;
        first = false;
      }
    }
    return value;
  }

  /** tⁿ P_n(x / t). */
  private static double scaledLegendre(int degree, double x, double t) {
    double previous = 0;
    double current = 1;
    for (int n = 0; n < degree; n++) {
      double next = ((2 * n + 1) * x * current - n * t * t * previous) / (n + 1);
      previous = current;
      current = next;
    }
    return current;
  }
}
