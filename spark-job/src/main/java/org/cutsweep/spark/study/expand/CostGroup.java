package org.cutsweep.spark.study.expand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.model.ValueType;
import org.jspecify.annotations.Nullable;

/** Indices of a study whose cases take about the same time and memory. */
public final class CostGroup {
  /** Some rows of an axis; all of them if the list is null. */
  private static final class Rows {
    private final Axis axis;
    private final @Nullable List<Integer> chosen;
    private final List<Key> cutKeys;
    private volatile int @Nullable [] byCut;

    Rows(Axis axis, @Nullable List<Integer> chosen, Grid grid) {
      this.axis = axis;
      this.chosen = chosen;
      cutKeys =
          size() > StudyLimits.ZIP_ROWS ? List.of() : Reuse.cutKeysOfMixed(axis, grid.structure());
    }

    long size() {
      return chosen == null ? axis.size() : chosen.size();
    }

    long get(long i) {
      return chosen == null ? i : chosen.get((int) i);
    }

    /** The same, where the rows of one cut stand together. They are sorted at the first call. */
    long getByCut(long i) {
      if (cutKeys.isEmpty() || !(axis instanceof ListAxis list)) {
        return get(i);
      }
      int[] rows = byCut;
      if (rows == null) {
        List<Integer> all = LongStream.range(0, size()).mapToObj(at -> (int) get(at)).toList();
        rows = Reuse.together(list, all, cutKeys);
        byCut = rows;
      }
      return rows[(int) i];
    }
  }

  /** One loop over the members. The stride is that of its axis in the grid's indices. */
  private record Loop(Rows rows, long stride) {}

  private final Grid grid;
  private final long offset;
  private final long size;

  /** The outermost first. */
  private final List<Loop> loops = new ArrayList<>();

  private CostGroup(Grid grid, long offset, List<Rows> rowsByAxis) {
    this.grid = grid;
    this.offset = offset;
    size = rowsByAxis.stream().mapToLong(Rows::size).reduce(1, Math::multiplyExact);
    long stride = 1;
    for (int axis = rowsByAxis.size() - 1; axis >= 0; axis--) {
      Rows rows = rowsByAxis.get(axis);
      if (rows.axis.size() > 1) {
        loops.add(0, new Loop(rows, stride));
      }
      stride *= rows.axis.size();
    }
    loops.sort(Comparator.comparing(loop -> loop.rows.axis, Reuse.nesting(grid.structure())));
  }

  /** The groups of a grid whose first case has this index in the study. */
  public static List<CostGroup> of(Grid grid, long offset, int mostGroups) {
    List<List<Rows>> groups = List.of(List.of());
    for (Axis axis : grid.axes()) {
      List<Rows> classes = classes(axis, grid);
      if ((long) groups.size() * classes.size() > mostGroups) {
        throw tooMany(grid);
      }
      List<List<Rows>> extended = new ArrayList<>();
      for (List<Rows> group : groups) {
        classes.forEach(
            rows -> extended.add(Stream.concat(group.stream(), Stream.of(rows)).toList()));
      }
      groups = extended;
    }
    return groups.stream().map(rows -> new CostGroup(grid, offset, rows)).toList();
  }

  private static List<Rows> classes(Axis axis, Grid grid) {
    List<Key> keys = axis.keys().stream().filter(key -> key.parameter().changesCost()).toList();
    if (keys.isEmpty() || !(axis instanceof ListAxis list)) {
      return List.of(new Rows(axis, null, grid));
    }
    if (list.column(keys.get(0)) instanceof Range && axis.size() > StudyLimits.ZIP_ROWS) {
      if (keys.get(0).type() == ValueType.REAL) {
        return List.of(new Rows(axis, null, grid));
      }
      throw tooMany(grid);
    }
    Map<List<Object>, List<Integer>> classes = new LinkedHashMap<>();
    for (int row = 0; row < axis.size(); row++) {
      List<Object> label = new ArrayList<>();
      for (Key key : keys) {
        Object value = list.column(key).get(row);
        label.add(value instanceof Double factor ? Boolean.valueOf(factor > 0) : value);
      }
      classes.computeIfAbsent(label, unused -> new ArrayList<>()).add(row);
    }
    return classes.values().stream().map(rows -> new Rows(axis, rows, grid)).toList();
  }

  private static BadInputException tooMany(Grid grid) {
    return StudyLimits.exceeded(
        grid.block().place(),
        "too many combinations of shape, mesh, k, level, divisions and other settings that change the cost",
        StudyLimits.COST_GROUPS);
  }

  public long size() {
    return size;
  }

  /**
   * The index in the study of member i. The members on one mesh follow each other, and among them
   * those on one cut, so that the solver can reuse what they share.
   */
  public long index(long i) {
    long rest = Objects.checkIndex(i, size);
    long index = offset;
    for (int depth = loops.size() - 1; depth >= 0; depth--) {
      Loop loop = loops.get(depth);
      index += loop.stride * loop.rows.getByCut(rest % loop.rows.size());
      rest /= loop.rows.size();
    }
    return index;
  }

  /** A member to estimate the cost from: that in the middle of every axis. */
  public Case example() {
    return grid.caseAt(
        loops.stream().mapToLong(loop -> loop.stride * loop.rows.get(loop.rows.size() / 2)).sum());
  }
}
