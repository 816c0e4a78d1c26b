package org.cutsweep.core;

import java.util.Locale;
import org.cutsweep.core.internal.cut.InterfaceSurvey;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.problem.InterfaceProblem;

/** What a solve is expected to cost, from a model of nested dissection on a cube. */
public final class Estimate {
  /** The model is fitted to measured peaks; this covers its scatter. */
  private static final double MARGIN = 1.2;

  private final MeshPlan mesh;
  private final Settings settings;
  private final int dim;
  private final int k;
  private final double cutCells;

  Estimate(InterfaceProblem problem, MeshPlan mesh, Settings settings) {
    this(mesh, settings, InterfaceSurvey.cutCells(mesh, problem.levelSet()));
  }

  private Estimate(MeshPlan mesh, Settings settings, double cutCells) {
    this.mesh = mesh;
    this.settings = settings;
    this.cutCells = cutCells;
    dim = mesh.dim();
    k = settings.degree;
  }

  /** The better estimate once the mesh is cut. */
  Estimate withCutCells(int count) {
    return new Estimate(mesh, settings, count);
  }

  /** About the number of unknowns. */
  public long unknowns() {
    return Math.round(unknownCount());
  }

  /** The peak heap use, mesh included. It errs on the high side. */
  public long bytes() {
    return (long) (MARGIN * (bytesBesideFactor() + factorBytes()));
  }

  /** About the time on one warm core of a current server. */
  public double seconds() {
    double size = Simplex.polynomials(dim, k);
    double cutWork = (dim == 2 ? 3e-7 : 9e-7) * size * (1 + size / 12) * (hasGhost() ? 2.5 : 1);
    double solve = factorBytes() / 1.5e9 + flops() / 4e10;
    return 2e-4
        + mesh.cells() * size * 8e-8
        + cutCells * cutWork
        + solve * (settings.condition ? 4 : 1);
  }

  /** Nodes along one side of a cube with as many cells. */
  private double side() {
    return k * StrictMath.pow(mesh.cells() / Simplex.factorial(dim), 1.0 / dim);
  }

  private double unknownCount() {
    double doubledPerCell = dim == 2 ? k * (k + 1) / 2.0 : k * k * (k + 1) / 6.0;
    return StrictMath.pow(side() + 1, dim) + cutCells * doubledPerCell;
  }

  private boolean hasGhost() {
    return settings.ghostPenalty > 0;
  }

  /** How much cut cells, ghost patches and ragged separators enlarge the fronts. */
  private double thickening() {
    double share = cutCells / mesh.cells();
    double ghost = hasGhost() ? (dim == 2 ? 1.7 : 2.8) * k : 0;
    return (1 + share * ((dim == 2 ? 1 : 2) + ghost)) * (mesh.aligned() ? 1 : 1.1);
  }

  private double flops() {
    double regular = dim == 2 ? 21 * StrictMath.pow(side(), 3) : 7 * StrictMath.pow(side(), 6);
    return regular * thickening() * thickening();
  }

  /** L and the stacks of fronts: O(log n) entries an unknown in 2D, O(n^(1/3)) in 3D. */
  private double factorBytes() {
    double perUnknown = dim == 2 ? 15 + 11 * StrictMath.log(side()) : 13 * side();
    return Double.BYTES * unknownCount() * perUnknown * thickening();
  }

  /** The mesh, the lists of unknowns, the vectors, the element matrices and the scratch tables. */
  long bytesBesideFactor() {
    int size = Simplex.polynomials(dim, k);
    int patch = size + Simplex.polynomials(dim, k - 1);
    double ownMatrices = Math.min(mesh.cells(), 2 * mesh.shapes() + (k > 1 ? dim * cutCells : 0));
    double points = dim * StrictMath.pow(k + 2 + settings.quadratureBonus / 2.0, dim);
    return (long)
        (mesh.bytes()
            + mesh.cells() * (8 * size + 20)
            + unknownCount() * (settings.condition ? 200 : 120)
            + ownMatrices * matrixBytes(size)
            + cutCells * matrixBytes(2 * size)
            + (hasGhost() ? cutCells * (dim + 1) * (matrixBytes(patch) + 8 * patch) : 0)
            + points * size * 100
            + 3e5);
  }

  private static double matrixBytes(int size) {
    return 48.0 + Double.BYTES * size * Tiles.pad(size);
  }

  void requireFit(long limit) {
    // The longest int array lists the unknowns of every element.
    double elements = mesh.cells() + cutCells * (hasGhost() ? 4 * dim + 5 : 1);
    if (elements * Math.max(Simplex.polynomials(dim, k), 3 * dim) > Integer.MAX_VALUE) {
      throw beyondIndex();
    }
    // A case near the limit is left to the exact count of the symbolic factorisation.
    if (bytesBesideFactor() + 0.8 * factorBytes() > limit) {
      requireFit(bytes(), limit);
    }
  }

  static Abort beyondIndex() {
    return new Abort(Status.TOO_LARGE, "the case has more entries than a 32-bit index can count");
  }

  static void requireFit(long bytes, long limit) {
    if (bytes > limit) {
      throw new Abort(
          Status.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "the case needs about %.3g GB of memory, and the limit is %.3g GB",
              bytes / 1e9,
              limit / 1e9));
    }
  }
}
