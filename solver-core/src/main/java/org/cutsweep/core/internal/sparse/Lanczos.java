package org.cutsweep.core.internal.sparse;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.dense.DenseAlgebra.Eigenpair;
import org.cutsweep.core.internal.dense.SmallVectors;

/** The largest eigenvalue of a symmetric positive semidefinite operator. */
public final class Lanczos {
  private static final int MOST_STEPS = 120;

  /** Bounds the relative distance to an eigenvalue. The error is usually near its square. */
  private static final double TOLERANCE = 2e-3;

  private Lanczos() {}

  /** Iterates from a fixed pseudo-random vector. The operator returns a new array. */
  public static double largestEigenvalue(int size, UnaryOperator<double[]> operator) {
    double[] diagonal = new double[MOST_STEPS];
    double[] beside = new double[MOST_STEPS];
    double[] previous = new double[size];
    double[] vector = new SplittableRandom(1).doubles(size, -1, 1).toArray();
    SmallVectors.normalise(vector);
    double unit = 0;
    for (int step = 0; ; step++) {
      double[] next = operator.apply(vector);
      double along = SmallVectors.dot(next, vector);
      double back = step == 0 ? 0 : beside[step - 1] * unit;
      for (int i = 0; i < size; i++) {
        next[i] -= along * vector[i] + back * previous[i];
      }
      double length = SmallVectors.normalise(next);
      // The tridiagonal matrix is kept near 1, since eigenvalues of 1e200 do occur.
      unit = step == 0 ? Math.max(along, length) : unit;
      if (!(unit > 0) || !Double.isFinite(length)) {
        return unit == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      diagonal[step] = along / unit;
      beside[step] = length / unit;
      boolean last = step + 1 == MOST_STEPS || beside[step] < 1e-13;
      if (last || step % 6 == 5) {
        List<Eigenpair> pairs = DenseAlgebra.tridiagonalEigenpairs(diagonal, beside, step + 1);
        Eigenpair top = pairs.get(step);
        if (last || beside[step] * Math.abs(top.last()) <= TOLERANCE * top.value()) {
          return unit * top.value();
        }
      }
      previous = vector;
      vector = next;
    }
  }
}
