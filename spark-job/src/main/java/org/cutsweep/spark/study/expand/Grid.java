package org.cutsweep.spark.study.expand;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Structure;
import org.cutsweep.spark.model.StudyLimits;

/**
 * The cases of one block that share a structure: a product of axes in which no case repeats. Every
 * key that applies is on exactly one axis, if only with its default.
 */
public final class Grid {
  private final Block block;
  private final Structure structure;
  private final List<Key> givenKeys;
  private final List<Axis> givenAxes;
  private final List<Axis> axes = new ArrayList<>();
  private final Map<Key, Axis> keyToAxis = new LinkedHashMap<>();

  /** The structural keys must be constant on the given axes. */
  private Grid(Block block, List<Axis> given, Set<Key> followers, boolean ignoresAsFormerly) {
    this.block = block;
    Assignment first = new Assignment();
    given.forEach(axis -> axis.assign(0, first));
    structure = first.structure();
    for (Axis axis : given) {
      axis.retaining(
              key ->
                  !key.parameter().isStructural()
                      && structure.isAffectedBy(key)
                      && !(ignoresAsFormerly && structure.formerlyIgnored(key)))
          .ifPresent(axes::add);
    }
    Map<Key, Object> defaults = structure.defaults();
    if (block.hasFormerDefaults()) {
      Map<Key, Object> former = structure.formerDefaults();
      defaults.putAll(former);
      former.forEach(
          (key, value) -> {
            if (first.get(key) == null) {
              axes.add(ListAxis.of(key, List.of(value)));
            }
          });
    }
    GridDefaults gaps = new GridDefaults(block, structure, defaults, List.copyOf(axes));
    axes.replaceAll(gaps::fillEmptyCells);
    axes.replaceAll(gaps::replaceUnusableChoices);
    givenKeys = axes.stream().flatMap(axis -> axis.keys().stream()).toList();
    defaults.keySet().removeAll(givenKeys);
    if (first.get(Key.of(Parameter.ALPHA2)) != null) {
      defaults.remove(Key.of(Parameter.ALPHA_RATIO));
    }
    if (first.get(Key.of(Parameter.ALPHA_RATIO)) != null) {
      defaults.remove(Key.of(Parameter.ALPHA2));
    }
    defaults.forEach((key, value) -> axes.add(ListAxis.of(key, List.of(value))));
    for (Key follower : followers) {
      if (structure.isAffectedBy(follower)
          && !givenKeys.contains(follower)
          && !defaults.containsKey(follower)) {
        GridDefaults.addFollower(follower, axes);
      }
    }
    // The last axis varies fastest. With level there, series come out whole.
    axes.sort(
        Comparator.comparing((Axis axis) -> axis.keys().contains(Key.of(Parameter.LEVEL)))
            .thenComparing(axis -> axis.keys().contains(Key.of(Parameter.K)))
            .thenComparing(axis -> axis.keys().get(0)));
    axes.forEach(axis -> axis.keys().forEach(key -> keyToAxis.put(key, axis)));
    givenAxes =
        axes.stream().filter(axis -> !Collections.disjoint(axis.keys(), givenKeys)).toList();
  }

  /** One grid for each block and combination of its structural values. */
  public static List<Grid> of(List<Block> blocks) {
    Set<Key> followers = new TreeSet<>();
    blocks.forEach(block -> followers.addAll(block.places().keySet()));
    followers.removeIf(key -> key.parameter().isStructural() || key.parameter().leader().isEmpty());
    List<Grid> grids = of(blocks, followers, false);
    return blocks.get(0).hasFormerDefaults() && differFromFormerly(grids)
        ? of(blocks, followers, true)
        : grids;
  }

  /** Whether cutsweep 0.1 took these grids' study, but ignored one of its keys for some of them. */
  public static boolean differFromFormerly(List<Grid> grids) {
    Set<Key> ignored = new TreeSet<>();
    Set<Key> used = new TreeSet<>();
    for (Grid grid : grids) {
      for (Key key : grid.block.places().keySet()) {
        if (grid.structure.isAffectedBy(key)) {
          (grid.structure.formerlyIgnored(key) ? ignored : used).add(key);
        }
      }
    }
    return !Collections.disjoint(ignored, used);
  }

  private static List<Grid> of(List<Block> blocks, Set<Key> followers, boolean ignoresAsFormerly) {
    List<Grid> grids = new ArrayList<>();
    for (Block block : blocks) {
      for (List<Axis> axes : byStructure(block, StudyLimits.GRIDS - grids.size())) {
        grids.add(new Grid(block, axes, followers, ignoresAsFormerly));
      }
    }
    return grids;
  }

  private static List<List<Axis>> byStructure(Block block, int mostGrids) {
    if (mostGrids == 0) {
      throw StudyLimits.tooManyGrids(block.place());
    }
    List<List<Axis>> combinations = List.of(List.of());
    for (Axis axis : block.axes()) {
      List<? extends Axis> parts =
          axis instanceof ListAxis list ? list.splitByStructure() : List.of(axis);
      if ((long) combinations.size() * parts.size() > mostGrids) {
        throw StudyLimits.tooManyGrids(block.place());
      }
      List<List<Axis>> extended = new ArrayList<>();
      for (List<Axis> combination : combinations) {
        parts.forEach(
            part -> extended.add(Stream.concat(combination.stream(), Stream.of(part)).toList()));
      }
      combinations = extended;
    }
    return combinations;
  }

  public Block block() {
    return block;
  }

  public Structure structure() {
    return structure;
  }

  public List<Axis> axes() {
    return axes;
  }

  /** The keys that are not on an axis merely with their default. */
  List<Key> givenKeys() {
    return givenKeys;
  }

  public Map<Key, Axis> keyToAxis() {
    return keyToAxis;
  }

  /** The number of cases, which may be past every limit. */
  public BigInteger exactSize() {
    return axes.stream()
        .map(axis -> BigInteger.valueOf(axis.size()))
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  /** The value of every key that applies, defaults included. */
  public Assignment valuesAt(long index) {
    return valuesAt(index, axes);
  }

  private static Assignment valuesAt(long index, List<Axis> axes) {
    Assignment values = new Assignment();
    long rest = index;
    for (int i = axes.size() - 1; i >= 0; i--) {
      Axis axis = axes.get(i);
      axis.assign(rest % axis.size(), values);
      rest /= axis.size();
    }
    return values;
  }

  public Case caseAt(long index) {
    return Case.of(structure, valuesAt(index, givenAxes));
  }

  /** Whether the values, of a case with this structure, are those of a case of this grid. */
  boolean contains(Assignment values) {
    return axes.stream().allMatch(axis -> axis.contains(values));
  }
}
