package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.formula.Differentiation;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;
import org.jspecify.annotations.Nullable;

/** The shape's frame, the true normal, foot points, and derivatives in space and time. */
final class Calculus {
  private static final int FOOT = Graph.FOOT;

  private static final int IN_SPACE = Traits.POSITION | Traits.FUNCTIONS | Traits.NORMAL;

  private final Graph graph;
  private final Posing posing;
  private final int dim;
  private final Supplier<Node> levelSet;
  private final Map<CoefficientLeaf, Node> coefficients = new HashMap<>();

  /** Along each axis where the normal is that of the interface, and then where it is constant. */
  private final List<Differentiation> alongAxes = new ArrayList<>();

  private final Differentiation inTime;
  private final Replacement toFoot;
  private @Nullable Tensor normal;

  /** The derivative in hand, which is at fault if it cannot be taken. */
  private @Nullable Syntax asking;

  Calculus(Graph graph, Posing posing, Supplier<Node> levelSet) {
    this.graph = graph;
    this.posing = posing;
    this.levelSet = levelSet;
    dim = posing.dim();
    for (int i = 0; i < 2 * dim; i++) {
      int index = i;
      alongAxes.add(
          new Differentiation(graph, IN_SPACE, leaf -> slope(leaf, index % dim, index >= dim)));
    }
    inTime = new Differentiation(graph, IN_SPACE | Traits.TIME, this::rate);
    toFoot = new Replacement(graph, Traits.POSITION, this::atFoot);
  }

  /** Entry (i, j) of R, whose columns are the axes of the shape's frame, or else of the mesh's. */
  Node rotation(int i, int j, boolean ofShape) {
    return ofShape && posing.rotates()
        ? graph.constant(Constants.ROTATION + 3 * i + j)
        : graph.number(i == j ? 1 : 0);
  }

  Node shift(int axis, boolean ofShape) {
    return ofShape ? graph.constant(Constants.SHIFT + axis) : graph.number(0);
  }

  /** ξ = Rᵀ (x − shift). */
  Node coordinate(int axis, boolean ofShape) {
    Node sum = graph.number(0);
    for (int i = 0; i < dim && axis < dim; i++) {
      Node shifted = graph.subtract(graph.coordinate(i), shift(i, ofShape));
      sum = graph.add(sum, graph.multiply(rotation(i, axis, ofShape), shifted));
    }
    return sum;
  }

  /** The tensor with these rows, whose first index belongs to a frame. */
  Tensor stack(List<Tensor> rows, boolean ofShape, Syntax at) {
    int size = rows.get(0).entries().size();
    return Tensor.of(
        Algebra.checkedRank(rows.get(0).rank() + 1, at),
        dim,
        i -> {
          Node sum = graph.number(0);
          for (int j = 0; j < dim; j++) {
            sum =
                graph.add(
                    sum, graph.multiply(rotation(i / size, j, ofShape), rows.get(j).get(i % size)));
          }
          return sum;
        });
  }

  /** n = ∇φ/|∇φ|. The size of a constant factor of φ is left out, so that it cannot overflow. */
  Tensor trueNormal() {
    if (normal == null) {
      Node phi = levelSet.get();
      Tensor slope = Tensor.of(1, dim, axis -> partial(graph.core(phi), axis));
      Node square = graph.number(0);
      for (Node entry : slope.entries()) {
        square = graph.add(square, graph.power(entry, 2));
      }
      Node factor =
          graph.multiply(
              Functions.call(graph, "sign", List.of(graph.factor(phi))), graph.power(square, -0.5));
      normal = slope.map(entry -> graph.multiply(factor, entry));
    }
    return normal;
  }

  /** div n, the sum of the principal curvatures of the level sets of φ. */
  Node curvature() {
    Node sum = graph.number(0);
    for (int axis = 0; axis < dim; axis++) {
      sum = graph.add(sum, partial(trueNormal().get(axis), axis));
    }
    return sum;
  }

  /** The derivative of a known function along an axis of the mesh. */
  Node partial(Node known, int axis) {
    return alongAxes.get(axis).of(known);
  }

  Tensor gradient(Tensor a, boolean normalIsConstant, Syntax at) {
    asking = at;
    return Tensor.of(
        Algebra.checkedRank(a.rank() + 1, at),
        dim,
        i -> alongAxes.get(i % dim + (normalIsConstant ? dim : 0)).of(a.get(i / dim)));
  }

  /** Over the last index. */
  Tensor divergence(Tensor a, boolean normalIsConstant, Syntax at) {
    if (a.rank() == 0) {
      throw at.error("div needs a vector or a matrix, but has a scalar");
    }
    asking = at;
    return Tensor.of(
        a.rank() - 1,
        dim,
        row -> {
          Node sum = graph.number(0);
          for (int axis = 0; axis < dim; axis++) {
            sum =
                graph.add(
                    sum,
                    alongAxes.get(axis + (normalIsConstant ? dim : 0)).of(a.get(row * dim + axis)));
          }
          return sum;
        });
  }

  Tensor rate(Tensor a, Syntax at) {
    asking = at;
    return a.map(inTime::of);
  }

  Node foot(Node known) {
    return toFoot.in(known);
  }

  /** A function at points that are moved into a side by round-off, if it can have a kink. */
  Node nudged(Node known, int side) {
    if (!Node.mayHaveKinks(List.of(known))) {
      return known;
    }
    UnaryOperator<Node> move =
        leaf ->
            leaf.axis() < 0 || leaf.axis() >= FOOT
                ? leaf
                : graph.add(
                    leaf,
                    graph.multiply(
                        side == 0 ? -1 : 1, CellQuantity.NUDGE_X.plus(leaf.axis()).in(graph)));
    return new Replacement(graph, Traits.POSITION, move).in(known);
  }

  /** The leaf that stands for a coefficient with this formula. */
  Node leaf(CoefficientLeaf coefficient, Node formula) {
    coefficients.put(coefficient, formula);
    return graph.input(coefficient, Traits.POSITION | (formula.has(Traits.TIME) ? Traits.TIME : 0));
  }

  private Node formula(CoefficientLeaf coefficient) {
    return Objects.requireNonNull(coefficients.get(coefficient));
  }

  private Node atFoot(Node leaf) {
    if (leaf.meaning() instanceof CoefficientLeaf own) {
      return leaf(new CoefficientLeaf(own.name(), own.side(), true), foot(formula(own)));
    }
    return graph.coordinate(FOOT + leaf.axis() % FOOT);
  }

  /** On Γ the foot point moves by I − n nᵀ, and the mapped normal turns as the true one does. */
  private Node slope(Node leaf, int axis, boolean normalIsConstant) {
    if (leaf.meaning() instanceof Slot slot) {
      if (slot.derivative() != Derivative.NONE) {
        throw refusal(
            "only first derivatives of a field or a test function are known",
            " Integrate by parts.");
      }
      return slot.with(Derivative.along(axis)).in(graph);
    }
    if (leaf.meaning() instanceof CoefficientLeaf coefficient) {
      return partial(formula(coefficient), axis);
    }
    if (leaf.meaning() instanceof CellQuantity component) {
      return normalIsConstant
          ? graph.number(0)
          : partial(trueNormal().get(component.index()), axis);
    }
    int own = leaf.axis() % FOOT;
    Node unit = graph.number(own == axis ? 1 : 0);
    return leaf.axis() < FOOT
        ? unit
        : graph.subtract(unit, foot(graph.multiply(trueNormal().get(own), trueNormal().get(axis))));
  }

  /** A backward difference makes ∂u/∂t a multiple of u, plus what the earlier steps give. */
  private Node rate(Node leaf) {
    if (leaf.meaning() instanceof Slot slot) {
      if (slot.role() != Slot.Role.TRIAL || slot.across() != Slot.OWN) {
        throw refusal("dt applies only once, and only to fields and known functions", "");
      }
      Node past = posing.isTransient() ? slot.as(Slot.Role.PAST).in(graph) : graph.number(0);
      return graph.add(
          graph.multiply(graph.constant(Constants.LEADING, Traits.LEADING), leaf), past);
    }
    if (leaf.meaning() instanceof CoefficientLeaf coefficient) {
      return inTime.of(formula(coefficient));
    }
    if (leaf.meaning() instanceof CellQuantity component) {
      return inTime.of(trueNormal().get(component.index()));
    }
    if (leaf.axis() < FOOT) {
      return graph.number(leaf.axis() < 0 ? 1 : 0);
    }
    Node steepness = graph.number(0);
    for (int axis = 0; axis < dim; axis++) {
      steepness =
          graph.add(
              steepness, graph.multiply(partial(levelSet.get(), axis), trueNormal().get(axis)));
    }
    Node speed = graph.negate(graph.divide(inTime.of(levelSet.get()), steepness));
    return foot(graph.multiply(speed, trueNormal().get(leaf.axis() - FOOT)));
  }

  private FormulaException refusal(String cause, String advice) {
    return Objects.requireNonNull(asking).error(cause, advice);
  }
}
