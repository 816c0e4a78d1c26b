package org.cutsweep.spark.cli.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Parameter;
import org.jspecify.annotations.Nullable;

/** Numbers the sets of formulas in a table, where the formulas themselves would not fit. */
final class FormulaLegend {
  static final String COLUMN = "formulas";

  private static final List<String> FORMULAS =
      Parameter.ALL.stream().filter(Parameter::isFormula).map(Parameter::key).toList();
  private static final int WIDEST_IN_TABLE = 30;

  private final List<String> names;
  private final List<String> sets;

  /** For those of the labels that are formulas. */
  FormulaLegend(List<CaseRow> rows, List<String> labels) {
    names = labels.stream().filter(name -> FORMULAS.contains(Columns.columnOf(name))).toList();
    sets = rows.stream().map(this::text).filter(text -> !text.isEmpty()).distinct().toList();
  }

  boolean isNeeded() {
    return sets.stream().anyMatch(text -> text.length() > WIDEST_IN_TABLE);
  }

  /** The labels with one column in place of the formulas. */
  List<String> shorten(List<String> labels) {
    return labels.stream().map(name -> names.contains(name) ? COLUMN : name).distinct().toList();
  }

  /** Null for a row that has none of the formulas. */
  @Nullable Integer numberOf(CaseRow row) {
    int index = sets.indexOf(text(row));
    return index < 0 ? null : index + 1;
  }

  List<String> lines() {
    return IntStream.range(0, sets.size())
        .mapToObj(i -> COLUMN + " " + (i + 1) + ": " + sets.get(i))
        .toList();
  }

  /** Only what the user gave: a default such as jump_flux = 0 is void beside a known solution. */
  private String text(CaseRow row) {
    if (names.isEmpty()) {
      return "";
    }
    Set<String> given = Case.fromColumns(row::get).departures().keySet();
    return names.stream()
        .filter(given::contains)
        .map(name -> name + " = " + Cells.rounded(name, row.get(name)))
        .collect(Collectors.joining(",  "));
  }
}
