package org.cutsweep.spark.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.InvalidInputException;
import org.cutsweep.core.Mesh;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.model.Absent;
import org.cutsweep.spark.model.Assignment;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.solve.Faults;
import org.cutsweep.spark.solve.SolverInputs;
import org.cutsweep.spark.study.expand.Axis;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.expand.Table;

/**
 * Asks the solver about some cases of a study. The solver's limits are intervals, so the extremes
 * of each axis and their combinations stand for the rest.
 *
 * <p>A value that no problem can have refuses the study. Data that have no solution do so only if
 * no case has one; otherwise they fail their own cases, as does a bad case that slips through.
 */
final class TrialCases {
  /** Shared by all grids, each of which gets at least its first case and its extremes. */
  private static final int COMBINATIONS = 4_000;

  private static final int DATA_CHECKS = 300;

  /** What the solver blames for a fault in the data, beside the formulas and the params. */
  private static final Set<String> OF_THE_DATA =
      Set.of("jumps", "equation", "interface_condition", "alpha1", "alpha2");

  /** A case whose data have no solution, and where its study gives the value at fault. */
  private record Unsolvable(Case c, String place, InvalidInputException cause) {}

  private final CaseSolver solver;
  private final Set<Object> dataChecked = new HashSet<>();
  private final List<Unsolvable> unsolvable = new ArrayList<>();
  private final Map<String, String> bugs = new LinkedHashMap<>();
  private boolean anyIsSolvable;
  private boolean skipsSomeParams;

  private TrialCases(Map<String, byte[]> meshContents) {
    solver =
        new CaseSolver(
            hash -> Objects.requireNonNull(meshContents.get(hash)),
            Runtime.getRuntime().maxMemory() / 4);
  }

  /** Throws for the first mistake, and otherwise returns the warnings. */
  static List<String> check(List<Grid> grids, Map<String, byte[]> meshContents) {
    TrialCases trials = new TrialCases(meshContents);
    grids.forEach(grid -> trials.checkCases(grid, COMBINATIONS / grids.size()));
    return trials.conclude();
  }

  private List<String> conclude() {
    List<String> warnings = new ArrayList<>(bugs.values());
    if (!unsolvable.isEmpty()) {
      Unsolvable first = unsolvable.get(0);
      // If the fault changes with a param, it may vanish at a value that was not tried.
      boolean mayVanish =
          skipsSomeParams
              && unsolvable.stream().map(one -> one.cause.getMessage()).distinct().count() > 1;
      if (!anyIsSolvable && !mayVanish) {
        throw new BadInputException(first.place + ": " + first.cause.getMessage(), first.cause);
      }
      warnings.add(
          first.place + ": some cases will fail: " + Faults.describe(first.cause, first.c));
    }
    return warnings;
  }

  private void checkCases(Grid grid, int mostCombinations) {
    check(grid, List.of(), true);
    List<List<Assignment>> combinations = List.of(List.of());
    for (Axis axis : grid.axes()) {
      if (axis.size() == 1) {
        continue;
      }
      List<Assignment> extremes = axis.extremes();
      extremes.forEach(extreme -> check(grid, List.of(extreme), false));
      skipsSomeParams |=
          extremes.size() < axis.size() && axis.keys().stream().anyMatch(Key::isParam);
      if (axis.keys().stream().anyMatch(TrialCases::interacts)
          && (long) combinations.size() * extremes.size() <= mostCombinations) {
        combinations =
            combinations.stream()
                .flatMap(
                    others ->
                        extremes.stream()
                            .map(one -> Stream.concat(others.stream(), Stream.of(one)).toList()))
                .toList();
      }
    }
    combinations.forEach(combination -> check(grid, combination, false));
  }

  /** Whether a value can be good or bad depending on another key's. */
  private static boolean interacts(Key key) {
    return switch (key.parameter()) {
      case PARAMS, ALPHA1, ALPHA2, ALPHA_RATIO, BOX_MIN, BOX_MAX -> true;
      case CONDITION, COERCIVITY, LINEAR_SOLVER, EIGENVALUES -> true;
      default -> key.type() == ValueType.REAL && key.parameter().follows().isPresent();
    };
  }

  /** Whether the solver may refuse a setting for some problems. */
  private static boolean mayNotApply(Parameter parameter) {
    return parameter.isRequest()
        || parameter == Parameter.K
        || parameter == Parameter.CONDITION
        || parameter == Parameter.REFERENCE
        || (parameter.isMethodChoice() && !parameter.choices().isEmpty());
  }

  /** Checks the grid's first case with some values changed. */
  private void check(Grid grid, List<Assignment> changes, boolean first) {
    Assignment values = grid.valuesAt(0);
    changes.forEach(change -> change.values().forEach(values::put));
    Case c = Case.of(grid.structure(), values);
    try {
      Settings settings = SolverInputs.settings(c).build();
      Problem problem = SolverInputs.problem(c);
      Mesh mesh = solver.mesh(c);
      boolean isNew = dataChecked.add(conditions(c));
      // While every case has failed, another cut or mesh may still have a solution.
      boolean mayRescue =
          !anyIsSolvable && !unsolvable.isEmpty() && unsolvable.size() < DATA_CHECKS;
      if (first || (isNew && dataChecked.size() <= DATA_CHECKS) || mayRescue) {
        checkData(grid.block(), c, problem, mesh, settings);
      }
    } catch (InvalidInputException e) {
      boolean byRatio =
          e.parameter().equals(Parameter.ALPHA2.key())
              && grid.keyToAxis().containsKey(Key.of(Parameter.ALPHA_RATIO));
      throw new BadInputException(
          placeOf(grid.block(), e.parameter(), c)
              + ": "
              + e.getMessage()
              + (byRatio ? " (alpha2 is alpha1 * alpha_ratio)" : ""),
          e);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      anyIsSolvable = true; // For all that is known.
      bugs.putIfAbsent(
          e.getClass().getName(),
          grid.block().place() + ": could not check the case " + c + ": " + Faults.describe(e, c));
    }
  }

  private static List<Object> conditions(Case c) {
    return List.of(
        c.structure().identity(),
        c.params(),
        c.real(Parameter.ALPHA1),
        Objects.requireNonNullElse(c.get(Parameter.ALPHA2), Absent.NONE),
        Parameter.ALL.stream().filter(TrialCases::mayNotApply).map(c::get).toList());
  }

  private void checkData(Block block, Case c, Problem problem, Mesh mesh, Settings settings) {
    try {
      Solver.check(problem, mesh, settings);
      anyIsSolvable = true;
    } catch (InvalidInputException e) {
      if (e.parameter().equals(Parameter.NEUMANN.key())) {
        Solver.check(problem, mesh); // Throws if it is the name of a wall that is wrong.
      } else if (!isOfTheData(e.parameter())) {
        throw e;
      }
      unsolvable.add(new Unsolvable(c, placeOf(block, e.parameter(), c), e));
    }
  }

  private static boolean isOfTheData(String blamed) {
    return OF_THE_DATA.contains(blamed)
        || Key.ofEntry(blamed).isPresent()
        || Key.formula(blamed).parameter() != Parameter.FORMULAS;
  }

  private static String placeOf(Block block, String blamed, Case c) {
    boolean isGiven =
        block.places().keySet().stream().anyMatch(key -> key.toString().equals(blamed));
    return placeInTable(block, blamed, c)
        .or(
            () ->
                isGiven || c.form().hash() == null
                    ? Optional.empty()
                    : c.form().placeOfDefault(blamed))
        .orElseGet(() -> placeOfMistake(block, blamed));
  }

  /**
   * The solver may blame a parameter that was left at its default; then its partner is at fault.
   */
  private static String placeOfMistake(Block block, String blamed) {
    Set<String> given =
        block.places().keySet().stream().map(Key::toString).collect(Collectors.toSet());
    List<String> partners =
        switch (blamed) {
          case "box_min", "box_max" -> List.of("box_min", "box_max");
          case "dim", "mesh", "shape", "level_set" -> List.of("mesh", "dim", "shape");
          case "jumps", "u1", "u2", "f1", "f2", "boundary" ->
              List.of("u1", "u2", "f1", "f2", "boundary", "jumps");
          default -> List.of("equation");
        };
    return block.placeOf(
        Stream.concat(Stream.of(blamed), partners.stream())
            .filter(given::contains)
            .findFirst()
            .orElse(blamed));
  }

  /** The line and column of the value that the solver blames, if it came from a table. */
  private static Optional<String> placeInTable(Block block, String blamed, Case c) {
    Table table = block.table();
    if (table == null) {
      return Optional.empty();
    }
    for (Key key : table.columns().keySet()) {
      Object value = c.get(key);
      boolean isBlamed =
          key.toString().equals(blamed)
              || (key.parameter() == Parameter.ALPHA_RATIO
                  && blamed.equals(Parameter.ALPHA2.key()));
      if (isBlamed && value != null) {
        return table.placeOf(key, value);
      }
    }
    return Optional.empty();
  }
}
