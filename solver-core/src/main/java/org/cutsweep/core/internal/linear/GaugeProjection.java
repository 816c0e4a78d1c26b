package org.cutsweep.core.internal.linear;

import static org.cutsweep.core.internal.dense.SmallVectors.addMultiple;
import static org.cutsweep.core.internal.dense.SmallVectors.dot;

import java.util.Arrays;
import java.util.List;

/**
 * The two projections that turn a solver of K x = r into one of K x + M λ = r with Mᵀx = 0, where M
 * holds the gauges' weights. They go along K⁻¹M on the right and K⁻ᵀM on the left. For a singular
 * matrix these are its null vectors.
 */
final class GaugeProjection {
  /** If the gauges leave only this share of a load, it is round-off and needs no solution. */
  static final double ROUND_OFF = 1e-13;

  private final List<double[]> weights;
  private final List<double[]> right;
  private final List<double[]> left;

  private GaugeProjection(List<double[]> weights, List<double[]> right, List<double[]> left) {
    this.weights = weights;
    this.right = right;
    this.left = left;
  }

  /** For a symmetric matrix. It takes over the vectors. */
  static GaugeProjection along(List<Gauge> gauges, List<double[]> vectors) {
    List<double[]> weights = gauges.stream().map(Gauge::weights).toList();
    return new GaugeProjection(weights, dual(weights, vectors), vectors);
  }

  /** For any matrix. It takes over the vectors. */
  static GaugeProjection along(List<Gauge> gauges, List<double[]> right, List<double[]> left) {
    List<double[]> weights = gauges.stream().map(Gauge::weights).toList();
    return new GaugeProjection(weights, dual(weights, right), dual(weights, left));
  }

  /** Combines the vectors V in place, so that MᵀV = I. */
  private static List<double[]> dual(List<double[]> weights, List<double[]> vectors) {
    for (int gauge = 0; gauge < vectors.size(); gauge++) {
      double[] vector = vectors.get(gauge);
      double along = dot(weights.get(gauge), vector);
      Arrays.setAll(vector, i -> vector[i] / along);
      for (int other = 0; other < vectors.size(); other++) {
        if (other != gauge) {
          addMultiple(vectors.get(other), -dot(weights.get(gauge), vectors.get(other)), vector);
        }
      }
    }
    return vectors;
  }

  /** The projections for the transposed matrix. */
  GaugeProjection transposed() {
    return new GaugeProjection(weights, left, right);
  }

  /** The vectors on the left. Not to be changed. */
  List<double[]> left() {
    return left;
  }

  /** r −= M λ, so that r has a solution. Returns λ. */
  double[] balance(double[] residual) {
    double[] multipliers = new double[weights.size()];
    for (int gauge = 0; gauge < multipliers.length; gauge++) {
      multipliers[gauge] = dot(left.get(gauge), residual);
      addMultiple(residual, -multipliers[gauge], weights.get(gauge));
    }
    return multipliers;
  }

  /** Makes Mᵀx = 0. */
  void meet(double[] x) {
    for (int gauge = 0; gauge < weights.size(); gauge++) {
      addMultiple(x, -dot(weights.get(gauge), x), right.get(gauge));
    }
  }
}
