package org.cutsweep.spark.report.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.model.RefinedBy;
import org.cutsweep.spark.report.judge.CutMap;
import org.cutsweep.spark.report.judge.CutProfile;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Judge;
import org.cutsweep.spark.report.judge.Ladder;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Series;
import org.cutsweep.spark.report.judge.Spread;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.jspecify.annotations.Nullable;

/** The series that the page plots, as JSON values within a budget of bytes. */
final class PlotData {
  private static final int SERIES_BYTES = 1_700_000;
  private static final int TOTAL_BYTES = 2_250_000;
  private static final int GROUP_DIGITS = 7;
  private static final int BIN_DIGITS = 4;
  private static final int FULL_DIGITS = 12;
  private static final int LINEAR_STEPS = 1000;

  private final List<String> parameters;
  private final List<Metric> metrics;
  private final FindingData findings;
  private final List<Map<String, Object>> series = new ArrayList<>();
  private final List<Map<String, Object>> profiles = new ArrayList<>();
  private long bytes;

  /** The names of the parameters that tell series apart. */
  static List<String> parametersOf(List<Series> series) {
    return ParameterRoles.distinguishing(
        series.stream().map(one -> one.family().labels()).toList());
  }

  /** Takes series, and then their profiles, from the front of the list while they fit. */
  PlotData(List<Series> byPriority, List<String> parameters, FindingData findings) {
    this.parameters = parameters;
    this.findings = findings;
    Set<Metric> present = new HashSet<>();
    byPriority.forEach(
        one -> one.groups().forEach(group -> present.addAll(group.spreads().keySet())));
    metrics =
        present.stream()
            .filter(metric -> metric.quantity().role() != Quantity.Role.BACKGROUND)
            .sorted(Comparator.comparing((Metric one) -> !one.isResult()).thenComparing(one -> one))
            .toList();
    while (series.size() < byPriority.size() && bytes < SERIES_BYTES) {
      addSeries(byPriority.get(series.size()));
    }
    for (int position = 0; position < series.size(); position++) {
      for (Group group : byPriority.get(position).groups()) {
        addProfile(position, byPriority.get(position).along(), group);
      }
    }
  }

  Map<String, Object> json() {
    return PageJson.object(
        "parameters", parameters,
        "metrics", metrics.stream().map(Metric::column).toList(),
        "series", series,
        "profiles", profiles);
  }

  private void addSeries(Series one) {
    Family family = one.family();
    Map<String, Object> labels = family.labels();
    Map<String, Object> json =
        PageJson.object(
            "values",
            parameters.stream().map(name -> PageJson.label(labels.get(name))).toList(),
            "k",
            family.k(),
            "along",
            one.along().by() == RefinedBy.LEVEL ? null : one.along().parameter(),
            "planar",
            (family.hasPlanarInterface() && family.k() > 1) ? true : null,
            "timed",
            family.isTimeDependent() ? true : null,
            "reference",
            family.number("reference") > 0 ? (int) family.number("reference") : null,
            "orders",
            metrics.stream().map(metric -> order(one, metric)).toList(),
            "groups",
            one.groups().stream().map(group -> group(one, group)).toList());
    if (!one.checks().isEmpty()) {
      json.put("judgement", FindingData.judgement(one.judgement()));
      json.put("checks", one.checks().stream().map(FindingData::check).toList());
    }
    series.add(json);
    bytes += PageJson.bytes(json);
  }

  private static @Nullable BigDecimal order(Series series, Metric metric) {
    double order = series.expectedOrder(metric).orElse(Double.NaN);
    return PageJson.rounded(order, BIN_DIGITS);
  }

  private Map<String, Object> group(Series series, Group group) {
    Ladder along = series.along();
    Outcome worst = group.worst().get(group.leadingError());
    Map<String, Object> json =
        PageJson.object(
            "at", along.valueIn(group),
            "step", along.isInTime() ? PageJson.rounded(along.sizeIn(group), GROUP_DIGITS) : null,
            "doubted", Judge.discreditsOrders(group) ? true : null,
            "worst", worst == null ? null : worst.id,
            "worstCuts", group.ok() > 1 ? worstCuts(group) : null,
            "limits", group.limits().isEmpty() ? null : limits(group),
            "stats", spreads(group.spreads(), GROUP_DIGITS));
    json.putAll(findings.counts(group.counts(), group.margin()));
    return json;
  }

  /** For each measure: [order, limit, the number of cuts that have a limit]. */
  private static Map<String, List<@Nullable Object>> limits(Group group) {
    Map<String, List<@Nullable Object>> limits = new TreeMap<>();
    group
        .limits()
        .forEach(
            (metric, limit) ->
                limits.put(
                    metric.column(),
                    Arrays.asList(
                        PageJson.rounded(limit.order(), BIN_DIGITS),
                        PageJson.rounded(limit.value(), FULL_DIGITS),
                        limit.cuts())));
    return limits;
  }

  /** For each metric by which cuts are ranked, the id of the worst and then its warnings. */
  private static Map<String, List<String>> worstCuts(Group group) {
    Map<String, List<String>> worstCuts = new LinkedHashMap<>();
    for (Metric metric : group.rankedMetrics()) {
      Outcome worst = Objects.requireNonNull(group.worst().get(metric));
      worstCuts.put(
          metric.column(),
          Stream.concat(Stream.of(worst.id), PageJson.codes(worst.warnings).stream()).toList());
    }
    return worstCuts;
  }

  /**
   * For each metric: null, its only value, or [min, median, max]. Where some values are only lower
   * bounds, the smallest of those follows as a fourth.
   */
  private List<@Nullable Object> spreads(Map<Metric, Spread> spreads, int digits) {
    List<@Nullable Object> list = new ArrayList<>();
    for (Metric metric : metrics) {
      Spread spread = spreads.get(metric);
      int kept = metric.isCount() || metric.quantity().hasLimit() ? FULL_DIGITS : digits;
      if (spread == null) {
        list.add(null);
      } else if (spread.min() == spread.max() && spread.max() < spread.boundedFrom()) {
        list.add(PageJson.rounded(spread.median(), kept));
      } else {
        list.add(
            DoubleStream.of(spread.min(), spread.median(), spread.max(), spread.boundedFrom())
                .filter(Double::isFinite)
                .mapToObj(value -> PageJson.rounded(value, kept))
                .toList());
      }
    }
    return list;
  }

  private void addProfile(int position, Ladder along, Group group) {
    CutProfile profile = group.profile();
    if (profile == null || bytes >= TOTAL_BYTES) {
      return;
    }
    CutMap map = profile.map();
    Map<String, Object> json =
        PageJson.object(
            "series", position,
            "at", along.valueIn(group),
            "bins", profile.bins().stream().map(this::bin).toList(),
            "axes", map.axes().stream().map(PlotData::axis).toList(),
            "notOk", map.cellsNotOk(),
            "maps",
                metrics.stream()
                    .filter(Metric::isResult)
                    .map(
                        metric ->
                            metric.quantity().hasLimit()
                                ? linearCells(map.largest(metric))
                                : cells(map.largest(metric)))
                    .toList());
    profiles.add(json);
    bytes += PageJson.bytes(json);
  }

  private Map<String, Object> bin(CutProfile.Bin bin) {
    return PageJson.object(
        "cases", bin.ok(),
        "notOk", bin.notOk() == 0 ? null : bin.notOk(),
        "stats", spreads(bin.spreads(), BIN_DIGITS));
  }

  private static Map<String, Object> axis(CutMap.Axis axis) {
    List<?> centres = axis.centres().stream().map(PageJson::label).toList();
    return PageJson.object("name", axis.name(), "binned", axis.binned(), "centres", centres);
  }

  /** For values of either sign: a cell holds max − step · linearStep, in 1,000 steps. */
  private static Map<String, Object> linearCells(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return PageJson.object("steps", List.of());
    }
    double linearStep = (range.getMax() - range.getMin()) / LINEAR_STEPS;
    List<@Nullable Long> steps = new ArrayList<>();
    for (double value : values) {
      double below = range.getMax() - value;
      steps.add(Double.isFinite(value) ? Math.round(below > 0 ? below / linearStep : 0) : null);
    }
    return PageJson.object("max", range.getMax(), "linearStep", linearStep, "steps", steps);
  }

  /** A cell holds max · 10^(−step · decadesPerStep): right to 0.12%, in about three digits. */
  private static Map<String, Object> cells(double[] values) {
    double[] positive = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    if (positive.length == 0) {
      return PageJson.object("steps", List.of());
    }
    double max = positive[positive.length - 1];
    double decades = Math.log10(max) - Math.log10(positive[0]);
    double decadesPerStep = decades < 0.01 ? 1e-5 : decades < 0.1 ? 1e-4 : 1e-3;
    List<@Nullable Long> steps = new ArrayList<>();
    for (double value : values) {
      double below = Math.log10(max) - Math.log10(value);
      steps.add(value > 0 ? Math.round(below / decadesPerStep) : null);
    }
    return PageJson.object(
        "max",
        PageJson.rounded(max, GROUP_DIGITS),
        "decadesPerStep",
        decadesPerStep,
        "steps",
        steps);
  }
}
