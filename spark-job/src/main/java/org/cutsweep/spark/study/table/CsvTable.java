package org.cutsweep.spark.study.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.input.TextDecoder;

/** Reads a table from delimited text, as spreadsheets, pandas, NumPy and R write it. */
final class CsvTable {
  private static final int LINES_SEARCHED_FOR_HEADER = 100;
  private static final int LONGEST_HEADER = 100_000;

  /** The semicolon comes first, so that a table of one column may have decimal commas. */
  private static final String DELIMITERS = ";,\t| ";

  /** What R and databases write for an empty cell. */
  private static final Set<String> EMPTY = Set.of("", "NA", "NULL", "null", "\\N");

  /** A line read as the header, with the offset of the line after it. */
  private record Candidate(List<String> names, char delimiter, int line, int end) {
    long parameters() {
      return names.stream().filter(name -> Header.keyOf(name).isPresent()).count();
    }

    long strangers() {
      return names.stream().filter(name -> !name.isEmpty()).count() - parameters();
    }
  }

  private final String name;
  private final String text;
  private final LocalNumbers numbers = new LocalNumbers();

  CsvTable(String name, byte[] content) {
    this.name = name;
    text = TextDecoder.decode(content);
  }

  Table read(CellReader reader, Consumer<String> warnings) {
    Candidate header = findHeader();
    TableBuilder table = new TableBuilder(name, ":", reader);
    List<Optional<TableBuilder.Cells>> columns = new ArrayList<>();
    for (String heading : header.names) {
      String label =
          "column " + (columns.size() + 1) + " (" + heading.replaceAll("\\p{Cntrl}", " ") + ")";
      columns.add(table.addColumn(heading, label, name + ":" + header.line));
    }
    CsvRecords records =
        new CsvRecords(name, text.substring(header.end), header.delimiter, header.line + 1);
    for (List<String> cells = records.next(); cells != null; cells = records.next()) {
      // Files that were joined repeat their header.
      if (cells.stream().allMatch(String::isEmpty) || cells.equals(header.names)) {
        continue;
      }
      checkWidth(cells, header, records);
      table.startRow(records.line());
      for (int i = 0; i < Math.min(cells.size(), columns.size()); i++) {
        if (columns.get(i).isPresent() && !EMPTY.contains(cells.get(i))) {
          set(columns.get(i).get(), cells.get(i));
        }
      }
    }
    numbers.refuseDoubts(header.delimiter);
    return table.finish(warnings);
  }

  private void set(TableBuilder.Cells column, String cell) {
    if (column.key().type().isNumeric()) {
      column.set(numbers.read(cell, column));
    } else {
      // An apostrophe keeps a spreadsheet from running a formula such as -x.
      column.set(cell.startsWith("'") && !cell.endsWith("'") ? cell.substring(1) : cell);
    }
  }

  /** A cell too many or too few would move the others under the wrong names. */
  private static void checkWidth(List<String> cells, Candidate header, CsvRecords records) {
    boolean named = false;
    for (int i = 0; i < Math.max(cells.size(), header.names.size()); i++) {
      boolean hasName = i < header.names.size() && !header.names.get(i).isEmpty();
      named |= hasName;
      if (hasName && i >= cells.size()) {
        throw records.mistake(
            i + 1,
            "the line ends before "
                + Spelling.quoted(header.names.get(i))
                + "; an empty cell needs its separator too");
      }
      if (named && !hasName && i < cells.size() && !cells.get(i).isEmpty()) {
        throw records.mistake(
            i + 1,
            Spelling.quoted(cells.get(i))
                + " stands under no name of the header. A cell that holds the separator, such as a decimal comma or a formula, needs double quotes");
      }
    }
  }

  /** The line and the delimiter that give the most parameters. Whatever is above is a title. */
  private Candidate findHeader() {
    List<Candidate> candidates = new ArrayList<>();
    int start = 0;
    for (int line = 1; line <= LINES_SEARCHED_FOR_HEADER && start < text.length(); line++) {
      int newline = text.indexOf('\n', start);
      int end = newline < 0 ? text.length() : newline + 1;
      if (end - start <= LONGEST_HEADER) {
        addCandidates(text.substring(start, end), line, end, candidates);
      }
      start = end;
    }
    Candidate best =
        candidates.stream()
            .min(
                Comparator.comparingLong((Candidate one) -> -one.parameters())
                    .thenComparingLong(Candidate::strangers))
            .orElseThrow(() -> BadInputException.at(name, "the table is empty"));
    if (best.parameters() == 0) {
      for (Candidate first : candidates) {
        if (first.line == candidates.get(0).line) {
          first.names.forEach(heading -> Header.refuseIfMisspelt(heading, name + ":" + first.line));
        }
      }
      throw BadInputException.at(
          name + ":" + candidates.get(0).line,
          "the table needs a header that names parameters, such as k,level,shift_x");
    }
    return best;
  }

  private void addCandidates(String whole, int line, int end, List<Candidate> candidates) {
    String bare =
        whole.replaceFirst("^#+ *(?![,;\\t])", ""); // NumPy writes its header as a comment.
    for (char delimiter : (bare.isBlank() ? "" : DELIMITERS).toCharArray()) {
      try {
        List<String> names = new CsvRecords(name, " " + bare, delimiter, line).next();
        Candidate candidate =
            new Candidate(Objects.requireNonNullElse(names, List.of()), delimiter, line, end);
        // Only names may be separated by spaces, or a title's words would count.
        if (delimiter != ' ' || candidate.strangers() <= candidate.parameters() / 2) {
          candidates.add(candidate);
        }
      } catch (BadInputException quotesDoNotFit) {
        // Then this is not the header, or not its delimiter.
      }
    }
  }
}
