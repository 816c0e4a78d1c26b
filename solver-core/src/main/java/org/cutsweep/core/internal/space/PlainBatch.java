package org.cutsweep.core.internal.space;

import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Walks the cells of one side that are neither cut nor curved, many at a time. They share their
 * basis values, so vectors run across cells: point q of cell c is entry q · width + c.
 */
public final class PlainBatch {
  /** About so many points make a batch. */
  private static final int POINTS = 768;

  private final CutSpace space;
  private final SimplexMesh mesh;
  private final ReferenceElement element;
  private final Kernels kernels;
  private final Points rule;
  private final int dim;
  private final int width;
  private final int lowerSize;

  /** One row a point of the rule: barycentric coordinates, basis, and basis of degree k − 1. */
  private final double[] barycentric;

  private final double[] basis;
  private final double[] lowerBasis;

  /** One row a function: B_i times the weight. */
  private final double[] weightedBasis;

  private final int[] cells;
  private final double[] volumes;
  private final double[][] corners;
  private final double[][] positions;
  private final double[] local;
  private final double[] derivatives;
  private final double[] coefficients;
  private final double[][] gradientCoefficients;
  private int side;
  private int nextCell;
  private int filled;

  /** Call {@link #start} next. */
  public PlainBatch(CutSpace space, Points rule, Kernels kernels) {
    this.space = space;
    this.rule = rule;
    this.kernels = kernels;
    mesh = space.mesh();
    element = space.element();
    dim = mesh.dim();
    width = 2 * Tiles.pad(Math.max(1, POINTS / 2 / rule.count()));
    lowerSize = element.bernstein().derivativeSize();
    int size = element.size();
    BasisTable table = new BasisTable(element, kernels);
    table.moveTo(rule);
    barycentric = new double[rule.count() * (dim + 1)];
    basis = new double[rule.count() * size];
    lowerBasis = new double[rule.count() * lowerSize];
    weightedBasis = new double[basis.length];
    for (int q = 0; q < rule.count(); q++) {
      for (int vertex = 0; vertex <= dim; vertex++) {
        barycentric[q * (dim + 1) + vertex] = rule.barycentric()[vertex * rule.width() + q];
      }
      for (int i = 0; i < size; i++) {
        basis[q * size + i] = table.value(i, q);
        weightedBasis[i * rule.count() + q] = table.value(i, q) * rule.weights()[q];
      }
      for (int i = 0; i < lowerSize; i++) {
        lowerBasis[q * lowerSize + i] = table.derivativeValue(i, q);
      }
    }
    cells = new int[width];
    volumes = new double[width];
    corners = new double[dim][(dim + 1) * width];
    positions = new double[dim][count()];
    local = new double[size];
    derivatives = new double[dim * lowerSize];
    coefficients = new double[size * width];
    gradientCoefficients = new double[dim][lowerSize * width];
  }

  /** Starts the walk over a side. */
  public void start(int walkedSide) {
    side = walkedSide;
    nextCell = 0;
  }

  /** Loads the next cells, if there are any. A last batch is filled up with weightless copies. */
  public boolean next() {
    for (filled = 0; filled < width && nextCell < mesh.cells(); nextCell++) {
      if (space.isPlain(nextCell) && space.cut().sideOf(nextCell) == side) {
        cells[filled++] = nextCell;
      }
    }
    if (filled == 0) {
      return false;
    }
    for (int c = 0; c < width; c++) {
      int cell = cells[Math.min(c, filled - 1)];
      volumes[c] = c < filled ? Math.abs(mesh.shape(cell).determinant()) : 0;
      cells[c] = cell;
    }
    for (int axis = 0; axis < dim; axis++) {
      double[] coordinates = mesh.coordinates()[axis];
      double[] rows = corners[axis];
      for (int corner = 0; corner <= dim; corner++) {
        for (int c = 0; c < width; c++) {
          rows[corner * width + c] = coordinates[mesh.vertex(cells[c], corner)];
        }
      }
      kernels.combineRows(positions[axis], rule.count(), barycentric, rows, 0, dim + 1, width);
    }
    return true;
  }

  /** The number of points in a batch. */
  public int count() {
    return rule.count() * width;
  }

  /** The points in space, one array an axis. */
  public double[][] positions() {
    return positions;
  }

  /** Writes the weights in space. */
  public void weights(double[] weights) {
    kernels.combineRows(weights, rule.count(), rule.weights(), volumes, 0, 1, width);
  }

  /** load_i += ∫ f B_i, given f at the points. */
  public void addMoments(double[] integrand, double[] load) {
    kernels.combineRows(
        coefficients, local.length, weightedBasis, integrand, 0, rule.count(), width);
    int[] unknowns = space.cellUnknowns();
    for (int c = 0; c < filled; c++) {
      int start = space.start(cells[c]);
      for (int i = 0; i < local.length; i++) {
        load[unknowns[start + i]] += volumes[c] * coefficients[i * width + c];
      }
    }
  }

  /** Writes a function of the space at the points, and one array an axis of its gradient. */
  public void evaluate(double[] global, double[] values, double[][] gradients) {
    for (int c = 0; c < width; c++) {
      space.gather(global, cells[c], side, local);
      for (int i = 0; i < local.length; i++) {
        coefficients[i * width + c] = local[i];
      }
      element.bernstein().differentiate(local, derivatives, 1);
      CellShape shape = mesh.shape(cells[c]);
      for (int axis = 0; axis < dim; axis++) {
        for (int i = 0; i < lowerSize; i++) {
          double sum = 0;
          for (int direction = 0; direction < dim; direction++) {
            sum += derivatives[direction * lowerSize + i] * shape.inverse(direction, axis);
          }
          gradientCoefficients[axis][i * width + c] = sum;
        }
      }
    }
    kernels.combineRows(values, rule.count(), basis, coefficients, 0, local.length, width);
    for (int axis = 0; axis < dim; axis++) {
      kernels.combineRows(
          gradients[axis],
          rule.count(),
          lowerBasis,
          gradientCoefficients[axis],
          0,
          lowerSize,
          width);
    }
  }
}
