package org.cutsweep.spark.cli.table;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.ValueType;
import org.jspecify.annotations.Nullable;

/** Comma-separated values after RFC 4180. */
final class Csv {
  private static final Pattern FORMULA_START = Pattern.compile("[\\t\\r]|\\s*+[=+@-]");
  private static final Pattern NEGATIVE_NUMBER =
      Pattern.compile("-\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");

  private static final String PARAMS = Parameter.PARAMS.key();
  private static final Set<String> MAPS =
      Columns.ALL.stream()
          .filter(one -> one.type() == ValueType.REAL_MAP || one.type() == ValueType.TEXT_MAP)
          .map(Column::name)
          .collect(Collectors.toSet());

  private Csv() {}

  /**
   * A map of results or parameters becomes one column for each key, such as {@code measured.drag}.
   * The keys are known only at the end, so such rows are held back until then.
   */
  static void write(List<String> columns, Iterator<? extends List<?>> rows, PrintWriter out) {
    if (Collections.disjoint(columns, MAPS)) {
      out.print(line(columns.stream().map(Csv::field)));
      rows.forEachRemaining(row -> out.print(line(row.stream().map(Csv::field))));
      return;
    }
    try (RowSpool spool = new RowSpool()) {
      Set<String> entries = new TreeSet<>();
      while (rows.hasNext()) {
        spool.add(flat(columns, rows.next(), entries));
      }
      List<String> header = header(columns, entries);
      int[] positions = positions(header, columns);
      out.print(line(header.stream().map(Csv::field)));
      spool.forEach(row -> out.print(line(fields(row, columns.size(), header, positions))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The fields of the columns, followed by the name and the field of each entry. */
  private static String[] flat(List<String> columns, List<?> row, Set<String> entries) {
    List<String> fields = new ArrayList<>();
    List<String> named = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      String column = columns.get(i);
      if (MAPS.contains(column) && row.get(i) instanceof Map<?, ?> map) {
        fields.add(column.equals(PARAMS) ? field(map) : "");
        map.forEach(
            (key, value) -> {
              entries.add(column + "." + key);
              Collections.addAll(named, column + "." + key, field(value));
            });
      } else {
        fields.add(field(row.get(i)));
      }
    }
    fields.addAll(named);
    return fields.toArray(String[]::new);
  }

  /** Scripts rely on params as a column of JSON, so it stays, and its entries come last. */
  private static List<String> header(List<String> columns, Set<String> entries) {
    Map<String, List<String>> byMap =
        entries.stream()
            .filter(entry -> !columns.contains(entry))
            .collect(Collectors.groupingBy(Columns::columnOf));
    List<String> header = new ArrayList<>();
    for (String column : columns) {
      List<String> whole = List.of(column);
      header.addAll(column.equals(PARAMS) ? whole : byMap.getOrDefault(column, whole));
    }
    header.addAll(byMap.getOrDefault(PARAMS, List.of()));
    return header;
  }

  /** For each heading its place among the columns, whose names may repeat, or -1 for an entry. */
  private static int[] positions(List<String> header, List<String> columns) {
    List<@Nullable String> unused = new ArrayList<>(columns);
    int[] positions = new int[header.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = unused.indexOf(header.get(i));
      if (positions[i] >= 0) {
        unused.set(positions[i], null);
      }
    }
    return positions;
  }

  private static Stream<String> fields(
      String[] row, int columns, List<String> header, int[] positions) {
    Map<String, String> entries = new HashMap<>();
    for (int i = columns; i < row.length; i += 2) {
      entries.put(row[i], row[i + 1]);
    }
    return IntStream.range(0, positions.length)
        .mapToObj(
            i -> positions[i] < 0 ? entries.getOrDefault(header.get(i), "") : row[positions[i]]);
  }

  private static String line(Stream<String> fields) {
    String line = fields.collect(Collectors.joining(","));
    return (line.isEmpty() ? "\"\"" : line) + "\r\n"; // Readers skip an empty line.
  }

  private static String field(@Nullable Object cell) {
    if (cell == null || cell instanceof Number) {
      return cell instanceof Number number && Double.isFinite(number.doubleValue())
          ? cell.toString()
          : "";
    }
    String text =
        cell instanceof Map || cell instanceof List ? JsonLines.value(cell) : Cells.text(cell);
    if (FORMULA_START.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches()) {
      text = "'" + text; // A spreadsheet would run it as a formula.
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
