package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.jspecify.annotations.Nullable;

/**
 * Finds the smallest Nitsche penalty above which the matrix is positive definite. With J the jump
 * term at a penalty of 1, A(q) = A(p) − (p − q) J. So if A(p) is positive definite and μ is the
 * largest eigenvalue of A(p)⁻¹J, then A(q) turns singular at q = p − 1/μ.
 *
 * <p>Of a saddle point system it takes the velocity block, and of an unsymmetric one the symmetric
 * part. Either needs a factor of its own. The null vectors of gauges are left out.
 */
public final class CriticalPenalty {
  /** The bound on the result's relative error. The error is usually far smaller. */
  private static final double TOLERANCE = 5e-3;

  /** Beyond this, the other terms are lost to round-off beside the penalty. */
  private static final double LARGEST_PENALTY = 1e12;

  /**
   * Below this share of p, the difference p − 1/μ has lost its digits, and a smaller p is tried.
   */
  private static final double CANCELLED = 1e-2;

  /** Up to this p, the difference is good to the tolerance in any case. */
  private static final double MODERATE_PENALTY = 1e3;

  private static final int MOST_TRIALS = 40;

  private CriticalPenalty() {}

  /**
   * The critical penalty. Empty if there is no jump term, or if no penalty is large enough.
   *
   * @param system the system at {@code penalty}
   * @param solver its factorisation, or null if it is indefinite
   * @param jump J, on the same unknowns
   */
  public static OptionalDouble of(
      SparseSystem system,
      @Nullable DirectSolver solver,
      ElementSum jump,
      double penalty,
      Workspace workspace) {
    Factoriser factoriser =
        new Factoriser(
            workspace.beside(solver == null ? 0 : solver.bytes(), workspace.leafCells()));
    ElementSum matrix = system.matrix().symmetricPart();
    ElementSum unit = jump.symmetricPart();
    // The answer lies between these. Trials at other penalties narrow the range.
    double tooSmall = 0;
    double enough = Double.POSITIVE_INFINITY;
    double trial = penalty;
    for (int trials = 0; trials < MOST_TRIALS && jump.elements() > 0; trials++) {
      Optional<DirectSolver> factor =
          trials == 0 && solver != null && solver.isDefinite()
              ? Optional.of(solver)
              : factoriser.cholesky(system.definiteBlockOf(matrix.plus(trial - penalty, unit)));
      if (factor.isEmpty()) {
        tooSmall = trial;
        trial = Math.min(Math.max(8 * trial, 8), (trial + enough) / 2);
        if (trial > Math.max(LARGEST_PENALTY, penalty)) {
          break;
        }
        continue;
      }
      Lanczos.Extreme largest = largestEigenvalue(factor.get(), unit, accuracyAt(trial));
      if (!(largest.value() > 0)) {
        break;
      }
      enough = trial;
      double critical = trial - 1 / largest.value();
      if (critical < CANCELLED * trial && trial > MODERATE_PENALTY) {
        trial = Math.max(CANCELLED * trial, 2 * tooSmall);
        continue;
      }
      tooSmall = Math.max(tooSmall, critical);
      if (largest.converged() || enough - tooSmall <= TOLERANCE * enough) {
        return OptionalDouble.of(tooSmall);
      }
      // Nearer to the answer, the largest eigenvalue stands further from the others.
      trial = tooSmall + (enough - tooSmall) / 32;
    }
    return OptionalDouble.empty();
  }

  /**
   * A bound from below, which is sharp if the penalty is near the critical one. It takes seven
   * substitutions with the factor, and no other factor. Empty unless that factor is Cholesky's of a
   * definite matrix, and there is a jump term.
   */
  public static OptionalDouble lowerBound(DirectSolver solver, ElementSum jump, double penalty) {
    if (!solver.isDefinite() || jump.elements() == 0) {
      return OptionalDouble.empty();
    }
    double mu = largestEigenvalue(solver, jump, any -> Double.POSITIVE_INFINITY).value();
    return mu > 0 ? OptionalDouble.of(Math.max(0, penalty - 1 / mu)) : OptionalDouble.empty();
  }

  /** An error e in μ is one of e / μ² in the penalty. */
  private static DoubleUnaryOperator accuracyAt(double penalty) {
    return mu -> TOLERANCE * mu * mu * Math.max(penalty - 1 / mu, 1e-3);
  }

  private static Lanczos.Extreme largestEigenvalue(
      DirectSolver factor, ElementSum jump, DoubleUnaryOperator tolerance) {
    Workspace workspace = factor.inverse.workspace;
    double[] diagonal = jump.diagonal();
    double[] noise = Lanczos.noise(diagonal.length);
    Arrays.setAll(noise, i -> diagonal[i] > 0 ? noise[i] / Math.sqrt(diagonal[i]) : 0);
    return Lanczos.largestMagnitude(
        jump.times(noise, workspace.kernels()),
        vector -> jump.times(vector, workspace.kernels()),
        factor.inverse::apply,
        tolerance);
  }
}
