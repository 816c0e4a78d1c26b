package org.cutsweep.core;

import java.util.List;
import java.util.stream.Collectors;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.stage.Findings;
import org.jspecify.annotations.Nullable;

/** Reads a form's {@code default} statements into the choices that a user has left open. */
final class StatedDefaults {
  private StatedDefaults() {}

  /** The user's choice if there is one, else the form's, and else the usual one. */
  static <T extends Enum<T>> T choice(Form form, String parameter, @Nullable T chosen, T usual) {
    String stated = form.defaults().get(parameter);
    if (chosen != null || stated == null) {
      return chosen != null ? chosen : usual;
    }
    List<T> all = List.of(usual.getDeclaringClass().getEnumConstants());
    return all.stream()
        .filter(choice -> Findings.word(choice).equals(stated))
        .findFirst()
        .orElseThrow(
            () ->
                fault(
                    form,
                    parameter,
                    parameter
                        + " must be one of "
                        + all.stream().map(Findings::word).collect(Collectors.joining(", "))));
  }

  /** Sets a parameter to the form's default, if it is one of the settings. */
  static void apply(Form form, String parameter, Settings.Builder settings) {
    String text = form.defaults().getOrDefault(parameter, "");
    try {
      switch (parameter) {
        case "k" -> settings.degree(Integer.parseInt(text));
        case "penalty" -> settings.penalty(Double.parseDouble(text));
        case "ghost_penalty" -> settings.ghostPenalty(Double.parseDouble(text));
        case "pressure_ghost_penalty" -> settings.pressureGhostPenalty(Double.parseDouble(text));
        case "normal_penalty" -> settings.normalPenalty(Double.parseDouble(text));
        case "aggregation" -> settings.aggregation(Double.parseDouble(text));
        case "quadrature_bonus" -> settings.quadratureBonus(Integer.parseInt(text));
        case "steps" -> settings.steps(Integer.parseInt(text));
        case "time_order" -> settings.timeOrder(Integer.parseInt(text));
        case "eigenvalues" -> settings.eigenvalues(Integer.parseInt(text));
        case "reference" -> settings.reference(Integer.parseInt(text));
        case "weights" ->
            settings.weights(choice(form, parameter, null, Settings.Weights.HEAVISIDE));
        case "mapping" -> settings.mapping(choice(form, parameter, null, Settings.Mapping.NONE));
        case "search_direction" ->
            settings.searchDirection(
                choice(form, parameter, null, Settings.SearchDirection.GRADIENT));
        case "outer_boundary" ->
            settings.outerBoundary(choice(form, parameter, null, Settings.OuterBoundary.FIXED));
        case "linear_solver" ->
            settings.linearSolver(choice(form, parameter, null, Settings.LinearSolver.DIRECT));
        default -> {}
      }
    } catch (NumberFormatException e) {
      throw fault(form, parameter, "expected a number but found " + Names.quoted(text));
    } catch (InvalidInputException e) {
      throw e.parameter().equals("equation")
          ? e
          : fault(form, parameter, String.valueOf(e.getMessage()));
    }
  }

  private static InvalidInputException fault(Form form, String parameter, String cause) {
    return new InvalidInputException(
        "equation", String.valueOf(form.definition.errorInDefault(parameter, cause).getMessage()));
  }
}
