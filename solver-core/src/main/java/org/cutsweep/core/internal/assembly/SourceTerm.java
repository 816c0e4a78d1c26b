package org.cutsweep.core.internal.assembly;

import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.CutSpace;
import org.cutsweep.core.internal.space.PlainBatch;
import org.cutsweep.core.internal.space.PointValues;

/** ∫ f v on one side. */
final class SourceTerm {
  private final CutSpace space;
  private final int side;
  private final Evaluator source;
  private final PointValues sourceValues;
  private final double[] moments;

  SourceTerm(CutSpace space, int side, Evaluator source) {
    this.space = space;
    this.side = side;
    this.source = source;
    sourceValues = new PointValues(source, 1);
    moments = new double[space.element().size()];
  }

  void add(int cell, CellValues values, double[] load) {
    double[] integrand = sourceValues.at(values)[0];
    double[] weights = values.weights();
    for (int q = 0; q < values.width(); q++) {
      integrand[q] *= weights[q];
    }
    values.basis().moments(integrand, moments);
    space.scatter(moments, cell, side, load);
  }

  void addPlainCells(PlainBatch batch, double[] load, Runnable checkpoint) {
    double[][] integrand = new double[1][batch.count()];
    for (batch.start(side); batch.next(); checkpoint.run()) {
      source.evaluate(batch.positions(), batch.count(), integrand);
      batch.addMoments(integrand[0], load);
    }
  }
}
