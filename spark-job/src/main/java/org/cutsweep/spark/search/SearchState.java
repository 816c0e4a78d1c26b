package org.cutsweep.spark.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.study.expand.Search;

/**
 * One search under way. It turns the points of its {@link Climb} into cases, and rows into scores.
 */
final class SearchState {
  /** A case that the current round needs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Wanted(Search search, double[] point, int levelsBelow, String id) {}

  private final Search search;
  private final Climb climb;
  private final int valueColumn;
  private final int hColumn;

  private final int casesPerPoint;

  private final List<Trial> trials = new ArrayList<>();
  private List<Wanted> wanted = List.of();
  private boolean stalled;

  /** The columns are those of each {@link Reading}, and hold {@link #columnsOf} this search. */
  SearchState(Search search, List<String> columns) {
    this.search = search;
    casesPerPoint = search.casesPerPoint();
    valueColumn =
        columns.indexOf(search.quantityOfOrder().map(Quantity::name).orElse(search.column()));
    hColumn = columns.indexOf("h");
    climb = new Climb(search.budget() / casesPerPoint, search.seed(), search::startingPoint);
  }

  static Stream<String> columnsOf(Search search) {
    return search
        .quantityOfOrder()
        .map(quantity -> Stream.of(quantity.name(), "h"))
        .orElseGet(() -> Stream.of(search.column()));
  }

  /** Begins the next round, and returns its cases; none if the search is over. */
  List<Wanted> nextRound() {
    wanted = new ArrayList<>();
    for (double[] point : stalled ? List.<double[]>of() : climb.propose()) {
      for (int below = 0; below < casesPerPoint; below++) {
        wanted.add(new Wanted(search, point, below, search.caseAt(point, below).id()));
      }
    }
    return wanted;
  }

  /** Ends the round. If one of its cases has no row, the search stops there, unfinished. */
  void endRound(Map<String, Reading> readings) {
    double[] scores = new double[wanted.size() / casesPerPoint];
    for (int i = 0; i < wanted.size(); i++) {
      Wanted next = wanted.get(i);
      Reading reading = readings.get(next.id);
      if (reading == null) {
        stalled = true;
        continue;
      }
      double value = Double.NaN;
      if (next.levelsBelow == 0) {
        value =
            casesPerPoint == 1
                ? reading.values()[valueColumn]
                : order(wanted.subList(i, i + casesPerPoint), readings);
        scores[i / casesPerPoint] = search.maximizes() ? value : -value;
      }
      trials.add(new Trial(search, next.point, next.levelsBelow, reading, value));
    }
    if (!stalled && !wanted.isEmpty()) {
      climb.accept(scores);
    }
  }

  /** The order from the cases of one point, which come finest first; NaN unless all are ok. */
  private double order(List<Wanted> levels, Map<String, Reading> readings) {
    double[] sizes = new double[casesPerPoint];
    double[] values = new double[casesPerPoint];
    for (int i = 0; i < casesPerPoint; i++) {
      Reading reading = readings.get(levels.get(casesPerPoint - 1 - i).id);
      if (reading == null || !reading.status().equals("ok")) {
        return Double.NaN;
      }
      sizes[i] = reading.values()[hColumn];
      values[i] = reading.values()[valueColumn];
    }
    return Objects.requireNonNullElse(
        Orders.order(search.quantityOfOrder().orElseThrow(), sizes, values), Double.NaN);
  }

  SearchOutcome outcome() {
    return new SearchOutcome(search, List.copyOf(trials), !stalled);
  }
}
