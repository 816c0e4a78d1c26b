package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * A case written as on the command line, such as "shape=circle k=3 f1=1". Parameters are separated
 * by spaces, and a later one replaces an earlier one. The words of neumann and periodic are joined
 * by +.
 */
final class Overrides {
  final Problem.Builder problem = Problem.builder();
  final Settings.Builder settings = Settings.builder();
  private final Map<String, String> values = new LinkedHashMap<>();
  private final double boxMin;
  private final double boxMax;
  private final double boxMinX;
  private final double boxMaxX;
  private final int divisions;
  private final int level;
  private final double jitter;
  private final String meshFile;
  private final String periodic;

  Overrides(String text) {
    for (String override : text.strip().split("\\s+", -1)) {
      String[] pair = override.split("=", 2);
      values.put(pair[0], pair[1]);
    }
    boxMin = take("box_min", -1.5);
    boxMax = take("box_max", 1.5);
    boxMinX = take("box_min_x", boxMin);
    boxMaxX = take("box_max_x", boxMax);
    divisions = (int) take("divisions", 0);
    level = (int) take("level", 0);
    jitter = take("jitter", 0);
    meshFile = values.containsKey("mesh") ? values.remove("mesh") : "";
    periodic = values.containsKey("periodic") ? values.remove("periodic").replace('+', ' ') : "";
    double alpha1 = take("alpha1", 1);
    problem.alpha(alpha1, take("alpha2", alpha1 * take("alpha_ratio", 2)));
    problem.shift(take("shift_x", 0), take("shift_y", 0), take("shift_z", 0));
    values.forEach(this::set);
  }

  /** Solves a case, and asserts that the status is OK. */
  static Solution solved(String text) {
    Solution solution = new Overrides(text).solve();
    assertThat(solution.status()).as("%s: %s", text, solution.message()).isEqualTo(Status.OK);
    return solution;
  }

  Solution solve() {
    return Solver.solve(problem.build(), mesh(), settings.build());
  }

  Mesh mesh() {
    return periodic.isEmpty() ? withWalls() : withWalls().periodic(periodic);
  }

  private Mesh withWalls() {
    if (!meshFile.isEmpty()) {
      return Cases.gmsh(meshFile, level);
    }
    int dim = problem.build().dim();
    int count = divisions > 0 ? divisions : dim == 2 ? 12 : 6;
    double[] min = Arrays.copyOf(new double[] {boxMinX, boxMin, boxMin}, dim);
    double[] max = Arrays.copyOf(new double[] {boxMaxX, boxMax, boxMax}, dim);
    return Mesh.box(min, max, Arrays.copyOf(new int[] {count, count, count}, dim), jitter, 1)
        .refined(level);
  }

  private double take(String name, double otherwise) {
    String value = values.remove(name);
    return value == null ? otherwise : Double.parseDouble(value);
  }

  private void set(String name, String value) {
    String constant = value.toUpperCase(Locale.ROOT);
    switch (name) {
      case "dim" -> problem.dim(Integer.parseInt(value));
      case "shape" -> problem.shape(Shape.valueOf(constant));
      case "equation" ->
          problem.equation(
              value.endsWith(".form")
                  ? Form.parse(
                      new String(
                          ReferenceTable.resource("/forms/" + value), StandardCharsets.UTF_8),
                      value)
                  : Form.shipped(value));
      case "frame" -> problem.frame(Problem.Frame.valueOf(constant));
      case "end_time" -> problem.endTime(Double.parseDouble(value));
      case "steps" -> settings.steps(Integer.parseInt(value));
      case "time_order" -> settings.timeOrder(Integer.parseInt(value));
      case "reference" -> settings.reference(Integer.parseInt(value));
      case "eigenvalues" -> settings.eigenvalues(Integer.parseInt(value));
      case "basis" -> settings.basis(Settings.Basis.valueOf(constant));
      case "scaling" -> settings.scaling(Settings.Scaling.valueOf(constant));
      case "pressure_ghost_penalty" -> settings.pressureGhostPenalty(Double.parseDouble(value));
      case "jumps" -> problem.jumps(Problem.Jumps.valueOf(constant));
      case "interface_condition" ->
          problem.interfaceCondition(Problem.InterfaceCondition.valueOf(constant));
      case "neumann" -> problem.neumann(value.replace('+', ' '));
      case "angle" -> problem.angle(Double.parseDouble(value));
      case "tilt" -> problem.tilt(Double.parseDouble(value));
      case "vertex_gap" -> problem.vertexGap(Double.parseDouble(value));
      case "k" -> settings.degree(Integer.parseInt(value));
      case "mapping" -> settings.mapping(Settings.Mapping.valueOf(constant));
      case "weights" -> settings.weights(Settings.Weights.valueOf(constant));
      case "outer_boundary" -> settings.outerBoundary(Settings.OuterBoundary.valueOf(constant));
      case "linear_solver" -> settings.linearSolver(Settings.LinearSolver.valueOf(constant));
      case "ghost_penalty" -> settings.ghostPenalty(Double.parseDouble(value));
      case "penalty" -> settings.penalty(Double.parseDouble(value));
      case "normal_penalty" -> settings.normalPenalty(Double.parseDouble(value));
      case "aggregation" -> settings.aggregation(Double.parseDouble(value));
      case "coercivity" -> settings.coercivity(Boolean.parseBoolean(value));
      case "condition" -> settings.condition(Boolean.parseBoolean(value));
      default -> {
        if (name.startsWith("params.")) {
          problem.param(name.substring("params.".length()), Double.parseDouble(value));
        } else if (name.startsWith("measures.")) {
          problem.measure(name.substring("measures.".length()), value);
        } else if (name.startsWith("errors.")) {
          problem.error(name.substring("errors.".length()), value);
        } else {
          problem.formula(name, value);
        }
      }
    }
  }
}
