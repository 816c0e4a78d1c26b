package org.cutsweep.spark.report.figures;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.report.figures.Curve.Sample;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Spread;
import org.cutsweep.spark.report.scan.ParameterRoles;

/**
 * One plot as a LaTeX document that needs no package but pgfplots, and no other file. As on the
 * page, colour tells the degree, and marks and dashes tell the other parameters.
 */
final class PgfFigure {
  private static final List<String> VARIANT_STYLES =
      List.of(
          "mark=*",
          "mark=square, dashed",
          "mark=triangle*, densely dotted",
          "mark=diamond, dashdotted",
          "mark=o, densely dashed",
          "mark=triangle, loosely dashed");

  static final int MOST_VARIANTS = VARIANT_STYLES.size();

  /** The page's colours: Okabe and Ito's palette, with a dark olive in place of their yellow. */
  private static final List<String> COLOURS =
      List.of("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000", "6B6B1F");

  private static final int LONGEST_VALUE = 40;
  private static final int DIGITS = 6;
  private static final int VALUE_DIGITS = 10;

  @SuppressWarnings("InlineFormatString") // It reads best as a whole document.
  private static final String DOCUMENT =
      """
      %% Compile this file as it is with pdflatex, or copy its tikzpicture into a document that
      %% loads pgfplots. Lines are medians over the cuts, and bands go from the best to the worst.
      \\documentclass{article}
      \\usepackage{pgfplots}
      \\pgfplotsset{compat=1.16}
      \\begin{document}
      \\begin{lrbox}{0}
      \\begin{tikzpicture}
      %1$s\\begin{%2$s}[
        width=10cm, height=7.5cm, grid=major, grid style={black!12},
        xlabel={%3$s}, ylabel={%4$s}, ylabel style={align=center},
      %5$s  every axis plot/.append style={mark size=1.7pt, mark options={solid}},
        legend cell align=left, legend columns=%6$d,
        legend style={at={(0.5,-0.2)}, anchor=north, draw=none, font=\\small}]
      %7$s\\end{%2$s}
      \\end{tikzpicture}
      \\end{lrbox}
      %% A page of the size of the picture, with a margin of 2pt.
      \\hoffset=\\dimexpr 2pt-1in\\relax \\voffset=\\hoffset
      \\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth \\let\\pdfpageheight\\pageheight\\fi
      \\pdfpagewidth=\\dimexpr\\wd0+4pt\\relax \\pdfpageheight=\\dimexpr\\ht0+\\dp0+4pt\\relax
      \\shipout\\box0
      \\end{document}
      """;

  private final PlotKind kind;
  private final Metric metric;
  private final List<Curve> curves;
  private final List<String> varied;
  private final UnaryOperator<String> escape;
  private final List<String> differing;
  private final List<Map<String, Object>> variants;
  private final boolean coloursTellDegrees;

  /** {@code varied} names the parameters that vary in the study, and so are worth naming. */
  PgfFigure(
      PlotKind kind,
      Metric metric,
      List<Curve> curves,
      List<String> varied,
      UnaryOperator<String> escape) {
    this.kind = kind;
    this.metric = metric;
    this.curves = curves;
    this.varied = varied;
    this.escape = escape;
    differing = ParameterRoles.distinguishing(curves.stream().map(Curve::labels).toList());
    coloursTellDegrees = differing.contains("k");
    variants = curves.stream().map(this::variant).distinct().toList();
  }

  private Map<String, Object> variant(Curve curve) {
    return ParameterRoles.pick(curve.labels(), ParameterRoles.without(differing, List.of("k")));
  }

  private String colour(Curve curve) {
    int degree = (Integer) Objects.requireNonNull(curve.labels().get("k"));
    return "plot" + (coloursTellDegrees ? degree : variants.indexOf(variant(curve)) + 1);
  }

  String tex() {
    StringBuilder colours = new StringBuilder();
    for (int i = 0; i < COLOURS.size(); i++) {
      String name = "plot" + (i + 1);
      if (curves.stream().map(this::colour).anyMatch(name::equals)) {
        colours.append("\\definecolor{" + name + "}{HTML}{" + COLOURS.get(i) + "}\n");
      }
    }
    StringBuilder plots = new StringBuilder();
    curves.forEach(curve -> plots.append(band(curve)));
    curves.forEach(curve -> plots.append(line(curve)));
    slopes()
        .forEach(slope -> plots.append(slope.tex(kind == PlotKind.TIME_STEP ? "\\Delta t" : "h")));
    plots.append(doubts()).append(legend());

    return String.format(
        Locale.ROOT,
        DOCUMENT,
        colours,
        isLinear() ? "semilogxaxis" : "loglogaxis",
        kind.xTitle,
        yTitle(),
        title() + ticks(),
        legendColumns(),
        plots);
  }

  private boolean isLinear() {
    return metric.quantity().hasLimit();
  }

  /** A second line names the basis, or says that the errors are estimates. */
  private String yTitle() {
    if (metric.isEntry()) {
      return escape.apply(metric.title()) + estimated();
    }
    List<String> bases = curves.stream().map(c -> Family.basisIn(c.labels())).distinct().toList();
    boolean namesBasis = metric.quantity().dependsOnBasis() && bases.size() == 1;
    return metric.title().replace("L²", "$L^2$").replace("H¹", "$H^1$")
        + (namesBasis ? "\\\\(" + bases.get(0) + ")" : estimated());
  }

  private String estimated() {
    boolean hasReference =
        curves.stream()
            .anyMatch(c -> c.labels().get("reference") instanceof Integer more && more > 0);
    return hasReference && metric.isError() && !metric.is(Measure.ERROR_GEOMETRY)
        ? "\\\\(estimated)"
        : "";
  }

  /** What the curves share of the parameters that vary in the study. */
  private String title() {
    Map<String, Object> shared =
        ParameterRoles.pick(curves.get(0).labels(), ParameterRoles.without(varied, differing));
    return shared.isEmpty()
        ? ""
        : "  title={"
            + assignments(shared)
            + "}, title style={font=\\small, align=center, text width=9cm},\n";
  }

  /** Over less than a decade pgfplots would label an axis with powers such as 10^−1.2. */
  private String ticks() {
    List<Sample> points = curves.stream().flatMap(curve -> drawn(curve).stream()).toList();
    DoubleStream heights =
        points.stream()
            .map(Sample::spread)
            .flatMapToDouble(spread -> DoubleStream.of(lowerEdge(spread), spread.max()));
    DoubleStream slopeEnds =
        slopes().stream()
            .flatMapToDouble(
                slope -> DoubleStream.of(slope.y(slope.left()), slope.y(slope.right())));
    return ticks("x", points.stream().mapToDouble(Sample::x))
        + (isLinear()
            ? "  scaled y ticks=false, yticklabel style={/pgf/number format/precision=8},\n"
            : ticks("y", DoubleStream.concat(heights, slopeEnds)));
  }

  private static String ticks(String axis, DoubleStream values) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double span = range.getMax() / range.getMin();
    if (span > 150) {
      return "";
    }
    // A spread of a few per cent is not blown up to fill the plot.
    double pad = Math.max(Math.pow(span, 0.1), Math.sqrt(3 / span));
    double low = range.getMin() / pad;
    double high = range.getMax() * pad;
    List<String> at = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
      for (String digit : (span > 5 ? "1 2 5" : "1 1.5 2 3 5 7").split(" ", -1)) {
        double value = Double.parseDouble(digit + "e" + power);
        if (value >= low && value <= high) {
          at.add(number(value));
          labels.add(
              power >= -2 && power <= 3
                  ? new BigDecimal(digit + "e" + power).toPlainString()
                  : "$" + (digit.equals("1") ? "" : digit + "\\cdot") + "10^{" + power + "}$");
        }
      }
    }
    return String.format(
        Locale.ROOT,
        "  %1$smin=%2$s, %1$smax=%3$s, %1$stick={%4$s}, %1$sticklabels={%5$s},\n",
        axis,
        number(low),
        number(high),
        String.join(",", at),
        String.join(",", labels));
  }

  private List<Sample> drawn(Curve curve) {
    return curve.points().stream().filter(point -> point.isDrawable(metric)).toList();
  }

  private double lowerEdge(Spread spread) {
    return isLinear() || spread.min() > 0 ? spread.min() : spread.median();
  }

  private String band(Curve curve) {
    List<Sample> points = drawn(curve);
    if (points.stream().allMatch(point -> point.spread().min() == point.spread().max())) {
      return "";
    }
    List<String> outline = new ArrayList<>();
    points.forEach(point -> outline.add(0, coordinate(point.x(), lowerEdge(point.spread()))));
    points.forEach(point -> outline.add(coordinate(point.x(), point.spread().max())));
    return plot("fill=" + colour(curve) + ", fill opacity=0.15, draw=none", outline)
        + " -- cycle;\n";
  }

  private String line(Curve curve) {
    String style = VARIANT_STYLES.get(variants.indexOf(variant(curve)));
    return plot(colour(curve) + ", thick, " + style, medians(drawn(curve).stream())) + ";\n";
  }

  private static List<String> medians(Stream<Sample> points) {
    return points.map(point -> coordinate(point.x(), point.spread().median())).toList();
  }

  /** For each order of theory, a line of that slope under the last step of the lowest curve. */
  private List<Slope> slopes() {
    Map<Double, Curve> lowest = new TreeMap<>();
    for (Curve curve : curves) {
      curve
          .order()
          .ifPresent(
              order ->
                  lowest.merge(
                      order, curve, (one, other) -> height(one) <= height(other) ? one : other));
    }
    DoubleSummaryStatistics range =
        curves.stream()
            .flatMap(c -> drawn(c).stream())
            .mapToDouble(p -> p.spread().median())
            .summaryStatistics();
    double gap = Math.pow(range.getMax() / range.getMin(), 0.04);
    List<Slope> slopes = new ArrayList<>();
    lowest.forEach(
        (order, curve) -> {
          Sample fine = drawn(curve).get(0);
          Sample coarse = drawn(curve).get(1);
          double rise = Math.pow(coarse.x() / fine.x(), order);
          double start =
              Math.min(lowerEdge(fine.spread()), lowerEdge(coarse.spread()) / rise) / gap;
          slopes.add(new Slope(order, fine.x(), coarse.x(), start));
        });
    return slopes;
  }

  /** A reference line that starts at a given height on the left. */
  private record Slope(double order, double left, double right, double start) {
    double y(double x) {
      return start * Math.pow(x / left, order);
    }

    String tex(String symbol) {
      return plot("black!70", List.of(coordinate(left, start), coordinate(right, y(right))))
          + " node[midway, sloped, below, inner sep=1pt, font=\\scriptsize] {$"
          + symbol
          + "^{"
          + number(order)
          + "}$};\n";
    }
  }

  /** The constant C of C·h^order on a curve's finest level. */
  private double height(Curve curve) {
    Sample fine = drawn(curve).get(0);
    return lowerEdge(fine.spread()) / Math.pow(fine.x(), curve.order().orElseThrow());
  }

  /** Marks the points that must not be taken at face value, and says so in the legend. */
  private String doubts() {
    List<Sample> points = curves.stream().flatMap(curve -> drawn(curve).stream()).toList();
    List<Sample> warned = points.stream().filter(point -> !otherWarnings(point).isEmpty()).toList();
    String codes =
        warned.stream()
            .flatMap(point -> otherWarnings(point).stream())
            .distinct()
            .sorted()
            .map(warning -> escape.apply(warning.code()))
            .collect(Collectors.joining(", "));
    return marks(
            "mark=text, text mark={\\raisebox{10pt}{$\\uparrow$}\\strut}",
            "only a lower bound",
            points.stream()
                .filter(point -> point.spread().max() >= point.spread().boundedFrom())
                .map(point -> coordinate(point.x(), point.spread().max()))
                .toList())
        + marks(
            "mark=x, mark size=4.5pt",
            "leaves out cuts that are not ok",
            medians(
                points.stream().filter(point -> point.notOk() > 0 && !metric.survivesFailure())))
        + marks("mark=o, mark size=4.5pt", "warning: " + codes, medians(warned.stream()));
  }

  /** A saturated condition number has a mark of its own, and says nothing about other metrics. */
  private static List<Warning> otherWarnings(Sample point) {
    return point.warnings().stream().filter(one -> one != Warning.CONDITION_SATURATED).toList();
  }

  private static String marks(String style, String meaning, List<String> coordinates) {
    return coordinates.isEmpty()
        ? ""
        : plot("only marks, " + style, coordinates)
            + ";\n"
            + entry("only marks, " + style, meaning);
  }

  private String legend() {
    StringBuilder legend = new StringBuilder();
    if (coloursTellDegrees) {
      curves.stream()
          .sorted(Comparator.comparing(this::colour))
          .map(curve -> entry(colour(curve) + ", thick", "$k = " + curve.labels().get("k") + "$"))
          .distinct()
          .forEach(legend::append);
    }
    for (int i = 0; i < variants.size() && variants.size() > 1; i++) {
      String colour = coloursTellDegrees ? "black" : "plot" + (i + 1);
      String text = variants.get(i).isEmpty() ? "defaults" : assignments(variants.get(i));
      legend.append(entry(colour + ", thick, " + VARIANT_STYLES.get(i), text));
    }
    return legend.toString();
  }

  private int legendColumns() {
    return variants.size() > 1 || !doubts().isEmpty() ? 1 : 4;
  }

  private static String entry(String style, String text) {
    return "\\addlegendimage{" + style + "}\\addlegendentry{" + text + "}\n";
  }

  private String assignments(Map<String, Object> values) {
    StringJoiner text = new StringJoiner(", ");
    values.forEach(
        (name, value) -> {
          String typed = value instanceof Double real ? number(real) : value.toString();
          if (typed.length() > LONGEST_VALUE) {
            typed = typed.substring(0, LONGEST_VALUE) + "...";
          }
          text.add(name.equals("k") ? "$k = " + typed + "$" : escape.apply(name + " = " + typed));
        });
    return text.toString();
  }

  private static String plot(String style, List<String> coordinates) {
    return "\\addplot["
        + style
        + ", forget plot] coordinates {\n  "
        + String.join(" ", coordinates)
        + "}";
  }

  private static String coordinate(double x, double y) {
    return "(" + number(x) + "," + Numbers.text(y, VALUE_DIGITS) + ")";
  }

  private static String number(double value) {
    return Numbers.text(value, DIGITS);
  }
}
