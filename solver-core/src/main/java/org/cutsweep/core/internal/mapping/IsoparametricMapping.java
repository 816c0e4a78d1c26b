package org.cutsweep.core.internal.mapping;

import java.util.function.IntConsumer;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.problem.Evaluator;

/** Builds Θ_h, which carries the planar interface to within O(h^(k+1)) of the true one. */
public final class IsoparametricMapping {
  private final Nodes nodes;
  private final CutMesh cut;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final ReferenceElement element;
  private final int dim;
  private final LocalLevelSet levelSet;
  private final int[] cellNodes;

  /** One vector for each node of the cell in hand. */
  private final double[][] vectors;

  /** The checkpoint is called for each cell, and may throw to stop. */
  public IsoparametricMapping(
      Nodes nodes, CutMesh cut, Evaluator levelSet, Kernels kernels, Runnable checkpoint) {
    this.nodes = nodes;
    this.cut = cut;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
    element = nodes.element();
    dim = element.dim();
    this.levelSet = new LocalLevelSet(cut, element, levelSet, kernels);
    cellNodes = new int[element.size()];
    vectors = new double[element.size()][dim];
  }

  /** Searches along ∇φ_h, which is first averaged at the nodes if {@code projected}. */
  public Deformation build(boolean projected) {
    PointSearch search = new PointSearch(element, levelSet);
    double[] nodal = searchDisplacements(search, projected);
    double[] hierarchical = extend(nodal);
    boolean[] curved = nodes.aroundEdgesOf(cut.cutCells());
    double[] bernstein = new double[hierarchical.length];
    int limited =
        new Limiter(nodes, cut, kernels, checkpoint).limit(curved, hierarchical, bernstein);
    return new Deformation(nodes, curved, bernstein, limited, search.failures());
  }

  private double[] searchDisplacements(PointSearch search, boolean projected) {
    double[] gradients = projected ? average(this::loadGradients) : new double[0];
    Walls walls = new Walls(cut);
    double[] position = new double[dim];
    return average(
        cell -> {
          loadGradients(cell);
          for (int i = dim + 1; i < cellNodes.length; i++) {
            for (int axis = 0; axis < dim; axis++) {
              position[axis] = levelSet.nodePositions[axis][i];
            }
            if (projected) {
              System.arraycopy(gradients, cellNodes[i] * dim, vectors[i], 0, dim);
            }
            walls.turn(position, vectors[i]);
          }
          search.search(cut.mesh().shape(cell), cut.relativeNoise(cell), vectors);
        });
  }

  private void loadGradients(int cell) {
    levelSet.moveTo(cell);
    for (int i = 0; i < cellNodes.length; i++) {
      levelSet.gradient(cell, i, vectors[i]);
    }
  }

  /** At each node, the mean of the vectors that the cut cells around it load. */
  private double[] average(IntConsumer loadVectors) {
    double[] field = new double[nodes.count() * dim];
    int[] counts = new int[nodes.count()];
    for (int cell : cut.cutCells()) {
      checkpoint.run();
      nodes.ofCell(cell, cellNodes);
      loadVectors.accept(cell);
      for (int i = 0; i < cellNodes.length; i++) {
        double share = 1.0 / ++counts[cellNodes[i]];
        for (int axis = 0; axis < dim; axis++) {
          int at = cellNodes[i] * dim + axis;
          field[at] += share * (vectors[i][axis] - field[at]);
        }
      }
    }
    return field;
  }

  /**
   * The hierarchical coefficients on the cut cells, and zero elsewhere. Zero nodal values elsewhere
   * would leave the neighbours with large high derivatives, and the method with order 2.
   */
  private double[] extend(double[] nodal) {
    double[] hierarchical = new double[nodal.length];
    double[] local = new double[dim * cellNodes.length];
    for (int cell : cut.cutCells()) {
      nodes.ofCell(cell, cellNodes);
      Deformation.gather(nodal, dim, cellNodes, local);
      for (int i = dim + 1; i < cellNodes.length; i++) {
        for (int axis = 0; axis < dim; axis++) {
          hierarchical[cellNodes[i] * dim + axis] =
              element.nodalToHierarchical().rowTimes(i, local, axis * cellNodes.length);
        }
      }
    }
    return hierarchical;
  }
}
