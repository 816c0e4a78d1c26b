package org.cutsweep.spark.report.figures;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Ladder;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Series;
import org.cutsweep.spark.report.scan.ParameterRoles;

/** The convergence, contrast and sliver plots of a study, as pgfplots files and CSV files. */
public final class Figures {
  /** For each kind of plot and each metric. */
  private static final int MOST_FIGURES = 24;

  private static final int MOST_CURVES = 12;

  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final UnaryOperator<String> escape;

  /** The parameters that tell the study's series or levels apart. */
  private final List<String> varied;

  /**
   * Draws every plot for which the study has a curve.
   *
   * @param metrics those to plot, or none for each plot's usual ones
   * @param escape makes a text print in LaTeX as it reads
   */
  public Figures(Digest digest, List<Metric> metrics, UnaryOperator<String> escape) {
    this.escape = escape;
    List<Series> series = digest.series();
    varied =
        new ArrayList<>(
            ParameterRoles.distinguishing(
                series.stream().map(one -> one.family().labels()).toList()));
    Ladder.PARAMETERS.stream()
        .filter(name -> digest.problems.valueCount(name) > 1 && !varied.contains(name))
        .forEach(varied::add);
    List<Group> groups = series.stream().flatMap(one -> one.groups().stream()).toList();
    List<Metric> results = digest.results();
    for (PlotKind kind : PlotKind.values()) {
      for (Metric metric : metrics.isEmpty() ? kind.usualMetrics(results) : metrics) {
        add(kind, metric, kind.curves(series, metric));
      }
    }
    if (groups.size() < digest.groupCount()
        || series.stream().mapToLong(one -> one.profiles().size()).sum() < digest.profileCount()) {
      notes.add("the study is too large to plot whole, so the figures show a sample of its series");
    }
  }

  /** The content of each file, by its name. Each .tex file has a .csv file with its data. */
  public Map<String, String> files() {
    return files;
  }

  /** What the figures leave out. */
  public List<String> notes() {
    return notes;
  }

  private void add(PlotKind kind, Metric metric, List<Curve> all) {
    List<String> degreeLast = varied.stream().sorted(Comparator.comparing("k"::equals)).toList();
    List<Curve> curves =
        all.stream()
            .filter(curve -> curve.points().stream().filter(p -> p.isDrawable(metric)).count() > 1)
            .sorted(Comparator.comparing(Curve::labels, ParameterRoles.byValuesOf(degreeLast)))
            .toList();
    List<List<Curve>> parts = curves.isEmpty() ? List.of() : split(curves);
    String stem = Spelling.of(kind) + "-" + metric.column().replace('.', '-');
    for (int i = 0; i < Math.min(parts.size(), MOST_FIGURES); i++) {
      String name = parts.size() == 1 ? stem : stem + "-" + (i + 1);
      files.put(name + ".tex", new PgfFigure(kind, metric, parts.get(i), varied, escape).tex());
      files.put(name + ".csv", FigureData.csv(kind, metric, parts.get(i), varied));
    }
    if (parts.size() > MOST_FIGURES) {
      notes.add(
          stem
              + " would take "
              + parts.size()
              + " figures; the first "
              + MOST_FIGURES
              + " are written");
    }
  }

  /**
   * Shares curves out among figures until each can be read. It splits by the parameters of the
   * problem first, so that degrees and methods stay side by side.
   */
  private List<List<Curve>> split(List<Curve> curves) {
    List<String> others = ParameterRoles.without(varied, List.of("k"));
    long variants =
        curves.stream().map(c -> ParameterRoles.pick(c.labels(), others)).distinct().count();
    if (variants == 1 || (curves.size() <= MOST_CURVES && variants <= PgfFigure.MOST_VARIANTS)) {
      return List.of(curves);
    }
    String name =
        others.stream()
            .filter(one -> byValue(curves, one).size() > 1)
            .min(
                Comparator.comparing(ParameterRoles.METHOD::contains)
                    .thenComparing(one -> -byValue(curves, String.valueOf(one)).size()))
            .orElseThrow();
    return byValue(curves, name).stream().flatMap(part -> split(part).stream()).toList();
  }

  private static Collection<List<Curve>> byValue(List<Curve> curves, String name) {
    return curves.stream()
        .collect(
            Collectors.groupingBy(
                curve -> Optional.ofNullable(curve.labels().get(name)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }
}
