package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.sparse.Scaling;

/**
 * Solves a positive definite system by conjugate gradients, with one {@link MultigridCycle} as the
 * preconditioner M. With gauges it works on the complement of their null vectors. Progress is
 * measured by (rᵀM r)^½, which is about the error's energy norm.
 */
public final class ConjugateGradients implements SystemSolver {
  /** The iteration ends when the error has fallen by this factor. */
  public static final double TOLERANCE = 1e-12;

  /** It gives up after so many iterations. */
  public static final int MOST_ITERATIONS = 500;

  /** Round-off in slivers can halt the progress. Below this, that counts as convergence. */
  private static final double ROUND_OFF = 1e-10;

  /** The progress has halted if the error has not halved in so many iterations. */
  private static final int PATIENCE = 25;

  /** The matrix proved not to be positive definite. */
  public static final class IndefiniteException extends RuntimeException {
    private static final long serialVersionUID = 1;

    IndefiniteException() {
      super("the matrix is not positive definite");
    }
  }

  private final SparseSystem system;
  private final Workspace workspace;
  private final double[] scale;
  private final GaugeProjection gauges;
  private final UnaryOperator<double[]> cycle;

  /**
   * Builds the preconditioner.
   *
   * @param fields the unknowns of each component of each field on each side
   * @throws IndefiniteException here or in {@link #solve}
   */
  public ConjugateGradients(
      SparseSystem system,
      List<FieldLayout> fields,
      SimplexMesh mesh,
      IntPredicate isCut,
      Workspace workspace) {
    this.system = system;
    this.workspace = workspace;
    scale =
        Scaling.of(system.matrix(), system.fixed(), system.pressure())
            .orElseThrow(IndefiniteException::new);
    gauges = GaugeProjection.along(system.gauges(), system.nullVectors());
    cycle = new MultigridLevels(system, fields, mesh, workspace).preconditioner(isCut);
  }

  @Override
  public SparseSystem system() {
    return system;
  }

  /** M r. It first takes out of r what round-off has left along the gauges. */
  private double[] precondition(double[] residual) {
    gauges.balance(residual);
    double[] step = cycle.apply(residual);
    gauges.meet(step);
    return step;
  }

  @Override
  public SystemSolution solve(double[] load, double[] given, boolean highContrast) {
    double[] x = given.clone();
    gauges.meet(x);
    double[] residual = residual(load, x);
    double wholeNorm = system.loadNorm(scale, residual, gauges.balance(residual));
    // The iteration works on a load of unit size, so that no product overflows.
    double loadNorm = SmallVectors.scaledNorm(scale, residual);
    double unit = loadNorm == 0 ? 1 : loadNorm;
    Arrays.setAll(residual, i -> residual[i] / unit);
    double[] direction = precondition(residual);
    double energy = SmallVectors.dot(residual, direction);
    double firstEnergy = energy;
    double error = loadNorm <= GaugeProjection.ROUND_OFF * wholeNorm ? 0 : 1;
    double lastHalved = error;
    int iterations = 0;
    for (int waited = 0; error > TOLERANCE && iterations < MOST_ITERATIONS; iterations++) {
      workspace.checkpoint().run();
      double[] image = system.matrix().times(direction, workspace.kernels());
      double curvature = SmallVectors.dot(direction, image);
      if (error <= ROUND_OFF && (waited >= PATIENCE || !(curvature > 0))) {
        break;
      }
      if (curvature < 0) {
        throw new IndefiniteException();
      }
      SmallVectors.addMultiple(x, unit * (energy / curvature), direction);
      SmallVectors.addMultiple(residual, -energy / curvature, image);
      double[] next = precondition(residual);
      double nextEnergy = SmallVectors.dot(residual, next);
      SmallVectors.addMultiple(next, nextEnergy / energy, direction);
      direction = next;
      energy = nextEnergy;
      error = Math.sqrt(Math.abs(energy / firstEnergy));
      waited = error < lastHalved / 2 ? 0 : waited + 1;
      lastHalved = waited == 0 ? error : lastHalved;
    }
    return assess(load, x, wholeNorm == 0 ? 1 : wholeNorm, iterations, error <= ROUND_OFF);
  }

  /** Judges x by its true residual, from which the iteration's own may have drifted. */
  private SystemSolution assess(
      double[] load, double[] x, double loadNorm, int iterations, boolean converged) {
    double[] residual = residual(load, x);
    double[] multipliers = gauges.balance(residual);
    Arrays.setAll(residual, i -> residual[i] / loadNorm);
    double[] step = precondition(residual);
    Watch watch = new Watch(system, scale);
    double size = watch.size(x);
    double uncertainty = size == 0 ? 0 : watch.norm(step) * (loadNorm / size);
    return new SystemSolution(
        x,
        multipliers,
        size,
        SmallVectors.scaledNorm(scale, residual),
        converged ? uncertainty : Double.POSITIVE_INFINITY,
        loadNorm * Math.sqrt(Math.abs(SmallVectors.dot(residual, step))),
        iterations);
  }

  @Override
  public double[] nextCorrection(double[] load, double[] x) {
    return precondition(residual(load, x));
  }

  private double[] residual(double[] load, double[] x) {
    double[] residual = load.clone();
    system.matrix().subtractProduct(x, residual, workspace.kernels());
    return residual;
  }
}
