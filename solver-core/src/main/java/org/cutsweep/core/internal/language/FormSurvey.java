package org.cutsweep.core.internal.language;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a form uses, and so which parameters apply to it. Finding that out expands all of the form,
 * so it also finds its mistakes.
 *
 * @param posed the names that the terms, the wall values and the gauges use
 * @param used those, and the names that the measures use
 * @param isSaddlePoint whether a field is a Lagrange multiplier
 */
public record FormSurvey(Set<String> posed, Set<String> used, boolean isSaddlePoint) {
  /** The parameters that {@code when} can ask about, each with its choices. */
  public static Map<String, List<String>> choices() {
    return Collections.unmodifiableMap(Vocabulary.CHOICES);
  }

  /** A form on a plain problem of a dimension. A choice that is not given may take any value. */
  public static FormSurvey of(Definition form, int dim, Map<String, String> choices) {
    Map<String, String> fixed = new TreeMap<>(choices);
    FormSurvey survey = expand(example(form, dim, fixed));
    for (Map.Entry<String, List<String>> open : Vocabulary.CHOICES.entrySet()) {
      if (!choices.containsKey(open.getKey()) && form.asksAbout(open.getKey())) {
        for (String choice : open.getValue()) {
          fixed.put(open.getKey(), choice);
          survey = survey.plus(of(form, dim, fixed));
        }
        return survey;
      }
    }
    return survey;
  }

  /** A problem that uses all of a form: it depends on time, and has the form's solution. */
  public static Posing example(Definition form, int dim, Map<String, String> choices) {
    Map<String, String> formulas = new TreeMap<>(Map.of("level_set", "x + y^2 - t"));
    for (String side : List.of("1", "2")) {
      formulas.put("shape_solution" + side, "x");
      formulas.put("diffusion" + side, "1");
      formulas.put("reaction" + side, "1");
    }
    Definition.DeclaredField first = form.fields().get(0);
    boolean hasSolution = form.statesSolution(first.name(), first.sides().get(0));
    return new Posing(
        form,
        dim,
        formulas,
        List.copyOf(form.params().keySet()),
        Map.copyOf(choices),
        hasSolution,
        false,
        false,
        true);
  }

  private static FormSurvey expand(Posing posing) {
    Expansion expansion = new Expansion(posing, Method.ANY, MeasureOptions.NONE);
    Linearisation terms = new Linearisation(expansion, posing.dim());
    Set<String> tested = new HashSet<>();
    for (IntegrationRegion region : terms.pairs().keySet()) {
      for (Linearisation.Load load : terms.residual(region)) {
        FieldPlan field = expansion.fields().get(load.test().field());
        tested.add(SideNames.of(field.name(), field.side()));
      }
    }
    for (FieldPlan field : expansion.fields()) {
      Statement statement = Objects.requireNonNull(posing.form().defining(field.name()));
      if (!tested.contains(SideNames.of(field.name(), field.side()))) {
        String where = statement.covers(1 - field.side()) ? " on side " + (field.side() + 1) : "";
        throw statement.error(
            "no term tests the field " + field.name() + where,
            " Add a term with " + statement.testName + ".");
      }
      expansion.wallValue(field);
    }
    expansion.gauges();
    Set<String> posed = expansion.usedNames();
    expansion.fields().forEach(expansion::solution);
    expansion.measures(name -> true);
    Set<String> used = expansion.usedNames();
    expansion.checkUnused();
    return new FormSurvey(posed, used, !terms.multipliers().isEmpty());
  }

  private FormSurvey plus(FormSurvey other) {
    return new FormSurvey(
        union(posed, other.posed), union(used, other.used), isSaddlePoint && other.isSaddlePoint);
  }

  private static Set<String> union(Set<String> a, Set<String> b) {
    Set<String> both = new LinkedHashSet<>(a);
    both.addAll(b);
    return both;
  }
}
