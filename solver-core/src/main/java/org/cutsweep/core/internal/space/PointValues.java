package org.cutsweep.core.internal.space;

import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.problem.Evaluator;

/** A formula's outputs at the points of one cell at a time. */
public final class PointValues {
  private final Evaluator formula;
  private final double[][] outputs;

  /** For a formula with so many outputs. */
  public PointValues(Evaluator formula, int outputs) {
    this.formula = formula;
    this.outputs = new double[outputs][0];
  }

  /** One array an output, as long as a row of the cell's tables. Overwritten by the next call. */
  public double[][] at(CellValues cell) {
    for (int output = 0; output < outputs.length; output++) {
      outputs[output] = Rows.atLeast(outputs[output], cell.width());
    }
    formula.evaluate(cell.positions(), cell.width(), outputs);
    return outputs;
  }
}
