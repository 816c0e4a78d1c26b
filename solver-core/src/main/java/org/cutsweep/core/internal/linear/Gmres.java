package org.cutsweep.core.internal.linear;

import static org.cutsweep.core.internal.dense.SmallVectors.addMultiple;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.dense.SmallVectors;

/**
 * One cycle of GMRES, preconditioned on the right. It keeps the preconditioned directions, so that
 * the round-off of an unstable factor does not limit the result.
 */
final class Gmres {
  private static final int MOST_STEPS = 40;

  private Gmres() {}

  /**
   * The x of least ‖S (r − A x)‖ that it finds. It stops at the target. Operators return new
   * arrays.
   */
  static double[] solve(
      double[] residual,
      double[] scale,
      UnaryOperator<double[]> matrix,
      UnaryOperator<double[]> preconditioner,
      double target) {
    List<double[]> basis = new ArrayList<>();
    List<double[]> directions = new ArrayList<>();
    // The Hessenberg matrix by columns, turned into a triangle by plane rotations as it grows.
    double[][] columns = new double[MOST_STEPS][MOST_STEPS + 1];
    double[] cosines = new double[MOST_STEPS];
    double[] sines = new double[MOST_STEPS];
    double[] right = new double[MOST_STEPS + 1];
    double[] next = SmallVectors.times(scale, residual);
    right[0] = SmallVectors.normalise(next);
    for (int step = 0; step < MOST_STEPS && Math.abs(right[step]) > target; step++) {
      basis.add(next);
      double[] direction = preconditioner.apply(SmallVectors.over(next, scale));
      next = SmallVectors.times(scale, matrix.apply(direction));
      double[] column = columns[step];
      for (int i = 0; i <= step; i++) {
        column[i] = SmallVectors.dot(basis.get(i), next);
        addMultiple(next, -column[i], basis.get(i));
      }
      column[step + 1] = SmallVectors.normalise(next);
      for (int i = 0; i < step; i++) {
        rotate(column, i, cosines[i], sines[i]);
      }
      double length = Math.hypot(column[step], column[step + 1]);
      if (!(length > 0)) {
        break;
      }
      cosines[step] = column[step] / length;
      sines[step] = column[step + 1] / length;
      rotate(column, step, cosines[step], sines[step]);
      rotate(right, step, cosines[step], sines[step]);
      directions.add(direction);
    }
    double[] x = new double[residual.length];
    for (int j = directions.size() - 1; j >= 0; j--) {
      double share = right[j] / columns[j][j];
      addMultiple(right, -share, columns[j]);
      addMultiple(x, share, directions.get(j));
    }
    return x;
  }

  private static void rotate(double[] vector, int i, double cosine, double sine) {
    double first = vector[i];
    vector[i] = cosine * first + sine * vector[i + 1];
    vector[i + 1] = cosine * vector[i + 1] - sine * first;
  }
}
