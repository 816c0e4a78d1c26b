package org.cutsweep.core.internal.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

  /** A point of the interface, and the width below which a layer behind it would be misjudged. */
  @SuppressWarnings("ArrayRecordComponent") // Banks are never compared or hashed.
  private record Bank(double[] point, double[] normal, double width) {}

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final FieldRegions fields;
  private final Evaluator levelSet;
  private final Evaluator levelSetAndGradient;
  private final int dim;
  private final double[][] probe;
  private final double[][] probed;

  /** Takes an evaluator of φ, and one of φ and then its gradient. */
  public LayerWidths(
      CutMesh cut, FieldRegions fields, Evaluator levelSet, Evaluator levelSetAndGradient) {
    this.levelSet = levelSet;
    this.cut = cut;
    this.fields = fields;
    this.levelSetAndGradient = levelSetAndGradient;
    mesh = cut.mesh();
    dim = mesh.dim();
    probe = new double[dim][1];
    probed = new double[1][1];
  }

  /** A point on the bank of such a layer, if a field lives in the layer. */
  public Optional<double[]> findMisjudged() {
    int[] cells = cut.cutCells();
    double[][] centres = planarCentres(cells);
    double[][] outputs = new double[dim + 1][cells.length];
    levelSetAndGradient.evaluateUnchecked(centres, cells.length, outputs);
    List<Bank> banks = new ArrayList<>();
    for (int i = 0; i < cells.length; i++) {
      double squaredSlope = 0;
      for (int axis = 0; axis < dim; axis++) {
        squaredSlope += outputs[axis + 1][i] * outputs[axis + 1][i];
      }
      double slope = Math.sqrt(squaredSlope);
      double offset = outputs[0][i] / slope;
      double diameter = mesh.shape(cells[i]).diameter();
      double width = Math.min(Math.abs(offset) / TOLERATED, THIN * diameter);
      // A layer much thinner than a cell shares unknowns or is missed, which is found elsewhere.
      if (width > diameter / 2) {
        Bank bank = new Bank(new double[dim], new double[dim], width);
        for (int axis = 0; axis < dim; axis++) {
          bank.normal[axis] = outputs[axis + 1][i] / slope;
          bank.point[axis] = centres[axis][i] - offset * bank.normal[axis];
        }
        banks.add(bank);
      }
    }
    return findLayer(0, banks).or(() -> findLayer(1, banks));
  }

  /** The first bank behind which a side ends within the critical width, and is a layer. */
  private Optional<double[]> findLayer(int side, List<Bank> banks) {
    int count = fields.onSide(side) ? banks.size() : 0;
    double sign = side == 0 ? -1 : 1;
    double[][] behind = new double[dim][count];
    for (int i = 0; i < count; i++) {
      Bank bank = banks.get(i);
      for (int axis = 0; axis < dim; axis++) {
        behind[axis][i] = bank.point[axis] + sign * bank.width * bank.normal[axis];
      }
    }
    double[][] levels = new double[1][count];
    levelSet.evaluateUnchecked(behind, count, levels);
    return IntStream.range(0, count)
        .filter(i -> sign * levels[0][i] < 0)
        .mapToObj(banks::get)
        .filter(bank -> isLayer(side, bank.point, bank.normal, sign * bank.width))
        .map(Bank::point)
        .findFirst();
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
   * Whether a side that ends within a signed depth of its bank runs on along the bank in every
   * direction. A small disc or a tube does not.
   */
  private boolean isLayer(int side, double[] bank, double[] normal, double depth) {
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
    levelSet.evaluateUnchecked(probe, 1, probed);
    return side == 0 ? probed[0][0] < 0 : probed[0][0] > 0;
  }
}
