package org.cutsweep.spark.study.expand;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.StudyLimits;
import org.jspecify.annotations.Nullable;

/** Listed values of one key, or of the keys of a zip or a table. No row is repeated. */
public final class ListAxis implements Axis {
  private static final int LISTED_IN_FULL = 8;
  private static final int LONGEST_RANGE_HASHED = 1_000;
  private static final int MOST_CHOICES_CHECKED = 16;

  private final SortedMap<Key, List<Object>> columns;
  private final List<Key> keys;

  /** Null for a long range, which finds a value by arithmetic. */
  private final @Nullable RowIndex rows;

  private final Map<Key, Set<Object>> offered = new ConcurrentHashMap<>();

  /** The columns must have one length. */
  public ListAxis(Map<Key, List<Object>> given) {
    columns = new TreeMap<>(given);
    keys = List.copyOf(columns.keySet());
    List<Object> first = columns.values().iterator().next();
    if (keys.size() == 1 && first instanceof Range && first.size() > LONGEST_RANGE_HASHED) {
      rows = null;
      return;
    }
    // A range computes each value anew, and that is slow.
    List<List<Object>> cells =
        columns.values().stream()
            .map(column -> column instanceof Range ? List.copyOf(column) : column)
            .toList();
    rows = new RowIndex(cells);
    int[] distinct = rows.distinctRows();
    for (int i = 0; i < keys.size(); i++) {
      if (distinct.length < first.size()) {
        columns.put(keys.get(i), Views.select(cells.get(i), distinct));
      } else if (keys.size() > 1) {
        columns.put(keys.get(i), cells.get(i));
      }
    }
  }

  static ListAxis of(Key key, List<Object> values) {
    return new ListAxis(Map.of(key, values));
  }

  @Override
  public List<Key> keys() {
    return keys;
  }

  @Override
  public long size() {
    return column(keys.get(0)).size();
  }

  List<Object> column(Key key) {
    return Objects.requireNonNull(columns.get(key));
  }

  @Override
  public void assign(long row, Assignment into) {
    columns.forEach((key, column) -> into.put(key, column.get((int) row)));
  }

  @Override
  public boolean contains(Assignment values) {
    return rows == null
        ? column(keys.get(0)).contains(values.get(keys.get(0)))
        : rows.contains(keys.stream().map(values::get).toArray());
  }

  @Override
  public boolean mayOffer(Key key, Object value) {
    if (rows == null) {
      return column(key).contains(value);
    }
    return size() > StudyLimits.ZIP_ROWS
        || offered.computeIfAbsent(key, unused -> new HashSet<>(column(key))).contains(value);
  }

  @Override
  public Optional<Axis> retaining(Predicate<Key> keep) {
    if (keys.stream().allMatch(keep)) {
      return Optional.of(this);
    }
    Map<Key, List<Object>> kept = new TreeMap<>(columns);
    kept.keySet().removeIf(keep.negate());
    return kept.isEmpty() ? Optional.empty() : Optional.of(new ListAxis(kept));
  }

  /** The axis cut into parts, in each of which all rows give the same structure. */
  List<ListAxis> splitByStructure() {
    List<List<Object>> labels = new ArrayList<>();
    columns.forEach(
        (key, column) -> {
          if (key.parameter().isStructural()) {
            labels.add(column);
          } else if (key.parameter() == Parameter.END_TIME && !(column instanceof Range)) {
            labels.add(Views.of(column.size(), row -> column.get(row) == Absent.NONE));
          }
        });
    if (labels.isEmpty()) {
      return List.of(this);
    }
    Map<List<Object>, IntStream.Builder> parts = new LinkedHashMap<>();
    for (int row = 0; row < size(); row++) {
      int at = row;
      List<Object> label = labels.stream().map(column -> column.get(at)).toList();
      parts.computeIfAbsent(label, unused -> IntStream.builder()).add(row);
      if (parts.size() > StudyLimits.GRIDS) {
        break; // The caller refuses so many parts.
      }
    }
    return parts.values().stream().map(part -> select(part.build().toArray())).toList();
  }

  private ListAxis select(int[] chosenRows) {
    Map<Key, List<Object>> part = new TreeMap<>(columns);
    part.replaceAll((key, column) -> Views.select(column, chosenRows));
    return new ListAxis(part);
  }

  @Override
  public long sharedPrefix(Axis other) {
    return other instanceof ListAxis list
            && keys.size() == 1
            && keys.equals(list.keys)
            && column(keys.get(0)) instanceof Range mine
            && list.column(keys.get(0)) instanceof Range theirs
            && mine.definition().equals(theirs.definition())
        ? size()
        : -1;
  }

  @Override
  public List<Assignment> extremes() {
    Set<Integer> chosen = new TreeSet<>(List.of(0, (int) size() - 1));
    for (List<Object> column : columns.values()) {
      IntStream.range(0, Math.min(column.size(), MOST_CHOICES_CHECKED)).forEach(chosen::add);
      if (!(column instanceof Range)) {
        chosen.add(rowOfExtreme(column, 1));
        chosen.add(rowOfExtreme(column, -1));
      }
    }
    List<Assignment> extremes = new ArrayList<>();
    for (int row : chosen) {
      Assignment values = new Assignment();
      assign(row, values);
      extremes.add(values);
    }
    return extremes;
  }

  /** The row in which the sign times the column's number is greatest; 0 if it has no numbers. */
  private static int rowOfExtreme(List<Object> column, int sign) {
    int best = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < column.size(); row++) {
      if (column.get(row) instanceof Number number && sign * number.doubleValue() > greatest) {
        greatest = sign * number.doubleValue();
        best = row;
      }
    }
    return best;
  }

  @Override
  public String describe() {
    if (size() <= LISTED_IN_FULL) {
      return IntStream.range(0, (int) size())
          .mapToObj(this::rowText)
          .collect(Collectors.joining(", "));
    }
    boolean log = column(keys.get(0)) instanceof Range range && range.isLogarithmic();
    return rowText(0)
        + ", "
        + rowText(1)
        + ", ..., "
        + rowText((int) size() - 1)
        + (log ? " (log scale)" : "");
  }

  private String rowText(int row) {
    String text =
        columns.values().stream()
            .map(column -> column.get(row))
            .map(value -> value instanceof Double real ? Numbers.text(real, 6) : value.toString())
            .collect(Collectors.joining(", "));
    return keys.size() == 1 ? text : "(" + text + ")";
  }
}
