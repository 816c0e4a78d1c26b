package org.cutsweep.spark.report.page;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.digest.Extreme;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Verdict;

/** Chooses the cases that end the page, each with its picture and the command that replays it. */
final class CaseCards {
  static final int MOST_CARDS = 7;
  private static final int CARDS_OF_A_KIND = 2;

  private final PageData.Content content;
  private final FindingData findings;

  /**
   * A case worth a look.
   *
   * @param kind why, as {@code cases.js} knows it
   * @param numbers those that its headline names
   */
  private record Card(String kind, Outcome outcome, Map<String, Object> numbers) {}

  CaseCards(PageData.Content content, FindingData findings) {
    this.content = content;
    this.findings = findings;
  }

  List<Map<String, Object>> json(Function<Outcome, Map<String, Object>> picture) {
    Set<String> seen = new HashSet<>();
    return candidates()
        .filter(card -> seen.add(card.outcome().id))
        .limit(MOST_CARDS)
        .map(card -> json(card, picture.apply(card.outcome())))
        .toList();
  }

  /** The most important first: what a search broke, what it found, and then the sampled cuts. */
  private Stream<Card> candidates() {
    Digest digest = content.digest();
    Stream<Card> brokenBySearch =
        content.searches().stream()
            .map(SearchResult::firstFailure)
            .filter(Objects::nonNull)
            .limit(CARDS_OF_A_KIND)
            .map(failure -> new Card("search_failure", failure, Map.of()));
    Stream<Card> errors =
        digest.worstErrorCuts().isEmpty()
            ? cards("largest_error", digest.largestErrors().stream().limit(1))
            : cards("worst_cut", digest.worstErrorCuts().stream().limit(CARDS_OF_A_KIND));
    Stream<Extreme> shortfall =
        digest.judged().stream()
            .filter(series -> series.judgement().verdict() == Verdict.SHORT)
            .flatMap(series -> Extreme.onFinestLevel(series).stream())
            .limit(1);
    Stream<Card> failures =
        digest.tallies.causes().stream()
            .limit(CARDS_OF_A_KIND)
            .map(cause -> new Card("not_ok", cause.example(), Map.of()));
    Stream<Card> hardest = cards("worst_cut", digest.hardestCuts().stream().limit(CARDS_OF_A_KIND));
    return Stream.of(brokenBySearch, found(), errors, cards("short", shortfall), failures, hardest)
        .flatMap(Function.identity());
  }

  private Stream<Card> cards(String kind, Stream<Extreme> extremes) {
    return extremes.map(extreme -> new Card(kind, extreme.outcome(), findings.extreme(extreme)));
  }

  /** For each goal of the searches, the most extreme case. */
  private Stream<Card> found() {
    Map<String, SearchResult> byGoal = new LinkedHashMap<>();
    for (SearchResult search : content.searches()) {
      if (search.best() != null) {
        byGoal.merge(
            search.column() + search.maximizes(),
            search,
            (one, other) -> (other.value() > one.value()) == other.maximizes() ? other : one);
      }
    }
    return byGoal.values().stream()
        .limit(CARDS_OF_A_KIND)
        .map(search -> new Card("searched", search.example(), findings.search(search)));
  }

  private Map<String, Object> json(Card card, Map<String, Object> picture) {
    Outcome outcome = card.outcome();
    return PageJson.object(
        "kind", card.kind(),
        "id", outcome.id,
        "status", outcome.status,
        "message", PageJson.message(outcome.message),
        "warnings", PageJson.codes(outcome.warnings),
        "values", findings.values(outcome.labels()),
        "cutFraction", PageJson.rounded(outcome.get(Measure.MIN_CUT_FRACTION), 3),
        "numbers", card.numbers(),
        "picture", picture);
  }
}
