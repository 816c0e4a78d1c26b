package org.cutsweep.core.internal.cut;

import java.util.Optional;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * Looks for a thin layer whose width the planar interface gets wrong. Without the mapping nothing
 * corrects that, and the flux through the layer is off by the same share.
 */
public final class LayerWidths {
  /** The share of a layer's width by which each of its banks may be off. */
  private static final double TOLERATED = 0.04;

  /** A layer is thin if it is less than so many cell diameters wide. */
  private static final double THIN = 3;

  /** A layer runs on for so many halves of its width. */
  private static final int RUN = 3;

  private static final int BISECTIONS = 5;

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final FieldRegions fields;
  private final Evaluator levelSetAndGradient;
  private final int dim;
  private final double[][] probe;
  private final double[][] probed;

  /** Takes an evaluator of φ and then its gradient. */
  public LayerWidths(CutMesh cut, FieldRegions fields, Evaluator levelSetAndGradient) {
    this.cut = cut;
    this.fields = fields;
    this.levelSetAndGradient = levelSetAndGradient;
    mesh = cut.mesh();
    dim = mesh.dim();
    probe = new double[dim][1];
    probed = new double[dim + 1][1];
  }

  /** A point on the bank of such a layer, if a field lives in the layer. */
  public Optional<double[]> findMisjudged() {
    int[] cells = cut.cutCells();
    double[][] points = planarCentres(cells);
    double[][] outputs = new double[dim + 1][cells.length];
    levelSetAndGradient.evaluateUnchecked(points, cells.length, outputs);
    double[] normal = new double[dim];
    double[] bank = new double[dim];
    for (int i = 0; i < cells.length; i++) {
      for (int axis = 0; axis < dim; axis++) {
        normal[axis] = outputs[axis + 1][i];
      }
      double offset = outputs[0][i] / SmallVectors.normalise(normal);
      double diameter = mesh.shape(cells[i]).diameter();
      double width = Math.min(Math.abs(offset) / TOLERATED, THIN * diameter);
      // A layer much thinner than a cell shares unknowns or is missed, which is found elsewhere.
      for (int side = 0; side < 2 && width > diameter / 2; side++) {
        for (int axis = 0; axis < dim; axis++) {
          bank[axis] = points[axis][i] - offset * normal[axis];
        }
        if (fields.onSide(side) && isLayer(side, bank, normal, side == 0 ? -width : width)) {
          return Optional.of(bank);
        }
      }
    }
    return Optional.empty();
  }

  /** For each cell, the mean of the zeros of φ_lin on its edges. One row an axis. */
  private double[][] planarCentres(int[] cells) {
    double[][] points = new double[dim][cells.length];
    double[] values = cut.vertexValues();
    int[][] edges = Simplex.entities(dim, 1);
    for (int i = 0; i < cells.length; i++) {
      int crossed = 0;
      for (int[] edge : edges) {
        int from = mesh.vertex(cells[i], edge[0]);
        int to = mesh.vertex(cells[i], edge[1]);
        if (cut.sideOfVertex(from) != cut.sideOfVertex(to)) {
          double share = values[from] / (values[from] - values[to]);
          crossed++;
          for (int axis = 0; axis < dim; axis++) {
            points[axis][i] +=
                (1 - share) * mesh.coordinate(from, axis) + share * mesh.coordinate(to, axis);
          }
        }
      }
      for (int axis = 0; axis < dim; axis++) {
        points[axis][i] /= crossed;
      }
    }
    return points;
  }

  /**
   * Whether a side ends within a signed depth of its bank, and runs on along the bank in every
   * direction. A small disc or a tube does not.
   */
  private boolean isLayer(int side, double[] bank, double[] normal, double depth) {
    if (!isOn(1 - side, bank, depth, normal)) {
      return false;
    }
    double width = depth;
    for (int halving = 1; halving <= BISECTIONS; halving++) {
      double less = width - Math.scalb(depth, -halving);
      width = isOn(side, bank, less, normal) ? width : less;
    }
    double[] middle = bank.clone();
    SmallVectors.addMultiple(middle, width / 2, normal);
    for (double[] tangent : tangents(normal)) {
      for (int halves = -RUN; halves <= RUN; halves++) {
        if (!isOn(side, middle, halves * width / 2, tangent)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Unit vectors along the interface: one in 2D, and in 3D four that are 45° apart. */
  private double[][] tangents(double[] n) {
    if (dim == 2) {
      return new double[][] {{-n[1], n[0]}};
    }
    double[] a =
        Math.abs(n[2]) < 0.5 ? new double[] {-n[1], n[0], 0} : new double[] {0, -n[2], n[1]};
    SmallVectors.normalise(a);
    double[][] tangents = {a, new double[dim], new double[dim], new double[dim]};
    for (int axis = 0; axis < dim; axis++) {
      double b = n[(axis + 1) % 3] * a[(axis + 2) % 3] - n[(axis + 2) % 3] * a[(axis + 1) % 3];
      tangents[1][axis] = b;
      tangents[2][axis] = (a[axis] + b) / Math.sqrt(2);
      tangents[3][axis] = (a[axis] - b) / Math.sqrt(2);
    }
    return tangents;
  }

  /** Whether the point that lies a distance from an origin along a direction is on a side. */
  private boolean isOn(int side, double[] origin, double distance, double[] direction) {
    for (int axis = 0; axis < dim; axis++) {
      probe[axis][0] = origin[axis] + distance * direction[axis];
    }
    levelSetAndGradient.evaluateUnchecked(probe, 1, probed);
    return side == 0 ? probed[0][0] < 0 : probed[0][0] > 0;
  }
}
