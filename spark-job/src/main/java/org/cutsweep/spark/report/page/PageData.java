package org.cutsweep.spark.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.compare.MethodComparisons;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Series;

/** Turns what the report found into the JSON that the page's {@code data.js} reads. */
public final class PageData {
  /**
   * What the page shows.
   *
   * @param searches those that met a failure first
   * @param published false while a run has rows that are not yet in the datasets
   */
  public record Content(
      Digest digest,
      MethodComparisons comparisons,
      List<SearchResult> searches,
      boolean published) {}

  private final Content content;
  private final Digest digest;

  public PageData(Content content) {
    this.content = content;
    digest = content.digest();
  }

  /**
   * The whole document.
   *
   * @param planned the number of cases that the study has, besides those of searches
   * @param replay the command that solves a case again, from its id
   * @param picture the picture of a case, or the reason why it has none
   */
  public String json(
      String name,
      long planned,
      UnaryOperator<String> replay,
      Function<Outcome, Map<String, Object>> picture) {
    List<Series> series = digest.series();
    List<Metric> results =
        Stream.concat(Metric.RESULTS.stream(), digest.results().stream()).distinct().toList();
    List<String> parameters = PlotData.parametersOf(series);
    List<String> cutParameters =
        digest.cutRoles.names().stream().filter(cut -> digest.cuts.valueCount(cut) > 1).toList();
    List<String> varied =
        digest.problems.names().stream()
            .filter(one -> digest.problems.valueCount(one) > 1 || parameters.contains(one))
            .toList();
    Map<String, Object> fixed = digest.problems.fixed();
    fixed.putAll(digest.cuts.fixed());
    varied.forEach(fixed::remove);
    FindingData findings =
        new FindingData(content, Stream.concat(varied.stream(), cutParameters.stream()).toList());

    Map<String, Object> page = new LinkedHashMap<>();
    page.put("name", PageJson.message(name));
    page.put("published", content.published());
    page.put("planned", planned);
    page.put("replay", replay.apply("CASE_ID"));
    page.put("titles", titles(results, series));
    page.put("errors", results.stream().filter(Metric::isError).map(Metric::column).toList());
    page.put("warningTexts", warningTexts());
    page.put("fixed", PageJson.labels(fixed));
    page.put("cutParameters", cutParameters);
    page.put("methodParameters", MethodComparisons.CHOICES);
    page.put("groupCount", digest.groupCount());
    page.put("profileCount", digest.profileCount());
    page.putAll(findings.json());
    page.put("cards", new CaseCards(content, findings).json(picture));
    page.putAll(new PlotData(series, parameters, findings).json());
    return PageJson.write(page);
  }

  /** The title of each result, by its column. One that depends on the basis names that. */
  private static Map<String, String> titles(List<Metric> results, List<Series> series) {
    Metric condition = Metric.of(Measure.CONDITION_NUMBER);
    List<String> bases =
        series.stream()
            .filter(one -> one.groups().stream().anyMatch(g -> g.spreads().containsKey(condition)))
            .map(one -> Family.basisIn(one.family().parameters()))
            .distinct()
            .toList();
    String basis =
        bases.isEmpty()
            ? ""
            : bases.size() == 1 ? " (" + bases.get(0) + ")" : " (with basis and scaling as named)";
    Map<String, String> titles = new LinkedHashMap<>();
    for (Metric metric : results) {
      titles.put(
          metric.column(), metric.title() + (metric.quantity().dependsOnBasis() ? basis : ""));
    }
    return titles;
  }

  private static Map<String, Object> warningTexts() {
    Map<String, Object> texts = new LinkedHashMap<>();
    for (Warning warning : Warning.values()) {

      texts.put(
          warning.code(),
          PageJson.object("meaning", warning.meaning(), "advice", warning.advice()));
    }
    return texts;
  }
}
