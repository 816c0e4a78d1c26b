package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.jspecify.annotations.Nullable;

/** Experimental orders of convergence, and limits, along a {@link RefinedSeries}. */
public final class Orders {
  private static final List<Quantity> COLUMNS =
      Quantity.BUILT_IN.stream().filter(one -> one.orderName().isPresent()).toList();

  /** The columns that {@link #of} reads. */
  public static final List<String> INPUT =
      Stream.of(
              Stream.of(Columns.SERIES_ID, Columns.STATUS, Parameter.DIM.key(), "h"),
              Stream.of(Columns.MEASURED, Columns.MEASURED_ERRORS),
              Steadiness.INPUT.stream(),
              RefinedBy.PARAMETERS.stream().map(Parameter::key),
              COLUMNS.stream().map(Quantity::name))
          .flatMap(names -> names)
          .toList();

  private Orders() {}

  /** log(e′/e) / log(h′/h); null unless both errors are positive and the result is finite. */
  public static @Nullable Double between(
      double coarseError, double error, double coarseH, double h) {
    double order = StrictMath.log(coarseError / error) / StrictMath.log(coarseH / h);
    return coarseError > 0 && error > 0 && Double.isFinite(order) ? order : null;
  }

  /** The rows in the same order, with the columns {@link Columns#ORDERS} filled anew. */
  public static List<CaseRow> addTo(List<CaseRow> rows) {
    List<List<Function<String, @Nullable Object>>> relatives = RefinedSeries.relativesOf(rows);
    List<CaseRow> result = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      result.add(rows.get(i).with(Columns.ORDERS, of(rows.get(i)::get, relatives.get(i))));
    }
    return result;
  }

  /** A row's values of {@link Columns#ORDERS}, against the coarser ok rows of its series. */
  public static @Nullable Object[] of(
      Function<String, @Nullable Object> row, List<Function<String, @Nullable Object>> relatives) {
    Map<String, Object> columns = new HashMap<>();
    Map<String, Double> orders = new TreeMap<>();
    Map<String, Double> limits = new TreeMap<>();
    columns.put(Columns.EOC_MEASURED, orders);
    columns.put(Columns.EXTRAPOLATED, limits);
    RefinedSeries series = RefinedSeries.of(row, relatives);
    List<Function<String, @Nullable Object>> rows = endingWith(row, series, relatives);
    if (rows.size() > 1) {
      RefinedBy refinement = series.refinement();
      columns.put(Columns.REFINED_BY, refinement.label());
      double[] sizes = rows.stream().mapToDouble(refinement::sizeOf).toArray();
      for (Quantity quantity : quantitiesOf(row, refinement)) {
        double[] values = rows.stream().mapToDouble(quantity::in).toArray();
        Double order = order(quantity, sizes, values);
        if (order == null) {
          continue;
        }
        if (quantity.isEntry() || quantity.hasLimit()) {
          orders.put(quantity.key(), order);
        } else {
          columns.put(quantity.orderName().orElseThrow(), order);
        }
        if (quantity.hasLimit()
            && new Steadiness(rows, refinement, sizes).holdsFor(quantity, values)) {
          limits.put(quantity.key(), Richardson.limit(sizes, values, order));
        }
      }
    }
    return Columns.ORDERS.stream().map(column -> columns.get(column.name())).toArray();
  }

  /** How many cases of a series the order of a quantity takes. */
  public static int casesFor(Quantity quantity) {
    return quantity.isError() ? 2 : 3;
  }

  /** The order at the last of these values, which go from coarse to fine; null if there is none. */
  public static @Nullable Double order(Quantity quantity, double[] sizes, double[] values) {
    int last = values.length - 1;
    if (values.length < casesFor(quantity)) {
      return null;
    }
    if (quantity.isError()) {
      return between(values[last - 1], values[last], sizes[last - 1], sizes[last]);
    }
    double order = Richardson.order(sizes, values, last);
    return Double.isNaN(order) ? null : order;
  }

  /** The ok rows of the series up to this one, from coarse to fine; none if it is not ok itself. */
  private static List<Function<String, @Nullable Object>> endingWith(
      Function<String, @Nullable Object> row,
      RefinedSeries series,
      List<Function<String, @Nullable Object>> relatives) {
    if (!isOk(row)) {
      return List.of();
    }
    int own = series.refinement().rankOf(row);
    TreeMap<Integer, Function<String, @Nullable Object>> byRank = new TreeMap<>();
    byRank.put(own, row);
    for (Function<String, @Nullable Object> other : relatives) {
      int rank = series.refinement().rankOf(other);
      if (rank < own && isOk(other) && series.holds(other)) {
        byRank.putIfAbsent(rank, other);
      }
    }
    return List.copyOf(byRank.values());
  }

  /** The error of the geometry does not depend on the time step, and has no order in it. */
  private static List<Quantity> quantitiesOf(
      Function<String, @Nullable Object> row, RefinedBy refinement) {
    return Stream.concat(COLUMNS.stream(), Quantity.entriesOf(row).stream())
        .filter(one -> refinement != RefinedBy.STEPS || !one.is(Measure.ERROR_GEOMETRY))
        .toList();
  }

  private static boolean isOk(Function<String, @Nullable Object> row) {
    return "ok".equals(row.apply(Columns.STATUS));
  }
}
