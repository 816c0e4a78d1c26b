package org.cutsweep.spark.cli.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Caveats;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.model.RefinedBy;
import org.jspecify.annotations.Nullable;

/** Cases series by series: the parameters that vary, then the results with their orders. */
public final class ConvergenceTable {
  private static final Map<String, String> PARAMETER_SYMBOLS =
      Map.of(
          "k", "k",
          "level", "L",
          "alpha1", "\\alpha_1",
          "alpha_ratio", "\\alpha_2/\\alpha_1",
          "ghost_penalty", "\\gamma");

  private final SeriesRows sorted;
  private final List<CaseRow> rows;

  /** Each quantity under its own name, and under those of its order and its limit. */
  private final Map<String, Quantity> quantities = new HashMap<>();

  /** The labels in which rounding would make different values look the same. */
  private final Set<String> unrounded = new HashSet<>();

  private final FormulaLegend legend;
  private final List<String> labels;
  private final boolean isChosen;
  private final List<String> columns = new ArrayList<>();
  private final RoundOffOrders doubtful;

  private ConvergenceTable(SeriesRows sorted, List<String> chosen, Format format) {
    this.sorted = sorted;
    rows = sorted.rows();
    isChosen = !chosen.isEmpty();
    legend = new FormulaLegend(rows, isChosen ? List.of() : sorted.labels());
    labels = legend.isNeeded() ? legend.shorten(sorted.labels()) : sorted.labels();
    List<Quantity> all =
        Stream.concat(
                Quantity.BUILT_IN.stream(),
                rows.stream().flatMap(row -> Quantity.entriesOf(row::get).stream()))
            .distinct()
            .sorted()
            .toList();
    all.forEach(one -> one.names().forEach(name -> quantities.putIfAbsent(name, one)));
    if (isChosen) {
      chosen.forEach(name -> columns.addAll(spelledOut(name)));
    } else {
      addUsualColumns(all, format);
    }
    doubtful = new RoundOffOrders(sorted.series(), all, columns);
    labels.stream().filter(this::roundingMergesValues).forEach(unrounded::add);
  }

  /** CSV and JSON hold every column, and the other formats those that a reader compares. */
  public static void write(List<CaseRow> rows, Format format, PrintWriter out) {
    write(rows, List.of(), format, out);
  }

  /** The same with the chosen columns, if there are any. */
  public static void write(
      List<CaseRow> rows, List<String> chosen, Format format, PrintWriter out) {
    SeriesRows sorted = new SeriesRows(rows);
    switch (format) {
      case TABLE -> new ConvergenceTable(sorted, chosen, format).writeText(out);
      case LATEX -> new ConvergenceTable(sorted, chosen, format).writeLatex(out);
      case CSV, JSON -> {
        List<String> names =
            chosen.isEmpty() ? Columns.ALL.stream().map(Column::name).toList() : chosen;
        format.write(
            names,
            sorted.rows().stream().map(row -> names.stream().map(row::get).toList()).iterator(),
            out);
      }
    }
    out.flush();
  }

  /** A map becomes a column for each of its keys. */
  private List<String> spelledOut(String name) {
    List<String> entries =
        rows.stream()
            .flatMap(row -> Columns.entriesIn(name, row.get(name)).stream())
            .distinct()
            .sorted()
            .toList();
    return entries.isEmpty() ? List.of(name) : entries;
  }

  private void addUsualColumns(List<Quantity> all, Format format) {
    columns.addAll(labels);
    columns.addAll(sorted.refined());
    if (format == Format.LATEX) {
      addIfKnown("h");
    }
    columns.add("unknowns");
    // With a known solution the errors tell the convergence better than these two.
    boolean known =
        rows.stream()
            .filter(CaseRow::isOk)
            .allMatch(row -> row.get("error_l2") != null && !isEstimated(row));
    List<Quantity> shown =
        all.stream()
            .filter(Quantity::isInTables)
            .filter(one -> !known || !one.is(Measure.ENERGY, Measure.VELOCITY_MAX))
            .toList();
    Stream.of(
            shown.stream().filter(Quantity::isError),
            shown.stream().filter(Quantity::hasLimit),
            shown.stream())
        .flatMap(some -> some)
        .forEach(one -> one.names().forEach(this::addIfKnown));
    if (format == Format.TABLE) {
      addIfKnown("seconds");
    }
    if (!rows.stream().allMatch(CaseRow::isOk)) {
      columns.add(Columns.STATUS);
    }
    if (format == Format.TABLE && rows.stream().anyMatch(row -> !row.warnings().isEmpty())) {
      columns.add(Columns.WARNINGS);
    }
  }

  private static boolean isEstimated(CaseRow row) {
    return Columns.numberOf(row::get, Parameter.REFERENCE.key()) > 0;
  }

  private void addIfKnown(String column) {
    if (!columns.contains(column) && rows.stream().anyMatch(row -> row.get(column) != null)) {
      columns.add(column);
    }
  }

  private boolean roundingMergesValues(String label) {
    Set<Double> reals = new HashSet<>();
    for (CaseRow row : rows) {
      if (value(row, label) instanceof Double real) {
        reals.add(real);
      }
    }
    return reals.stream().map(real -> Cells.rounded(label, real)).distinct().count() < reals.size();
  }

  /** The sentences below the table. */
  private List<String> notes() {
    List<Quantity> shown =
        columns.stream().filter(quantities::containsKey).map(quantities::get).toList();
    List<String> notes =
        new ArrayList<>(
            Caveats.of(shown, name -> rows.stream().map(row -> row.get(name)).toList()));
    if (sorted.refinements().contains(RefinedBy.STEPS)
        && columns.stream().anyMatch(ConvergenceTable::isOrder)) {
      notes.add("Where only steps changes, the orders are those in the time step.");
    }
    if (shown.stream().anyMatch(one -> rows.stream().anyMatch(row -> lacksLimit(row, one)))) {
      notes.add("A measure has no extrapolated value where its series does not converge steadily.");
    }
    if (legend.isNeeded()) {
      notes.addAll(legend.lines());
    }
    return notes;
  }

  private static boolean lacksLimit(CaseRow row, Quantity quantity) {
    return quantity.hasLimit()
        && row.get(quantity.orderName().orElseThrow()) != null
        && row.get(quantity.limitName().orElseThrow()) == null;
  }

  private void writeText(PrintWriter out) {
    List<String> header =
        IntStream.range(0, columns.size())
            .mapToObj(i -> !isChosen && follows(i) ? shortHeading(columns.get(i)) : columns.get(i))
            .toList();
    TextTable.write(header, cells(this::markedText), this::isNumeric, out);
    if (!doubtful.isEmpty()) {
      out.print("\n* " + RoundOffOrders.NOTE + "\n");
    }
    List<String> notes = notes();
    if (!notes.isEmpty()) {
      out.print("\n" + String.join("\n", notes) + "\n");
    }
  }

  /** Whether a column is the order or the limit of the quantity to its left. */
  private boolean follows(int column) {
    Quantity quantity = quantities.get(columns.get(column));
    return column > 0
        && quantity != null
        && !quantity.name().equals(columns.get(column))
        && quantity.names().contains(columns.get(column - 1));
  }

  private static String shortHeading(String column) {
    return isOrder(column) ? "eoc" : Columns.EXTRAPOLATED;
  }

  private String markedText(CaseRow row, String column) {
    if (column.equals(Columns.WARNINGS)) {
      return String.join(" ", row.warnings());
    }
    String text = text(column, value(row, column));
    if (isOrder(column) && !doubtful.isEmpty()) {
      return text + (doubtful.contains(row, column) ? "*" : " ");
    }
    return isLowerBound(row, column) ? ">=" + text : text;
  }

  private static boolean isLowerBound(CaseRow row, String column) {
    return column.equals("condition_number")
        && row.get(column) != null
        && row.carries(Warning.CONDITION_SATURATED);
  }

  private @Nullable Object value(CaseRow row, String column) {
    return legend.isNeeded() && column.equals(FormulaLegend.COLUMN)
        ? legend.numberOf(row)
        : row.get(column);
  }

  private String text(String column, @Nullable Object value) {
    Quantity quantity = quantities.get(column);
    if (!(value instanceof Double real) || isOrder(column)) {
      return Cells.rounded(column, value);
    }
    if (unrounded.contains(column)) {
      return Numbers.text(real);
    }
    if (quantity != null && quantity.is(Measure.SECONDS)) {
      return String.format(Locale.ROOT, "%.3f", real);
    }
    // Without a known solution, convergence shows only in the later digits.
    return quantity != null && (quantity.isError() || quantity.hasLimit())
        ? String.format(Locale.ROOT, quantity.isError() ? "%.3e" : "%.12g", real)
        : Cells.rounded(column, value);
  }

  private void writeLatex(PrintWriter out) {
    StringBuilder alignment = new StringBuilder();
    for (int i = 0; i < columns.size(); i++) {
      Quantity quantity = quantities.get(columns.get(i));
      boolean isError = quantity != null && quantity.isError();
      alignment.append(isOrder(columns.get(i)) ? "@{\\ }c" : isNumeric(i) && !isError ? "r" : "l");
    }
    List<List<List<String>>> groups = cells(this::latex);
    if (!sorted.refinements().isEmpty()) {
      // As in a printed table, a series is labelled on its first row only.
      for (List<List<String>> group : groups) {
        for (List<String> row : group.subList(1, group.size())) {
          labels.stream()
              .filter(columns::contains)
              .forEach(name -> row.set(columns.indexOf(name), ""));
        }
      }
    }
    List<String> header = IntStream.range(0, columns.size()).mapToObj(this::latexHeading).toList();
    Latex.write(alignment.toString(), header, groups, out);
    if (!doubtful.isEmpty()) {
      out.print("\\par\\smallskip $^*$" + RoundOffOrders.NOTE + "\n");
    }
    Latex.writeNotes(notes(), out);
  }

  private String latexHeading(int column) {
    String name = columns.get(column);
    Quantity quantity = quantities.get(name);
    if (follows(column)) {
      return isOrder(name) ? "(eoc)" : Columns.EXTRAPOLATED;
    }
    if (quantity != null && quantity.name().equals(name)) {
      return quantity
          .symbol()
          .map(symbol -> "$" + symbol + "$")
          .orElse(Latex.escape(quantity.key()));
    }
    String symbol = PARAMETER_SYMBOLS.get(name);
    return symbol == null ? Latex.escape(name) : "$" + symbol + "$";
  }

  private String latex(CaseRow row, String column) {
    Object value = value(row, column);
    if (isOrder(column)) {
      String mark = doubtful.contains(row, column) ? "$^*$" : "";
      return value instanceof Double order
          ? String.format(Locale.ROOT, "($%.1f$)", order).replace("-0.0$", "0.0$") + mark
          : "(--)";
    }
    String bound = isLowerBound(row, column) ? "$\\geq$\\," : "";
    return value instanceof Number
        ? bound + Latex.number(text(column, value))
        : Latex.cell(column, value);
  }

  /** A group for each series, or a single group if no series has two rows. */
  private List<List<List<String>>> cells(BiFunction<CaseRow, String, String> cell) {
    return (sorted.refinements().isEmpty() ? List.of(rows) : sorted.series())
        .stream().map(group -> group.stream().map(row -> cells(row, cell)).toList()).toList();
  }

  private List<String> cells(CaseRow row, BiFunction<CaseRow, String, String> cell) {
    return columns.stream()
        .map(name -> cell.apply(row, name))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private boolean isNumeric(int column) {
    return rows.stream()
        .map(row -> value(row, columns.get(column)))
        .allMatch(value -> value == null || value instanceof Number);
  }

  private static boolean isOrder(String column) {
    return column.startsWith("eoc_");
  }
}
