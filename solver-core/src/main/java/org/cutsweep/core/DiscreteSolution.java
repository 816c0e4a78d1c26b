package org.cutsweep.core;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cutsweep.core.internal.problem.CompiledFormula;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.space.Field;
import org.jspecify.annotations.Nullable;

/** Samples a discrete function, and the known solution beside it, on the pieces of a region. */
final class DiscreteSolution {
  final Geometry geometry;
  final DiscreteFunction function;

  /** The problem at the function's time. An eigenfunction has none. */
  private final @Nullable ProblemData problem;

  /** For each field with a gauge, the mean of the known solution less the computed one. */
  private final Map<String, Double> meanErrors;

  DiscreteSolution(
      DiscreteFunction function, @Nullable ProblemData problem, Map<String, Double> meanErrors) {
    this.function = function;
    this.problem = problem;
    this.meanErrors = meanErrors;
    geometry = new Geometry(function.space());
  }

  String firstField() {
    return problem == null
        ? function.space().fields().get(0).name()
        : problem.form().fields().get(0).name();
  }

  int components() {
    return named(firstField()).findFirst().orElseThrow().components();
  }

  double[] computed(String name, Region region, double[][] barycentric, int component) {
    Field field = field(name, region, component);
    return geometry
        .pieces(region, barycentric)
        .values(barycentric, function.coefficients(), field, component);
  }

  Optional<double[]> exact(String name, Region region, double[][] barycentric, int component) {
    Field field = field(name, region, component);
    CompiledFormula solution =
        problem == null ? null : problem.formulas().solution(field.index()).orElse(null);
    if (problem == null || solution == null) {
      return Optional.empty();
    }
    double[] points = geometry.points(region, barycentric);
    int count = points.length / 3;
    double[][] coordinates = new double[3][count];
    for (int i = 0; i < points.length; i++) {
      coordinates[i % 3][i / 3] = points[i];
    }
    double[][] values = new double[field.components()][count];
    problem.evaluator(solution).evaluateUnchecked(coordinates, count, values);
    double offset = meanErrors.getOrDefault(name, 0.0);
    return Optional.of(Arrays.stream(values[component]).map(value -> value - offset).toArray());
  }

  private Stream<Field> named(String name) {
    return function.space().fields().stream().filter(field -> field.name().equals(name));
  }

  /** On the interface, a field of both sides shows side 1. */
  private Field field(String name, Region region, int component) {
    return named(name)
        .filter(
            field ->
                region == Region.INTERFACE
                    || (!field.isOnCutCellsOnly()
                        && region == (field.side() == 0 ? Region.SIDE1 : Region.SIDE2)))
        .filter(field -> component >= 0 && component < field.components())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the solution has no "
                        + (component == 0 ? "field " : "component " + component + " of ")
                        + name
                        + " on "
                        + region));
  }
}
