package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The largest value of each metric in each cell of a grid over the first one or two cut parameters
 * that vary. Cells are numbered with the first axis running fastest.
 */
public final class CutMap implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_CELLS_ON_A_LINE = 200;
  private static final int MOST_BINS_A_SIDE = 32;
  private static final int MOST_LISTED_VALUES_A_SIDE = 51;

  // Sampled points get the finest grid that they fill this well, or that has so many cases a cell.
  private static final double FILLED_SHARE = 0.95;
  private static final double CASES_PER_CELL = 3;

  /**
   * The centres of the cells along one cut parameter.
   *
   * @param binned false if the centres are the very values that the study took
   */
  public record Axis(int parameter, String name, List<Double> centres, boolean binned)
      implements Serializable {
    int nearest(double value) {
      int low = 0;
      int high = centres.size() - 1;
      while (low < high) {
        int middle = (low + high) / 2;
        if (value - centres.get(middle) <= centres.get(middle + 1) - value) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }
  }

  private final List<Axis> axes;
  private final Map<Metric, double[]> largest = new HashMap<>();
  private final BitSet notOk = new BitSet();

  /** An empty map whose grid fits a fair sample of the cases. */
  CutMap(List<Outcome> sample) {
    axes = chooseAxes(sample);
  }

  private static List<Axis> chooseAxes(List<Outcome> sample) {
    List<Axis> listed = new ArrayList<>();
    List<String> names = sample.get(0).cutNames();
    // A parameter that follows another makes no axis of its own.
    Set<String> shown = sample.get(0).labels().keySet();
    for (int i = 0; i < names.size() && listed.size() < 2; i++) {
      int parameter = i;
      List<Double> values =
          sample.stream()
              .map(outcome -> outcome.cut(parameter))
              .filter(value -> !value.isNaN())
              .distinct()
              .sorted()
              .toList();
      if (values.size() > 1
          && (shown.contains(names.get(i)) || Double.isNaN(sample.get(0).cut(i)))) {
        listed.add(new Axis(parameter, names.get(i), values, false));
      }
    }
    if (listed.size() < 2) {
      return listed.stream()
          .map(axis -> coarsened(axis, MOST_CELLS_ON_A_LINE, MOST_CELLS_ON_A_LINE))
          .toList();
    }
    // A value that hardly ever repeats was sampled, not listed.
    int mostListed = Math.min(MOST_LISTED_VALUES_A_SIDE, Math.max(4, sample.size() / 2));
    // Sobol points fill a grid with about one case a cell. Random points need a coarser one.
    for (int side = Math.min((int) Math.sqrt(sample.size()), MOST_BINS_A_SIDE); ; side--) {
      int bins = Math.max(2, side);
      List<Axis> axes = listed.stream().map(axis -> coarsened(axis, mostListed, bins)).toList();
      if (side <= 2 || CASES_PER_CELL * side * side <= sample.size() || fills(sample, axes)) {
        return axes;
      }
    }
  }

  private static boolean fills(List<Outcome> sample, List<Axis> axes) {
    long filled = sample.stream().mapToInt(outcome -> cellOf(outcome, axes)).distinct().count();
    return filled >= FILLED_SHARE * cellCount(axes);
  }

  /** -1 for a case that does not set an axis's parameter. */
  private static int cellOf(Outcome outcome, List<Axis> axes) {
    int cell = 0;
    for (int i = axes.size() - 1; i >= 0; i--) {
      Axis axis = axes.get(i);
      double position = outcome.cut(axis.parameter());
      if (Double.isNaN(position)) {
        return -1;
      }
      cell = cell * axis.centres().size() + axis.nearest(position);
    }
    return cell;
  }

  private static Axis coarsened(Axis axis, int mostListed, int bins) {
    List<Double> values = axis.centres();
    if (values.size() <= mostListed) {
      return axis;
    }
    double low = values.get(0);
    double high = values.get(values.size() - 1);
    boolean logarithmic = low > 0 && values.get(values.size() / 2) < high / 10;
    List<Double> centres =
        IntStream.range(0, bins)
            .mapToDouble(i -> (i + 0.5) / bins)
            .mapToObj(t -> logarithmic ? low * Math.pow(high / low, t) : low + t * (high - low))
            .toList();
    return new Axis(axis.parameter(), axis.name(), centres, true);
  }

  void add(Outcome outcome) {
    int cell = cellOf(outcome, axes);
    if (cell < 0) {
      return;
    }
    if (!outcome.isOk()) {
      notOk.set(cell);
    }
    Metric.RESULTS.forEach(metric -> add(cell, metric, outcome.valid(metric)));
    outcome.entries().forEach(entry -> add(cell, entry, outcome.valid(entry)));
  }

  private void add(int cell, Metric metric, double value) {
    if (!Double.isNaN(value)) {
      double[] cells = largest.computeIfAbsent(metric, unused -> emptyCells());
      cells[cell] = Double.isNaN(cells[cell]) ? value : Math.max(cells[cell], value);
    }
  }

  private double[] emptyCells() {
    double[] cells = new double[cellCount()];
    Arrays.fill(cells, Double.NaN);
    return cells;
  }

  /** How many metrics any cell has. */
  int metricCount() {
    return largest.size();
  }

  public List<Axis> axes() {
    return axes;
  }

  int cellCount() {
    return cellCount(axes);
  }

  private static int cellCount(List<Axis> axes) {
    return axes.stream().mapToInt(axis -> axis.centres().size()).reduce(1, (a, b) -> a * b);
  }

  /** By cell; NaN where no case has the metric. */
  public double[] largest(Metric metric) {
    return largest.containsKey(metric) ? largest.get(metric) : emptyCells();
  }

  /** The cells that hold a case that is not {@code ok}. */
  public List<Integer> cellsNotOk() {
    return notOk.stream().boxed().toList();
  }
}
