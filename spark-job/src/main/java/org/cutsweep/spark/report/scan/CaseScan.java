package org.cutsweep.spark.report.scan;

import java.io.Serializable;
import java.util.List;
import org.cutsweep.spark.model.Cuts;

/** A way to pass over all stored cases. */
public interface CaseScan {
  /**
   * What a pass reads, and in which order. Rows that agree in the outer columns reach one task in
   * one run. Within it, so do the rows that agree in the inner columns, in the order of their ids.
   * With no outer columns the rows come in any order.
   *
   * @param columns those that the reduction reads
   * @param cuts those that are entries do not count where {@code outer} names their whole map
   */
  record Plan(List<String> columns, List<String> outer, List<String> inner, Cuts cuts) {
    public Plan(List<String> columns, List<String> outer, List<String> inner) {
      this(columns, outer, inner, Cuts.USUAL);
    }
  }

  /** The result of each task. */
  <T extends Serializable> List<T> reduce(Plan plan, Reduction.Factory<T> reductions);
}
