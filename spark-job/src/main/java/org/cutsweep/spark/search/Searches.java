package org.cutsweep.spark.search;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.search.SearchState.Wanted;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.StoredCases;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.expand.Search;

/**
 * Runs searches together, round by round. Their only state is their rows: a search that is given
 * its stored rows takes the same path again, and so resumes where they end.
 */
public final class Searches {
  /** A larger round is solved in parts, since the driver holds the cases and rows of a part. */
  private static final int CASES_AT_ONCE = 20_000;

  /** Solves the cases of a round, wherever it likes, and returns their rows. */
  public interface RoundSolver {
    List<CaseRow> solve(List<Case> cases) throws IOException;
  }

  private final List<Search> searches;
  private final Redo redo;
  private final List<String> columns;
  private final Map<String, Reading> readings = new HashMap<>();

  /** Looks for rows with these ids among the ordinary ones, if those have not all been given. */
  private Consumer<Set<String>> lookUp = ids -> {};

  /** Searches that know no rows yet. They ignore stored rows that are to be solved again. */
  public Searches(List<Search> searches, Redo redo) {
    this.searches = searches;
    this.redo = redo;
    columns = searches.stream().flatMap(SearchState::columnsOf).distinct().toList();
  }

  /** What the searches of these studies have found in a results directory. Solves nothing. */
  public static List<SearchOutcome> read(List<Study> studies, Results results) {
    Searches all = of(studies);
    return all.searches.isEmpty()
        ? List.of()
        : all.resuming(which -> all.remember(results, which)).replay();
  }

  /** The same without Spark, from all the rows of the directory. */
  public static List<SearchOutcome> read(List<Study> studies, List<CaseRow> rows) {
    return of(studies).resuming(rows).replay();
  }

  private static Searches of(List<Study> studies) {
    return new Searches(
        studies.stream().flatMap(study -> study.searches().stream()).distinct().toList(),
        Redo.NOTHING);
  }

  /** Takes note of stored rows, one for each case, so that they are not solved again. */
  public Searches resuming(List<CaseRow> rows) {
    if (!searches.isEmpty()) {
      rows.forEach(this::remember);
    }
    return this;
  }

  /** The same for a directory of any size. A small one is read without Spark. */
  public Searches resuming(SparkSession spark, ResultsDirectory directory) throws IOException {
    Optional<List<CaseRow>> few =
        searches.isEmpty() ? Optional.of(List.of()) : StoredCases.ifFew(directory);
    if (few.isPresent()) {
      return resuming(few.get());
    }
    return resuming(
        which -> {
          try {
            Results.read(spark, directory, results -> remember(results, which));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private Searches resuming(Consumer<Column> rememberWhere) {
    rememberWhere.accept(col(Columns.SEARCHED));
    lookUp = ids -> rememberWhere.accept(col(Columns.CASE_ID).isInCollection(ids));
    return this;
  }

  private Searches remember(Results results, Column which) {
    Stream<String> needed =
        Stream.concat(
            Stream.of(
                Columns.CASE_ID,
                Columns.STATUS,
                Columns.MESSAGE,
                Columns.WARNINGS,
                Columns.SOLVER_VERSION),
            columns.stream());
    results
        .cases()
        .where(which)
        .select(
            needed.map(Columns::columnOf).distinct().map(name -> col(name)).toArray(Column[]::new))
        .collectAsList()
        .forEach(row -> remember(SparkRows.caseRow(row)));
    return this;
  }

  private void remember(CaseRow row) {
    if (redo.keeps(row)) {
      readings.put(row.caseId(), Reading.of(row, columns));
    }
  }

  /** Follows the searches as far as their stored rows go. */
  private List<SearchOutcome> replay() {
    List<SearchState> states = start();
    for (List<Wanted> round = nextRound(states); !round.isEmpty(); round = nextRound(states)) {
      List<Wanted> unused = missing(round);
      states.forEach(state -> state.endRound(readings));
    }
    return outcomes(states);
  }

  /** Runs the searches to their ends. Those that met a failure come first in the result. */
  public List<SearchOutcome> run(RoundSolver solver) throws IOException {
    return run(solver, done -> {});
  }

  /** The same, telling before each round that solves anything how many cases are done. */
  public List<SearchOutcome> run(RoundSolver solver, LongConsumer progress) throws IOException {
    long done = 0;
    List<SearchState> states = start();
    for (List<Wanted> round = nextRound(states); !round.isEmpty(); round = nextRound(states)) {
      List<Wanted> missing = missing(round);
      done += round.size();
      for (int from = 0; from < missing.size(); from += CASES_AT_ONCE) {
        progress.accept(done - missing.size() + from);
        List<Case> cases =
            missing.subList(from, Math.min(missing.size(), from + CASES_AT_ONCE)).stream()
                .map(wanted -> wanted.search().caseAt(wanted.point(), wanted.levelsBelow()))
                .toList();
        solver.solve(cases).forEach(row -> readings.put(row.caseId(), Reading.of(row, columns)));
      }
      states.forEach(state -> state.endRound(readings));
    }
    return outcomes(states);
  }

  private List<SearchState> start() {
    return searches.stream().map(search -> new SearchState(search, columns)).toList();
  }

  private static List<Wanted> nextRound(List<SearchState> states) {
    List<Wanted> round = new ArrayList<>();
    states.forEach(state -> round.addAll(state.nextRound()));
    return round;
  }

  /** The cases of a round that have no row, each once. */
  private List<Wanted> missing(List<Wanted> round) {
    Map<String, Wanted> missing = new LinkedHashMap<>();
    round.forEach(wanted -> missing.putIfAbsent(wanted.id(), wanted));
    // A gap in a stored round may be a case that a later study asked for and so made ordinary.
    if (missing.keySet().removeIf(readings::containsKey)
        && !missing.isEmpty()
        && missing.size() <= CASES_AT_ONCE) {
      lookUp.accept(missing.keySet());
      missing.keySet().removeIf(readings::containsKey);
    }
    return List.copyOf(missing.values());
  }

  private static List<SearchOutcome> outcomes(List<SearchState> states) {
    return states.stream()
        .map(SearchState::outcome)
        .sorted(Comparator.comparing(outcome -> outcome.trials().stream().allMatch(Trial::isOk)))
        .toList();
  }
}
