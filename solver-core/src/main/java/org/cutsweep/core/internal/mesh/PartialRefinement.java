package org.cutsweep.core.internal.mesh;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.sparse.FrontCache;
import org.jspecify.annotations.Nullable;

/**
 * Builds only the part of a mesh that a case needs. At each level it keeps the cells that may be
 * needed and those that share a vertex with one, and refines no others. So every vertex of a needed
 * cell has all its cells, and the border of the part touches none. The cells have the same order
 * and corners as in the whole mesh. Thread-safe.
 */
public final class PartialRefinement {
  private final MeshPlan plan;
  private final FrontCache fronts = new FrontCache();
  private @Nullable SimplexMesh start;

  /** The plan must have no periodic walls. */
  public PartialRefinement(MeshPlan plan) {
    this.plan = plan;
  }

  /** The bytes of the fronts that the parts share. */
  public long sharedBytes() {
    return fronts.bytes();
  }

  private synchronized SimplexMesh start() {
    SimplexMesh coarse = start;
    if (coarse == null) {
      coarse = new SimplexMesh(plan.source().start(plan.level(), plan.periods()));
      start = coarse;
    }
    return coarse;
  }

  /**
   * Builds a part.
   *
   * @param admit is told each number of cells before they are made, and may throw
   */
  public SimplexMesh build(Need.Judge judge, LongConsumer admit) {
    SimplexMesh coarse = start();
    int dim = plan.dim();
    int levels = plan.levelsAbove(coarse.triangulation(), plan.level());
    Triangulation mesh = coarse.triangulation();
    int[] ancestors = IntStream.range(0, mesh.cells()).toArray();
    Need[] needs = new Need[mesh.cells()];
    Arrays.fill(needs, Need.SOME);
    for (int level = 0; level <= levels; level++) {
      // Judging the finest cells would take longer than building the few that it spares.
      if (level < levels) {
        sharpen(mesh, needs, judge);
      }
      int[] kept = withNeighbours(mesh, needs);
      int shift = level < levels ? dim : 0;
      admit.accept((long) kept.length << shift);
      mesh = mesh.only(kept, fronts).refined(level < levels ? 1 : 0);
      Need[] inherited = new Need[mesh.cells()];
      int[] descent = new int[mesh.cells()];
      for (int cell = 0; cell < descent.length; cell++) {
        inherited[cell] = needs[kept[cell >> shift]];
        descent[cell] = ancestors[kept[cell >> shift]];
      }
      needs = inherited;
      ancestors = descent;
    }
    return new SimplexMesh(
        plan.source().finish(mesh, plan.level()), new Lineage(coarse, ancestors, levels));
  }

  private static void sharpen(Triangulation mesh, Need[] needs, Need.Judge judge) {
    int dim = mesh.dim;
    double[] lower = new double[dim];
    double[] upper = new double[dim];
    for (int cell = 0; cell < needs.length; cell++) {
      if (needs[cell] == Need.SOME) {
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        for (int slot = cell * (dim + 1); slot < (cell + 1) * (dim + 1); slot++) {
          for (int axis = 0; axis < dim; axis++) {
            double x = mesh.coordinates[mesh.cellToVertices[slot] * dim + axis];
            lower[axis] = Math.min(lower[axis], x);
            upper[axis] = Math.max(upper[axis], x);
          }
        }
        needs[cell] = judge.of(lower, upper);
      }
    }
  }

  /** If no cell is needed, the first one stays, so that the case can say what is wrong with it. */
  private static int[] withNeighbours(Triangulation mesh, Need[] needs) {
    int corners = mesh.dim + 1;
    boolean[] isNeeded = new boolean[mesh.vertices()];
    for (int cell = 0; cell < needs.length; cell++) {
      for (int corner = 0; corner < corners && needs[cell] != Need.NONE; corner++) {
        isNeeded[mesh.cellToVertices[cell * corners + corner]] = true;
      }
    }
    int[] kept = new int[needs.length];
    int count = 0;
    for (int cell = 0; cell < needs.length; cell++) {
      boolean touches = false;
      for (int corner = 0; corner < corners; corner++) {
        touches |= isNeeded[mesh.cellToVertices[cell * corners + corner]];
      }
      if (touches) {
        kept[count++] = cell;
      }
    }
    return Arrays.copyOf(kept, Math.max(1, count));
  }
}
