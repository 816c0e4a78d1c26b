package org.cutsweep.spark.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cutsweep.core.InvalidInputException;
import org.cutsweep.spark.cli.table.CaseNotes;
import org.cutsweep.spark.cli.table.Format;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.study.read.RowReader;
import org.jspecify.annotations.Nullable;

/** Solves the rows of a table in this JVM, and prints one line of JSON for each, in their order. */
final class GivenRows {
  private GivenRows() {}

  /** Every row is read before any is solved. {@code labels} names the rows in messages. */
  static void solve(
      List<Map<String, @Nullable Object>> rows,
      List<String> labels,
      PrintWriter out,
      PrintWriter err) {
    rows.stream()
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .forEach(column -> warnIfMisspelt(column, err));
    RowReader reader = new RowReader();
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      try {
        cases.add(reader.read(rows.get(i)));
      } catch (BadInputException | InvalidInputException e) {
        throw BadInputException.at("row " + labels.get(i), String.valueOf(e.getMessage()));
      }
    }
    CaseSolver solver = new CaseSolver(reader::meshContent, Runtime.getRuntime().maxMemory() / 10);
    List<CaseRow> solved =
        cases.stream().map(c -> solver.solve(c, () -> false, SolveCommand.memoryLimit())).toList();
    List<String> columns = Columns.ALL.stream().map(Column::name).toList();
    Format.JSON.write(
        columns,
        Orders.addTo(solved).stream().map(row -> Arrays.asList(row.values(Columns.ALL))).iterator(),
        out);
    CaseNotes.print(solved, err);
  }

  private static void warnIfMisspelt(String column, PrintWriter err) {
    String name = column.toLowerCase(Locale.ROOT);
    boolean isKnown =
        RowReader.namesParameter(column)
            || Columns.ALL.stream().anyMatch(one -> one.name().equals(Columns.columnOf(name)));
    String guess =
        Spelling.didYouMean(name, Columns.PARAMETERS.stream().map(Column::name).toList());
    if (!isKnown && !guess.isEmpty()) {
      err.println("warning: the column " + Spelling.quoted(column) + " sets nothing." + guess);
    }
  }
}
