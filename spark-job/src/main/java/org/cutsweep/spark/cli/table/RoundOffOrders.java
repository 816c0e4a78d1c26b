package org.cutsweep.spark.cli.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Quantity;

/** The orders of a table that rest on an error at round-off. */
final class RoundOffOrders {
  static final String NOTE =
      "Round-off dominates an error of this case or of the coarser one, so the order may mean nothing.";

  /** An error this small, relative to what it measures, is a few units in the last place. */
  private static final double NOISE = 1e-14;

  private record Cell(String caseId, String column) {}

  private final Set<Cell> cells = new HashSet<>();

  /** Each series goes from coarse to fine. */
  RoundOffOrders(List<List<CaseRow>> series, List<Quantity> quantities, List<String> columns) {
    for (Quantity quantity : quantities) {
      quantity
          .orderName()
          .filter(columns::contains)
          .ifPresent(order -> series.forEach(rows -> find(rows, quantity, order)));
    }
  }

  private void find(List<CaseRow> series, Quantity quantity, String order) {
    List<CaseRow> rows = series.stream().filter(CaseRow::isOk).toList();
    for (int i = 0; i < rows.size(); i++) {
      List<CaseRow> used = rows.subList(Math.max(0, i + 1 - Orders.casesFor(quantity)), i + 1);
      if (rows.get(i).get(order) != null
          && used.stream().anyMatch(row -> isAtRoundOff(row, quantity))) {
        cells.add(new Cell(rows.get(i).caseId(), order));
      }
    }
  }

  /** The solver warns only of errors against a known solution, and not of an exact plane. */
  private static boolean isAtRoundOff(CaseRow row, Quantity quantity) {
    double scale = Double.NaN;
    if (quantity.is(Measure.ERROR_GEOMETRY)) {
      scale = 1;
    } else if (quantity.isError()) {
      double energy = Math.abs(Quantity.of(Measure.ENERGY).in(row::get));
      scale = Math.sqrt(energy / Columns.numberOf(row::get, "alpha1"));
    }
    return row.carries(Warning.ROUND_OFF) || quantity.in(row::get) <= NOISE * scale;
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  boolean contains(CaseRow row, String column) {
    return cells.contains(new Cell(row.caseId(), column));
  }
}
