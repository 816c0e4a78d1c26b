package org.cutsweep.spark.cli.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Caveats;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.search.Trial;
import org.cutsweep.spark.study.expand.Search;
import org.jspecify.annotations.Nullable;

/** Prints what searches have found: first the failures that they met, then each one's extreme. */
public final class SearchTable {
  private static final int MOST_NOTES = 10;
  private static final int MOST_ROWS = 100;

  private final List<SearchOutcome> outcomes;

  /** The parameters that tell the searches apart. */
  private final List<String> labels;

  /** Those labels, and the parameters that any of the searches varies. */
  private final List<String> parameters;

  private SearchTable(List<SearchOutcome> outcomes) {
    this.outcomes = outcomes;
    List<CaseRow> examples = outcomes.stream().map(one -> example(one.search())).toList();
    labels = new ArrayList<>(VaryingParameters.of(examples));
    labels.add(Parameter.LEVEL.key());
    Stream<String> ranged =
        outcomes.stream().flatMap(one -> one.search().keys().stream()).sorted().map(Key::toString);
    parameters = Stream.concat(labels.stream(), ranged).distinct().toList();
  }

  /**
   * Prints the searches, and returns how many of their cases are not ok.
   *
   * @param alone whether no other table follows. CSV, JSON and LaTeX output holds one table, so
   *     beside another this one goes to standard error, as text.
   */
  public static long print(
      List<SearchOutcome> outcomes,
      Format format,
      boolean alone,
      PrintWriter out,
      PrintWriter err) {
    if (outcomes.isEmpty()) {
      return 0;
    }
    SearchTable table = new SearchTable(outcomes);
    printSome(outcomes.stream().flatMap(table::failures).toList(), err);
    if (alone) {
      table.write(format, out, err);
    } else {
      PrintWriter target = format == Format.TABLE ? out : err;
      table.write(Format.TABLE, target, err);
      target.println();
      target.flush();
    }
    printSome(outcomes.stream().flatMap(table::cautions).toList(), err);
    printSome(table.caveats(), err);
    return outcomes.stream().mapToLong(outcome -> outcome.failures().size()).sum();
  }

  private static void printSome(List<String> notes, PrintWriter err) {
    notes.stream().limit(MOST_NOTES).forEach(err::println);
    if (notes.size() > MOST_NOTES) {
      err.println(
          "... and "
              + (notes.size() - MOST_NOTES)
              + " more such notes; sql shows every searched case");
    }
    err.flush();
  }

  /** One note for each status other than ok that the search met. */
  private Stream<String> failures(SearchOutcome outcome) {
    Map<String, List<Trial>> byStatus =
        outcome.failures().stream()
            .collect(Collectors.groupingBy(Trial::status, LinkedHashMap::new, Collectors.toList()));
    return byStatus.values().stream()
        .map(
            trials -> {
              CaseRow first = trials.get(0).row();
              return first.status()
                  + ": "
                  + name(outcome)
                  + " met "
                  + Numbers.grouped(trials.size())
                  + " of "
                  + Units.cases(outcome.solves())
                  + " with this status, such as "
                  + first.caseId()
                  + " ("
                  + values(first, outcome.search().keys().stream().map(Key::toString).toList())
                  + "): "
                  + Cells.rounded("", first.message());
            });
  }

  private List<String> caveats() {
    List<Search> searches = outcomes.stream().map(SearchOutcome::search).toList();
    return Caveats.of(
            searches.stream().flatMap(search -> search.quantity().stream()).toList(),
            name -> searches.stream().map(search -> example(search).get(name)).toList())
        .stream()
        .map(sentence -> "note: " + sentence)
        .toList();
  }

  /** The reasons not to take a search's value as it stands. */
  private Stream<String> cautions(SearchOutcome outcome) {
    List<String> notes = new ArrayList<>();
    Optional<Trial> best = outcome.best();
    if (!outcome.finished()) {
      notes.add("note: " + name(outcome) + " is unfinished; run goes on with it");
    } else if (best.isEmpty()) {
      notes.add(
          "warning: "
              + name(outcome)
              + " stopped early, since none of its cases has a value in "
              + outcome.search().column());
    }
    for (Warning warning : Warning.values()) {
      if (best.isPresent() && best.get().warnings().contains(warning.code())) {
        notes.add(
            "warning: the extreme of "
                + name(outcome)
                + " has "
                + warning.code()
                + ". "
                + warning.meaning()
                + ". "
                + warning.advice()
                + ".");
      }
    }
    return notes.stream();
  }

  private String name(SearchOutcome outcome) {
    return "the search at " + values(example(outcome.search()), labels);
  }

  private static String values(CaseRow row, List<String> names) {
    return names.stream()
        .filter(name -> row.get(name) != null)
        .map(name -> name + "=" + Cells.rounded(name, row.get(name)))
        .collect(Collectors.joining(" "));
  }

  private void write(Format format, PrintWriter out, PrintWriter err) {
    List<String> columns = new ArrayList<>(parameters);
    columns.addAll(List.of("search", "value", "solves", "not_ok", "warnings", "case_id"));
    int most = format == Format.TABLE ? MOST_ROWS : outcomes.size();
    format.write(columns, outcomes.stream().limit(most).map(this::cells).iterator(), out);
    if (outcomes.size() > most) {
      err.println(
          "These are the first " + most + " of " + Numbers.grouped(outcomes.size()) + " searches.");
    }
  }

  private List<@Nullable Object> cells(SearchOutcome outcome) {
    Search search = outcome.search();
    Optional<Trial> best = outcome.best();
    CaseRow row = best.map(Trial::row).orElseGet(() -> example(search));
    List<String> ranged = search.keys().stream().map(Key::toString).toList();
    List<@Nullable Object> cells = new ArrayList<>();
    for (String name : parameters) {
      cells.add(best.isEmpty() && ranged.contains(name) ? null : row.get(name));
    }
    cells.add((search.maximizes() ? "max " : "min ") + search.column());
    cells.add(best.map(Trial::value).orElse(null));
    cells.add(outcome.solves());
    cells.add(outcome.failures().size());
    cells.add(best.map(Trial::warnings).orElse(List.of()));
    cells.add(best.isEmpty() ? null : row.caseId());
    return cells;
  }

  private static CaseRow example(Search search) {
    return CaseRow.unsolved(search.example(), Status.OK, "");
  }
}
