package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.DenseAlgebra;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.SparseRows;

/**
 * Builds the levels of the preconditioner: the system itself, {@link LinearElements} below it, and
 * then ever fewer nodes ({@link CoarseLevel}), until a level is small enough to be factored.
 */
final class MultigridLevels {
  /** A coarse level of no more unknowns is factored. */
  private static final int SMALL = 2000;

  /** The unknowns that a leaf of a coarse level's factor should have. */
  private static final int LEAF = 32;

  /** From this degree on, the inverses of cells smooth faster than the diagonal does. */
  private static final int HIGH_DEGREE = 5;

  private final SparseSystem system;
  private final List<FieldLayout> fields;
  private final SimplexMesh mesh;
  private final Workspace workspace;
  private final int degree;

  /** The functions that each cell has of its own. */
  private final int[] cellToRows;

  private long factorBytes;

  MultigridLevels(
      SparseSystem system, List<FieldLayout> fields, SimplexMesh mesh, Workspace workspace) {
    this.system = system;
    this.fields = fields;
    this.mesh = mesh;
    this.workspace = workspace;
    degree = fields.stream().mapToInt(field -> field.element().degree()).max().orElse(1);
    cellToRows = new int[mesh.cells()];
    for (FieldLayout field : fields) {
      for (int cell : field.cells()) {
        cellToRows[cell] += field.element().size();
      }
    }
  }

  /** Takes a residual to a correction, which is zero for the fixed unknowns. */
  UnaryOperator<double[]> preconditioner(IntPredicate isCut) {
    ElementSum matrix = system.matrix();
    boolean[] band = band(isCut);
    boolean[] held = band.clone();
    for (int unknown = 0; unknown < held.length; unknown++) {
      held[unknown] |= system.fixed()[unknown];
    }
    if (count(held) == held.length) {
      return exactly(band);
    }
    LinearElements linear = new LinearElements(system, fields, mesh);
    SparseRows prolongation = linear.prolongation;
    UnaryOperator<double[]> coarse = cycle(linear.level(band, workspace));
    if (degree == 1) {
      return residual -> prolongation.times(coarse.apply(prolongation.transposedTimes(residual)));
    }
    double[] diagonal = matrix.diagonal();
    return new MultigridCycle(
        (x, y) -> {
          workspace.checkpoint().run();
          matrix.subtractProduct(x, y, workspace.kernels());
        },
        degree >= HIGH_DEGREE && isScalar(isCut) ? cellInverses(held) : jacobi(diagonal, held),
        exactly(band),
        prolongation,
        coarse,
        diagonal);
  }

  /** The free unknowns of cut cells, and of the patches of a ghost penalty or of aggregation. */
  private boolean[] band(IntPredicate isCut) {
    ElementSum matrix = system.matrix();
    boolean[] band = new boolean[matrix.unknowns()];
    for (int i = 0; i < matrix.elements(); i++) {
      if (isCut.test(matrix.cell(i)) || matrix.matrix(i).size() > cellToRows[matrix.cell(i)]) {
        for (int unknown : matrix.unknownsOf(i)) {
          band[unknown] = !system.fixed()[unknown];
        }
      }
    }
    return band;
  }

  /** Whether each uncut cell has one scalar function at most. */
  private boolean isScalar(IntPredicate isCut) {
    int size = fields.get(0).element().size();
    return IntStream.range(0, cellToRows.length)
        .allMatch(cell -> isCut.test(cell) || cellToRows[cell] == 0 || cellToRows[cell] == size);
  }

  private UnaryOperator<double[]> cycle(CoarseLevel level) {
    workspace.checkpoint().run();
    SparseRows matrix = level.matrix();
    boolean[] band = level.band();
    CoarseLevel.Coarsened next =
        band.length <= SMALL || count(band) > band.length / 2 ? null : level.coarsened();
    if (next == null || next.level().band().length > 0.8 * band.length) {
      boolean[] all = new boolean[band.length];
      Arrays.fill(all, true);
      return exactly(level, all);
    }
    double[] diagonal = matrix.diagonal();
    return new MultigridCycle(
        (x, y) -> matrix.addProduct(-1, x, y),
        jacobi(diagonal, band),
        exactly(level, band),
        next.prolongation(),
        cycle(next.level()),
        diagonal);
  }

  private BlockSolver exactly(CoarseLevel level, boolean[] chosen) {
    int leafCells = (int) Math.min(mesh.cells(), (long) LEAF * mesh.cells() / (chosen.length + 1));
    return counted(
        BlockSolver.of(
            level.matrix(),
            chosen,
            level.unknownToCell(),
            system.dissection(),
            workspace.beside(factorBytes, Math.max(1, leafCells))));
  }

  private BlockSolver exactly(boolean[] chosen) {
    Workspace beside = workspace.beside(factorBytes, workspace.leafCells());
    return counted(BlockSolver.of(system.matrix(), chosen, system.dissection(), beside));
  }

  /** The factors of all levels are held at once, so they are admitted by their sum. */
  private BlockSolver counted(BlockSolver solver) {
    factorBytes += solver.bytes();
    return solver;
  }

  private static int count(boolean[] set) {
    return (int) IntStream.range(0, set.length).filter(i -> set[i]).count();
  }

  private static UnaryOperator<double[]> jacobi(double[] diagonal, boolean[] held) {
    double[] reciprocals = new double[held.length];
    Arrays.setAll(reciprocals, i -> held[i] || !(diagonal[i] > 0) ? 0 : 1 / diagonal[i]);
    return residual -> SmallVectors.times(reciprocals, residual);
  }

  /**
   * W (Σ A_T⁻¹) W over the cells T outside the band, where W averages over the cells of an unknown.
   */
  private UnaryOperator<double[]> cellInverses(boolean[] held) {
    ElementSum matrix = system.matrix();
    ElementSum inverses = new ElementSum(held.length);
    double[] weights = new double[held.length];
    IdentityHashMap<ElementMatrix, ElementMatrix> known = new IdentityHashMap<>();
    for (int i = 0; i < matrix.elements(); i++) {
      int[] unknowns = matrix.unknownsOf(i);
      if (Arrays.stream(unknowns).anyMatch(unknown -> !held[unknown])) {
        ElementMatrix inverse = known.computeIfAbsent(matrix.matrix(i), this::inverse);
        inverses.add(matrix.cell(i), inverse, unknowns, 0);
        for (int unknown : unknowns) {
          weights[unknown]++;
        }
      }
    }
    Arrays.setAll(weights, i -> held[i] || weights[i] == 0 ? 0 : 1 / weights[i]);
    return residual ->
        SmallVectors.times(
            weights, inverses.times(SmallVectors.times(weights, residual), workspace.kernels()));
  }

  /** A cell's matrix is singular on constants, so its corners are first held by springs. */
  private ElementMatrix inverse(ElementMatrix local) {
    workspace.checkpoint().run();
    int size = local.size();
    double unit = local.entries()[0];
    double[][] dense = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        dense[i][j] = local.entries()[i * local.width() + j] / unit;
      }
    }
    double mean = IntStream.range(0, size).mapToDouble(i -> dense[i][i]).sum() / size;
    for (int corner = 0; corner <= mesh.dim(); corner++) {
      dense[corner][corner] += mean;
    }
    double[][] inverted = DenseAlgebra.inverse(dense);
    ElementMatrix inverse = new ElementMatrix(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        inverse.entries()[i * inverse.width() + j] = inverted[i][j] / unit;
      }
    }
    inverse.complete(false);
    return inverse;
  }
}
