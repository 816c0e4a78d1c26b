package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.List;
import org.cutsweep.core.Warning;

/**
 * The verdict on one error of a series.
 *
 * @param worstCut whether it rests on the worst cut of each mesh, not on the median
 * @param tolerance by how much the order may miss theory
 * @param orders from each mesh to the next
 * @param decisive the order that was held against theory: the last one, or for an error that
 *     scatters, that over the last two refinements if it is higher
 * @param warnings those of the last two meshes, which may explain the verdict
 */
public record Judgement(
    Verdict verdict,
    Metric error,
    boolean worstCut,
    double theory,
    double tolerance,
    List<Double> orders,
    double decisive,
    List<Warning> warnings)
    implements Serializable {
  /** By how much the last order misses theory. */
  public double deficit() {
    return orders.isEmpty() ? 0 : theory - orders.get(orders.size() - 1);
  }
}
