package org.cutsweep.core;

import java.util.Arrays;
import java.util.Locale;
import org.cutsweep.core.internal.cut.InterfaceSurvey;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.linear.FactorModel;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.problem.EquationKind;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.sparse.FactorMethod;
import org.cutsweep.core.internal.sparse.FrontCache;

/**
 * What a solve is expected to cost. It follows from the size of the mesh and from a few samples of
 * the level set, so no mesh is built for it.
 */
public final class Estimate {
  /** The model is fitted to measured peaks; this covers its scatter. */
  private static final double MARGIN = 1.2;

  private static final double STOKES_MARGIN = 1.4;

  private final ProblemData problem;
  private final MeshPlan mesh;
  private final Settings settings;
  private final int dim;
  private final int k;
  private final boolean iterates;
  private final boolean condition;
  private final boolean coercivity;
  private final double cutCells;

  /** The share of the mesh on which the equation is solved. */
  private final double filled;

  Estimate(ProblemData problem, MeshPlan mesh, Settings settings) {
    this(
        problem,
        mesh,
        settings,
        InterfaceSurvey.cutCells(mesh, problem.levelSet()),
        switch (problem.equation()) {
          case INTERFACE, STOKES -> 1;
          case DOMAIN -> shareOfSideOne(problem, mesh);
          case SURFACE -> 0;
        },
        settings.linearSolver == Settings.LinearSolver.CG);
  }

  private Estimate(
      ProblemData problem,
      MeshPlan mesh,
      Settings settings,
      double cutCells,
      double filled,
      boolean iterates) {
    this.problem = problem;
    this.mesh = mesh;
    this.settings = settings;
    this.cutCells = cutCells;
    this.filled = filled;
    this.iterates = iterates;
    condition = settings.condition && !iterates;
    coercivity = settings.coercivity && !iterates;
    dim = mesh.dim();
    k = settings.degree;
  }

  /** From samples in the bounding box. If the mesh leaves corners out, they count as side 2. */
  private static double shareOfSideOne(ProblemData problem, MeshPlan mesh) {
    int count = 512;
    double[] steps = {0.8191725134, 0.6710436067, 0.5497004779};
    double[][] points = new double[mesh.dim()][count];
    double boxVolume = 1;
    for (int axis = 0; axis < points.length; axis++) {
      for (int i = 0; i < count; i++) {
        double share = (0.5 + i * steps[axis]) % 1;
        points[axis][i] = mesh.extent().lower()[axis] + share * mesh.extent().length(axis);
      }
      boxVolume *= mesh.extent().length(axis);
    }
    double[][] values = new double[1][count];
    problem.levelSet().evaluateUnchecked(points, count, values);
    double inside = (double) Arrays.stream(values[0]).filter(value -> value < 0).count();
    return Math.min(1, inside / count * boxVolume / mesh.volume());
  }

  /** The better estimate once the mesh is cut. */
  Estimate withCutCells(int count) {
    return new Estimate(problem, mesh, settings, count, filled, iterates);
  }

  /** About the number of unknowns. */
  public long unknowns() {
    return Math.round(unknownCount());
  }

  /**
   * The peak heap use, with the mesh and what it keeps for other cases. It errs on the high side.
   */
  public long bytes() {
    // The mapping holds three fields on all nodes at once. That is the peak for a surface.
    double mapping = mesh.bytes() + 3.3 * displacementBytes();
    return (long)
        ((isStokes() ? STOKES_MARGIN : MARGIN)
            * Math.max(mapping, bytesBesideFactor() + factorBytes()));
  }

  /** About the time on one warm core of a current server. */
  public double seconds() {
    double rows = rows();
    double cutWork = (dim == 2 ? 3e-7 : 9e-7) * rows * (1 + rows / 12) * (hasGhost() ? 2.5 : 1);
    FactorModel factor = factor();
    double sweep = unknownCount() * 5e-8 + factor.bytes() / 6e9;
    double sweeps = iterates ? 80 + 10 * k : 4 + (condition ? 80 : 0) + (coercivity ? 60 : 0);
    return 2e-4
        + mesh.cells() * (2e-8 + filled * rows * 8e-8)
        + cutCells * cutWork / (isStokes() ? dim : 1)
        + factor.flops() / 3e10
        + sweeps * sweep;
  }

  private boolean isStokes() {
    return problem.equation() == EquationKind.STOKES;
  }

  private boolean hasGhost() {
    return settings.ghostPenalty > 0 && problem.equation() != EquationKind.SURFACE;
  }

  private boolean hasConstantCoefficients() {
    for (int side = 0; side < problem.sides(); side++) {
      if (!problem.diffusion(side).isConstant() || !problem.reaction(side).isConstant()) {
        return false;
      }
    }
    return true;
  }

  /** The rows of a cell's matrix, on one side. */
  private int rows() {
    int pressures = isStokes() ? Simplex.polynomials(dim, k - 1) : 0;
    return problem.components() * Simplex.polynomials(dim, k) + pressures;
  }

  private double perNode() {
    return problem.components() + (isStokes() ? StrictMath.pow(1 - 1.0 / k, dim - 1) : 0);
  }

  private double unknownCount() {
    return problem.components() * nodes(k) + (isStokes() ? nodes(k - 1) : 0);
  }

  /** The nodes of one degree. Those of cut cells count once for each side. */
  private double nodes(int degree) {
    double band =
        cutCells * StrictMath.pow(degree, dim - 1) * (degree + 1) / Simplex.factorial(dim);
    return filled * boxNodes(degree) + band * (problem.equation() == EquationKind.DOMAIN ? 0.5 : 1);
  }

  private double boxNodes(int degree) {
    return Arrays.stream(bricks()).reduce(1, (all, along) -> all * (degree * along + 1));
  }

  /** The bricks along each axis of a box with the mesh's proportions and as many cells. */
  private double[] bricks() {
    double[] lengths = new double[dim];
    Arrays.setAll(lengths, axis -> mesh.extent().length(axis) / mesh.extent().length(0));
    double box = Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
    double unit = StrictMath.pow(mesh.cells() / Simplex.factorial(dim) / box, 1.0 / dim);
    return Arrays.stream(lengths).map(length -> length * unit).toArray();
  }

  /** The factor of the whole matrix, or for conjugate gradients that of the band. */
  private FactorModel factor() {
    double reach = hasGhost() ? 0.75 : settings.aggregation > 0 ? 0.2 : 0;
    double band = 1 + 1.0 / k;
    double layers =
        (problem.equation() == EquationKind.DOMAIN ? 0.5 : 1) * band
            + problem.sides() * reach
            + (iterates ? problem.sides() * band / 2 + 2 * reach : 0);
    double[] bricks = bricks();
    double share = iterates ? 0 : filled;
    if (problem.equation() == EquationKind.DOMAIN && !iterates) {
      // A compact shape has the dearest factor, so take the domain as a smaller box that it fills.
      double shrink = StrictMath.pow(Math.max(filled, cutCells / mesh.cells()), 1.0 / dim);
      bricks = Arrays.stream(bricks).map(along -> Math.max(1, shrink * along)).toArray();
      share = 1;
    }
    return new FactorModel(
        new FactorModel.Layout(
            bricks,
            k,
            perNode() * (mesh.aligned() ? 1 : 1.03),
            share,
            cutCells / Simplex.factorial(dim),
            layers,
            LinearSolve.leafCells(dim, k, problem.components()) / Simplex.factorial(dim),
            mesh.aligned() && hasConstantCoefficients()),
        FactorMethod.CHOLESKY);
  }

  /** The factors, and what the mesh may keep of those of other cases. */
  private double factorBytes() {
    FactorModel factor = factor();
    double plain = hasConstantCoefficients() ? factor.plainBytes() : 0;
    double cached = Math.min(FrontCache.MOST_BYTES, (FrontCache.CASES_HELD - 1) * plain);
    // The critical penalty of a saddle point system needs a second factor.
    return factor.bytes() * (isStokes() && coercivity ? 1.7 : 1) + cached;
  }

  /** The mesh, the lists of unknowns, the vectors, the element matrices and the scratch tables. */
  long bytesBesideFactor() {
    double points = dim * StrictMath.pow(k + 2 + settings.quadratureBonus / 2.0, dim);
    double lists = (filled * mesh.cells() + cutCells) * (8 * rows() + 20);
    double vectors = unknownCount() * (condition ? 150 + 8 * rows() : 85);
    double levels = iterates ? unknownCount() * 100 + nodes(1) * (dim == 2 ? 500 : 1200) : 0;
    return (long)
        (mesh.bytes()
            + mesh.cells() * 16
            + displacementBytes()
            + lists
            + vectors
            + levels
            + matrixBytes() * (condition ? 2 : coercivity ? 1.5 : 1)
            + points * rows() * 100
            + 3e5);
  }

  private double displacementBytes() {
    return k == 1 ? 0 : Double.BYTES * dim * boxNodes(k);
  }

  /** Plain cells of one shape share a matrix, if the coefficients are constant. */
  private double matrixBytes() {
    double curved = k > 1 && filled > 0 ? (dim + 1) * cutCells * (problem.sides() + 2) / 8 : 0;
    double uncut = filled * mesh.cells();
    double own =
        hasConstantCoefficients()
            ? Math.min(uncut, curved)
                + 2
                    * Math.min(
                        Math.max(0, uncut - curved - cutCells), problem.sides() * mesh.shapes())
            : uncut;
    int patch = Simplex.polynomials(dim, k) + Simplex.polynomials(dim, k - 1);
    double patches = hasGhost() ? cutCells * (dim + 1) / 2 * problem.sides() : 0;
    return own * matrixBytes(rows())
        + cutCells * matrixBytes((problem.sides() + (settings.aggregation > 0 ? 1 : 0)) * rows())
        + patches * (isStokes() ? 1.5 : 1) * (matrixBytes(patch) + 8 * patch);
  }

  private static double matrixBytes(int size) {
    return 56.0 + Double.BYTES * size * Tiles.pad(size);
  }

  /** Refuses a case that cannot fit. One near the limit is left to the factor's exact count. */
  void requireFit() {
    // The longest int arrays list the unknowns of every element, and the edges of every cell.
    double elements = filled * mesh.cells() + cutCells * (hasGhost() ? 4 * dim + 5 : 1);
    if (Math.max(elements * rows(), mesh.cells() * 3 * dim) > Integer.MAX_VALUE) {
      throw beyondIndex();
    }
    if (bytesBesideFactor() + 0.6 * factor().bytes() > settings.memoryLimit) {
      throw tooLarge(bytes());
    }
  }

  /** Refuses a factor of so many bytes, if it cannot fit. */
  void admit(long factorBytes) {
    if (factorBytes == Long.MAX_VALUE) {
      throw beyondIndex();
    }
    if (bytesBesideFactor() + factorBytes > settings.memoryLimit) {
      throw tooLarge(bytesBesideFactor() + factorBytes);
    }
  }

  private Abort beyondIndex() {
    return new Abort(
        Status.TOO_LARGE, "the case has more entries than a 32-bit index can count" + advice());
  }

  private Abort tooLarge(long bytes) {
    return new Abort(
        Status.TOO_LARGE,
        String.format(
            Locale.ROOT,
            "the case needs about %.3g GB of memory, and the limit is %.3g GB%s",
            bytes / 1e9,
            settings.memoryLimit / 1e9,
            advice()));
  }

  /** Tells when conjugate gradients would fit. */
  private String advice() {
    if (iterates || isStokes()) {
      return "";
    }
    long bytes = new Estimate(problem, mesh, settings, cutCells, filled, true).bytes();
    if (bytes > settings.memoryLimit || mesh.cells() * 3 * dim > Integer.MAX_VALUE) {
      return "";
    }
    return String.format(
        Locale.ROOT,
        "; with linear_solver = cg%s it would fit, in about %.3g GB",
        condition || coercivity ? ", and without condition and coercivity," : "",
        bytes / 1e9);
  }
}
