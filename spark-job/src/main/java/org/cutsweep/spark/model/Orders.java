package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Experimental orders of convergence. */
public final class Orders {
  private Orders() {}

  /** log(e′/e) / log(h′/h); null unless both errors are positive and the result is finite. */
  public static @Nullable Double between(
      double coarseError, double error, double coarseH, double h) {
    double order = StrictMath.log(coarseError / error) / StrictMath.log(coarseH / h);
    return coarseError > 0 && error > 0 && Double.isFinite(order) ? order : null;
  }

  /** The rows in the same order, each ok one with its orders against the next coarser ok one. */
  public static List<CaseRow> addTo(List<CaseRow> rows) {
    Map<List<String>, TreeMap<Integer, CaseRow>> series = new HashMap<>();
    for (CaseRow row : rows) {
      TreeMap<Integer, CaseRow> byLevel =
          series.computeIfAbsent(seriesOf(row), unused -> new TreeMap<>());
      if (row.isOk()) {
        byLevel.put(row.level(), row);
      }
    }
    List<CaseRow> result = new ArrayList<>();
    for (CaseRow row : rows) {
      Map.Entry<Integer, CaseRow> coarser =
          Objects.requireNonNull(series.get(seriesOf(row))).lowerEntry(row.level());
      result.add(row.isOk() && coarser != null ? against(coarser.getValue(), row) : row);
    }
    return result;
  }

  /** Two versions of the solver may discretise differently, so no order spans them. */
  private static List<String> seriesOf(CaseRow row) {
    return List.of(row.seriesId(), row.solverVersion());
  }

  private static CaseRow against(CaseRow coarse, CaseRow fine) {
    CaseRow row = fine;
    for (String error : Columns.ERRORS) {
      Double order =
          between(real(coarse, error), real(fine, error), real(coarse, "h"), real(fine, "h"));
      row = row.with(Columns.orderOf(error), order);
    }
    return row;
  }

  private static double real(CaseRow row, String column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
