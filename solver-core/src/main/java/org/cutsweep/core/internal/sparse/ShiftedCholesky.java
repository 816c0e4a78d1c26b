package org.cutsweep.core.internal.sparse;

import java.util.Optional;
import org.cutsweep.core.internal.dense.Kernels;

/**
 * Solves A x = b where A may be singular to round-off: scales A to a unit diagonal, factors A + εI,
 * and corrects against A itself. A correction leaves ε/(λ + ε) of the error in an eigenvector.
 */
public final class ShiftedCholesky {
  /** A matrix that needs more than the last of these is indefinite. */
  private static final double[] SHIFTS = {1e-14, 1e-13, 1e-12, 1e-10};

  private static final int MOST_CORRECTIONS = 200;

  /** Corrections beyond these serve slow smooth modes only, not the modes of slivers. */
  private static final int SLIVER_CORRECTIONS = 4;

  /** A correction of less energy, relative to the solution's, is the last. */
  private static final double SETTLED_ENERGY = 1e-18;

  /** What follows a smaller relative correction is about its square. */
  private static final double SETTLED_CHANGE = 1e-7;

  private final ElementSum matrix;
  private final int[] free;
  private final double[] scale;
  private final CholeskyFactor factor;
  private final Kernels kernels;
  private final Runnable checkpoint;

  /**
   * How well a system was solved.
   *
   * @param residual ‖b − A x‖ / ‖b‖ of the scaled system
   * @param uncertainty an estimate of the error left in the watched unknowns, relative to their
   *     size
   * @param lastStep the energy norm of the last correction
   */
  public record Accuracy(double residual, double uncertainty, double lastStep) {}

  private ShiftedCholesky(
      ElementSum matrix,
      SymbolicFactor structure,
      double[] scale,
      Kernels kernels,
      Runnable checkpoint) {
    this.matrix = matrix;
    this.scale = scale;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
    free = structure.positionToUnknown;
    factor = new CholeskyFactor(structure, scale, kernels);
  }

  /** Factors the free rows and columns. Empty if they are not positive semidefinite. */
  public static Optional<ShiftedCholesky> factor(
      ElementSum matrix, SymbolicFactor structure, Kernels kernels, Runnable checkpoint) {
    double[] scale = matrix.diagonal();
    for (int unknown : structure.positionToUnknown) {
      if (!Double.isFinite(scale[unknown])) {
        throw new ArithmeticException("the matrix overflows double precision");
      }
      if (scale[unknown] < 0) {
        return Optional.empty();
      }
      // A function whose energy underflows is left out: its row becomes that of εI.
      scale[unknown] = scale[unknown] < Double.MIN_NORMAL ? 0 : 1 / Math.sqrt(scale[unknown]);
    }
    ShiftedCholesky solver = new ShiftedCholesky(matrix, structure, scale, kernels, checkpoint);
    FrontAssembler assembler = new FrontAssembler(matrix, structure, scale, kernels);
    for (double shift : SHIFTS) {
      if (solver.factor.compute(assembler, shift, checkpoint)) {
        return Optional.of(solver);
      }
    }
    return Optional.empty();
  }

  /** x = (A + ε diag A)⁻¹ b on the free unknowns, without corrections. */
  public void applyInverse(double[] b, double[] x) {
    checkpoint.run();
    factor.solve(b, x);
  }

  /**
   * Solves for the free entries of x, which are zero on entry; the fixed ones hold their values.
   *
   * @param watched the unknowns whose values mean something alone, unlike those of slivers
   * @param leastCorrections more than one where A may have a smooth mode with λ near ε
   */
  public Accuracy solve(double[] load, double[] x, boolean[] watched, int leastCorrections) {
    double[] residual = new double[x.length];
    double[] step = new double[x.length];
    double[] previous = new double[x.length];
    double loadNorm = computeResidual(load, x, residual);
    double unit = loadNorm == 0 ? 1 : 1 / loadNorm;
    double firstEnergy = 0;
    double lastChange = Double.POSITIVE_INFINITY;
    for (int corrections = 0; ; corrections++) {
      applyInverse(residual, step);
      double energy = 0;
      for (int unknown : free) {
        energy += step[unknown] * unit * (residual[unknown] * unit);
        x[unknown] += step[unknown];
      }
      firstEnergy = corrections == 0 ? energy : firstEnergy;
      double residualNorm = computeResidual(load, x, residual);
      double size = largest(x, watched);
      double change = size == 0 ? 0 : largest(step, watched) / size;
      double rate = size == 0 ? 0 : contraction(step, previous, watched, 1 / size);
      boolean drifting = change > 1e-13 && rate > 0.05 && rate < 0.98;
      boolean falling = change > SETTLED_CHANGE && change < 0.98 * lastChange;
      boolean slivers = corrections < SLIVER_CORRECTIONS && energy > SETTLED_ENERGY * firstEnergy;
      if (corrections == MOST_CORRECTIONS
          || (corrections >= leastCorrections && !drifting && !falling && !slivers)) {
        // The corrections to come form a geometric series, unless this one was round-off.
        double remaining = Math.abs(rate) / Math.max(Math.abs(1 - rate), 1e-12);
        double uncertainty = change < 1e-13 ? 0 : change * remaining;
        return new Accuracy(
            loadNorm == 0 ? 0 : residualNorm / loadNorm,
            uncertainty,
            Math.sqrt(Math.abs(energy)) / unit);
      }
      lastChange = change;
      double[] spare = previous;
      previous = step;
      step = spare;
    }
  }

  /** The correction that would come next: a sample of the error that x still has. */
  public double[] nextCorrection(double[] load, double[] x) {
    double[] residual = new double[x.length];
    double[] step = new double[x.length];
    computeResidual(load, x, residual);
    applyInverse(residual, step);
    return step;
  }

  /** r = b − A x; returns ‖S r‖ over the free rows. */
  private double computeResidual(double[] load, double[] x, double[] residual) {
    System.arraycopy(load, 0, residual, 0, load.length);
    matrix.subtractProduct(x, residual, kernels);
    double largest = Double.MIN_NORMAL;
    for (int unknown : free) {
      double scaled = Math.abs(scale[unknown] * residual[unknown]);
      largest = scaled > largest ? scaled : largest;
    }
    double unit = 1 / largest;
    double sum = 0;
    for (int unknown : free) {
      double scaled = scale[unknown] * residual[unknown] * unit;
      sum += scaled * scaled;
    }
    return largest * Math.sqrt(sum);
  }

  /** The largest watched entry in absolute value. */
  public static double largest(double[] values, boolean[] watched) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (watched[i] && Math.abs(values[i]) > largest) {
        largest = Math.abs(values[i]);
      }
    }
    return largest;
  }

  /** The multiple of the previous step that is nearest to this one. */
  private static double contraction(
      double[] step, double[] previous, boolean[] watched, double unit) {
    double mixed = 0;
    double square = 0;
    for (int i = 0; i < step.length; i++) {
      if (watched[i]) {
        mixed += step[i] * unit * (previous[i] * unit);
        square += previous[i] * unit * (previous[i] * unit);
      }
    }
    return square == 0 ? 0 : mixed / square;
  }
}
