package org.cutsweep.spark.report.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.report.figures.Curve.Sample;
import org.cutsweep.spark.report.judge.CutProfile;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Ladder;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Series;
import org.cutsweep.spark.report.judge.Spread;

/** The plots that are written for LaTeX. Each takes its curves from the series of a study. */
enum PlotKind {
  /** Against the mesh size, one curve for each series. */
  CONVERGENCE("h", "mesh size $h$", "error_l2", "error_h1", "error_pressure") {
    @Override
    List<Curve> curves(List<Series> all, Metric metric) {
      return convergence(all.stream().filter(one -> !one.along().isInTime()), metric);
    }
  },

  /** Against the time step, one curve for each series that refines nothing else. */
  TIME_STEP("dt", "time step $\\Delta t$", "error_l2", "error_h1", "error_pressure") {
    @Override
    List<Curve> curves(List<Series> all, Metric metric) {
      return convergence(all.stream().filter(one -> one.along().isInTime()), metric);
    }
  },

  /** Against the ratio of the coefficients, on the finest level that most series reach. */
  CONTRAST("alpha_ratio", "contrast $\\alpha_2/\\alpha_1$", "relative_h1", "error_flux") {
    @Override
    List<Curve> curves(List<Series> all, Metric metric) {
      Map<Map<String, Object>, List<Sample>> byLabels = new LinkedHashMap<>();
      for (Group group : onCommonMesh(all)) {
        Map<String, Object> labels = group.labels();
        if (labels.remove("alpha_ratio") instanceof Double contrast) {
          sample(contrast, group, metric)
              .forEach(byLabels.computeIfAbsent(labels, unused -> new ArrayList<>())::add);
        }
      }
      return byLabels.entrySet().stream()
          .map(
              one ->
                  new Curve(one.getKey(), OptionalDouble.empty(), sorted(one.getValue().stream())))
          .toList();
    }
  },

  /** Against the smallest share of a cut cell that one side holds, on the same level. */
  SLIVER("min_cut_fraction", "smallest cut fraction", "error_h1") {
    @Override
    List<Curve> curves(List<Series> all, Metric metric) {
      return onCommonMesh(all).stream()
          .map(group -> new Curve(group.labels(), OptionalDouble.empty(), bins(group, metric)))
          .toList();
    }
  };

  /** The name of the x values in the data. */
  final String xColumn;

  /** The title of the x axis, in LaTeX. */
  final String xTitle;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  private final List<String> errors;

  PlotKind(String xColumn, String xTitle, String... errors) {
    this.xColumn = xColumn;
    this.xTitle = xTitle;
    this.errors = List.of(errors);
  }

  /** The curves of a metric. Some may have fewer than two points. */
  abstract List<Curve> curves(List<Series> all, Metric metric);

  /** What it plots unless the user chooses: its usual errors, and what else the study measured. */
  List<Metric> usualMetrics(List<Metric> results) {
    boolean knowsSolution = results.contains(Metric.of(Measure.ERROR_H1));
    List<String> shown = knowsSolution ? errors : List.of("error_geometry", "error_jump");
    return results.stream()
        .filter(
            metric ->
                shown.contains(metric.column())
                    || metric.isEntry()
                    || (!metric.isError() && metric.quantity().isInTables()))
        .filter(metric -> !metric.is(Measure.ENERGY))
        .filter(metric -> !knowsSolution || !metric.is(Measure.VELOCITY_MAX))
        .toList();
  }

  private static List<Curve> convergence(Stream<Series> all, Metric metric) {
    return all.map(
            series ->
                new Curve(
                    series.family().labels(),
                    series.expectedOrder(metric),
                    sorted(
                        series.groups().stream()
                            .flatMap(
                                group -> sample(series.along().sizeIn(group), group, metric)))))
        .toList();
  }

  private static Stream<Sample> sample(double x, Group group, Metric metric) {
    return Stream.ofNullable(group.spreads().get(metric))
        .filter(unused -> !Double.isNaN(x))
        .map(
            spread ->
                new Sample(
                    x, spread, group.ok(), group.cases() - group.ok(), group.warnings().keySet()));
  }

  private static List<Sample> bins(Group group, Metric metric) {
    CutProfile profile = group.profile();
    List<Sample> points = new ArrayList<>();
    for (CutProfile.Bin bin : profile == null ? List.<CutProfile.Bin>of() : profile.bins()) {
      Spread fraction = bin.spreads().get(Metric.of(Measure.MIN_CUT_FRACTION));
      Spread spread = bin.spreads().get(metric);
      if (fraction != null && spread != null) {
        points.add(
            new Sample(
                fraction.median(), spread, bin.ok(), bin.notOk(), group.warnings().keySet()));
      }
    }
    return points;
  }

  private static List<Sample> sorted(Stream<Sample> points) {
    return points.sorted(Comparator.comparingDouble(Sample::x)).toList();
  }

  /**
   * Of each series, the group at the finest of the refinements that the most series have solved.
   */
  private static List<Group> onCommonMesh(List<Series> all) {
    List<Group> groups = new ArrayList<>();
    for (Ladder along : Ladder.ALL) {
      List<Series> alike = all.stream().filter(series -> series.along().equals(along)).toList();
      alike.stream()
          .flatMap(series -> series.groups().stream())
          .filter(group -> group.ok() > 0)
          .collect(Collectors.groupingBy(along::valueIn, Collectors.counting()))
          .entrySet()
          .stream()
          .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
          .ifPresent(
              most -> alike.forEach(one -> one.groupAt(most.getKey()).ifPresent(groups::add)));
    }
    return groups;
  }
}
