package org.cutsweep.spark.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Solver;

/**
 * What a case's form and study say about its errors. A row keeps it, and so can be judged without
 * the form.
 */
public final class DeclaredErrors {
  private DeclaredErrors() {}

  /** The column {@code measured_errors}. */
  public static List<String> entriesOf(Case c) {
    return List.of();
  }

  /** The column {@code expected_order}. */
  public static Map<String, Double> ordersOf(Case c) {
    SortedMap<String, Double> orders = new TreeMap<>();
    for (Measure measure : Measure.values()) {
      Solver.expectedOrder(
              Spelling.constant(org.cutsweep.core.Problem.Equation.class, c.form().name()),
              measure,
              c.k())
          .ifPresent(order -> orders.put(Spelling.of(measure), (double) order));
    }
    return Collections.unmodifiableSortedMap(orders);
  }
}
