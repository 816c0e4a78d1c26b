package org.cutsweep.core.internal.mapping;

import java.util.function.IntConsumer;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.NodeSubset;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.problem.ProblemData;

/**
 * Builds the mapping Θ_h of the paper's section 3, which carries the planar interface to within
 * O(h^(k+1)) of the true one. Its steps are to search (3.12), average (3.15), extend and limit.
 */
public final class IsoparametricMapping {
  /** Changes the search direction at a node of the band, in place. */
  interface Steering {
    void turn(int node, double[] direction);
  }

  /** The hierarchical coefficients of a displacement, and the cell of each search that failed. */
  @SuppressWarnings("ArrayRecordComponent") // Drafts are never compared or hashed.
  record Draft(double[] field, int[] failedSearches) {}

  final Band band;
  final ProblemData problem;

  private final ReferenceElement element;
  private final int dim;
  private final LocalLevelSet levelSet;

  /** One vector for each node of the cell in hand. */
  private final double[][] vectors;

  /** The averaged gradient of (3.10), or nothing if each cell searches along its own. */
  private final double[] projectedGradient;

  /** The paper's mapping, which takes no notice of the outer boundary. */
  final Draft freeDraft;

  private final Deformation free;

  /**
   * Builds the mapping, for a degree of 2 or more.
   *
   * @param projected whether ∇φ_h is averaged at the nodes before it serves as search direction
   * @param checkpoint is called for each cell, and may throw to stop
   */
  public IsoparametricMapping(
      Nodes nodes,
      CutMesh cut,
      ProblemData problem,
      boolean projected,
      Kernels kernels,
      Runnable checkpoint) {
    this.problem = problem;
    boolean withNeighbours = problem.reachesBeyondCutCells();
    band = new Band(nodes, cut, problem.levelSet(), withNeighbours, kernels, checkpoint);
    element = nodes.element();
    dim = element.dim();
    levelSet = new LocalLevelSet(band);
    vectors = new double[element.size()][dim];
    projectedGradient = projected ? average(this::loadGradients) : new double[0];
    freeDraft = draft((node, direction) -> {});
    free = finish(freeDraft);
  }

  /** The mapping that may move the outer boundary. {@link FixedBoundary} gives the other. */
  public Deformation free() {
    return free;
  }

  Draft draft(Steering steering) {
    PointSearch search = new PointSearch(band, levelSet);
    double[] nodal =
        average(
            cell -> {
              loadDirections(cell, steering);
              search.search(cell, vectors);
            });
    return new Draft(extend(nodal), search.failures());
  }

  Deformation finish(Draft draft) {
    return new Limiter(band).limit(draft.field().clone(), draft.failedSearches());
  }

  private void loadGradients(int cell) {
    for (int i = dim + 1; i < vectors.length; i++) {
      levelSet.gradient(band.mesh.shape(cell), i, vectors[i]);
    }
  }

  private void loadDirections(int cell, Steering steering) {
    if (projectedGradient.length == 0) {
      loadGradients(cell);
    }
    for (int i = dim + 1; i < vectors.length; i++) {
      int node = levelSet.cellNodes[i];
      if (projectedGradient.length > 0) {
        System.arraycopy(projectedGradient, node * dim, vectors[i], 0, dim);
      }
      steering.turn(node, vectors[i]);
    }
  }

  /**
   * The projection of (2.5): at each node, the mean of the vectors that the cut cells around it
   * load. Vertices do not move, so they are left at zero.
   */
  private double[] average(IntConsumer loadVectors) {
    double[] field = band.newField();
    int[] counts = new int[band.nodes.end()];
    for (int cell : band.cut.cutCells()) {
      band.checkpoint.run();
      levelSet.moveTo(cell);
      loadVectors.accept(cell);
      for (int i = dim + 1; i < vectors.length; i++) {
        int node = levelSet.cellNodes[i];
        counts[node]++;
        for (int axis = 0; axis < dim; axis++) {
          field[node * dim + axis] += vectors[i][axis];
        }
      }
    }
    for (int node = 0; node < counts.length; node++) {
      for (int axis = 0; counts[node] > 1 && axis < dim; axis++) {
        field[node * dim + axis] /= counts[node];
      }
    }
    return field;
  }

  /**
   * The extension of section 3.3: the hierarchical coefficients on the cut cells, and zero
   * elsewhere. Zero nodal values elsewhere would leave the neighbours with large high derivatives,
   * and the method with order 2.
   */
  private double[] extend(double[] nodal) {
    double[] hierarchical = band.newField();
    int[] cellNodes = new int[element.size()];
    double[] local = new double[dim * cellNodes.length];
    int width = element.nodes().width();
    double[] changed = new double[dim * width];
    int next = NodeSubset.OUTSIDE + 1;
    for (int cell : band.cut.cutCells()) {
      band.nodes.ofCell(cell, cellNodes);
      band.gather(nodal, cellNodes, local);
      element.nodalToHierarchical().applyPadded(band.kernels, local, changed, dim);
      for (int i = 0; i < cellNodes.length; i++) {
        if (cellNodes[i] == next) {
          for (int axis = 0; axis < dim; axis++) {
            hierarchical[next * dim + axis] = changed[axis * width + i];
          }
          next++;
        }
      }
    }
    return hierarchical;
  }
}
