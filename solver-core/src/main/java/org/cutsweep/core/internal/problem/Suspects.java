package org.cutsweep.core.internal.problem;

import java.util.ArrayList;
import java.util.List;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Singularities;
import org.cutsweep.core.internal.language.Datum;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.FieldPlan;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Posing;
import org.cutsweep.core.internal.language.SideNames;
import org.cutsweep.core.internal.language.Traits;

/** Lists the user's formulas that can have a kink or a singularity, with the use that each has. */
final class Suspects {
  /** The description of the uses that count at t = 0 only. */
  static final String INITIAL = "initial";

  /** Bounds the cost of looking for the singular points of one formula. */
  private static final int MAX_SWITCHES = 32;

  /** A {@link SuspectFormula} before it is bound to a case's constants. */
  record Use(
      String description,
      IntegrationRegion region,
      int derivatives,
      CompiledFormula values,
      List<CompiledFormula> switches) {}

  private final Expansion expansion;
  private final Posing posing;
  private final List<Use> uses = new ArrayList<>();

  private Suspects(Expansion expansion, Posing posing) {
    this.expansion = expansion;
    this.posing = posing;
  }

  /** The expansion must have seen the terms. The built-in shapes are never suspects. */
  static List<Use> of(
      Expansion expansion, Posing posing, boolean ownLevelSet, List<String> coefficients) {
    Suspects suspects = new Suspects(expansion, posing);
    if (ownLevelSet) {
      suspects.add(
          expansion.describe("level_set"),
          IntegrationRegion.INTERFACE,
          1,
          List.of(expansion.levelSet()));
    }
    for (String name : coefficients) {
      int derivatives = name.startsWith("diffusion") && posing.hasSolution() ? 1 : 0;
      IntegrationRegion bulk =
          posing.form().hasVolume()
              ? IntegrationRegion.ofSide(SideNames.side(name))
              : IntegrationRegion.INTERFACE;
      suspects.add(
          expansion.describe(name), bulk, derivatives, List.of(expansion.coefficient(name)));
    }
    expansion.data().forEach(suspects::addDatum);
    for (FieldPlan field : expansion.fields()) {
      if (ownLevelSet || posing.given(field.name(), field.side()) != null) {
        suspects.addSolution(field);
      }
      if (posing.isTransient() && !posing.hasSolution()) {
        suspects.add(INITIAL, regionOf(field), 1, expansion.initial(field));
      }
    }
    return suspects.uses;
  }

  private static IntegrationRegion regionOf(FieldPlan field) {
    return field.onInterface()
        ? IntegrationRegion.INTERFACE
        : IntegrationRegion.ofSide(field.side());
  }

  private void addDatum(Datum datum) {
    String given = datum.given();
    if (given != null) {
      boolean interpolated = SideNames.stem(given).equals("boundary");
      IntegrationRegion region = datum.region();
      if (region.place() == Place.WALLS) {
        region =
            new IntegrationRegion(
                interpolated ? Place.DIRICHLET_WALLS : Place.NEUMANN_WALLS, region.side(), "");
      }
      add(
          expansion.describe(given),
          region,
          interpolated || given.equals("jump_value") ? 1 : 0,
          expansion.givenDatum(given, datum));
    }
  }

  /** A field of a lower degree than the first, such as a pressure, needs one derivative less. */
  private void addSolution(FieldPlan field) {
    String description =
        posing.given(field.name(), field.side()) == null
            ? "the default solution"
            : expansion.describeSolution(field);
    List<Node> solution = expansion.solution(field);
    int derivatives = field.degree() < expansion.fields().get(0).degree() ? 1 : 2;
    add(description, regionOf(field), derivatives, solution);
    if (!expansion.wallValue(field).isEmpty()) {
      add(description, new IntegrationRegion(Place.DIRICHLET_WALLS, field.side(), ""), 1, solution);
    }
  }

  private void add(
      String description, IntegrationRegion region, int derivatives, List<Node> values) {
    if (!Node.leaves(values, Traits.NORMAL | Traits.CELL).isEmpty()) {
      return;
    }
    List<CompiledFormula> switches = new ArrayList<>();
    for (Node s : Singularities.switches(expansion.graph(), values)) {
      if (switches.size() < MAX_SWITCHES) {
        switches.add(Formulas.withGradients(expansion, posing.dim(), description, List.of(s)));
      }
    }
    if (!switches.isEmpty()) {
      uses.add(
          new Use(
              description,
              region,
              derivatives,
              new CompiledFormula(expansion, description, values, values.size()),
              switches));
    }
  }
}
