package org.cutsweep.spark.study.expand;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseQuantities;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Prerequisite;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.model.Structure;
import org.cutsweep.spark.model.StudyLimits;
import org.jspecify.annotations.Nullable;

/**
 * One search of a study: its goal and ranges, with one combination of the block's other axes. It
 * turns a point of the unit cube, which has a coordinate for each range, into a case.
 */
public final class Search {
  /** The driver holds a few hundred bytes for each solve of a search. */
  private static final long MOST_SOLVES = 1_000_000;

  private static final int MOST_SEARCHES = 10_000;
  private static final Key LEVEL = Key.of(Parameter.LEVEL);

  private final Grid grid;
  private final SearchAxis axis;
  private final Assignment fixed = new Assignment();
  private final List<UnitSequence> start;
  private final Case example;
  private final @Nullable Quantity quantity;

  private Search(Grid grid, SearchAxis axis, List<UnitSequence> start, long combination) {
    this.grid = grid;
    this.axis = axis;
    this.start = start;
    long rest = combination;
    for (int i = grid.axes().size() - 1; i >= 0; i--) {
      Axis other = grid.axes().get(i);
      if (!(other instanceof SearchAxis)) {
        other.assign(rest % other.size(), fixed);
        rest /= other.size();
      }
    }
    example = caseAt(start.stream().mapToDouble(unused -> 0.5).toArray(), 0);
    quantity =
        CaseQuantities.of(example).stream()
            .filter(one -> one.names().contains(axis.goal().column()))
            .findFirst()
            .orElse(null);
  }

  /** Whether a search chooses the cases of this grid. */
  public static boolean covers(Grid grid) {
    return axisOf(grid).isPresent();
  }

  private static Optional<SearchAxis> axisOf(Grid grid) {
    return grid.axes().stream()
        .filter(SearchAxis.class::isInstance)
        .map(SearchAxis.class::cast)
        .findAny();
  }

  /**
   * The searches of these grids, each once.
   *
   * @throws BadInputException if they are past a limit, or one looks for what no case computes
   */
  public static List<Search> allOf(List<Grid> grids) {
    List<Search> searches = new ArrayList<>();
    double solves = 0;
    for (Grid grid : grids) {
      SearchAxis axis = axisOf(grid).orElseThrow();
      String place = grid.block().placeOf(axis.keys().get(0).toString());
      solves += grid.exactSize().doubleValue();
      if (solves > MOST_SOLVES) {
        throw StudyLimits.exceeded(
            place, "the budgets of the searches add up to too many solves", MOST_SOLVES);
      }
      long count = grid.exactSize().longValue() / axis.size();
      if (searches.size() + count > MOST_SEARCHES) {
        throw StudyLimits.exceeded(
            place,
            "the other axes give " + Numbers.grouped(searches.size() + count) + " searches",
            MOST_SEARCHES);
      }
      List<UnitSequence> start = startingSequences(axis);
      int before = searches.size();
      int needed = 1;
      for (long combination = 0; combination < count; combination++) {
        Search search = new Search(grid, axis, start, combination);
        search.requireColumn(place);
        needed = search.casesPerPoint();
        // Level 0 has no order, so `level = 0..3` means the three searches above it.
        if (search.example.level() >= needed - 1) {
          searches.add(search);
        }
      }
      if (searches.size() == before) {
        throw BadInputException.at(
            place,
            "a search for "
                + axis.goal().column()
                + " needs a level of "
                + (needed - 1)
                + " or more, since this order compares "
                + needed
                + " levels");
      }
    }
    return searches.stream().distinct().toList();
  }

  /** The complement of the seed gives other points than a sample with the same seed has. */
  private static List<UnitSequence> startingSequences(SearchAxis axis) {
    List<Key> keys = axis.keys();
    return IntStream.range(0, keys.size())
        .mapToObj(
            i ->
                new UnitSequence(
                    UnitSequence.Method.SCRAMBLED, ~axis.goal().seed(), keys.get(i), i))
        .toList();
  }

  private void requireColumn(String place) {
    if (Columns.columnOf(column()).equals(Columns.EXTRAPOLATED)) {
      throw BadInputException.at(
          place,
          "only some cuts have " + column() + ", so search for the measure or for its order");
    }
    if (column().contains(".") && quantity == null) {
      List<String> entries =
          CaseQuantities.of(example).stream()
              .flatMap(one -> one.names().stream())
              .filter(name -> name.contains("."))
              .toList();
      throw BadInputException.at(
          place,
          "a search for "
              + column()
              + " needs a measure of that name, in the form or as measures.NAME."
              + Columns.didYouMean(column(), entries));
    }
    Prerequisite need = Prerequisite.of(column()).orElse(null);
    if (need != null && !need.isMetBy(example)) {
      Key key = Key.of(need.parameter());
      Structure structure = example.structure();
      String reason =
          (structure.isAffectedBy(key)
                  ? structure.exclusionOf(key, need.value())
                  : Optional.of(structure.exclusionOf(key)))
              .map(where -> ", which cannot be used " + where)
              .orElse(" in its block, or no case has that column");
      throw BadInputException.at(place, "a search for " + column() + " needs " + need + reason);
    }
    if (budget() < casesPerPoint()) {
      throw BadInputException.at(
          place,
          "a search for "
              + column()
              + " needs a budget of "
              + casesPerPoint()
              + " or more, as each order takes that many solves");
    }
  }

  /** The column of the results whose extreme is sought. */
  public String column() {
    return axis.goal().column();
  }

  /** What that column is, or is the order of; empty for a parameter. */
  public Optional<Quantity> quantity() {
    return Optional.ofNullable(quantity);
  }

  /** If that column is an order, the quantity whose order it is. */
  public Optional<Quantity> quantityOfOrder() {
    return quantity().filter(one -> !one.name().equals(column()));
  }

  /** An order needs the same cut on the levels below too. */
  public int casesPerPoint() {
    return quantityOfOrder().map(Orders::casesFor).orElse(1);
  }

  public boolean maximizes() {
    return axis.goal().maximizes();
  }

  /** The most cases that it may solve. */
  public int budget() {
    return axis.goal().budget();
  }

  public long seed() {
    return axis.goal().seed();
  }

  /** The parameters that it varies, in the order of a point's coordinates. */
  public List<Key> keys() {
    return axis.keys();
  }

  /** The case in the middle of the ranges. It has the values of the other parameters. */
  public Case example() {
    return example;
  }

  /** A point of the evenly spread sample with which the search begins. */
  public double[] startingPoint(int index) {
    return start.stream().mapToDouble(sequence -> sequence.at(index)).toArray();
  }

  /** The case at a point of the unit cube, on the search's level or that many levels below it. */
  public Case caseAt(double[] point, int levelsBelow) {
    Assignment values = new Assignment();
    fixed.values().forEach(values::put);
    int coordinate = 0;
    for (Map.Entry<Key, SampleAxis.Interval> range : axis.ranges().entrySet()) {
      values.put(range.getKey(), range.getValue().at(point[coordinate++]));
    }
    if (values.get(LEVEL) instanceof Integer level) {
      values.put(LEVEL, level - levelsBelow);
    }
    return Case.of(grid.structure(), values);
  }

  private List<Object> identity() {
    return List.of(example, axis.goal(), axis.ranges());
  }

  /** Equal searches solve the same cases. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Search that && identity().equals(that.identity());
  }

  @Override
  public int hashCode() {
    return identity().hashCode();
  }
}
