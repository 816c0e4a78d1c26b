package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.dense.DenseAlgebra.Eigenpair;
import org.cutsweep.core.internal.dense.SmallVectors;

/**
 * Lanczos' method for the eigenvalue of largest magnitude in B x = μ M x, where B is symmetric and
 * M is positive definite. It approaches that eigenvalue from below. Operators return new arrays.
 */
final class Lanczos {
  private static final int MOST_STEPS = 120;

  /** Bounds the relative distance to an eigenvalue. The error is usually near its square. */
  private static final double TOLERANCE = 2e-3;

  private Lanczos() {}

  /** |μ|, and whether it met the tolerance. */
  record Extreme(double value, boolean converged) {}

  /** A pseudo-random vector, the same every time. */
  static double[] noise(int size) {
    return new SplittableRandom(1).doubles(size, -1, 1).toArray();
  }

  /** |μ| for M = I. */
  static double largestMagnitude(int size, UnaryOperator<double[]> operator) {
    return largestMagnitude(noise(size), operator, double[]::clone, value -> TOLERANCE * value)
        .value();
  }

  /** The largest singular value of an operator, given with its transpose. */
  static double largestSingularValue(
      int size, UnaryOperator<double[]> operator, UnaryOperator<double[]> transposed) {
    // Squares would overflow, so the operator is first brought to about unit size.
    double unit = SmallVectors.normalise(operator.apply(noise(size)));
    if (!(unit > 0 && Double.isFinite(unit))) {
      return unit;
    }
    UnaryOperator<double[]> shrunk = vector -> Arrays.stream(vector).map(x -> x / unit).toArray();
    UnaryOperator<double[]> square =
        vector -> shrunk.apply(transposed.apply(shrunk.apply(operator.apply(vector))));
    return unit * Math.sqrt(largestMagnitude(size, square));
  }

  /**
   * The general method.
   *
   * @param start M times the first vector; it is overwritten
   * @param inverse applies M⁻¹
   * @param tolerance how far from an eigenvalue a given estimate may lie
   */
  static Extreme largestMagnitude(
      double[] start,
      UnaryOperator<double[]> operator,
      UnaryOperator<double[]> inverse,
      DoubleUnaryOperator tolerance) {
    double[] diagonal = new double[MOST_STEPS];
    double[] beside = new double[MOST_STEPS];
    Direction current = Direction.of(start, inverse);
    double[] previousImage = new double[start.length];
    double unit = 0;
    for (int step = 0; ; step++) {
      double[] image = operator.apply(current.vector);
      double along = SmallVectors.dot(image, current.vector);
      SmallVectors.addMultiple(image, -along, current.image);
      SmallVectors.addMultiple(image, -current.length, previousImage);
      previousImage = current.image;
      current = Direction.of(image, inverse);
      // The tridiagonal matrix is kept near 1, since eigenvalues of 1e200 do occur.
      unit = step == 0 ? Math.max(Math.abs(along), current.length) : unit;
      if (!(unit > 0) || !Double.isFinite(current.length)) {
        return new Extreme(unit == 0 ? 0 : Double.POSITIVE_INFINITY, unit == 0);
      }
      diagonal[step] = along / unit;
      beside[step] = current.length / unit;
      boolean exhausted = beside[step] < 1e-13;
      if (exhausted || step % 6 == 5) {
        List<Eigenpair> pairs = DenseAlgebra.tridiagonalEigenpairs(diagonal, beside, step + 1);
        Eigenpair top = pairs.get(-pairs.get(0).value() > pairs.get(step).value() ? 0 : step);
        double value = unit * Math.abs(top.value());
        boolean converged =
            exhausted || current.length * Math.abs(top.last()) <= tolerance.applyAsDouble(value);
        if (converged || step + 1 == MOST_STEPS) {
          return new Extreme(value, converged);
        }
      }
    }
  }

  /** A vector v with vᵀM v = 1, its image M v, and the length that both were divided by. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Direction(double[] vector, double[] image, double length) {
    static Direction of(double[] image, UnaryOperator<double[]> inverse) {
      double euclidean = SmallVectors.normalise(image);
      double[] vector = inverse.apply(image);
      double length = Math.sqrt(Math.max(0, SmallVectors.dot(vector, image)));
      for (int i = 0; length > 0 && i < image.length; i++) {
        vector[i] /= length;
        image[i] /= length;
      }
      return new Direction(vector, image, euclidean * length);
    }
  }
}
