package org.cutsweep.core.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.sparse.Dissection;
import org.cutsweep.core.internal.sparse.ElementSum;

/**
 * The system A x = b as the assembly hands it to a solver. Every array has one entry for each
 * unknown, and none is changed afterwards.
 *
 * @param matrix A, with the rows and columns of fixed unknowns
 * @param load b, before the given values are moved to it
 * @param fixed the unknowns whose values are given; they need not appear in any element
 * @param given those values, and zero elsewhere
 * @param watched the unknowns whose values mean something alone, unlike those of slivers; there may
 *     be none
 * @param pressure the unknowns of the negative block of a saddle point system; there may be none
 * @param gauges the constants that A leaves open; the system is then A x + Σ λ m = b with mᵀx = 0
 * @param dissection the tree over the cells that the elements belong to
 */
@SuppressWarnings("ArrayRecordComponent")
public record SparseSystem(
    ElementSum matrix,
    double[] load,
    boolean[] fixed,
    double[] given,
    boolean[] watched,
    boolean[] pressure,
    List<Gauge> gauges,
    Dissection dissection) {

  /** A system that should be positive definite: it has no pressure and no gauge. */
  public static SparseSystem definite(
      ElementSum matrix,
      double[] load,
      boolean[] fixed,
      double[] given,
      boolean[] watched,
      Dissection dissection) {
    boolean[] none = new boolean[load.length];
    return new SparseSystem(matrix, load, fixed, given, watched, none, List.of(), dissection);
  }

  /** The number of unknowns, fixed ones included. */
  public int unknowns() {
    return load.length;
  }

  /** Whether it is a saddle point system. */
  public boolean hasPressure() {
    for (boolean isPressure : pressure) {
      if (isPressure) {
        return true;
      }
    }
    return false;
  }

  /** The unknowns that are not fixed, ascending. */
  public int[] freeUnknowns() {
    return IntStream.range(0, fixed.length).filter(unknown -> !fixed[unknown]).toArray();
  }

  /** New copies of the gauges' null vectors, zero for the fixed unknowns. */
  List<double[]> nullVectors() {
    return gauges.stream().map(gauge -> freePart(gauge.nullVector())).toList();
  }

  /** A copy that is zero for the fixed unknowns. */
  double[] freePart(double[] vector) {
    double[] part = new double[vector.length];
    Arrays.setAll(part, i -> fixed[i] ? 0 : vector[i]);
    return part;
  }

  /**
   * The scaled size of a load, given what the gauges took of it and the rest. They may take all but
   * round-off, which is no measure for a residual.
   */
  double loadNorm(double[] scale, double[] rest, double[] multipliers) {
    double norm = SmallVectors.scaledNorm(scale, rest);
    for (int gauge = 0; gauge < multipliers.length; gauge++) {
      double weights = SmallVectors.scaledNorm(scale, gauges.get(gauge).weights());
      norm = Math.max(norm, Math.abs(multipliers[gauge]) * weights);
    }
    return norm;
  }

  /** The block of another matrix that leaves out the fixed unknowns and the pressure. */
  SparseSystem definiteBlockOf(ElementSum other) {
    boolean[] held = fixed.clone();
    for (int unknown = 0; unknown < held.length; unknown++) {
      held[unknown] |= pressure[unknown];
    }
    List<Gauge> kept = gauges.stream().filter(gauge -> !isOnPressure(gauge)).toList();
    boolean[] none = new boolean[held.length];
    return new SparseSystem(other, load, held, given, watched, none, kept, dissection);
  }

  private boolean isOnPressure(Gauge gauge) {
    return IntStream.range(0, fixed.length)
        .anyMatch(i -> pressure[i] && gauge.nullVector()[i] != 0);
  }
}
