package org.cutsweep.core.internal.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;
import org.cutsweep.core.internal.language.CellQuantity;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.language.Traits;
import org.cutsweep.core.internal.space.Field;

/**
 * The equation that a constant test function gives, as measures of the data alone. Where nothing
 * holds a field's constant, {@link #NET} must be zero for a solution to exist. Where a reaction
 * does, the constant is about {@link #NET} over {@link #HOLD}.
 */
public final class Balance {
  /** The sum of all sources and inflows. */
  public static final String NET = "net";

  /** The sum of their sizes. */
  public static final String GROSS = "gross";

  /** The form of the constant with itself. */
  public static final String HOLD = "hold";

  /** About the relative error of an integral that the distance of Γ_h from Γ explains. */
  public static final String BLUR = "blur";

  /** About the flux that a unit value on the interface drives through a unit diffusion. */
  public static final String CAPACITY = "capacity";

  private final Expansion expansion;
  private final Graph graph;
  private final Map<String, Node> sums = new LinkedHashMap<>();

  private Balance(Expansion expansion) {
    this.expansion = expansion;
    graph = expansion.graph();
    List.of(NET, GROSS, HOLD).forEach(name -> sums.put(name, graph.number(0)));
  }

  /**
   * The measures for a constant in some fields.
   *
   * @param onInterface the fields that are one on the interface, which include those others
   */
  static Map<String, Node> of(
      Expansion expansion, Linearisation terms, List<Field> owners, List<Field> onInterface) {
    Balance balance = new Balance(expansion);
    Replacement atZero = Replacement.zeroing(balance.graph, Traits.FUNCTIONS);
    terms
        .pairs()
        .forEach(
            (region, pairs) -> {
              List<Field> ones = region.place() == Place.INTERFACE ? onInterface : owners;
              Predicate<Slot> isConstant =
                  slot -> slot.isValue() && ones.stream().anyMatch(f -> f.index() == slot.field());
              for (Linearisation.Load part : terms.residual(region)) {
                if (isConstant.test(part.test())) {
                  balance.addSource(region, balance.graph.negate(atZero.in(part.factor())));
                }
              }
              for (Linearisation.Pair pair : pairs) {
                if (isConstant.test(pair.test()) && isConstant.test(pair.trial())) {
                  balance.add(HOLD, region, atZero.in(pair.factor()));
                } else if (isConstant.test(pair.test())
                    && region.place() == Place.SIDE
                    && !pair.trial().isValue()) {
                  balance.addWallFlow(region.side(), pair.trial(), atZero.in(pair.factor()));
                }
              }
            });
    balance.addGeometry(owners.get(0).element().dim());
    return balance.sums;
  }

  /** By parts, ∫ F ∂ᵢu leaves ∫ F nᵢ u on the walls, where u is given. */
  private void addWallFlow(int side, Slot trial, Node factor) {
    List<Node> given = expansion.wallValue(expansion.fields().get(trial.field()));
    if (!given.isEmpty()) {
      Node value = graph.multiply(graph.negate(factor), given.get(trial.component()));
      IntegrationRegion walls = new IntegrationRegion(Place.DIRICHLET_WALLS, side, "");
      add(
          NET,
          walls,
          graph.multiply(value, CellQuantity.NORMAL_X.plus(trial.derivative().axis()).in(graph)));
      add(GROSS, walls, graph.magnitude(value));
    }
  }

  private void addSource(IntegrationRegion region, Node source) {
    add(NET, region, source);
    add(GROSS, region, graph.magnitude(source));
  }

  private void add(String name, IntegrationRegion region, Node integrand) {
    sums.merge(name, expansion.integral(region, integrand), graph::add);
  }

  /** Both take the radius of a circle or a sphere as large as the interface. */
  private void addGeometry(int dim) {
    Node area =
        graph.add(
            expansion.integral(IntegrationRegion.INTERFACE, graph.number(1)),
            graph.number(Double.MIN_NORMAL));
    Node radius = graph.power(graph.multiply(1 / (2 * (dim - 1) * Math.PI), area), 1.0 / (dim - 1));
    Node distance =
        expansion.integral(IntegrationRegion.INTERFACE, expansion.distanceToInterface());
    sums.put(BLUR, graph.divide(graph.divide(distance, area), radius));
    sums.put(CAPACITY, graph.divide(area, radius));
  }
}
