package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;

/** The names of the language that stand for the geometry, the method and the coefficients. */
final class BuiltInNames {
  private final Expander expander;
  private final Graph graph;
  private final int dim;

  BuiltInNames(Expander expander) {
    this.expander = expander;
    graph = expander.graph;
    dim = expander.dim;
  }

  Tensor value(Syntax use, Context scope) {
    String name = use.name();
    expander.used.add(name);
    return switch (name) {
      case "I" -> expander.algebra.identity();
      case "ex", "ey", "ez" -> axis(name.charAt(1) - 'x', scope);
      case "n" -> normal(use, scope);
      case "nx", "ny", "nz" ->
          expander.algebra.dot(normal(use, scope), axis(name.charAt(1) - 'x', scope), use);
      case "alpha", "kappa", "share", "reaction", "diffusion" -> ofSideAtHand(use, scope);
      default -> Tensor.of(scalar(name, use, scope));
    };
  }

  private Tensor ofSideAtHand(Syntax use, Context scope) {
    int side = scope.sideAtHand(use);
    return use.name().equals("alpha")
        ? Tensor.of(alpha(side, use, scope))
        : expander.name(
            use.named(SideNames.of(use.name(), side)),
            scope.seeing(new Context.Locals(List.of(), scope.names.within())));
  }

  private Node scalar(String name, Syntax use, Context scope) {
    int side = SideNames.side(name);
    return switch (SideNames.stem(name)) {
      case "pi" -> graph.number(Math.PI);
      case "dim" -> graph.number(dim);
      case "alpha" -> graph.constant(Constants.ALPHA + side);
      case "diffusion", "reaction" -> coefficient(name, use, scope);
      case "t" -> time(use);
      case "x", "y", "z", "phi", "curvature", "shape_solution" -> ofPoint(use, scope);
      default -> ofMethod(use, scope);
    };
  }

  private Node time(Syntax use) {
    if (!expander.posing.isTransient()) {
      throw use.error("t is used, but the problem is steady", " Set end_time.");
    }
    return graph.constant(Constants.TIME, Traits.TIME);
  }

  private Node ofPoint(Syntax use, Context scope) {
    scope.requirePoint(use);
    return switch (use.name()) {
      case "phi" -> expander.known.levelSet();
      case "curvature" -> expander.calculus.curvature();
      case "shape_solution" -> {
        int side = scope.sideAtHand(use);
        yield expander.known.plainScalar(
            SideNames.of(use.name(), side), side, true, Context.Locals.NONE);
      }
      default -> expander.calculus.coordinate(use.name().charAt(0) - 'x', scope.shapeFrame);
    };
  }

  private Node ofMethod(Syntax use, Context scope) {
    String name = use.name();
    scope.require(scope.place != Place.NODES, use, "to the method, and so in a term or a measure");
    int side = SideNames.side(name);
    return switch (SideNames.stem(name)) {
      case "k" -> graph.number(expander.method.k());
      case "step_rate" ->
          expander.posing.isTransient() ? graph.constant(Constants.STEP_RATE) : graph.number(0);
      case "h" -> ofCell(CellQuantity.SIZE, use, scope);
      case "share" -> ofCell(CellQuantity.SHARE1.plus(side), use, scope);
      case "kappa" -> {
        scope.require(scope.place.hasBothSides(), use, "on the interface or on cut_cells");
        yield kappa(side, use, scope);
      }
      case "alpha_mean" -> meanAlpha(use, scope);
      case "penalty" -> graph.constant(Constants.FIRST_OF_METHOD, Traits.PENALTY);
      default ->
          expander.method.zeros().contains(name)
              ? graph.number(0)
              : graph.constant(Constants.FIRST_OF_METHOD + Constants.METHOD.indexOf(name));
    };
  }

  private Node ofCell(CellQuantity quantity, Syntax use, Context scope) {
    scope.requirePoint(use);
    return quantity.in(graph);
  }

  /** κ of a side. It is not taken as 1 − κ of the other, which would lose a sliver's digits. */
  private Node kappa(int side, Syntax use, Context scope) {
    if (!expander.form.isTwoSided()) {
      return graph.number(expander.form.hasSide(side) ? 1 : 0);
    }
    expander.used.add("weights");
    return switch (expander.choice("weights")) {
      case "heaviside" -> CellQuantity.LARGER1.plus(side).in(graph);
      case "hansbo" -> CellQuantity.SHARE1.plus(side).in(graph);
      default ->
          graph.divide(
              alpha(1 - side, use, scope), graph.add(alpha(0, use, scope), alpha(1, use, scope)));
    };
  }

  private Node meanAlpha(Syntax use, Context scope) {
    if (!expander.form.isTwoSided()) {
      return alpha(expander.form.hasSide(0) ? 0 : 1, use, scope);
    }
    expander.used.add("weights");
    return expander.choice("weights").equals("harmonic")
        ? graph.multiply(2, graph.multiply(alpha(0, use, scope), kappa(0, use, scope)))
        : graph.multiply(0.5, graph.add(alpha(0, use, scope), alpha(1, use, scope)));
  }

  private Node alpha(int side, Syntax use, Context scope) {
    expander.used.add(SideNames.of("alpha", side));
    return graph.multiply(
        graph.constant(Constants.ALPHA + side),
        coefficient(SideNames.of("diffusion", side), use, scope));
  }

  private Node coefficient(String name, Syntax use, Context scope) {
    expander.used.add(name);
    int side = SideNames.side(name);
    Node formula = expander.known.plainScalar(name, side, false, scope.entering(name, use));
    if (!formula.varies()) {
      return formula;
    }
    scope.requirePoint(use);
    if (scope.reading == Context.Reading.SOLUTION) {
      return scope.nudges ? expander.calculus.nudged(formula, side) : formula;
    }
    return expander.calculus.leaf(new CoefficientLeaf(name, side, false), formula);
  }

  private Tensor axis(int axis, Context scope) {
    return Tensor.of(
        1,
        dim,
        i -> axis < dim ? expander.calculus.rotation(i, axis, scope.shapeFrame) : graph.number(0));
  }

  Tensor normal(Syntax use, Context scope) {
    if (scope.trueNormal) {
      return expander.calculus.trueNormal();
    }
    scope.requirePoint(use);
    scope.require(
        scope.place != Place.SIDE && scope.place != Place.NODES,
        use,
        "where there is a normal: on the interface, on cut cells or on a wall");
    return Tensor.of(1, dim, axis -> CellQuantity.NORMAL_X.plus(axis).in(graph));
  }
}
