package org.cutsweep.core.internal.linear;

import static org.cutsweep.core.internal.dense.SmallVectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.jspecify.annotations.Nullable;

/**
 * Finds the smallest eigenvalues of A x = λ M x, for symmetric A and positive semidefinite M. It
 * iterates with (A − σ M)⁻¹M, whose largest eigenvalues are 1/(λ − σ). Cholesky's factor exists
 * only if σ is below every λ, so none is missed on that side. The iteration works on a block that
 * is larger than the number wanted, so each eigenvalue comes as often as it is multiple.
 */
public final class Eigenproblem {
  /** Of the residual, relative to 1/(λ − σ). An eigenvalue's error is about its square. */
  private static final double TOLERANCE = 1e-8;

  /** Round-off may halt the progress. Below this, that counts as convergence. */
  private static final double ROUND_OFF = 1e-5;

  /** The most that the factor's own shift may move an eigenvalue, relative to λ − σ. */
  private static final double DISTORTION = 1e-3;

  /** Values of λ − σ within this ratio are slow to separate, so the block must reach past them. */
  private static final double CLUSTER = 1.1;

  private static final int GROWTH = 6;
  private static final int MOST_GROWTH = 60;

  /** An eigenvalue below this share of σ is zero. */
  private static final double ZERO = 1e-13;

  private static final int MOST_CYCLES = 60;
  private static final int MOST_SHIFTS = 6;
  private static final int MOST_TRIALS = 24;

  /** How a search ended. */
  public enum Outcome {
    /** All that were asked for are found. */
    CONVERGED,
    /** The mesh has fewer finite eigenvalues than were asked for. Those that it has are found. */
    TOO_FEW,
    /** No σ made A − σ M definite, as when a cut is unstable or M is negative. */
    UNBOUNDED,
    /** The iteration did not settle, or round-off spoils it. */
    NOT_CONVERGED
  }

  /** An eigenvalue, and its function with xᵀM x = 1, which is zero for the fixed unknowns. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Mode(double value, double[] vector) {}

  /** The modes, ascending. There are none unless they can be trusted. */
  public record Spectrum(Outcome outcome, List<Mode> modes) {}

  private final SparseSystem system;
  private final ElementSum mass;
  private final Workspace workspace;
  private final Factoriser factoriser;
  private final List<Gauge> gauges;
  private final SplittableRandom random = new SplittableRandom(1);
  private double shift;

  private Eigenproblem(SparseSystem system, ElementSum mass, long heldBytes, Workspace workspace) {
    this.system = system;
    this.mass = mass;
    this.workspace = workspace;
    factoriser = new Factoriser(workspace.beside(heldBytes, workspace.leafCells()));
    // A constant with a mass is an eigenfunction. That of a pressure stays open.
    gauges =
        system.gauges().stream()
            .filter(gauge -> energy(mass, system.freePart(gauge.nullVector())) == 0)
            .toList();
  }

  /**
   * The smallest so many. The system's load and given values play no part.
   *
   * @param heldBytes the bytes of the factors that the caller holds meanwhile
   */
  public static Spectrum smallest(
      int count, SparseSystem system, ElementSum mass, long heldBytes, Workspace workspace) {
    int block = (int) Math.min(count + Math.max(4L, count / 3), system.unknowns());
    long vectors = BlockKrylov.bytes(block, system.unknowns());
    return new Eigenproblem(system, mass, heldBytes + vectors, workspace).solve(count, block);
  }

  private double energy(ElementSum matrix, double[] x) {
    return dot(x, matrix.times(x, workspace.kernels()));
  }

  private Spectrum solve(int count, int firstSize) {
    double[] masses = system.freePart(mass.diagonal());
    if (Arrays.stream(masses).allMatch(entry -> entry == 0)) {
      return new Spectrum(Outcome.TOO_FEW, List.of());
    }
    double least = naturalSize(masses);
    ShiftedInverse inverse = least > 0 ? factorBelow(0, least) : null;
    List<double[]> block = new ArrayList<>();
    int blockSize = firstSize;
    double lastResidual = Double.POSITIVE_INFINITY;
    for (int cycle = 0, shifts = 0; inverse != null; cycle++) {
      while (block.size() < blockSize) {
        block.add(randomVector(inverse, masses));
      }
      List<BlockKrylov.Ritz> pairs = new BlockKrylov(inverse, mass).improve(block, blockSize);
      if (pairs.isEmpty() || cycle == MOST_CYCLES) {
        return new Spectrum(Outcome.NOT_CONVERGED, List.of());
      }
      block = new ArrayList<>(pairs.stream().map(BlockKrylov.Ritz::vector).toList());
      List<BlockKrylov.Ritz> wanted = pairs.subList(0, Math.min(count, pairs.size()));
      double residual = wanted.stream().mapToDouble(BlockKrylov.Ritz::residual).max().orElse(0);
      double distance = 1 / pairs.get(0).value();
      double spread = Math.max(least, 1 / pairs.get(pairs.size() - 1).value() - distance);
      if (distance > 2 * spread && shifts++ < MOST_SHIFTS) {
        // From far below, all the eigenvalues look alike.
        inverse = null;
        inverse = factorBelow(shift + distance, spread / 2);
        residual = Double.POSITIVE_INFINITY;
      } else if (residual <= TOLERANCE
          || (residual <= ROUND_OFF && residual > 0.9 * lastResidual)) {
        return finish(wanted, count);
      } else if (wanted.get(wanted.size() - 1).value()
              < CLUSTER * pairs.get(pairs.size() - 1).value()
          && pairs.size() == blockSize
          && blockSize < firstSize + MOST_GROWTH) {
        // The block ends inside the cluster of the last value, whose members it cannot tell apart.
        blockSize += GROWTH;
        residual = Double.POSITIVE_INFINITY;
      }
      lastResidual = residual;
    }
    return new Spectrum(Outcome.UNBOUNDED, List.of());
  }

  /** Its load comes from M, or it would excite the infinite eigenvalues of M's null space. */
  private double[] randomVector(ShiftedInverse inverse, double[] masses) {
    double[] load = new double[masses.length];
    Arrays.setAll(load, i -> Math.sqrt(Math.abs(masses[i])) * random.nextDouble(-1, 1));
    return inverse.apply(mass.times(SmallVectors.over(load, masses), workspace.kernels()));
  }

  /**
   * About the gap between the lowest eigenvalues, or less. The least |a_ii| / m_ii is that of the
   * softest material's shortest wave, and about so many waves are longer as there are unknowns.
   */
  private double naturalSize(double[] masses) {
    double[] diagonal = system.matrix().diagonal();
    double[] scale = Arrays.stream(masses).map(m -> m > 0 ? 1 / Math.sqrt(m) : 0).toArray();
    double least = Double.POSITIVE_INFINITY;
    double leastWatched = Double.POSITIVE_INFINITY;
    boolean[] watched = Watch.watched(system, scale);
    for (int i = 0; i < masses.length; i++) {
      if (masses[i] > 0 && diagonal[i] != 0) {
        double quotient = Math.abs(diagonal[i]) / masses[i];
        least = Math.min(least, quotient);
        leastWatched = watched[i] ? Math.min(leastWatched, quotient) : leastWatched;
      }
    }
    double chosen = Double.isFinite(leastWatched) ? leastWatched : least;
    return Double.isFinite(chosen) ? chosen / masses.length : 0;
  }

  /** Factors A − σ M for the first σ that allows it, in growing steps down from a value. */
  private @Nullable ShiftedInverse factorBelow(double value, double firstStep) {
    double step = firstStep;
    for (int trial = 0; trial < MOST_TRIALS; trial++, step *= 4) {
      shift = value - step;
      SparseSystem shifted =
          new SparseSystem(
              system.matrix().plus(-shift, mass),
              system.load(),
              system.fixed(),
              system.given(),
              system.watched(),
              system.pressure(),
              gauges,
              system.dissection());
      DirectSolver solver = factoriser.cholesky(shifted).orElse(null);
      if (solver != null) {
        return solver.inverse;
      }
    }
    return null;
  }

  /** Takes each eigenvalue as a Rayleigh quotient, which the factor's own shift does not enter. */
  private Spectrum finish(List<BlockKrylov.Ritz> pairs, int count) {
    List<Mode> modes = new ArrayList<>();
    for (BlockKrylov.Ritz pair : pairs) {
      double[] x = pair.vector();
      double length = Math.sqrt(energy(mass, x));
      Arrays.setAll(x, i -> x[i] / length);
      double value = energy(system.matrix(), x);
      if (!(Math.abs((value - shift) * pair.value() - 1) <= DISTORTION)) {
        return new Spectrum(Outcome.NOT_CONVERGED, List.of());
      }
      modes.add(new Mode(Math.abs(value) < ZERO * Math.abs(shift) ? 0 : value, x));
    }
    modes.sort(Comparator.comparingDouble(Mode::value));
    return new Spectrum(modes.size() < count ? Outcome.TOO_FEW : Outcome.CONVERGED, modes);
  }
}
