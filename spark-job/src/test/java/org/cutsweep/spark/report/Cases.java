package org.cutsweep.spark.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.report.compare.MethodComparisons;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.page.PageData;
import org.cutsweep.spark.report.scan.CaseScan;
import org.cutsweep.spark.report.scan.MemoryScan;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.store.dataset.Schemas;
import org.cutsweep.spark.study.Study;

/** Rows with made-up numbers, for tests that need no solver. */
public final class Cases {

  private final List<Map<String, Object>> rows = new ArrayList<>();
  private Cuts cuts = Cuts.USUAL;

  /** As the key cuts of a study. */
  public Cases withCuts(String... names) {
    cuts = Cuts.of(List.of(names));
    return this;
  }

  /** What a row of one of the four first equations stores. */
  private static Map<String, Double> expectedOrders(Object equation, int k) {
    Map<String, Double> orders = new HashMap<>();
    for (Measure error : Measure.values()) {
      Solver.expectedOrder(Spelling.constant(Problem.Equation.class, equation), error, k)
          .ifPresent(order -> orders.put(Spelling.of(error), (double) order));
    }
    return orders;
  }

  /** Adds an ok case of the default problem with unit norms, changed by names and values. */
  public Cases add(int k, int level, Object... namesAndValues) {
    Map<String, Object> row = new HashMap<>();
    for (Parameter parameter : Parameter.values()) {
      row.put(parameter.key(), Case.DEFAULT.get(parameter));
    }
    row.putAll(Map.of("k", k, "level", level, "alpha2", 2.0, "status", "ok", "message", ""));
    row.putAll(Map.of("norm_l2", 1.0, "norm_h1", 1.0, "energy", 1.0, "seconds", 0.1));
    row.putAll(Map.of("h", h(level), "unknowns", 100L << (2 * level), "solver_version", "1"));
    row.putAll(Map.of("warnings", List.of(), "searched", false, "params", Map.of()));
    row.put(
        "case_id", String.format(Locale.ROOT, "%020x", (rows.size() + 1) * 0x9E3779B97F4A7C15L));
    for (int i = 0; i < namesAndValues.length; i += 2) {
      row.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    row.computeIfAbsent("expected_order", unused -> expectedOrders(row.get("equation"), k));
    rows.add(row);
    return this;
  }

  /** Adds levels whose error starts at {@code first} and then falls at the given orders. */
  public Cases addSeries(
      int k, String error, double first, double[] orders, Object... namesAndValues) {
    double value = first;
    for (int level = 0; level <= orders.length; level++) {
      add(k, level, namesAndValues).last().put(error, value);
      value /= level < orders.length ? Math.pow(2, orders[level]) : 1;
    }
    return this;
  }

  /** Really solves the study that these overrides give, and adds its rows. */
  public Cases addSolved(String overrides) {
    CaseSolver solver = new CaseSolver(hash -> new byte[0], 1 << 24);
    for (Case one : Study.load(null, List.of(overrides.split(" "))).cases().toList()) {
      CaseRow row = solver.solve(one, () -> false, 1L << 30);
      add(one.k(), one.level());
      Columns.STORED.forEach(column -> last().put(column.name(), row.get(column.name())));
    }
    return this;
  }

  public Map<String, Object> last() {
    return rows.get(rows.size() - 1);
  }

  public List<Map<String, Object>> rows() {
    return rows;
  }

  public Outcome lastOutcome() {
    return new Outcome(last()::get, cuts);
  }

  public static double h(int level) {
    return 0.25 / (1 << level);
  }

  public CaseScan scan() {
    return new MemoryScan(rows.stream().map(row -> CaseRow.of(row::get)).toList());
  }

  public Digest digest() {
    return Digest.of(scan(), cuts);
  }

  Dataset<Row> dataset(SparkSession spark) {
    return spark.createDataFrame(
        rows.stream()
            .map(
                row ->
                    RowFactory.create(Columns.ALL.stream().map(c -> row.get(c.name())).toArray()))
            .toList(),
        Schemas.spark(Columns.ALL));
  }

  /** The page's data, with no pictures. */
  public static String json(CaseScan scan, String name, SearchResult... searches) {
    return json(scan, Cuts.USUAL, name, searches);
  }

  /** The same for these cases, with their own cuts. */
  public String json(String name, SearchResult... searches) {
    return json(scan(), cuts, name, searches);
  }

  private static String json(CaseScan scan, Cuts cuts, String name, SearchResult... searches) {
    Digest digest = Digest.of(scan, cuts);
    MethodComparisons comparisons = MethodComparisons.of(scan, digest);
    return new PageData(new PageData.Content(digest, comparisons, List.of(searches), true))
        .json(name, 0, id -> "replay " + id, outcome -> Map.of());
  }

  public static double[] orders(String spaced) {
    return Arrays.stream(spaced.split(" +")).mapToDouble(Double::parseDouble).toArray();
  }
}
