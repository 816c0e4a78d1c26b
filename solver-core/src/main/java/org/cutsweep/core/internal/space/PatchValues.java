package org.cutsweep.core.internal.space;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.language.Slot;

/**
 * The points of both whole cells at a facet: those of the first, and then those of the second. A
 * patch jump compares the two cells' functions at the same point in space. At the same undeformed
 * point, the order would fall to 1.5.
 */
final class PatchValues extends CellPair {
  private final Points rule;
  private final int half;
  private final CellValues[] values = new CellValues[2];
  private final double[] weights;
  private final double[] sizes;
  private final double[][] positions;
  private double[] own = new double[0];

  PatchValues(Space space, int ruleDegree, Kernels kernels) {
    super(space, kernels);
    rule = Quadrature.rule(dim, ruleDegree);
    half = rule.width();
    Arrays.setAll(values, which -> new CellValues(space.cut(), space.deformation(), kernels));
    weights = new double[2 * half];
    sizes = new double[2 * half];
    positions = new double[dim][2 * half];
  }

  @Override
  void place(int facet) {
    for (int which = 0; which < 2; which++) {
      CellValues cell = values[which];
      // The first cell is the same for all its facets.
      if (cell.visit() == 0 || cell.cell() != cells[which]) {
        cell.moveTo(cells[which]);
        cell.onWholeCell(rule);
        System.arraycopy(cell.weights(), 0, weights, which * half, half);
        Arrays.fill(
            sizes, which * half, (which + 1) * half, space.mesh().shape(cells[which]).size());
        for (int axis = 0; axis < dim; axis++) {
          System.arraycopy(cell.positionRows(), axis * half, positions[axis], which * half, half);
        }
      }
    }
  }

  @Override
  void tabulate(Basis basis, Slot slot, double[] rows) {
    own = Rows.atLeast(own, basis.element.size() * half);
    for (int which = 0; which < 2; which++) {
      values[which].basis(basis.element).copyRows(slot.derivative(), own, half);
      for (int i = 0; i < basis.element.size(); i++) {
        System.arraycopy(own, i * half, rows, (2 * basis.numbers[which][i] + which) * half, half);
      }
      if (slot.across() == Slot.PATCH) {
        double[] extended =
            basis.extension.derivativesAt(
                cells[1 - which], values[which].positionRows(), rule.count(), directions(slot));
        add(-1, extended, half, basis.numbers[1 - which], rows, which * half);
      }
    }
  }

  private double[] joined(Function<CellValues, double[]> row) {
    double[] both = Arrays.copyOf(row.apply(values[0]), 2 * half);
    System.arraycopy(row.apply(values[1]), 0, both, half, half);
    return both;
  }

  @Override
  public int width() {
    return 2 * half;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[][] positions() {
    return positions;
  }

  @Override
  public double[][] normals() {
    return IntStream.range(0, dim)
        .mapToObj(axis -> joined(cell -> cell.normals()[axis]))
        .toArray(double[][]::new);
  }

  @Override
  public double[] cellSizes() {
    return sizes;
  }

  @Override
  public double[] shares(int side) {
    return joined(cell -> cell.shares(side));
  }
}
