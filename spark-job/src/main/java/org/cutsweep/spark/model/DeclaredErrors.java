package org.cutsweep.spark.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cutsweep.core.Form;

/**
 * What a case's form and study say about its errors. A row keeps it, and so can be judged without
 * the form.
 */
public final class DeclaredErrors {
  private DeclaredErrors() {}

  /** The quantities that the case can have: the columns, and its entries of {@code measured}. */
  public static List<Quantity> quantitiesOf(Case c) {
    Set<Quantity> quantities = new TreeSet<>(Quantity.BUILT_IN);
    keysOf(c, Parameter.MEASURES).forEach(key -> quantities.add(Quantity.of(key, false)));
    entriesOf(c).forEach(key -> quantities.add(Quantity.of(key, true)));
    int eigenvalues = c.get(Parameter.EIGENVALUES) instanceof Integer count ? count : 0;
    for (int i = 1; i <= eigenvalues; i++) {
      quantities.add(Quantity.of("eigenvalue_" + i, false));
    }
    return List.copyOf(quantities);
  }

  /** The column {@code measured_errors}. */
  public static List<String> entriesOf(Case c) {
    return keysOf(c, Parameter.ERRORS)
        .filter(key -> Quantity.of(key, true).isEntry())
        .sorted()
        .toList();
  }

  private static Stream<String> keysOf(Case c, Parameter map) {
    return c.get(map) instanceof Map<?, ?> entries
        ? entries.keySet().stream().map(String::valueOf)
        : Stream.empty();
  }

  /** The column {@code expected_order}. */
  public static Map<String, Double> ordersOf(Case c) {
    SortedMap<String, Double> orders = new TreeMap<>();
    Form form = c.form().form();
    for (String error : form.errors()) {
      form.expectedOrder(error, c.k(), c.dim())
          .ifPresent(order -> orders.put(Quantity.of(error, true).name(), order));
    }
    return Collections.unmodifiableSortedMap(orders);
  }
}
