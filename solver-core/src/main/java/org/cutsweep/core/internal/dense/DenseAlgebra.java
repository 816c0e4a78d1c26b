package org.cutsweep.core.internal.dense;

import java.util.Arrays;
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

  /** An eigenvalue, with its unit eigenvector. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Eigenpair(double value, double[] vector) {
    /** The first entry of the vector. */
    public double first() {
      return vector[0];
    }

    /** Its last entry. */
    public double last() {
      return vector[vector.length - 1];
    }
  }

  /** The inverse of a regular matrix. */
  public static double[][] inverse(double[][] matrix) {
    LU<Double> lu = LU.R064.make(matrix.length, matrix.length);
    lu.decompose(RawStore.wrap(matrix));
    return lu.getInverse().toRawCopy2D();
  }

  /** The determinant of a square matrix. */
  public static double determinant(double[][] matrix) {
    LU<Double> factors = LU.R064.make(matrix.length, matrix.length);
    factors.decompose(RawStore.wrap(matrix));
    return factors.getDeterminant();
  }

  /** a b. */
  public static double[][] product(double[][] a, double[][] b) {
    return RawStore.wrap(a).multiply(RawStore.wrap(b)).toRawCopy2D();
  }

  /** The eigenpairs, ascending, of the leading block of a symmetric tridiagonal matrix. */
  public static List<Eigenpair> tridiagonalEigenpairs(
      double[] diagonal, double[] beside, int size) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = diagonal[i];
      if (i > 0) {
        matrix[i][i - 1] = beside[i - 1];
        matrix[i - 1][i] = beside[i - 1];
      }
    }
    return symmetricEigenpairs(matrix);
  }

  /** The eigenpairs of a symmetric matrix, ascending. */
  public static List<Eigenpair> symmetricEigenpairs(double[][] entries) {
    // Entries near 1 keep the result independent of the units.
    double largest =
        Arrays.stream(entries).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    R064Store matrix = R064Store.FACTORY.make(entries.length, entries.length);
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j < entries.length; j++) {
        matrix.set(i, j, entries[i][j] / unit);
      }
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.decompose(matrix);
    MatrixStore<Double> values = eigen.getD();
    MatrixStore<Double> vectors = eigen.getV();
    return IntStream.range(0, entries.length)
        .mapToObj(
            i ->
                new Eigenpair(
                    unit * values.doubleValue(i, i), vectors.sliceColumn(i).toRawCopy1D()))
        .sorted(Comparator.comparingDouble(Eigenpair::value))
        .toList();
  }
}
