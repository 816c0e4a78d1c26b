package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Differentiates expressions in one direction: along an axis, in time, or by an unknown. Each node
 * is differentiated once, so a derivative is only a constant factor larger than its formula.
 */
public final class Differentiation {
  private final Graph graph;
  private final int traits;
  private final UnaryOperator<Node> ofLeaf;
  private final Node zero;
  private final Node one;
  private final Map<Node, Node> known = new HashMap<>();

  /** Only leaves with one of these traits change in this direction, as {@code ofLeaf} says. */
  public Differentiation(Graph graph, int traits, UnaryOperator<Node> ofLeaf) {
    this.graph = graph;
    this.traits = traits;
    this.ofLeaf = ofLeaf;
    zero = graph.number(0);
    one = graph.number(1);
  }

  /** The partial derivative by one leaf, which must have a trait. */
  public static Differentiation by(Graph graph, Node variable) {
    return new Differentiation(
        graph, variable.traits, leaf -> graph.number(leaf.equals(variable) ? 1 : 0));
  }

  /** The derivative of an expression. At a kink it is that of one side. */
  public Node of(Node expression) {
    for (Node node :
        Node.reachable(List.of(expression), part -> part.has(traits) && !known.containsKey(part))) {
      known.put(node, node.operands.isEmpty() ? ofLeaf.apply(node) : chain(node));
    }
    return known.getOrDefault(expression, zero);
  }

  /** g(a, b)′ = g_a a′ + g_b b′. */
  private Node chain(Node g) {
    Node sum = zero;
    for (int i = 0; i < g.operands.size(); i++) {
      Node inner = known.getOrDefault(g.operands.get(i), zero);
      sum = inner.is(0) ? sum : graph.add(sum, graph.multiply(outer(g, i), inner));
    }
    return sum;
  }

  /** The derivative of g by operand i. */
  private Node outer(Node g, int i) {
    Node a = g.left();
    Node b = g.right();
    return switch (g.op) {
      case ADD -> one;
      case MULTIPLY -> i == 0 ? b : a;
      case DIVIDE -> graph.divide(i == 0 ? one : graph.negate(g), b);
      case POWER ->
          i == 0
              ? graph.multiply(b, graph.power(a, graph.subtract(b, one)))
              : graph.multiply(g, graph.apply(Op.LOG, a));
      case HYPOT -> graph.divide(i == 0 ? a : b, g);
      case CBRT -> graph.multiply(1.0 / 3, graph.power(g, -2));
      case EXP -> g;
      case LOG -> graph.power(a, -1);
      case SIN -> graph.apply(Op.COS, a);
      case COS -> graph.negate(graph.apply(Op.SIN, a));
      case TAN -> graph.add(one, square(g));
      case ASIN -> graph.power(graph.subtract(one, square(a)), -0.5);
      case ACOS -> graph.negate(graph.power(graph.subtract(one, square(a)), -0.5));
      case ATAN -> graph.power(graph.add(one, square(a)), -1);
      case ATAN2 -> graph.divide(i == 0 ? b : graph.negate(a), graph.add(square(a), square(b)));
      case SINH -> graph.apply(Op.COSH, a);
      case COSH -> graph.apply(Op.SINH, a);
      case TANH -> graph.subtract(one, square(g));
      case ABS -> graph.subtract(graph.multiply(2, graph.apply(Op.STEP, a)), one);
      case MIN, MAX -> {
        Node firstIsLarger = graph.apply(Op.STEP, graph.subtract(a, b));
        yield (g.op == Op.MAX) == (i == 0) ? firstIsLarger : graph.subtract(one, firstIsLarger);
      }
      case STEP -> zero;
      case NUMBER, CONSTANT, COORDINATE, INPUT, SQRT ->
          throw new IllegalStateException(g.op + " is not an operation of a parsed formula");
    };
  }

  private Node square(Node a) {
    return graph.power(a, 2);
  }
}
