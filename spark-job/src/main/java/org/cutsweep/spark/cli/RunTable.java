package org.cutsweep.spark.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.cli.table.CaseNotes;
import org.cutsweep.spark.cli.table.ConvergenceTable;
import org.cutsweep.spark.cli.table.Format;
import org.cutsweep.spark.cli.table.VaryingParameters;
import org.cutsweep.spark.engine.StudyResults;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Caveats;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Quantity;
import org.jspecify.annotations.Nullable;

/** Prints the table of {@code run}: every case of a small study, the summary of a large one. */
record RunTable(Format format, PrintWriter out, PrintWriter err) {
  /** Those that no group has a value in are left out. */
  private static final List<String> STATISTICS =
      List.of(
          "cases",
          "ok",
          "warned",
          "error_l2_median",
          "error_l2_max",
          "eoc_l2_median",
          "error_h1_median",
          "error_h1_max",
          "eoc_h1_median",
          "error_pressure_max",
          "error_l2_max_max",
          "condition_number_max",
          "critical_penalty_max",
          "iterations_max",
          "newton_steps_max");

  void print(StudyResults results) {
    if (!results.cases().isEmpty()) {
      ConvergenceTable.write(results.cases(), format, out);
      out.flush();
      CaseNotes.print(results.cases(), err);
    } else if (!results.groups().isEmpty()) {
      printSummary(results.groups());
      Remarks.onOutcome(results.own(), err);
    }
  }

  private void printSummary(List<Map<String, Object>> groups) {
    int most = StudyResults.MOST_ROWS;
    List<String> labels =
        new ArrayList<>(VaryingParameters.of(groups.stream().map(RunTable::parameters).toList()));
    labels.add("level");
    List<Quantity> entries = entries(groups);
    List<String> statistics =
        Stream.of(
                STATISTICS.stream(),
                entries.stream().flatMap(RunTable::statisticsOf),
                Stream.of("worst_case_id"))
            .flatMap(names -> names)
            .filter(
                name ->
                    groups.stream().anyMatch(group -> Columns.valueOf(group::get, name) != null))
            .toList();
    format.write(
        Stream.concat(labels.stream(), statistics.stream()).toList(),
        groups.stream().limit(most).map(group -> cells(group, labels, statistics)).iterator(),
        out);
    out.flush();
    List<Quantity> shown =
        Quantity.BUILT_IN.stream().filter(one -> statistics.contains(one + "_max")).toList();
    Caveats.of(shown, name -> groups.stream().map(group -> group.get(name)).toList())
        .forEach(sentence -> err.println("note: " + sentence));
    if (groups.size() > most) {
      err.println("These are the first " + most + " rows of the view summary; sql gives all.");
    }
  }

  /** The entries of measured, and energy if some group has no errors to show. */
  private static List<Quantity> entries(List<Map<String, Object>> groups) {
    Set<Quantity> entries = new TreeSet<>();
    for (Map<String, Object> group : groups) {
      if (!group.containsKey("error_l2_max")) {
        entries.add(Quantity.of(Measure.ENERGY));
      }
      Columns.entriesIn(Columns.MEASURED, group.get(Columns.MEASURED)).stream()
          .filter(name -> name.endsWith("_median"))
          .forEach(name -> entries.add(new Quantity(name.replaceFirst("_median$", ""), false)));
    }
    return List.copyOf(entries);
  }

  /** Its range over the cuts, and the medians of its order and its limit. */
  private static Stream<String> statisticsOf(Quantity quantity) {
    return Stream.concat(
        Stream.of("_min", "_median", "_max").map(statistic -> quantity + statistic),
        quantity.names().stream().skip(1).map(name -> name + "_median"));
  }

  private static List<@Nullable Object> cells(
      Map<String, Object> group, List<String> labels, List<String> statistics) {
    CaseRow parameters = parameters(group);
    List<@Nullable Object> cells = new ArrayList<>();
    labels.forEach(name -> cells.add(parameters.get(name)));
    statistics.forEach(name -> cells.add(Columns.valueOf(group::get, name)));
    return cells;
  }

  private static CaseRow parameters(Map<String, Object> group) {
    return CaseRow.of(group::get);
  }
}
