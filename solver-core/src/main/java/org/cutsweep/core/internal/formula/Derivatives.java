package org.cutsweep.core.internal.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Differentiates expressions symbolically, giving their gradients and Laplacians. Each node is
 * differentiated once, from the derivatives of its operands, so the result is only a constant
 * factor larger than the formula.
 */
final class Derivatives {
  private final Graph graph;
  private final int dim;
  private final Node zero;
  private final Node one;
  private final Map<Node, List<Node>> gradients = new HashMap<>();
  private final Map<Node, Node> laplacians = new HashMap<>();

  /** Differentiates expressions of this graph by the first {@code dim} coordinates. */
  Derivatives(Graph graph, int dim) {
    this.graph = graph;
    this.dim = dim;
    zero = graph.number(0);
    one = graph.number(1);
  }

  /** ∇u. */
  List<Node> gradient(Node u) {
    for (Node node : Node.inEvaluationOrder(List.of(u))) {
      if (node.varying && !gradients.containsKey(node)) {
        gradients.put(node, chainGradient(node));
      }
    }
    return gradientOf(u);
  }

  /** Δu. */
  Node laplacian(Node u) {
    gradient(u);
    for (Node node : Node.inEvaluationOrder(List.of(u))) {
      if (node.varying && !laplacians.containsKey(node)) {
        laplacians.put(node, chainLaplacian(node));
      }
    }
    return laplacianOf(u);
  }

  private List<Node> gradientOf(Node u) {
    return u.varying ? Objects.requireNonNull(gradients.get(u)) : Collections.nCopies(dim, zero);
  }

  private Node laplacianOf(Node u) {
    return u.varying ? Objects.requireNonNull(laplacians.get(u)) : zero;
  }

  /** ∇g(a, b) = g_a ∇a + g_b ∇b. */
  private List<Node> chainGradient(Node g) {
    List<Node> gradient = new ArrayList<>();
    for (int axis = 0; axis < dim; axis++) {
      Node sum = g.op == Op.COORDINATE && g.value == axis ? one : zero;
      for (int i = 0; i < g.operands.size(); i++) {
        sum = addTerm(sum, g, i, gradientOf(g.operands.get(i)).get(axis));
      }
      gradient.add(sum);
    }
    return gradient;
  }

  /** Δg(a, b) = g_a Δa + g_b Δb + g_aa |∇a|² + 2 g_ab ∇a·∇b + g_bb |∇b|². */
  private Node chainLaplacian(Node g) {
    Node sum = zero;
    for (int i = 0; i < g.operands.size(); i++) {
      Node a = g.operands.get(i);
      sum = addTerm(sum, g, i, laplacianOf(a));
      for (int j = i; j < g.operands.size(); j++) {
        Node b = g.operands.get(j);
        Node second = a.varying && b.varying ? second(g, i, j) : zero;
        if (!second.is(0)) {
          sum = graph.add(sum, graph.multiply(i == j ? 1 : 2, graph.multiply(second, dot(a, b))));
        }
      }
    }
    return sum;
  }

  private Node addTerm(Node sum, Node g, int operand, Node inner) {
    return inner.is(0) ? sum : graph.add(sum, graph.multiply(first(g, operand), inner));
  }

  private Node dot(Node a, Node b) {
    Node sum = zero;
    for (int axis = 0; axis < dim; axis++) {
      sum = graph.add(sum, graph.multiply(gradientOf(a).get(axis), gradientOf(b).get(axis)));
    }
    return sum;
  }

  /** The derivative of g by operand i. At a kink it is that of one side. */
  private Node first(Node g, int i) {
    Node a = g.left();
    Node b = g.right();
    return switch (g.op) {
      case ADD -> one;
      case MULTIPLY -> i == 0 ? b : a;
      case POWER ->
          i == 0 ? graph.multiply(b, loweredPower(g, 1)) : graph.multiply(g, apply(Op.LOG, a));
      case CBRT -> graph.multiply(1.0 / 3, graph.power(g, -2));
      case EXP -> g;
      case LOG -> graph.power(a, -1);
      case SIN -> apply(Op.COS, a);
      case COS -> graph.negate(apply(Op.SIN, a));
      case TAN -> graph.add(one, square(g));
      case ASIN -> graph.power(graph.subtract(one, square(a)), -0.5);
      case ACOS -> graph.negate(graph.power(graph.subtract(one, square(a)), -0.5));
      case ATAN -> graph.power(graph.add(one, square(a)), -1);
      case ATAN2 -> graph.divide(i == 0 ? b : graph.negate(a), graph.add(square(a), square(b)));
      case SINH -> apply(Op.COSH, a);
      case COSH -> apply(Op.SINH, a);
      case TANH -> graph.subtract(one, square(g));
      case ABS -> graph.subtract(graph.multiply(2, apply(Op.STEP, a)), one);
      case MIN, MAX -> {
        Node firstIsLarger = apply(Op.STEP, graph.subtract(a, b));
        yield (g.op == Op.MAX) == (i == 0) ? firstIsLarger : graph.subtract(one, firstIsLarger);
      }
      case STEP -> zero;
      case NUMBER, CONSTANT, COORDINATE, INPUT, DIVIDE, HYPOT, SQRT -> throw unexpected(g);
    };
  }

  /** The second derivative of g by operands i ≤ j. */
  private Node second(Node g, int i, int j) {
    Node a = g.left();
    return switch (g.op) {
      case ADD, ABS, MIN, MAX, STEP -> zero;
      case MULTIPLY -> i == j ? zero : one;
      case POWER -> secondOfPower(g, i, j);
      case CBRT -> graph.multiply(-2.0 / 9, graph.power(g, -5));
      case EXP, SINH, COSH -> g;
      case LOG -> graph.negate(graph.power(a, -2));
      case SIN, COS -> graph.negate(g);
      case TAN -> graph.multiply(2, graph.multiply(g, first(g, 0)));
      case ASIN, ACOS -> graph.multiply(a, graph.power(first(g, 0), 3));
      case ATAN -> graph.multiply(-2, graph.multiply(a, square(first(g, 0))));
      case ATAN2 ->
          i == j
              ? graph.multiply(i == 0 ? 2 : -2, graph.multiply(first(g, 0), first(g, 1)))
              : graph.subtract(square(first(g, 1)), square(first(g, 0)));
      case TANH -> graph.multiply(-2, graph.multiply(g, first(g, 0)));
      case NUMBER, CONSTANT, COORDINATE, INPUT, DIVIDE, HYPOT, SQRT -> throw unexpected(g);
    };
  }

  private Node secondOfPower(Node g, int i, int j) {
    Node b = g.right();
    if (j == 0) {
      return graph.multiply(graph.multiply(b, graph.subtract(b, one)), loweredPower(g, 2));
    }
    Node log = apply(Op.LOG, g.left());
    return i == 0
        ? graph.multiply(loweredPower(g, 1), graph.add(one, graph.multiply(b, log)))
        : graph.multiply(g, square(log));
  }

  /** a^(b − by) for g = a^b. */
  private Node loweredPower(Node g, int by) {
    return graph.power(g.left(), graph.add(g.right(), graph.number(-by)));
  }

  private Node square(Node a) {
    return graph.power(a, 2);
  }

  private Node apply(Op op, Node a) {
    return graph.apply(op, a);
  }

  private static IllegalStateException unexpected(Node g) {
    return new IllegalStateException(g.op + " is not a varying operation of a parsed formula");
  }
}
