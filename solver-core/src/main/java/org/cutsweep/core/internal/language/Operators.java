package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cutsweep.core.internal.formula.Differentiation;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.GenericValues;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;

/** The functions of the language. */
final class Operators {
  private static final int MAX_SUMMANDS = 100;

  /** Higher derivatives of any element vanish. */
  private static final int MAX_FACET_ORDER = 20;

  private final Expander expander;
  private final Graph graph;
  private final Algebra algebra;
  private final Calculus calculus;

  Operators(Expander expander) {
    this.expander = expander;
    graph = expander.graph;
    algebra = expander.algebra;
    calculus = expander.calculus;
  }

  Tensor apply(Syntax call, Context scope) {
    boolean flat = !scope.trueNormal && (scope.place.isWall() || scope.place == Place.GHOST_FACETS);
    return switch (call.name()) {
      case "dot" -> dot(argument(call, 0, scope), argument(call, 1, scope), call, scope);
      case "inner" -> algebra.inner(argument(call, 0, scope), argument(call, 1, scope), call);
      case "outer" -> algebra.outer(argument(call, 0, scope), argument(call, 1, scope), call);
      case "transpose" -> algebra.transpose(argument(call, 0, scope), call);
      case "sym" -> algebra.sym(argument(call, 0, scope), call);
      case "trace" -> algebra.trace(argument(call, 0, scope), call);
      case "length" -> Tensor.of(algebra.length(argument(call, 0, scope)));
      case "factorial" -> factorial(call, scope);
      case "sum" -> sum(call, scope);
      case "grad" -> calculus.gradient(argument(call, 0, scope), flat, call);
      case "div" -> calculus.divergence(argument(call, 0, scope), flat, call);
      case "tangential" ->
          tangential(calculus.gradient(argument(call, 0, scope), flat, call), call, scope);
      case "dt" -> rate(call, scope);
      case "jump", "mean" -> acrossInterface(call, scope);
      case "side" ->
          argument(
              call,
              1,
              scope.onSide(expander.wholeNumber(call.part(0), scope, "the side", 1, 2) - 1));
      case "foot" -> foot(call, scope);
      case "patch_jump", "facet_jump" -> acrossFacet(call, scope);
      case "exact" -> exact(call, scope);
      case "when" -> when(call, scope);
      case "integral", "norm", "maximum", "at", "tested" -> expander.aggregates.apply(call, scope);
      default -> elementary(call, scope);
    };
  }

  private Tensor argument(Syntax call, int index, Context scope) {
    return expander.expand(call.part(index), scope);
  }

  private Tensor elementary(Syntax call, Context scope) {
    if (!Functions.NAMES.contains(call.name())) {
      throw call.error("no let " + call.name() + " takes " + call.parts().size() + " arguments");
    }
    List<Node> arguments = new ArrayList<>();
    for (Syntax part : call.parts()) {
      arguments.add(expander.scalar(part, scope, call.name()));
    }
    return Tensor.of(Functions.call(graph, call.name(), arguments));
  }

  /** In a term, n · ∇u is one slot where that says the same, which saves the assembly dim − 1. */
  private Tensor dot(Tensor a, Tensor b, Syntax call, Context scope) {
    Tensor product = algebra.dot(a, b, call);
    boolean normalLast = b.rank() == 1 && b.get(0).meaning() == CellQuantity.NORMAL_X;
    boolean normalFirst =
        a.rank() == 1 && b.rank() == 1 && a.get(0).meaning() == CellQuantity.NORMAL_X;
    if (scope.tests != Context.Tests.ITSELF
        || scope.place.isPair()
        || !(normalLast || normalFirst)) {
      return product;
    }
    Replacement alongNormal =
        new Replacement(
            graph,
            Traits.TEST | Traits.TRIAL,
            leaf ->
                leaf.meaning() instanceof Slot slot && slot.derivative() == Derivative.X
                    ? slot.with(Derivative.NORMAL).in(graph)
                    : leaf);
    GenericValues values = Identities.values(expander.dim, new double[0]);
    return Tensor.of(
        product.rank(),
        expander.dim,
        i -> {
          Node shorter = alongNormal.in((normalLast ? a : b).get(i * expander.dim));
          return values.of(shorter).plus(-1, values.of(product.get(i))).vanishes()
              ? shorter
              : product.get(i);
        });
  }

  private Tensor factorial(Syntax call, Context scope) {
    double product = 1;
    for (int i = expander.wholeNumber(call.part(0), scope, "the argument of factorial", 0, 170);
        i > 1;
        i--) {
      product *= i;
    }
    return Tensor.of(graph.number(product));
  }

  private Tensor sum(Syntax call, Context scope) {
    int from =
        expander.wholeNumber(
            call.part(1), scope, "the start of a sum", -MAX_SUMMANDS, MAX_SUMMANDS);
    int to =
        expander.wholeNumber(call.part(2), scope, "the end of a sum", -MAX_SUMMANDS, MAX_SUMMANDS);
    // An empty sum takes its shape from the first summand that it would have had.
    Tensor sum = algebra.zero(summand(call, from, scope).rank());
    for (int index = from; index <= to; index++) {
      sum = algebra.add(sum, summand(call, index, scope), call);
    }
    return sum;
  }

  private Tensor summand(Syntax call, int index, Context scope) {
    Syntax number = new Syntax(Syntax.Kind.NUMBER, "", index, List.of(), call.source(), call.at());
    return argument(
        call,
        3,
        scope.seeing(
            scope.names.with(new Context.Local(call.part(0).name(), number, Context.Locals.NONE))));
  }

  /** ∇a − (∇a · n) ⊗ n. */
  private Tensor tangential(Tensor gradient, Syntax call, Context scope) {
    Tensor n = expander.builtIns.normal(call, scope);
    return algebra.add(
        gradient, algebra.outer(algebra.dot(gradient, n, call), n, call).map(graph::negate), call);
  }

  private Tensor rate(Syntax call, Context scope) {
    Tensor value = argument(call, 0, scope);
    if (value.has(Traits.TRIAL)) {
      scope.require(!scope.place.isPair(), call, "on a side, on the interface or on a wall");
      expander.used.add("dt");
    }
    boolean matters =
        expander.posing.isTransient()
            || (expander.method.keepsMass() && scope.tests == Context.Tests.ITSELF);
    if (matters && value.has(Traits.REFERENCE)) {
      throw new Unusable(
          Unusable.Cause.UNKNOWN, call.error("the rate of the reference solution is not known"));
    }
    return matters ? calculus.rate(value, call) : algebra.zero(value.rank());
  }

  private Tensor acrossInterface(Syntax call, Context scope) {
    scope.require(
        scope.place.hasBothSides(),
        call,
        "on the interface" + (scope.place.isPair() ? "; use patch_jump or facet_jump" : ""));
    if (call.name().equals("jump")) {
      return algebra.add(
          argument(call, 0, scope.onSide(0)),
          argument(call, 0, scope.onSide(1)).map(graph::negate),
          call);
    }
    Tensor mean = null;
    for (int side = 0; side < 2; side++) {
      if (expander.form.hasSide(side)) {
        Context outer = scope.seeing(new Context.Locals(List.of(), scope.names.within()));
        Node kappa = expander.scalar(call.named(SideNames.of("kappa", side)), outer, "a weight");
        Tensor part = algebra.times(kappa, argument(call, 0, scope.onSide(side)));
        mean = mean == null ? part : algebra.add(mean, part, call);
      }
    }
    return Objects.requireNonNull(mean);
  }

  private Tensor foot(Syntax call, Context scope) {
    scope.requirePoint(call);
    Context atFoot = scope.copy();
    atFoot.trueNormal = true;
    Tensor value = argument(call, 0, atFoot);
    if (value.has(Traits.TEST | Traits.TRIAL | Traits.PAST)) {
      throw call.error(
          "foot needs a known expression, but this one holds a field or a test function",
          " Use exact(u) for the known solution.");
    }
    return value.map(calculus::foot);
  }

  /** Both jumps are linear, and a known function has none. */
  private Tensor acrossFacet(Syntax call, Context scope) {
    boolean ofPatch = call.name().equals("patch_jump");
    scope.require(
        scope.place == (ofPatch ? Place.PATCHES : Place.GHOST_FACETS),
        call,
        ofPatch ? "on patches" : "on ghost_facets");
    int across =
        ofPatch
            ? Slot.PATCH
            : expander.wholeNumber(
                call.part(1), scope, "the order of the derivative", 0, MAX_FACET_ORDER);
    int functions = Traits.TEST | Traits.TRIAL;
    return argument(call, 0, scope)
        .map(
            entry -> {
              Node sum = graph.number(0);
              for (Node leaf : Node.leaves(List.of(entry), functions)) {
                Node factor = Differentiation.by(graph, leaf).of(entry);
                Slot slot = (Slot) Objects.requireNonNull(leaf.meaning());
                if (!entry.isAffineIn(functions)
                    || slot.across() != Slot.OWN
                    || (across > 0 && factor.has(Traits.POSITION))) {
                  throw call.error(
                      call.name()
                          + " needs a field or a test function, or a sum of multiples of them",
                      " Write any other factor outside it.");
                }
                sum = graph.add(sum, graph.multiply(factor, slot.across(across).in(graph)));
              }
              return sum;
            });
  }

  private Tensor exact(Syntax call, Context scope) {
    Context known = scope.copy();
    known.reading =
        scope.reading == Context.Reading.DISCRETE ? Context.Reading.EXACT : scope.reading;
    return argument(call, 0, known);
  }

  private Tensor when(Syntax call, Context scope) {
    Set<String> before = new HashSet<>(expander.used);
    Tensor value = argument(call, 1, scope);
    if (expander.holds(call.part(0))) {
      return value;
    }
    before.add(call.part(0).name());
    expander.used.retainAll(before);
    return algebra.zero(value.rank());
  }
}
