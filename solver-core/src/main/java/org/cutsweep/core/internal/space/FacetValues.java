package org.cutsweep.core.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.mapping.Deformation;

/**
 * The points of a whole, straight facet between two cells. A function there is the polynomial that
 * extends a cell's own, so no derivative of the mapping is needed. A jump is the first cell's less
 * the second's, along the first one's outward normal. Anything else is the mean of the two cells.
 */
final class FacetValues extends CellPair {
  private final Points rule;
  private final CellValues straight;
  private final CutCell second;

  FacetValues(Space space, int ruleDegree, Kernels kernels) {
    super(space, kernels);
    rule = Quadrature.rule(dim - 1, ruleDegree);
    straight = new CellValues(space.cut(), Deformation.none(space.deformation().nodes()), kernels);
    second = new CutCell(space.cut());
  }

  @Override
  void place(int facet) {
    straight.moveTo(cells[0]);
    straight.onWholeFacet(facet, rule);
  }

  @Override
  void tabulate(Basis basis, Slot slot, double[] rows) {
    double[] normal = new double[dim];
    Arrays.setAll(normal, axis -> straight.normals()[axis][0]);
    List<double[]> directions = directions(slot);
    directions.addAll(Collections.nCopies(Math.max(0, slot.across()), normal));
    for (int which = 0; which < 2; which++) {
      double[] extended =
          basis.extension.derivativesAt(
              cells[which], straight.positionRows(), rule.count(), directions);
      add(
          slot.across() == Slot.OWN ? 0.5 : 1 - 2 * which,
          extended,
          width(),
          basis.numbers[which],
          rows,
          0);
    }
  }

  private double[] mean(double first, double other) {
    double[] row = new double[width()];
    Arrays.fill(row, (first + other) / 2);
    return row;
  }

  @Override
  public int width() {
    return rule.width();
  }

  @Override
  public double[] weights() {
    return straight.weights();
  }

  @Override
  public double[][] positions() {
    return straight.positions();
  }

  @Override
  public double[][] normals() {
    return straight.normals();
  }

  @Override
  public double[] cellSizes() {
    return mean(space.mesh().shape(cells[0]).size(), space.mesh().shape(cells[1]).size());
  }

  @Override
  public double[] shares(int side) {
    second.moveTo(cells[1]);
    return mean(straight.share(side), second.fraction(side));
  }
}
