package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cutsweep.core.internal.formula.Differentiation;
import org.cutsweep.core.internal.formula.GenericValues;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;

/**
 * The residual R of each region, sorted by slots: ∂R/∂v is the factor of the test slot v, and
 * ∂²R/∂v∂u that of the pair. One path thus serves linear, nonlinear and time-dependent forms.
 */
public final class Linearisation {
  /** ∫ factor · test · trial, a part of the matrix. */
  public record Pair(Slot test, Slot trial, Node factor) {}

  /** ∫ factor · test, a part of the right-hand side. */
  public record Load(Slot test, Node factor) {}

  private final Graph graph;
  private final int dim;
  private final List<FieldPlan> fields;
  private final GenericValues generic;
  private final Replacement withoutNormalSlots;
  private final Map<Node, Differentiation> partials = new HashMap<>();
  private final Map<IntegrationRegion, List<Pair>> pairs = new LinkedHashMap<>();
  private final Map<IntegrationRegion, List<Load>> residuals = new LinkedHashMap<>();
  private boolean isLinear = true;

  /** Expands the terms. */
  public Linearisation(Expansion expansion, int dim) {
    this.dim = dim;
    graph = expansion.graph();
    fields = expansion.fields();
    generic = Identities.values(dim, new double[0]);
    withoutNormalSlots = new Replacement(graph, Traits.FUNCTIONS, this::inGradients);
    expansion.residuals().forEach(this::add);
  }

  private void add(IntegrationRegion region, Node residual) {
    List<Pair> ownPairs = new ArrayList<>();
    List<Load> factors = new ArrayList<>();
    for (Slot test : slots(residual, Traits.TEST)) {
      Node factor = partial(residual, test);
      isLinear &= factor.isAffineIn(Traits.TRIAL);
      factors.add(new Load(test, withoutNormalSlots.in(factor)));
      for (Slot trial : slots(factor, Traits.TRIAL)) {
        Node second = withoutNormalSlots.in(partial(factor, trial));
        if (!generic.of(second).vanishes()) {
          ownPairs.add(new Pair(test, trial, second));
        }
      }
    }
    pairs.put(region, ownPairs);
    residuals.put(region, factors);
  }

  /** The slots of an expression with a trait, in the order in which a cell lists their unknowns. */
  public static List<Slot> slots(Node expression, int traits) {
    List<Slot> slots = new ArrayList<>();
    for (Node leaf : Node.leaves(List.of(expression), traits)) {
      slots.add((Slot) Objects.requireNonNull(leaf.meaning()));
    }
    slots.sort(Comparator.comparingInt(Slot::number));
    return slots;
  }

  private Node partial(Node expression, Slot slot) {
    return partials
        .computeIfAbsent(slot.in(graph), leaf -> Differentiation.by(graph, leaf))
        .of(expression);
  }

  /** A function is evaluated with its gradient, from which its normal derivative follows. */
  private Node inGradients(Node leaf) {
    if (!(leaf.meaning() instanceof Slot slot) || slot.derivative() != Derivative.NORMAL) {
      return leaf;
    }
    Node sum = graph.number(0);
    for (int axis = 0; axis < dim; axis++) {
      sum =
          graph.add(
              sum,
              graph.multiply(
                  CellQuantity.NORMAL_X.plus(axis).in(graph),
                  slot.with(Derivative.along(axis)).in(graph)));
    }
    return sum;
  }

  /** Whether no factor of a pair holds the solution. */
  public boolean isLinear() {
    return isLinear;
  }

  /** The pairs of each region that has a term. */
  public Map<IntegrationRegion, List<Pair>> pairs() {
    return pairs;
  }

  /** ∂R/∂v on a region, as functions of the solution. */
  public List<Load> residual(IntegrationRegion region) {
    return residuals.getOrDefault(region, List.of());
  }

  /** −∂R/∂v: at u = 0 for a linear form, and else at the solution so far, for Newton's method. */
  public List<Load> loads(IntegrationRegion region) {
    Replacement atZero = Replacement.zeroing(graph, isLinear ? Traits.TRIAL : 0);
    List<Load> loads = new ArrayList<>();
    for (Load part : residual(region)) {
      Node factor = graph.negate(atZero.in(part.factor()));
      if (!factor.isZero()) {
        loads.add(new Load(part.test(), factor));
      }
    }
    return loads;
  }

  /** The derivative of each region's pairs by a constant. */
  public Map<IntegrationRegion, List<Pair>> pairsPer(Node constant) {
    Differentiation change = Differentiation.by(graph, constant);
    Map<IntegrationRegion, List<Pair>> changes = new LinkedHashMap<>();
    pairs.forEach(
        (region, own) -> {
          for (Pair pair : own) {
            Node factor = change.of(pair.factor());
            if (!factor.isZero()) {
              changes
                  .computeIfAbsent(region, key -> new ArrayList<>())
                  .add(new Pair(pair.test(), pair.trial(), factor));
            }
          }
        });
    return changes;
  }

  /** Whether a(u, v) = a(v, u) on each region and in each block, at these values of the leaves. */
  public static boolean isSymmetric(
      Map<IntegrationRegion, List<Pair>> pairs, GenericValues values, int dim) {
    for (List<Pair> own : pairs.values()) {
      Map<Integer, GenericValues.Value> defects = new HashMap<>();
      for (Pair pair : own) {
        for (int sign = -1; sign <= 1; sign += 2) {
          Slot test = sign > 0 ? pair.test() : pair.trial().as(Slot.Role.TEST);
          Slot trial = sign > 0 ? pair.trial() : pair.test().as(Slot.Role.TRIAL);
          int block = test.unknowns() << 16 | trial.unknowns();
          // The values of the slots differ from those that the factors of a nonlinear form see.
          double product =
              sign * Identities.of(test, dim) * Identities.of(trial.as(Slot.Role.REFERENCE), dim);
          defects.put(
              block,
              defects
                  .getOrDefault(block, GenericValues.Value.ZERO)
                  .plus(product, values.of(pair.factor())));
        }
      }
      if (!defects.values().stream().allMatch(GenericValues.Value::vanishes)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a function that is one everywhere gives zero, so that the rows of a matrix sum to zero.
   */
  public boolean annihilatesConstants(List<Pair> own) {
    Map<Slot, GenericValues.Value> sums = new HashMap<>();
    for (Pair pair : own) {
      if (pair.trial().isValue()) {
        sums.put(
            pair.test(),
            sums.getOrDefault(pair.test(), GenericValues.Value.ZERO)
                .plus(1, generic.of(pair.factor())));
      }
    }
    return sums.values().stream().allMatch(GenericValues.Value::vanishes);
  }

  /**
   * The fields that act as Lagrange multipliers, as a pressure does: no term but a stabilisation
   * gives them a positive energy. They make the matrix a saddle point's.
   */
  public Set<String> multipliers() {
    Set<String> names = new LinkedHashSet<>();
    fields.forEach(field -> names.add(field.name()));
    int all = names.size();
    pairs.forEach(
        (region, own) -> {
          for (Pair pair : region.place().isPair() ? List.<Pair>of() : own) {
            if (pair.test().equals(pair.trial().as(Slot.Role.TEST))
                && generic.of(pair.factor()).value() > 0) {
              names.remove(fields.get(pair.test().field()).name());
            }
          }
        });
    return names.size() == all ? Set.of() : names;
  }
}
