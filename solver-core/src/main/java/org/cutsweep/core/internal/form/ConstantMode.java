package org.cutsweep.core.internal.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.core.internal.formula.GenericValues;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.language.Derivative;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.Identities;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.language.Traits;
import org.cutsweep.core.internal.space.Field;

/**
 * What a form does to the function that is one in a single component of a field. If the form is
 * zero for it, the problem leaves that constant free.
 *
 * <p>On a side the form leaves ∫ a v + F · ∇v. By parts, that is ∫ (a − div F) v there, and ∫ F · n
 * v on its borders, where it may cancel other terms, as a pressure's do.
 */
public final class ConstantMode {
  private final int dim;
  private final List<Field> fields;
  private final GenericValues values;
  private final Set<Integer> givenOnWalls;

  /** On each region, the factor that is left of each slot of the other function. */
  private final Map<IntegrationRegion, Map<Slot, GenericValues.Value>> remainders =
      new LinkedHashMap<>();

  private final boolean heldInBulk;
  private final boolean heldOnInterface;

  /**
   * Analyses a form.
   *
   * @param ones the slots that are one, of the solution or else of the test function
   * @param givenOnWalls the indices of the fields with Dirichlet data
   */
  ConstantMode(
      Expansion expansion,
      Linearisation terms,
      List<Field> fields,
      Set<Slot> ones,
      Set<Integer> givenOnWalls) {
    this.fields = fields;
    this.givenOnWalls = givenOnWalls;
    dim = fields.get(0).element().dim();
    values = Identities.values(dim, new double[0]);
    terms
        .pairs()
        .forEach(
            (region, pairs) -> {
              for (Linearisation.Pair pair : pairs) {
                if (ones.contains(pair.trial()) || ones.contains(pair.test())) {
                  add(
                      expansion,
                      region,
                      ones.contains(pair.trial()) ? pair.test() : pair.trial(),
                      pair.factor());
                }
              }
            });
    heldInBulk =
        remainders.keySet().stream()
            .anyMatch(region -> region.place() == Place.SIDE && remains(List.of(region), false));
    heldOnInterface =
        remainders.keySet().stream()
            .anyMatch(
                region ->
                    region.place() != Place.SIDE
                        && !region.place().isWall()
                        && remains(List.of(region), false));
  }

  private void add(Expansion expansion, IntegrationRegion region, Slot slot, Node factor) {
    int axis = slot.derivative().axis();
    Slot value = slot.with(Derivative.NONE);
    if (slot.derivative() == Derivative.NORMAL) {
      for (int i = 0; i < dim; i++) {
        add(region, slot.with(Derivative.along(i)), Identities.normal(i, dim), factor);
      }
    } else if (region.place() != Place.SIDE
        || axis < 0
        || factor.has(Traits.FUNCTIONS | Traits.CELL)) {
      add(region, slot, 1, factor);
    } else {
      double normal = Identities.normal(axis, dim);
      add(region, value, -1, expansion.partial(factor, axis));
      add(IntegrationRegion.INTERFACE, value, region.side() == 0 ? normal : -normal, factor);
      add(new IntegrationRegion(Place.WALLS, region.side(), ""), value, normal, factor);
    }
  }

  private void add(IntegrationRegion region, Slot slot, double weight, Node factor) {
    Map<Slot, GenericValues.Value> own = remainders.computeIfAbsent(region, key -> new HashMap<>());
    own.put(slot, own.getOrDefault(slot, GenericValues.Value.ZERO).plus(weight, values.of(factor)));
  }

  private boolean remains(List<IntegrationRegion> regions, boolean onDirichletWall) {
    Map<Slot, GenericValues.Value> sums = new HashMap<>();
    for (IntegrationRegion region : regions) {
      remainders
          .getOrDefault(region, Map.of())
          .forEach((slot, value) -> sums.merge(slot, value, (a, b) -> a.plus(1, b)));
    }
    sums.keySet()
        .removeIf(slot -> onDirichletWall && slot.isValue() && givenOnWalls.contains(slot.field()));
    return !sums.values().stream().allMatch(GenericValues.Value::vanishes);
  }

  /** Whether a term on a side holds the constant, as a reaction does. */
  public boolean isHeldInBulk() {
    return heldInBulk;
  }

  /** Whether a term on the interface does, as Nitsche's method does on one side. */
  public boolean isHeldOnInterface() {
    return heldOnInterface;
  }

  /** Whether a facet of the outer boundary that a field reaches does: by its data, or by a term. */
  public boolean isHeldAt(int field, Walls walls, int cell, int facet) {
    boolean isDirichlet = !walls.neumann().contains(cell, facet);
    if (isDirichlet && givenOnWalls.contains(field)) {
      return true;
    }
    List<IntegrationRegion> here = new ArrayList<>();
    for (IntegrationRegion region : remainders.keySet()) {
      if (region.place().isWall()
          && region.side() == fields.get(field).side()
          && walls.holds(region, cell, facet)) {
        here.add(region);
      }
    }
    return !here.isEmpty() && remains(here, isDirichlet);
  }
}
