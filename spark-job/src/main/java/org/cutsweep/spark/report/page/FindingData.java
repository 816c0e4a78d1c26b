package org.cutsweep.spark.report.page;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.report.compare.Comparison;
import org.cutsweep.spark.report.compare.Ratios;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.digest.Extreme;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.digest.Tallies;
import org.cutsweep.spark.report.judge.Counts;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Judgement;
import org.cutsweep.spark.report.judge.Margin;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Spread;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.jspecify.annotations.Nullable;

/** The findings that open the page, as JSON values. */
final class FindingData {
  private static final int MOST_CAUSES = 20;
  private static final int MOST_SEARCHES = 60;
  private static final int VALUE_DIGITS = 9;
  private static final int RATIO_DIGITS = 5;

  private final PageData.Content content;
  private final Digest digest;
  private final List<String> varied;

  /** {@code varied} names the parameters that are worth showing beside a case. */
  FindingData(PageData.Content content, List<String> varied) {
    this.content = content;
    this.varied = varied;
    digest = content.digest();
  }

  Map<String, Object> json() {
    Tallies tallies = digest.tallies;
    List<Tallies.Count> causes = tallies.causes();
    Map<String, Long> verdicts = new LinkedHashMap<>();
    digest.seriesByVerdict.forEach((verdict, count) -> verdicts.put(Spelling.of(verdict), count));

    Map<String, Object> json = new LinkedHashMap<>();
    json.put("total", counts(tallies.counts, digest.margin));
    json.put("searched", tallies.searched());
    json.put("searchedGroups", digest.searchedGroups().stream().map(this::searched).toList());
    json.put("causeCount", causes.size());
    json.put("causes", causes.stream().limit(MOST_CAUSES).map(FindingData::count).toList());
    json.put("failures", FailureList.json(digest.failures(), this));
    json.put("verdicts", verdicts);
    json.put("comparisonCount", content.comparisons().count());
    json.put(
        "comparisons", content.comparisons().largest().stream().map(this::comparison).toList());
    json.put("searchCount", content.searches().size());
    json.put(
        "searches", content.searches().stream().limit(MOST_SEARCHES).map(this::search).toList());
    return json;
  }

  /** Those of the labels that vary in the study. */
  Map<String, Object> values(Map<String, Object> labels) {
    return PageJson.labels(ParameterRoles.pick(labels, varied));
  }

  private static Map<String, Object> count(Tallies.Count count) {
    String message = PageJson.message(count.example().message);
    return PageJson.object(
        "status",
        count.example().status,
        "cases",
        count.cases(),
        "message",
        count.mixed() ? "Many other causes, such as: " + message : message,
        "id",
        count.example().id);
  }

  /** How some cases ended. What is empty or zero is left out, since every group has these. */
  Map<String, Object> counts(Counts counts, Margin margin) {
    Map<String, Long> notOk = new LinkedHashMap<>(counts.statuses());
    notOk.remove("ok");
    Map<String, Object> warnings = new LinkedHashMap<>();
    counts
        .warnings()
        .forEach(
            (warning, cases) ->
                warnings.put(
                    warning.code(),
                    PageJson.object("cases", cases, "id", counts.examples().get(warning))));
    return PageJson.object(
        "ok", counts.ok(),
        "notOk", notOk.isEmpty() ? null : notOk,
        "warned", counts.warned() == 0 ? null : counts.warned(),
        "warnings", warnings.isEmpty() ? null : warnings,
        "margin", margin.tightest().map(tightest -> margin(margin, tightest)).orElse(null));
  }

  private Map<String, Object> searched(Group group) {
    Map<String, Object> json = counts(group.counts(), group.margin());
    json.put("values", values(group.labels()));
    return json;
  }

  static Map<String, Object> judgement(Judgement judgement) {
    return PageJson.object(
        "verdict", Spelling.of(judgement.verdict()),
        "metric", judgement.error().column(),
        "worstCut", judgement.worstCut(),
        "theory", judgement.theory(),
        "tolerance", PageJson.rounded(judgement.tolerance(), RATIO_DIGITS),
        "warnings", PageJson.codes(judgement.warnings()),
        "orders", judgement.orders().stream().map(p -> PageJson.rounded(p, RATIO_DIGITS)).toList());
  }

  /** [metric, verdict, tolerance, the last order, the order that was held against theory]. */
  static List<@Nullable Object> check(Judgement check) {
    double last = check.orders().isEmpty() ? Double.NaN : check.theory() - check.deficit();
    return Arrays.asList(
        check.error().column(),
        Spelling.of(check.verdict()),
        PageJson.rounded(check.tolerance(), RATIO_DIGITS),
        PageJson.rounded(last, RATIO_DIGITS),
        PageJson.rounded(check.decisive(), RATIO_DIGITS));
  }

  Map<String, Object> extreme(Extreme extreme) {
    Group group = extreme.group();
    Metric metric = extreme.metric();
    Spread spread = Objects.requireNonNull(group.spreads().get(metric));
    return PageJson.object(
        "metric", metric.column(),
        "median", PageJson.rounded(spread.median(), VALUE_DIGITS),
        "worst", PageJson.rounded(extreme.outcome().get(metric), VALUE_DIGITS),
        "medianIsBound", spread.median() >= spread.boundedFrom(),
        "worstIsBound", spread.max() >= spread.boundedFrom());
  }

  private Map<String, Object> margin(Margin margin, Outcome tightest) {
    return PageJson.object(
        "cases", margin.cases(),
        "tooSmall", margin.tooSmall(),
        "critical", PageJson.rounded(tightest.get(Measure.CRITICAL_PENALTY), RATIO_DIGITS),
        "penalty", PageJson.label(tightest.parameter("penalty")),
        "values", values(tightest.labels()),
        "id", tightest.id);
  }

  private Map<String, Object> comparison(Comparison comparison) {
    Map<String, Object> ratios = new LinkedHashMap<>();
    comparison.ratios().forEach((measure, its) -> ratios.put(measure, ratios(its)));
    return PageJson.object(
        "values", values(comparison.group()),
        "method", PageJson.labels(Family.labelsOf(comparison.variant())),
        "baseline", PageJson.labels(Family.labelsOf(comparison.baseline())),
        "pairs", comparison.ratios().values().stream().mapToLong(Ratios::pairs).max().orElse(0),
        "onlyOk", comparison.onlyOk(),
        "onlyBaselineOk", comparison.onlyBaselineOk(),
        "warnings", PageJson.codes(comparison.warnings()),
        "ratios", ratios);
  }

  /** [min, median, max, wins, bound]. A ratio to zero is null. */
  private static List<@Nullable Object> ratios(Ratios ratios) {
    return Arrays.asList(
        PageJson.rounded(ratios.min(), RATIO_DIGITS),
        PageJson.rounded(ratios.median(), RATIO_DIGITS),
        PageJson.rounded(ratios.max(), RATIO_DIGITS),
        ratios.wins(),
        Spelling.of(ratios.bound()));
  }

  Map<String, Object> search(SearchResult search) {
    Outcome example = search.example();
    Outcome best = search.best();
    Outcome failure = search.firstFailure();
    Map<String, Object> fixed = example.labels();
    fixed.keySet().removeAll(search.ranged());
    Optional<Metric> metric =
        Metric.named(search.column())
            .or(
                () ->
                    example.entries().stream()
                        .filter(one -> one.column().equals(search.column()))
                        .findFirst());
    return PageJson.object(
        "values", values(fixed),
        "ranged", search.ranged(),
        "metric", search.column(),
        "maximizes", search.maximizes(),
        "solves", search.solves(),
        "finished", search.finished(),
        "found", PageJson.rounded(search.value(), VALUE_DIGITS),
        "foundIsBound",
            best != null && metric.isPresent() && metric.get().isLowerBound(best.warnings),
        "warnings", PageJson.codes(best == null ? Set.of() : best.warnings),
        "id", best == null ? null : best.id,
        "failures", search.failures(),
        "failure",
            failure == null ? null : count(new Tallies.Count(failure, search.failures(), false)),
        "sampled", metric.flatMap(one -> sampled(search, one)).orElse(null));
  }

  /** A search rebuilds its rows from their cases, so they name today's solver whichever ran. */
  private boolean solveAlike(Family group, Family search) {
    if (digest.problems.varies(Columns.SOLVER_VERSION)) {
      return false;
    }
    Map<String, Object> parameters = new LinkedHashMap<>(search.parameters());
    parameters.compute(Columns.SOLVER_VERSION, (name, unused) -> group.parameters().get(name));
    return parameters.equals(group.parameters());
  }

  /** The other cuts of the search's group, if it varies only the cut and the study has any. */
  private Optional<Map<String, Object>> sampled(SearchResult search, Metric metric) {
    if (!digest.cutRoles.names().containsAll(search.ranged())) {
      return Optional.empty();
    }
    Outcome example = search.example();
    return digest.series().stream()
        .flatMap(series -> series.groups().stream())
        .filter(
            group -> group.level() == example.level && solveAlike(group.family(), example.family))
        .findFirst()
        .map(group -> group.spreads().get(metric))
        .map(
            spread -> {
              double extreme = search.maximizes() ? spread.max() : spread.min();
              return PageJson.object(
                  "median",
                  PageJson.rounded(spread.median(), VALUE_DIGITS),
                  "extreme",
                  PageJson.rounded(extreme, VALUE_DIGITS),
                  "medianIsBound",
                  spread.median() >= spread.boundedFrom(),
                  "extremeIsBound",
                  extreme >= spread.boundedFrom());
            });
  }
}
