package org.cutsweep.spark.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.expand.Axis;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.expand.ListAxis;

/**
 * Points to {@code frame} and {@code cuts} where a study seems to move an interface without them.
 */
final class CutHints {
  /** A list this long is more likely a set of cuts than of problems to look at one by one. */
  private static final int MANY_VALUES = 10;

  private static final Pattern OF_POSITION = Pattern.compile("\\b([xyz]\\b|at\\s*\\()");
  private static final Pattern VECTOR = Pattern.compile("[;\\[]");

  private static final List<Parameter> MOVES =
      List.of(
          Parameter.SHIFT_X,
          Parameter.SHIFT_Y,
          Parameter.SHIFT_Z,
          Parameter.ANGLE,
          Parameter.TILT,
          Parameter.VERTEX_GAP);

  /** The formulas that belong to the interface, and so should move with it. */
  private static final Set<Parameter> OF_THE_SHAPE =
      Set.of(
          Parameter.LEVEL_SET,
          Parameter.U1,
          Parameter.U2,
          Parameter.P1,
          Parameter.P2,
          Parameter.JUMP_VALUE,
          Parameter.JUMP_FLUX);

  private CutHints() {}

  static List<String> find(List<Grid> grids, Set<Key> cuts) {
    Set<String> dragged = new LinkedHashSet<>();
    Set<Key> moving = new TreeSet<>();
    for (Grid grid : grids) {
      Case first = grid.caseAt(0);
      dragged.addAll(draggedFormulas(grid, first));
      grid.keyToAxis()
          .forEach(
              (key, axis) -> {
                if (key.isParam() && !cuts.contains(key) && movesTheCut(key, axis, first)) {
                  moving.add(key);
                }
              });
    }
    List<String> hints = new ArrayList<>();
    if (!dragged.isEmpty()) {
      hints.add(
          "the shifts and turns also move "
              + String.join(", ", dragged)
              + ". To move only the interface, set frame = mesh");
    }
    if (!moving.isEmpty()) {
      String names = moving.stream().map(Key::toString).collect(Collectors.joining(", "));
      moving.addAll(cuts);
      hints.add(
          "each value of "
              + names
              + " gets its own row in the summary and its own figures. If it only changes the cut, write cuts = "
              + moving
              + " at the top of the study");
    }
    return hints;
  }

  private static List<String> draggedFormulas(Grid grid, Case first) {
    Key frame = Key.of(Parameter.FRAME);
    if (grid.block().places().containsKey(frame) || first.form().defaults().containsKey(frame)) {
      return List.of();
    }
    boolean turns = isUsed(grid, List.of(Parameter.ANGLE, Parameter.TILT));
    if (!isUsed(grid, MOVES)) {
      return List.of();
    }
    // One fixed placement is mostly meant to move all but the walls' data.
    boolean sweeps =
        MOVES.stream()
            .map(Key::of)
            .map(grid.keyToAxis()::get)
            .anyMatch(axis -> axis != null && axis.size() > 1);
    List<String> dragged = new ArrayList<>();
    first
        .departures()
        .forEach(
            (name, value) -> {
              Parameter parameter = Key.parameterOf(name);
              if (parameter.isFormula()
                  && (sweeps
                      ? !OF_THE_SHAPE.contains(parameter)
                      : name.startsWith(Parameter.BOUNDARY.key()))
                  && (OF_POSITION.matcher(value.toString()).find()
                      || (turns && VECTOR.matcher(value.toString()).find()))) {
                dragged.add(name);
              }
            });
    return dragged;
  }

  private static boolean isUsed(Grid grid, List<Parameter> moves) {
    return moves.stream()
        .map(Key::of)
        .anyMatch(
            key -> {
              Axis axis = grid.keyToAxis().get(key);
              return axis != null
                  && (axis.size() > 1
                      || !(axis.mayOffer(key, 0.0) || axis.mayOffer(key, Absent.NONE)));
            });
  }

  /** Whether a param of the level set takes many values, or several as an offset such as x - cx. */
  private static boolean movesTheCut(Key param, Axis axis, Case first) {
    String levelSet = String.valueOf(first.get(Parameter.LEVEL_SET));
    String name = Pattern.quote(param.entry()) + "(?![\\p{L}\\d_])";
    if (axis.extremes().stream().map(values -> values.get(param)).distinct().count() < 2) {
      return false;
    }
    boolean many = !(axis instanceof ListAxis) || axis.size() >= MANY_VALUES;
    String use = many ? "(?<![\\p{L}\\d_])" : "\\b[xyz]\\s*[-+]\\s*";
    return Pattern.compile(use + name).matcher(levelSet).find();
  }
}
