package org.cutsweep.core;

import java.util.Locale;
import org.cutsweep.core.internal.cut.InterfaceSurvey;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.problem.InterfaceProblem;

/** What a solve is expected to cost, from a model of nested dissection on a cube. */
public final class Estimate {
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
    return (long) (bytesBesideFactor() + factorBytes());
  }

  /** About the time on one warm core of a current server. */
  public double seconds() {
    double size = Simplex.polynomials(dim, k);
    return 3e-4 + size * (mesh.cells() * 1.5e-7 + cutCells * size * 1.5e-7) + flops() / 4e10;
  }

  /** Nodes along one side of a cube with as many cells. */
  private double side() {
    return k * StrictMath.pow(mesh.cells() / Simplex.factorial(dim), 1.0 / dim);
  }

  private double unknownCount() {
    double doubledPerCell = dim == 2 ? k * (k + 1) / 2.0 : k * k * (k + 1) / 6.0;
    return StrictMath.pow(side() + 1, dim) + cutCells * doubledPerCell;
  }

  private double flops() {
    return dim == 2 ? 20 * StrictMath.pow(side(), 3) : 10 * StrictMath.pow(side(), 6);
  }

  private double factorBytes() {
    return 8 * (dim == 2 ? 100 * unknownCount() : 14 * side() * unknownCount());
  }

  long bytesBesideFactor() {
    return (long) mesh.bytes();
  }

  void requireFit(long limit) {
    // The longest int array lists the unknowns of every element.
    double elements = mesh.cells() + cutCells * (settings.ghostPenalty > 0 ? 4 * dim + 5 : 1);
    if (elements * Math.max(Simplex.polynomials(dim, k), 3 * dim) > Integer.MAX_VALUE) {
      throw beyondIndex();
    }
    requireFit(bytes(), limit);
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
