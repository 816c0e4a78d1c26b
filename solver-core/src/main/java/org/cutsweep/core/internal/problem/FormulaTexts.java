package org.cutsweep.core.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.language.Applicability;
import org.cutsweep.core.internal.language.Definition;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Posing;
import org.cutsweep.core.internal.language.SideNames;

/**
 * The formulas that a user gave, as text. It refuses those that do not fit the form or each other,
 * and fills in the defaults of the rest.
 */
public final class FormulaTexts {
  /** A formula that is given with this value says nothing, so it conflicts with nothing. */
  private static final Map<String, String> NEUTRAL =
      Map.of(
          "diffusion1",
          "1",
          "diffusion2",
          "1",
          "reaction1",
          "0",
          "reaction2",
          "0",
          "boundary_flux",
          "0",
          "jump_value",
          "0",
          "jump_flux",
          "0");

  private static final List<String> COEFFICIENTS =
      List.of("diffusion1", "diffusion2", "reaction1", "reaction2");

  private final Definition form;
  private final SortedMap<String, String> given;

  /**
   * The first of the given formulas that belong to a solution, and those that pose a problem
   * without.
   */
  private String solution = "";

  private final List<String> data = new ArrayList<>();

  /**
   * Checks which formulas are given, without reading them.
   *
   * @param choices those of the problem, such as {@code interface_condition}
   * @throws BadDataException if a formula is missing, has no use, or conflicts with another
   */
  public FormulaTexts(
      Definition form,
      Applicability applicability,
      Map<String, String> texts,
      Map<String, String> choices,
      boolean hasNeumannWalls) {
    this.form = form;
    given = new TreeMap<>(texts);
    for (String name : given.keySet()) {
      if (!name.contains(".") && !name.equals("level_set")) {
        classify(name);
        requireUsed(name, applicability, choices, hasNeumannWalls);
      }
    }
    for (String name : data) {
      if (!solution.isEmpty() && says(name)) {
        throw new BadDataException(
            Posing.parameter(name),
            (Posing.parameter(name)
                    + " conflicts with "
                    + Posing.parameter(solution)
                    + ": sources, boundary data and jumps are")
                + " derived from a known solution, so give either the solution or the data");
      }
    }
    for (Definition.Replaceable formula : form.replaceables()) {
      if (formula.place() == Place.SIDE || formula.name().equals(form.fields().get(0).name())) {
        requireBothSides(formula);
      }
    }
  }

  private void classify(String name) {
    Definition.Replaceable formula = form.replaceable(name);
    if (formula != null && formula.isSolution()) {
      solution = solution.isEmpty() ? name : solution;
    } else if (formula != null
        ? formula.isData()
        : form.fieldStartedBy(name) != null
            || name.startsWith("jump_")
            || name.equals("boundary_flux")) {
      data.add(name);
    }
    if (formula == null
        && !Posing.PLAIN_FORMULAS.contains(name)
        && form.fieldStartedBy(name) == null) {
      Set<String> names = new LinkedHashSet<>(List.of("level_set"));
      names.addAll(COEFFICIENTS);
      names.addAll(form.formulaNames());
      throw new BadDataException(
          name,
          ("equation = "
                  + form.name()
                  + " has no formula called "
                  + Names.quoted(name)
                  + "."
                  + Names.suggestion(name, names))
              + (" Its formulas are " + String.join(", ", names) + "."));
    }
  }

  private void requireUsed(
      String name,
      Applicability applicability,
      Map<String, String> choices,
      boolean hasNeumannWalls) {
    if (!says(name)) {
      return;
    }
    String reason = applicability.exclusion("formulas." + name, choices).orElse("");
    if (reason.startsWith("with interface_condition")) {
      boolean isNeumann = "neumann".equals(choices.get("interface_condition"));
      reason +=
          "; set interface_condition = "
              + (isNeumann ? "dirichlet, or give jump_flux" : "neumann, or give jump_value");
    } else if (reason.isEmpty()
        && name.startsWith("boundary_flux")
        && !hasNeumannWalls
        && !applicability.survey(choices).posed().contains("walls")) {
      reason = "unless neumann names the parts of the outer boundary that have this flux";
    }
    if (!reason.isEmpty()) {
      String parameter = Posing.parameter(name);
      throw new BadDataException(
          parameter,
          parameter + " is not used " + reason.replaceFirst("^with equation", "by equation"));
    }
  }

  private void requireBothSides(Definition.Replaceable formula) {
    String first = SideNames.of(formula.name(), 0);
    String second = SideNames.of(formula.name(), 1);
    if (formula.sides().size() == 2
        && !given.containsKey(formula.name())
        && given.containsKey(first) != given.containsKey(second)) {
      String missing = Posing.parameter(given.containsKey(first) ? second : first);
      throw new BadDataException(
          missing,
          ("equation = "
                  + form.name()
                  + " needs "
                  + first
                  + " and "
                  + second
                  + " together, one for each")
              + (" side, and " + missing + " is missing"));
    }
  }

  /** Whether this formula is given, and differs from the value that has no effect. */
  public boolean says(String name) {
    String text = given.get(name);
    return text != null && !text.strip().equals(NEUTRAL.get(name));
  }

  /** Whether the user gave the solution of the first field. */
  public boolean hasOwnSolution() {
    String first = form.fields().get(0).name();
    return given.containsKey(first)
        || given.containsKey(SideNames.of(first, form.fields().get(0).sides().get(0)));
  }

  /** Whether the user or the form gives a solution, and no data take its place. */
  public boolean hasSolution() {
    Definition.DeclaredField first = form.fields().get(0);
    return hasOwnSolution()
        || ((data.isEmpty() || !solution.isEmpty())
            && form.statesSolution(first.name(), first.sides().get(0)));
  }

  /** Whether a coefficient is a formula, and not just α. */
  public boolean hasDiffusion() {
    return says("diffusion1") || says("diffusion2");
  }

  /**
   * The formulas of a {@link Posing}, given the shape's level set and its solution on each side.
   */
  public Map<String, String> completed(
      Supplier<String> levelSet, Map<String, String> shapeSolution) {
    SortedMap<String, String> all = new TreeMap<>(given);
    if (!all.containsKey("level_set")) {
      all.put("level_set", levelSet.get());
    }
    for (String name : COEFFICIENTS) {
      all.putIfAbsent(name, form.defaults().getOrDefault(name, NEUTRAL.get(name)));
    }
    for (int side = 0; side < 2; side++) {
      all.put(SideNames.of("shape_solution", side), shapeSolution.get(SideNames.of("u", side)));
      // The pressure that belongs to a velocity of the user's own is 0, unless that is given too.
      if (hasOwnSolution()
          && form.replaceable(SideNames.of("p", side)) != null
          && form.field("p") != null
          && !all.containsKey("p")) {
        all.putIfAbsent(SideNames.of("p", side), "0");
      }
    }
    return all;
  }
}
