package org.cutsweep.spark.study.expand;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Alphas;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Structure;
import org.cutsweep.spark.model.StudyLimits;

/**
 * Writes out the defaults that a block's axes leave unsaid. Two rows or two blocks that give one
 * case then hold equal values, which is how repeated cases are found.
 */
final class GridDefaults {
  private static final Key ALPHA1 = Key.of(Parameter.ALPHA1);
  private static final Key ALPHA2 = Key.of(Parameter.ALPHA2);

  private final Block block;
  private final Structure structure;
  private final Map<Key, Object> defaults;
  private final List<Axis> axes;

  /** The axes hold only keys that apply to the structure. */
  GridDefaults(Block block, Structure structure, Map<Key, Object> defaults, List<Axis> axes) {
    this.block = block;
    this.structure = structure;
    this.defaults = Map.copyOf(defaults);
    this.axes = axes;
  }

  /** The axis with the default in place of each choice that cannot serve this form. */
  Axis replaceUnusableChoices(Axis axis) {
    if (!(axis instanceof ListAxis list)) {
      return axis;
    }
    Map<Key, List<Object>> columns = new TreeMap<>();
    boolean changed = false;
    for (Key key : list.keys()) {
      List<Object> column = list.column(key);
      List<String> unusable =
          key.parameter().choices().stream()
              .filter(choice -> structure.exclusionOf(key, choice).isPresent())
              .toList();
      if (unusable.stream().noneMatch(column::contains)) {
        columns.put(key, column);
        continue;
      }
      Object usual = Objects.requireNonNull(defaults.get(key));
      columns.put(
          key,
          Views.of(
              column.size(),
              row -> unusable.contains(column.get(row).toString()) ? usual : column.get(row)));
      changed = true;
    }
    return changed ? new ListAxis(columns) : axis;
  }

  /** The axis with a value in each cell that a table left empty. */
  Axis fillEmptyCells(Axis axis) {
    if (!(axis instanceof ListAxis list) || block.table() == null) {
      return axis;
    }
    Map<Key, List<Object>> columns = new TreeMap<>();
    boolean changed = false;
    for (Key key : list.keys()) { // A leader comes before its followers.
      List<Object> column = list.column(key);
      if (!(column instanceof Range) && column.contains(Absent.NONE)) {
        column = Views.filled(column, defaultByRow(key, columns));
        changed = true;
      }
      columns.put(key, column);
    }
    return changed ? new ListAxis(columns) : axis;
  }

  private IntFunction<Object> defaultByRow(Key key, Map<Key, List<Object>> earlierColumns) {
    Object usual = defaults.get(key);
    if (usual != null) {
      return row -> usual;
    }
    if (key.equals(ALPHA2) && defaults.get(Key.of(Parameter.ALPHA_RATIO)) instanceof Double ratio) {
      IntFunction<Object> alpha1 = leaderByRow(ALPHA1, key, earlierColumns);
      return row -> Alphas.alpha2((Double) alpha1.apply(row), ratio);
    }
    Optional<Parameter> leader = key.parameter().leader();
    if (leader.isEmpty()) {
      return row -> Absent.NONE;
    }
    IntFunction<Object> leading = leaderByRow(Key.of(leader.get()), key, earlierColumns);
    return row -> key.parameter().defaultBeside(leading.apply(row));
  }

  private IntFunction<Object> leaderByRow(
      Key leader, Key key, Map<Key, List<Object>> earlierColumns) {
    List<Object> column = earlierColumns.get(leader);
    if (column != null) {
      return column::get;
    }
    Assignment values = new Assignment();
    defaults.forEach(values::put);
    for (Axis axis : axes) {
      if (axis.keys().contains(leader)) {
        if (axis.size() > 1) {
          throw BadInputException.at(
              block.placeOf(key.toString()),
              "an empty cell of "
                  + key
                  + " takes its value from "
                  + leader
                  + ", which has several; fill the cell in");
        }
        axis.assign(0, values);
      }
    }
    Object value = Objects.requireNonNull(values.get(leader));
    return row -> value;
  }

  /** Puts a key such as box_min_x, which other blocks give, beside the one that it follows. */
  static void addFollower(Key follower, List<Axis> axes) {
    Key leader = Key.of(follower.parameter().leader().orElseThrow());
    for (int i = 0; i < axes.size(); i++) {
      if (axes.get(i) instanceof ListAxis list
          && list.keys().contains(leader)
          && list.size() <= StudyLimits.TABLE_ROWS) {
        List<Object> leading = list.column(leader);
        Map<Key, List<Object>> columns = new TreeMap<>();
        columns.put(
            follower,
            Views.of(leading.size(), row -> follower.parameter().defaultBeside(leading.get(row))));
        list.keys().forEach(key -> columns.put(key, list.column(key)));
        axes.set(i, new ListAxis(columns));
        return;
      }
    }
    axes.add(ListAxis.of(follower, List.of(Absent.NONE))); // Beside a sample, which no list meets.
  }
}
