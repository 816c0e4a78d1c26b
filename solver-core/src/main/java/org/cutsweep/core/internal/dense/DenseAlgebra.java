package org.cutsweep.core.internal.dense;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** The dense algebra outside the hot loops, by ojAlgo. */
public final class DenseAlgebra {
  static {
    // ojAlgo otherwise prints a notice to standard output, where results go.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private DenseAlgebra() {}

  /** An eigenvalue, with the first and last entry of its unit eigenvector. */
  public record Eigenpair(double value, double first, double last) {}

  /** The inverse of a regular matrix. */
  public static double[][] inverse(double[][] matrix) {
    LU<Double> lu = LU.R064.make(matrix.length, matrix.length);
    lu.decompose(RawStore.wrap(matrix));
    return lu.getInverse().toRawCopy2D();
  }

  /** a b. */
  public static double[][] product(double[][] a, double[][] b) {
    return RawStore.wrap(a).multiply(RawStore.wrap(b)).toRawCopy2D();
  }

  /** The eigenpairs, ascending, of the leading block of a symmetric tridiagonal matrix. */
  public static List<Eigenpair> tridiagonalEigenpairs(
      double[] diagonal, double[] beside, int size) {
    R064Store matrix = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, diagonal[i]);
      if (i > 0) {
        matrix.set(i, i - 1, beside[i - 1]);
        matrix.set(i - 1, i, beside[i - 1]);
      }
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.decompose(matrix);
    MatrixStore<Double> values = eigen.getD();
    MatrixStore<Double> vectors = eigen.getV();
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new Eigenpair(
                    values.doubleValue(i, i),
                    vectors.doubleValue(0, i),
                    vectors.doubleValue(size - 1, i)))
        .sorted(Comparator.comparingDouble(Eigenpair::value))
        .toList();
  }
}
