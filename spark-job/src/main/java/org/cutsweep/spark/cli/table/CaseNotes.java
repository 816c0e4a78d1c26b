package org.cutsweep.spark.cli.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Parameter;

/** Tells on standard error which cases are not ok, and what the others warn of. */
public final class CaseNotes {
  private static final int MOST_MESSAGES = 10;

  private CaseNotes() {}

  /** Messages that differ only in their numbers are shown once. Returns the cases not ok. */
  public static long print(List<CaseRow> rows, PrintWriter err) {
    List<String> labels = new ArrayList<>(VaryingParameters.of(rows));
    labels.add(Parameter.LEVEL.key());
    Map<String, List<CaseRow>> alike = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> !row.isOk() || !row.message().isEmpty())
        .sorted(Comparator.comparing(CaseRow::isOk))
        .forEach(
            row ->
                alike
                    .computeIfAbsent(
                        row.status() + row.message().replaceAll("-?\\b\\d[\\d.,eE+-]*", "#"),
                        unused -> new ArrayList<>())
                    .add(row));
    alike.values().stream().limit(MOST_MESSAGES).forEach(group -> err.println(note(group, labels)));
    if (alike.size() > MOST_MESSAGES) {
      err.println(
          "... and "
              + (alike.size() - MOST_MESSAGES)
              + " other messages; --format csv shows them all");
    }
    printWarningCounts(rows, err);
    Map<String, Long> notOk =
        rows.stream()
            .filter(row -> !row.isOk())
            .collect(Collectors.groupingBy(CaseRow::status, TreeMap::new, Collectors.counting()));
    long count = notOk.values().stream().mapToLong(Long::longValue).sum();
    if (count > 0) {
      StringJoiner counts = new StringJoiner(", ");
      notOk.forEach((status, cases) -> counts.add(cases + " " + status));
      err.println(count + " of " + Units.cases(rows.size()) + " not ok: " + counts);
    }
    return count;
  }

  /** The table names the cases that carry each code, so the counts need no examples. */
  private static void printWarningCounts(List<CaseRow> rows, PrintWriter err) {
    List<CaseRow> warned =
        rows.stream().filter(row -> row.isOk() && !row.warnings().isEmpty()).toList();
    Map<Warning, Long> counts = new EnumMap<>(Warning.class);
    for (Warning warning : Warning.values()) {
      counts.put(warning, warned.stream().filter(row -> row.carries(warning)).count());
    }
    WarningCounts.print(counts, Map.of(), warned.size(), rows.size(), err);
  }

  private static String note(List<CaseRow> group, List<String> labels) {
    CaseRow first = group.get(0);
    String which =
        labels.stream()
            .filter(name -> first.get(name) != null)
            .map(name -> name + "=" + Cells.rounded(name, first.get(name)))
            .collect(Collectors.joining(" "));
    String others = group.size() == 1 ? "" : " and " + (group.size() - 1) + " more";
    return (first.isOk() ? "warning" : first.status())
        + ": "
        + Cells.rounded("", first.message())
        + " ("
        + which
        + others
        + ")";
  }
}
