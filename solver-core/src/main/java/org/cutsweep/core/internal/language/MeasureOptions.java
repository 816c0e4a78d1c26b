package org.cutsweep.core.internal.language;

import java.util.Set;

/**
 * What the measures of one solve need to know beyond the problem.
 *
 * @param gauged the fields whose constant is fixed by a gauge
 * @param posedData the data that the terms use. Without a known solution, any other has no value
 */
public record MeasureOptions(Exact exact, Set<String> gauged, Set<String> posedData) {
  /** For expansions that have no measures. */
  public static final MeasureOptions NONE = new MeasureOptions(Exact.SOLUTION, Set.of(), Set.of());

  /** What {@code exact} means. */
  public enum Exact {
    /** The known solution, if there is one. */
    SOLUTION,
    /** A discrete solution of higher degree. */
    REFERENCE,
    /** Zero, so that the errors are norms of the discrete function. */
    ZERO
  }
}
