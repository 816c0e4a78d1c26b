package org.cutsweep.core.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.cutsweep.core.internal.dense.SmallVectors;

/**
 * The extreme singular values of the matrix of a {@link SystemInBasis}. Its inverse is S⁻¹ T⁻¹ A⁻¹
 * T⁻ᵀ S⁻¹, so the factor of A serves for every basis. The zeros that gauges stand for are left out.
 *
 * @param smallest NaN if there is no free unknown, as is the largest
 * @param saturated whether the smallest is lost in the shift of the factorisation, so that the
 *     condition number is only a lower bound
 */
public record ConditionEstimate(double smallest, double largest, boolean saturated) {
  /** The value is low by about the share that the shift has in the weakest function's energy. */
  private static final double NOTICEABLE_SHARE = 0.05;

  /** These steps of inverse iteration find a function that is among the weakest. */
  private static final int INVERSE_STEPS = 4;

  /** The condition number. */
  public double value() {
    return largest / smallest;
  }

  /** Estimates them by Lanczos' method, given the factor of the same system. */
  public static ConditionEstimate of(SystemInBasis view, DirectSolver solver) {
    double largest = norm(view.system(), view::product);
    if (largest == 0) {
      return new ConditionEstimate(Double.NaN, Double.NaN, false);
    }
    PseudoInverse inverse = new PseudoInverse(view, solver.inverse);
    double smallest = 1 / norm(view.system(), inverse::apply);
    return new ConditionEstimate(smallest, largest, !(inverse.shareOfShift() < NOTICEABLE_SHARE));
  }

  /** The 2-norm of an operator, which is told whether its transpose is meant. */
  private static double norm(
      SparseSystem system, BiFunction<double[], Boolean, double[]> operator) {
    int size = system.unknowns();
    return system.matrix().isSymmetric()
        ? Lanczos.largestMagnitude(size, x -> operator.apply(x, false))
        : Lanczos.largestSingularValue(
            size, x -> operator.apply(x, false), x -> operator.apply(x, true));
  }

  /** The inverse between the complements of the left and the right null vectors. */
  private static final class PseudoInverse {
    private final SystemInBasis view;
    private final ShiftedInverse inverse;
    private final List<double[]> rightKernel;
    private final List<double[]> leftKernel;

    PseudoInverse(SystemInBasis view, ShiftedInverse inverse) {
      this.view = view;
      this.inverse = inverse;
      rightKernel = orthonormal(view.system().nullVectors());
      leftKernel = orthonormal(inverse.leftNullVectors());
    }

    private List<double[]> orthonormal(List<double[]> functions) {
      List<double[]> basis = new ArrayList<>();
      for (double[] function : functions) {
        double[] vector = without(basis, view.coefficients(function));
        SmallVectors.normalise(vector);
        basis.add(vector);
      }
      return basis;
    }

    private static double[] without(List<double[]> kernel, double[] vector) {
      for (double[] unit : kernel) {
        SmallVectors.addMultiple(vector, -SmallVectors.dot(unit, vector), unit);
      }
      return vector;
    }

    double[] apply(double[] load, boolean transposed) {
      return coefficients(solve(load, transposed), transposed);
    }

    /** From a load in the view's basis to the Bernstein coefficients of its solution. */
    private double[] solve(double[] load, boolean transposed) {
      double[] balanced = without(transposed ? rightKernel : leftKernel, load.clone());
      return inverse.apply(view.bernsteinLoad(balanced), transposed);
    }

    private double[] coefficients(double[] x, boolean transposed) {
      return without(transposed ? leftKernel : rightKernel, view.coefficients(x));
    }

    /** The share that the factor's shift has in one of the smallest singular values. */
    double shareOfShift() {
      double[] weakest = Lanczos.noise(view.system().unknowns());
      SmallVectors.normalise(weakest);
      double[] previous = weakest;
      for (int step = 1; ; step++) {
        boolean transposed = step % 2 == 1;
        double[] x = solve(weakest, transposed);
        weakest = coefficients(x, transposed);
        double growth = SmallVectors.normalise(weakest);
        // The last two functions have unit length, and K gives their pair the energy 1 / growth.
        Arrays.setAll(x, i -> x[i] / growth);
        if (step == INVERSE_STEPS) {
          return inverse.shiftEnergy(x, previous) * growth;
        }
        previous = x;
      }
    }
  }
}
