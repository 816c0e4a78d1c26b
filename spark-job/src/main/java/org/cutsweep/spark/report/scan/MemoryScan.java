package org.cutsweep.spark.report.scan;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Cuts;
import org.jspecify.annotations.Nullable;

/** Passes over rows that are already in memory, as one task and without Spark. */
public final class MemoryScan implements CaseScan {
  private final List<StoredRow> rows;

  public MemoryScan(List<CaseRow> cases) {
    rows =
        cases.stream()
            .sorted(Comparator.comparing(CaseRow::caseId))
            .<StoredRow>map(row -> row::get)
            .toList();
  }

  @Override
  public <T extends Serializable> List<T> reduce(Plan plan, Reduction.Factory<T> reductions) {
    Reduction<T> reduction = reductions.create();
    for (List<StoredRow> outerRun : runs(rows, plan.outer(), plan.cuts())) {
      for (List<StoredRow> innerRun : runs(outerRun, plan.inner(), Cuts.USUAL)) {
        innerRun.forEach(reduction::add);
        reduction.endInner();
      }
      reduction.endOuter();
    }
    return List.of(reduction.result());
  }

  private static Collection<List<StoredRow>> runs(
      List<StoredRow> rows, List<String> columns, Cuts cuts) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> columns.stream().map(name -> valueOf(row, name, cuts)).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private static @Nullable Object valueOf(StoredRow row, String name, Cuts cuts) {
    Object value = row.value(name);
    return value instanceof Map ? cuts.sharedPart(name, value) : value;
  }
}
