package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.formula.Node;
import org.jspecify.annotations.Nullable;

/** The functions that make a number of a field: integrals, norms, maxima and values at a point. */
final class Aggregates {
  private final Expander expander;
  private final Graph graph;
  private final Map<List<Object>, Aggregate> all = new LinkedHashMap<>();

  Aggregates(Expander expander) {
    this.expander = expander;
    graph = expander.graph;
  }

  /** Those that have been asked for. Each follows those whose results it uses. */
  List<Aggregate> all() {
    return List.copyOf(all.values());
  }

  Tensor apply(Syntax call, Context scope) {
    scope.require(scope.inMeasure, call, "in a measure");
    if (call.name().equals("at")) {
      return at(call, scope);
    }
    if (call.name().equals("tested")) {
      return Tensor.of(tested(call, scope));
    }
    Map<IntegrationRegion, Tensor> parts =
        onEachPart(
            call.part(0),
            region ->
                expander.expand(
                    call.part(1), scope.inside(region.place(), region.side(), expander.posing)));
    Tensor sum = null;
    List<Node> numbers = new ArrayList<>();
    for (Map.Entry<IntegrationRegion, Tensor> part : parts.entrySet()) {
      IntegrationRegion region = part.getKey();
      Tensor integrand = part.getValue();
      if (region.place().isPair() && integrand.has(Traits.REFERENCE)) {
        throw new Unusable(
            Unusable.Cause.UNKNOWN,
            call.error("the reference solution is not known on " + region.words()));
      }
      if (call.name().equals("integral")) {
        Tensor integral = integrand.map(entry -> integral(region, entry));
        sum = sum == null ? integral : expander.algebra.add(sum, integral, call);
      } else if (call.name().equals("norm")) {
        integrand
            .entries()
            .forEach(entry -> numbers.add(scaled(Aggregate.Kind.NORM, region, entry)));
      } else {
        numbers.add(result(Aggregate.Kind.MAXIMUM, region, integrand.entries(), null));
      }
    }
    numbers.add(0, graph.number(call.name().equals("norm") ? 0 : Double.NEGATIVE_INFINITY));
    return sum != null
        ? sum
        : Tensor.of(Functions.call(graph, call.name().equals("norm") ? "hypot" : "max", numbers));
  }

  /** Expands for each side of a region, and leaves out a side on which a field does not live. */
  Map<IntegrationRegion, Tensor> onEachPart(
      Syntax region, Function<IntegrationRegion, Tensor> expand) {
    Place place = Place.of(region.name());
    String wall = region.parts().isEmpty() ? "" : region.part(0).name();
    Map<IntegrationRegion, Tensor> parts = new LinkedHashMap<>();
    expander.used.add(place.name().toLowerCase(Locale.ROOT));
    if (place.hasBothSides() || SideNames.side(region.name()) >= 0) {
      IntegrationRegion only = new IntegrationRegion(place, SideNames.side(region.name()), wall);
      parts.put(only, expand.apply(only));
      return parts;
    }
    return onEachSide(place, wall, expand);
  }

  private Map<IntegrationRegion, Tensor> onEachSide(
      Place place, String wall, Function<IntegrationRegion, Tensor> expand) {
    Map<IntegrationRegion, Tensor> parts = new LinkedHashMap<>();
    Unusable absence = null;
    for (int side = 0; side < 2; side++) {
      IntegrationRegion part = new IntegrationRegion(place, side, wall);
      try {
        if (expander.form.hasSide(side)) {
          parts.put(part, expand.apply(part));
        }
      } catch (Unusable e) {
        if (e.kind != Unusable.Cause.ABSENT) {
          throw e;
        }
        absence = absence == null ? e : absence;
      }
    }
    if (parts.isEmpty()) {
      throw Objects.requireNonNull(absence);
    }
    return parts;
  }

  Node integral(IntegrationRegion region, Node integrand) {
    return scaled(Aggregate.Kind.INTEGRAL, region, integrand);
  }

  /** Integrands that differ by a constant factor share their work. */
  private Node scaled(Aggregate.Kind kind, IntegrationRegion region, Node integrand) {
    return integrand.isZero()
        ? integrand
        : graph.multiply(
            graph.factor(integrand), result(kind, region, List.of(graph.core(integrand)), null));
  }

  private Node result(
      Aggregate.Kind kind,
      IntegrationRegion region,
      List<Node> integrand,
      Aggregate.@Nullable Point point) {
    List<Object> key =
        List.of(
            kind,
            region,
            integrand,
            point == null ? List.of() : List.of(point.coordinates(), point.isShared()));
    Aggregate known = all.get(key);
    if (known == null) {
      Node constant =
          graph.constant(
              Constants.PARAMS + expander.posing.params().size() + all.size(), Traits.RESULT);
      known = new Aggregate(kind, region, integrand, constant, point);
      all.put(key, known);
    }
    return known.result();
  }

  private Tensor at(Syntax call, Context scope) {
    int dim = expander.dim;
    if (call.parts().size() <= dim) {
      throw call.error("at needs an expression and " + dim + " coordinates in " + dim + "D");
    }
    List<Tensor> given = new ArrayList<>();
    for (Syntax coordinate : call.parts().subList(1, 1 + dim)) {
      given.add(
          Tensor.of(
              expander.scalar(
                  coordinate, scope.inside(Place.NUMBER, -1, expander.posing), "a coordinate")));
    }
    Tensor turned = expander.calculus.stack(given, scope.shapeFrame, call);
    Tensor position =
        Tensor.of(
            1,
            dim,
            axis -> graph.add(turned.get(axis), expander.calculus.shift(axis, scope.shapeFrame)));
    Map<IntegrationRegion, Tensor> parts =
        onEachSide(
            Place.POINT,
            "",
            region ->
                expander.expand(
                    call.part(0), scope.inside(Place.POINT, region.side(), expander.posing)));
    Aggregate.Point point =
        new Aggregate.Point(
            position.entries(),
            parts.size() > 1,
            call.source().parameter(),
            call.source().place(call.at()));
    Tensor sum = null;
    for (Map.Entry<IntegrationRegion, Tensor> part : parts.entrySet()) {
      Tensor value =
          part.getValue()
              .map(entry -> result(Aggregate.Kind.VALUE, part.getKey(), List.of(entry), point));
      sum = sum == null ? value : expander.algebra.add(sum, value, call);
    }
    return Objects.requireNonNull(sum);
  }

  /** The sum of some terms, with the solution in place of the test functions. */
  private Node tested(Syntax call, Context scope) {
    Node sum = graph.number(0);
    for (Syntax name : call.parts()) {
      Statement term = expander.form.term(name.name());
      if (term == null) {
        throw name.error("no term is called " + Names.quoted(name.name()));
      }
      for (Map.Entry<IntegrationRegion, Tensor> part :
          term(term, Context.Tests.ITS_FIELD, scope.reading).entrySet()) {
        sum = graph.add(sum, integral(part.getKey(), part.getValue().get(0)));
      }
    }
    return sum;
  }

  /** The integrand of a term on each part of its region; on none if its condition fails. */
  Map<IntegrationRegion, Tensor> term(
      Statement term, Context.Tests tests, Context.Reading reading) {
    if (term.condition != null && !expander.holds(term.condition)) {
      return Map.of();
    }
    return onEachPart(
        term.region(),
        region -> {
          Context scope = new Context(region.place(), region.side(), expander.posing);
          scope.tests = tests;
          scope.reading = reading;
          return Tensor.of(expander.scalar(expander.form.body(term), scope, "a term"));
        });
  }

  /** A measure that another one names. */
  Tensor earlierMeasure(Syntax use, Context scope) {
    for (Statement measure : expander.form.statements()) {
      if (measure.isMeasure() && measure.name.equals(use.name())) {
        scope.require(scope.inMeasure, use, "in a measure");
        Context own =
            scope
                .seeing(scope.entering(measure.name, use))
                .inside(Place.NUMBER, -1, expander.posing);
        own.inError = measure.keyword == Statement.Keyword.ERROR;
        return expander.expand(expander.form.body(measure), own);
      }
    }
    throw use.error("unknown name " + Names.quoted(use.name()));
  }
}
