package org.cutsweep.spark.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cutsweep.core.Form;
import org.cutsweep.core.Measure;

/**
 * What a case will measure, as its form and its study say. A row keeps which of these are errors
 * and their orders, and so can be judged without the form.
 */
public final class CaseQuantities {
  /** The errors over time, and the error at one time whose order each has. */
  private static final Map<Measure, Measure> OVER_TIME =
      Map.of(Measure.ERROR_L2_MAX, Measure.ERROR_L2, Measure.ERROR_H1_MEAN, Measure.ERROR_H1);

  /** The columns {@code measured_errors} and {@code expected_order}. */
  record Expectations(List<String> errorKeys, Map<String, Double> orders) {}

  private CaseQuantities() {}

  /** They are worked out once for all cases with one structure, degree and order in time. */
  static Expectations expectations(Case c) {
    return c.structure()
        .expectations
        .computeIfAbsent(
            List.of(c.k(), c.get(Parameter.TIME_ORDER) instanceof Integer inTime ? inTime : 0),
            unused -> new Expectations(errorKeys(c), expectedOrders(c)));
  }

  /** The columns of results, and the case's entries of {@code measured}. */
  public static List<Quantity> of(Case c) {
    Set<Quantity> quantities = new TreeSet<>(Quantity.BUILT_IN);
    isErrorByKey(c).forEach((key, isError) -> quantities.add(Quantity.of(key, isError)));
    int eigenvalues = c.get(Parameter.EIGENVALUES) instanceof Integer count ? count : 0;
    for (int i = 1; i <= eigenvalues; i++) {
      quantities.add(Quantity.of("eigenvalue_" + i, false));
    }
    return List.copyOf(quantities);
  }

  /** The column {@code measured_errors}. */
  private static List<String> errorKeys(Case c) {
    return isErrorByKey(c).entrySet().stream()
        .filter(one -> one.getValue() && Quantity.of(one.getKey(), true).isEntry())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** The column {@code expected_order}. A study states no order for an error of its own. */
  public static Map<String, Double> expectedOrders(Case c) {
    SortedMap<String, Double> orders = new TreeMap<>();
    Form form = c.form().form();
    for (String error : form.errors()) {
      if (!given(c, Parameter.ERRORS).containsKey(error)
          && !given(c, Parameter.MEASURES).containsKey(error)) {
        form.expectedOrder(error, c.k(), c.dim()).ifPresent(order -> orders.put(error, order));
      }
    }
    if (c.get(Parameter.TIME_ORDER) instanceof Integer inTime) {
      String geometry = Spelling.of(Measure.ERROR_GEOMETRY);
      orders.replaceAll((key, order) -> key.equals(geometry) ? order : Math.min(order, inTime));
      OVER_TIME.forEach(
          (own, like) ->
              orders.compute(Spelling.of(own), (key, old) -> orders.get(Spelling.of(like))));
    } else {
      OVER_TIME.keySet().forEach(own -> orders.remove(Spelling.of(own)));
    }
    return Collections.unmodifiableSortedMap(orders);
  }

  /** The study's own replace those of the form. */
  private static Map<String, Boolean> isErrorByKey(Case c) {
    Map<String, Boolean> isError = new HashMap<>();
    c.form().form().measures().forEach(key -> isError.put(key, false));
    c.form().form().errors().forEach(key -> isError.put(key, true));
    given(c, Parameter.MEASURES).keySet().forEach(key -> isError.put(key.toString(), false));
    given(c, Parameter.ERRORS).keySet().forEach(key -> isError.put(key.toString(), true));
    return isError;
  }

  private static Map<?, ?> given(Case c, Parameter map) {
    return c.get(map) instanceof Map<?, ?> entries ? entries : Map.of();
  }
}
