package org.cutsweep.core.internal.cut;

import java.util.Arrays;
import java.util.Optional;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * Looks for a point of the true interface that the planar one is far from. Newton's method walks
 * from the centre of each cell to φ = 0, so it also finds a shape that no vertex sees.
 */
public final class ResolutionCheck {
  /** The distance between the two interfaces, in cell diameters, that the mesh fails at. */
  private static final double TOO_FAR = 0.25;

  private static final int BATCH = 256;
  private static final int MOST_STEPS = 40;

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final Evaluator levelSetAndGradient;
  private final int dim;
  private final int[] cells = new int[BATCH];
  private final double[][] points;
  private final double[][] outputs;
  private final double[] vector;
  private final double[] barycentric;
  private final double[] cornerValues;

  /** The evaluator gives φ and then its gradient. */
  public ResolutionCheck(CutMesh cut, Evaluator levelSetAndGradient) {
    this.cut = cut;
    this.levelSetAndGradient = levelSetAndGradient;
    mesh = cut.mesh();
    dim = mesh.dim();
    points = new double[dim][BATCH];
    outputs = new double[dim + 1][BATCH];
    vector = new double[dim];
    barycentric = new double[dim + 1];
    cornerValues = new double[dim + 1];
  }

  /** The coordinates of the first such point. */
  public Optional<double[]> findUnresolvedPoint() {
    return findLoneVertex().or(this::findDistantZero);
  }

  /** An interior vertex with all its neighbours on the other side stands for a whole shape. */
  private Optional<double[]> findLoneVertex() {
    boolean[] accompanied = new boolean[mesh.vertices()];
    for (int cell : mesh.boundaryCells()) {
      for (int slot = 0; slot < (dim + 1) * (dim + 1); slot++) {
        int facet = slot / (dim + 1);
        int corner = slot % (dim + 1);
        accompanied[mesh.vertex(cell, corner)] |=
            mesh.neighbour(cell, facet) == SimplexMesh.NONE
                && corner != Simplex.oppositeVertex(dim, facet);
      }
    }
    int[][] edges = Simplex.entities(dim, 1);
    for (int cell : cut.cutCells()) {
      for (int[] edge : edges) {
        int a = mesh.vertex(cell, edge[0]);
        int b = mesh.vertex(cell, edge[1]);
        if (cut.sideOfVertex(a) == cut.sideOfVertex(b)) {
          accompanied[a] = true;
          accompanied[b] = true;
        }
      }
    }
    for (int vertex = 0; vertex < accompanied.length; vertex++) {
      if (cut.touchesCutCell(vertex) && !accompanied[vertex]) {
        return Optional.of(column(mesh.coordinates(), vertex));
      }
    }
    return Optional.empty();
  }

  private Optional<double[]> findDistantZero() {
    for (int first = 0; first < mesh.cells(); first += BATCH) {
      int walking = Math.min(BATCH, mesh.cells() - first);
      for (int i = 0; i < walking; i++) {
        startAtCentre(i, first + i);
      }
      for (int step = 0; step < MOST_STEPS && walking > 0; step++) {
        levelSetAndGradient.evaluateUnchecked(points, walking, outputs);
        int kept = 0;
        for (int i = 0; i < walking; i++) {
          CellShape shape = mesh.shape(cells[i]);
          double slope = 0;
          for (int axis = 0; axis < dim; axis++) {
            vector[axis] = outputs[axis + 1][i] / cut.unit();
            slope += vector[axis] * vector[axis];
          }
          double value = outputs[0][i] / cut.unit();
          double squareReach = slope * shape.diameter() * shape.diameter();
          if (!(value * value < squareReach)) {
            continue;
          }
          cells[kept] = cells[i];
          for (int axis = 0; axis < dim; axis++) {
            points[axis][kept] = points[axis][i] - value / slope * vector[axis];
          }
          double depth = locate(kept);
          if (value * value > 1e-8 * squareReach) {
            kept += depth > -0.5 ? 1 : 0;
          } else if (depth > -1e-9 && isUnresolved(cells[kept], Math.sqrt(squareReach))) {
            return Optional.of(column(points, kept));
          }
        }
        walking = kept;
      }
    }
    return Optional.empty();
  }

  private void startAtCentre(int i, int cell) {
    cells[i] = cell;
    for (int axis = 0; axis < dim; axis++) {
      double sum = 0;
      for (int corner = 0; corner <= dim; corner++) {
        sum += mesh.coordinate(mesh.vertex(cell, corner), axis);
      }
      points[axis][i] = sum / (dim + 1);
    }
  }

  /** Sets the barycentric coordinates of a point in its cell, and returns the smallest. */
  private double locate(int i) {
    for (int axis = 0; axis < dim; axis++) {
      vector[axis] = points[axis][i] - mesh.coordinate(mesh.vertex(cells[i], 0), axis);
    }
    mesh.shape(cells[i]).toBarycentric(vector, barycentric);
    barycentric[0] += 1;
    double smallest = 1;
    for (double coordinate : barycentric) {
      smallest = Math.min(smallest, coordinate);
    }
    return smallest;
  }

  /** The true interface may bulge a little into the cells around the cut ones, and no further. */
  private boolean isUnresolved(int cell, double changeAcrossCell) {
    cut.cornerValues(cell, cornerValues);
    double distance = Math.abs(SmallVectors.dot(cornerValues, barycentric)) / changeAcrossCell;
    boolean nearCutCell = false;
    for (int corner = 0; corner <= dim; corner++) {
      nearCutCell |= cut.touchesCutCell(mesh.vertex(cell, corner));
    }
    return distance > (nearCutCell ? TOO_FAR : 1e-6);
  }

  private static double[] column(double[][] rows, int i) {
    return Arrays.stream(rows).mapToDouble(row -> row[i]).toArray();
  }
}
