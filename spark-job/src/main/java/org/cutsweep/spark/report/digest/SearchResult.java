package org.cutsweep.spark.report.digest;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.search.Trial;
import org.cutsweep.spark.study.expand.Search;
import org.jspecify.annotations.Nullable;

/**
 * What one search has found.
 *
 * @param column what it maximises or minimises
 * @param ranged the parameters that it varies
 * @param best the case with the most extreme value, if any case has a value
 * @param failures how many of its cases are not ok
 */
public record SearchResult(
    String column,
    boolean maximizes,
    List<String> ranged,
    long solves,
    boolean finished,
    @Nullable Outcome best,
    double value,
    long failures,
    @Nullable Outcome firstFailure) {
  /** The searches that have a value or a failure to show, in the same order. */
  public static List<SearchResult> allOf(List<SearchOutcome> outcomes, Cuts cuts) {
    return outcomes.stream()
        .filter(outcome -> outcome.best().isPresent() || !outcome.failures().isEmpty())
        .map(outcome -> of(outcome, cuts))
        .toList();
  }

  private static SearchResult of(SearchOutcome outcome, Cuts cuts) {
    Search search = outcome.search();
    Optional<Trial> best = outcome.best();
    List<Trial> failures = outcome.failures();
    return new SearchResult(
        search.column(),
        search.maximizes(),
        search.keys().stream().map(Key::toString).toList(),
        outcome.solves(),
        outcome.finished(),
        best.map(trial -> new Outcome(trial.row()::get, cuts)).orElse(null),
        best.map(Trial::value).orElse(Double.NaN),
        failures.size(),
        failures.isEmpty() ? null : new Outcome(failures.get(0).row()::get, cuts));
  }

  /** A case of the search, which shows the parameters that it leaves fixed. */
  public Outcome example() {
    return best != null ? best : Objects.requireNonNull(firstFailure);
  }
}
