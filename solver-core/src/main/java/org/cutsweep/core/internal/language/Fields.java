package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;

/** The meaning of a field's or a test function's name. */
final class Fields {
  private final Expander expander;
  private final MeasureOptions options;
  final List<FieldPlan> plans;

  Fields(Expander expander, MeasureOptions options) {
    this.expander = expander;
    this.options = options;
    plans = FieldPlan.of(expander.form, expander.dim, expander.method.k());
  }

  Tensor value(Statement field, boolean isTest, Syntax use, Context scope) {
    scope.requirePoint(use);
    int index = indexOf(field.name, sideOf(field, use, scope));
    if (isTest) {
      scope.require(
          scope.tests != Context.Tests.NOTHING && scope.reading == Context.Reading.DISCRETE,
          use,
          "in a term, outside exact");
      return slots(index, scope.tests == Context.Tests.ITSELF ? Slot.Role.TEST : Slot.Role.TRIAL);
    }
    return switch (scope.reading) {
      case DISCRETE -> slots(index, Slot.Role.TRIAL);
      case BLANK -> expander.algebra.zero(field.isVector ? 1 : 0);
      case SOLUTION -> {
        Tensor solution = expander.known.solution(plans.get(index), use, scope);
        yield scope.nudges
            ? solution.map(entry -> expander.calculus.nudged(entry, plans.get(index).side()))
            : solution;
      }
      case EXACT -> exact(index, use, scope);
    };
  }

  private int sideOf(Statement field, Syntax use, Context scope) {
    if (field.isOnInterface()) {
      if (scope.place == Place.SIDE || scope.place.isWall()) {
        throw absent(
            use, field.name + " lives on the interface, and has no value " + scope.where());
      }
      return 0;
    }
    boolean twoSided = field.covers(0) && field.covers(1);
    int side = twoSided || scope.side >= 0 ? scope.sideAtHand(use) : field.covers(0) ? 0 : 1;
    if (!field.covers(side)) {
      throw absent(use, field.name + " does not live on side " + (side + 1));
    }
    if (scope.reading == Context.Reading.DISCRETE
        && scope.regionSide >= 0
        && scope.regionSide != side
        && scope.place != Place.POINT) {
      throw absent(
          use,
          use.name()
              + " belongs to side "
              + (side + 1)
              + ", and has no value on side "
              + (scope.regionSide + 1));
    }
    return side;
  }

  private static Unusable absent(Syntax use, String cause) {
    return new Unusable(Unusable.Cause.ABSENT, use.error(cause));
  }

  int indexOf(String name, int side) {
    int index = 0;
    while (!plans.get(index).name().equals(name) || plans.get(index).side() != side) {
      index++;
    }
    return index;
  }

  Tensor slots(int field, Slot.Role role) {
    return Tensor.of(
        plans.get(field).components() > 1 ? 1 : 0,
        expander.dim,
        component ->
            new Slot(role, field, component, Derivative.NONE, Slot.OWN).in(expander.graph));
  }

  /**
   * An error compares with the exact field less the mean of the difference, if a gauge fixes it.
   */
  private Tensor exact(int field, Syntax use, Context scope) {
    Tensor exact = unshifted(field, use, scope);
    String name = plans.get(field).name();
    if (!scope.inError || !options.gauged().contains(name)) {
      return exact;
    }
    return Tensor.of(expander.graph.subtract(exact.get(0), meanError(name, use, scope)));
  }

  /** The mean of the exact field less the computed one. */
  Node meanError(String name, Syntax use, Context scope) {
    Graph graph = expander.graph;
    Node difference = graph.number(0);
    Node extent = graph.number(0);
    for (int other = 0; other < plans.size(); other++) {
      FieldPlan plan = plans.get(other);
      if (plan.name().equals(name)) {
        IntegrationRegion region =
            plan.onInterface()
                ? IntegrationRegion.INTERFACE
                : IntegrationRegion.ofSide(plan.side());
        Node known = unshifted(other, use, scope).get(0);
        Node error =
            graph.subtract(
                plan.onInterface() ? expander.calculus.foot(known) : known,
                slots(other, Slot.Role.TRIAL).get(0));
        difference = graph.add(difference, expander.aggregates.integral(region, error));
        extent = graph.add(extent, expander.aggregates.integral(region, graph.number(1)));
      }
    }
    return graph.divide(difference, extent);
  }

  private Tensor unshifted(int field, Syntax use, Context scope) {
    if (options.exact() == MeasureOptions.Exact.SOLUTION) {
      return expander.known.solution(plans.get(field), use, scope);
    }
    Tensor reference = slots(field, Slot.Role.REFERENCE);
    return options.exact() == MeasureOptions.Exact.REFERENCE
        ? reference
        : expander.algebra.zero(reference.rank());
  }
}
