package org.cutsweep.core;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.language.Definition;
import org.cutsweep.core.internal.language.FieldPlan;
import org.cutsweep.core.internal.language.Method;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.stage.Choices;
import org.cutsweep.core.internal.stage.Discretisation;
import org.cutsweep.core.internal.stage.Findings;

/**
 * Turns a problem and its settings into what the stages solve. It refuses a setting that cannot
 * apply, rather than let the user believe that it did.
 */
final class Requests {
  /** Round-off spoils a saddle point system of a higher degree. */
  private static final int MAX_SADDLE_POINT_DEGREE = 6;

  /**
   * The reference solution takes so many times the steps, so that it shows the error in time too.
   */
  private static final int REFERENCE_STEPS = 4;

  private final Problem given;
  private final Settings chosen;
  private final Choices settings;
  private final WeakForm form;
  private final ProblemData problem;

  /** Lowers the form for these settings, unless that was done lately. */
  Requests(Problem given, Settings chosen) {
    this.given = given;
    this.chosen = chosen;
    settings = chosen.withDefaultsOf(given);
    double[] numbers = {
      settings.penalty(),
      settings.ghostPenalty(),
      settings.pressureGhostPenalty(),
      settings.normalPenalty()
    };
    problem = given.definition().with(Constants.FIRST_OF_METHOD, numbers);
    Set<String> zeros = new HashSet<>();
    for (int i = 1; i < numbers.length; i++) {
      if (numbers[i] == 0) {
        zeros.add(Constants.METHOD.get(i));
      }
    }
    List<String> params = problem.formulas().posing().params();
    for (int i = 0; i < params.size(); i++) {
      if (problem.constants()[Constants.PARAMS + i] == 0) {
        zeros.add("params." + params.get(i));
      }
    }
    Map<String, String> choices =
        Map.of(
            "weights", Findings.word(settings.weights()),
            "mapping", Findings.word(settings.mapping()),
            "search_direction", Findings.word(settings.searchDirection()),
            "outer_boundary", Findings.word(settings.outerBoundary()));
    requireDegrees(given, settings.degree());
    form = WeakForm.of(problem.formulas(), new Method(settings.degree(), choices, zeros, false));
  }

  /** What the stages solve. */
  Discretisation discretisation() {
    return new Discretisation(
        problem,
        form,
        settings,
        given.neumannParts(),
        given.vertexGap(),
        given.endTime(),
        reference());
  }

  private static void requireDegrees(Problem given, int k) {
    Definition form = given.form().definition;
    for (Definition.DeclaredField field : form.fields()) {
      double degree = FieldPlan.statedDegree(form, field.name(), given.dim(), k);
      refuseIf(
          degree < 1 || degree > Settings.MAX_DEGREE,
          "k",
          () ->
              "cannot be "
                  + k
                  + " for equation = "
                  + form.name()
                  + ": the field "
                  + field.name()
                  + " would have degree "
                  + Math.round(degree)
                  + ", and needs one from 1 to "
                  + Settings.MAX_DEGREE);
    }
  }

  /**
   * That of the solution which stands in for the exact one, if one is asked for and none is known.
   */
  private Optional<Discretisation> reference() {
    if (settings.reference() == 0 || problem.hasSolution()) {
      return Optional.empty();
    }
    int most = form.multipliers().isEmpty() ? Settings.MAX_DEGREE : MAX_SADDLE_POINT_DEGREE;
    int degree = settings.degree() + settings.reference();
    refuseIf(
        degree > most, "reference", () -> "plus k must be at most " + most + ", not " + degree);
    Settings.Builder finer =
        chosen.forErrorsAlone().degree(degree).mapping(Settings.Mapping.ISOPARAMETRIC);
    if (problem.isTransient()) {
      finer
          .steps(REFERENCE_STEPS * settings.steps())
          .timeOrder(
              Math.min(settings.timeOrder() + settings.reference(), Settings.MAX_TIME_ORDER));
    }
    return Optional.of(new Requests(given, finer.build()).discretisation());
  }

  /** Throws {@link InvalidInputException} for a setting that the problem has no use for. */
  void requireApplicable() {
    requireUsed("penalty", settings.penalty() != Settings.DEFAULT_PENALTY, settings.penalty());
    requireUsed(
        "ghost_penalty",
        settings.ghostPenalty() > 0 && settings.chose("ghost_penalty"),
        settings.ghostPenalty());
    requireUsed(
        "normal_penalty",
        settings.normalPenalty() != Settings.DEFAULT_NORMAL_PENALTY,
        settings.normalPenalty());
    requireUsed(
        "pressure_ghost_penalty",
        settings.pressureGhostPenalty() != Settings.DEFAULT_PRESSURE_GHOST_PENALTY,
        settings.pressureGhostPenalty());
    requireUsed(
        "weights",
        settings.weights() != Settings.Weights.HEAVISIDE,
        Findings.word(settings.weights()));
    requireUsed("coercivity", settings.coercivity(), true);
    requireUsed("aggregation", settings.aggregation() > 0, settings.aggregation());
    requireUsed("eigenvalues", settings.eigenvalues() > 0, settings.eigenvalues());
    String equation = "equation = " + given.form().name();
    refuseIf(
        !form.multipliers().isEmpty() && settings.degree() > MAX_SADDLE_POINT_DEGREE,
        "k",
        () ->
            "must be at most "
                + MAX_SADDLE_POINT_DEGREE
                + " for "
                + equation
                + ", a saddle point problem, not "
                + settings.degree());
    refuseIf(
        settings.coercivity() && form.perPenalty().isEmpty(),
        "coercivity",
        () -> "needs a matrix that is linear in penalty, which that of " + equation + " is not");
    refuseIf(
        settings.outerBoundary() == Settings.OuterBoundary.FREE && !problem.hasSolution(),
        "outer_boundary",
        () -> "can be free only with a known solution, which gives the data on the moved boundary");
    if (settings.linearSolver() == Settings.LinearSolver.CG) {
      boolean isSaddlePoint = !form.multipliers().isEmpty();
      refuseIf(
          isSaddlePoint || !form.isSymmetric(problem),
          "linear_solver",
          () ->
              "cannot be cg for "
                  + equation
                  + ", whose matrix is not "
                  + (isSaddlePoint ? "positive definite" : "symmetric"));
      for (String study : List.of("condition", "coercivity", "eigenvalues")) {
        boolean asked =
            study.equals("condition")
                ? settings.condition()
                : study.equals("coercivity") ? settings.coercivity() : settings.eigenvalues() > 0;
        refuseIf(asked, study, () -> "needs the factorisation of linear_solver = direct");
      }
    }
    if (settings.eigenvalues() > 0) {
      refuseIf(
          problem.isTransient(),
          "eigenvalues",
          () -> "belongs to a steady problem, and cannot be given with end_time");
      refuseIf(
          !form.isLinear() || !form.isSymmetric(problem),
          "eigenvalues",
          () -> "needs a linear and symmetric form, which " + equation + " is not");
      refuseIf(
          form.mass().isEmpty(),
          "eigenvalues",
          () -> "needs a mass form, but the dt terms of " + equation + " vanish with these params");
      refuseIf(
          !form.hasSymmetricMass(problem),
          "eigenvalues",
          () -> "needs dt terms that are symmetric, which those of " + equation + " are not");
    }
    requireExtension();
  }

  /**
   * Under a moving interface, the ghost penalty gives a solution its values where it is needed
   * next.
   */
  private void requireExtension() {
    for (Field field : problem.formulas().moves() ? form.fields() : List.<Field>of()) {
      boolean isMultiplier =
          form.multipliers().contains(field.name())
              && problem.formulas().uses("pressure_ghost_penalty");
      refuseIf(
          !field.isOnCutCellsOnly() && !form.couplesNeighbours(field),
          isMultiplier ? "pressure_ghost_penalty" : "ghost_penalty",
          () ->
              "must be positive under a moving interface: a term on patches or ghost_facets has to extend "
                  + field.name()
                  + " to the cells that its side reaches next");
      refuseIf(
          settings.aggregation() > 0,
          "aggregation",
          () -> "does not apply to a moving interface; use ghost_penalty");
    }
  }

  /** A value that is the form's own default is no request. */
  private void requireUsed(String parameter, boolean differs, Object value) {
    if (!differs || !settings.chose(parameter) || problem.formulas().uses(parameter)) {
      return;
    }
    String stated = given.form().defaults().getOrDefault(parameter, "");
    boolean isDefault =
        value instanceof Double number
            ? !stated.isEmpty() && Double.parseDouble(stated) == number
            : stated.equals(value);
    Optional<String> exclusion =
        isDefault
            ? Optional.empty()
            : given.form().exclusion(parameter, problem.formulas().posing().choices());
    refuseIf(
        exclusion.isPresent(),
        parameter,
        () -> "does not apply " + exclusion.orElseThrow().replaceFirst("^with", "to"));
  }

  private static void refuseIf(boolean refused, String parameter, Supplier<String> cause) {
    if (refused) {
      throw new InvalidInputException(parameter, parameter + " " + cause.get());
    }
  }
}
