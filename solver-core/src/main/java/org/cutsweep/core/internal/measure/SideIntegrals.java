package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.PlainBatch;
import org.jspecify.annotations.Nullable;

/**
 * The integrals over one side. Points are gathered into batches, which formulas evaluate fastest.
 * Values are multiplied by a power of two before they are squared, against overflow and underflow.
 */
final class SideIntegrals {
  private static final int BATCH = 512;

  double volume;
  double squareError;
  double squareGradientError;
  double squareNorm;
  double squareGradientNorm;
  double squareDiscreteGradient;
  double largestError;

  private final int dim;
  private final @Nullable Evaluator solution;
  private final double scale;
  private final double[][] positions;

  /** The value, then the gradient. */
  private final double[][] discrete;

  private final double[][] exact;
  private final double[][] discreteGradients;
  private final double[] weights;
  private double[] cellValues = new double[0];
  private double[] cellGradients = new double[0];
  private int count;

  /** Without a solution, u counts as zero. */
  SideIntegrals(int dim, @Nullable Evaluator solution, double scale, int plainPoints) {
    this.dim = dim;
    this.solution = solution;
    this.scale = scale;
    int capacity = Math.max(BATCH, plainPoints);
    positions = new double[dim][capacity];
    discrete = new double[dim + 1][capacity];
    exact = new double[dim + 1][capacity];
    discreteGradients = Arrays.copyOfRange(discrete, 1, dim + 1);
    weights = new double[capacity];
  }

  /** Must come before any curved cell. */
  void addPlain(PlainBatch batch, double[] coefficients) {
    batch.weights(weights);
    batch.evaluate(coefficients, discrete[0], discreteGradients);
    sum(batch.positions(), batch.count());
  }

  void addCurved(CellValues cell, double[] coefficients) {
    int width = cell.width();
    cellValues = Rows.atLeast(cellValues, width);
    cellGradients = Rows.atLeast(cellGradients, dim * width);
    cell.evaluate(coefficients, cellValues, cellGradients);
    for (int from = 0, length; from < cell.count(); from += length) {
      length = Math.min(cell.count() - from, weights.length - count);
      System.arraycopy(cell.weights(), from, weights, count, length);
      System.arraycopy(cellValues, from, discrete[0], count, length);
      for (int axis = 0; axis < dim; axis++) {
        System.arraycopy(cell.positionRows(), axis * width + from, positions[axis], count, length);
        System.arraycopy(cellGradients, axis * width + from, discrete[axis + 1], count, length);
      }
      count += length;
      if (count == weights.length) {
        flush();
      }
    }
  }

  /** Sums the points that are still waiting. */
  void flush() {
    sum(positions, count);
    count = 0;
  }

  private void sum(double[][] at, int points) {
    if (solution != null) {
      solution.evaluate(at, points, exact);
    }
    sumValues(exact[0], discrete[0], points);
    for (int axis = 1; axis <= dim; axis++) {
      sumDerivatives(exact[axis], discrete[axis], points);
    }
  }

  private void sumValues(double[] u, double[] uh, int points) {
    double measure = 0;
    double errors = 0;
    double norms = 0;
    double largest = largestError;
    for (int q = 0; q < points; q++) {
      double value = scale * u[q];
      double error = Math.abs(value - scale * uh[q]);
      measure += weights[q];
      errors += weights[q] * error * error;
      norms += weights[q] * value * value;
      if (error > largest) {
        largest = error;
      }
    }
    volume += measure;
    squareError += errors;
    squareNorm += norms;
    largestError = largest;
  }

  private void sumDerivatives(double[] u, double[] uh, int points) {
    double errors = 0;
    double norms = 0;
    double discreteNorms = 0;
    for (int q = 0; q < points; q++) {
      double value = scale * u[q];
      double approximation = scale * uh[q];
      double error = value - approximation;
      errors += weights[q] * error * error;
      norms += weights[q] * value * value;
      discreteNorms += weights[q] * approximation * approximation;
    }
    squareGradientError += errors;
    squareGradientNorm += norms;
    squareDiscreteGradient += discreteNorms;
  }
}
