package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Replaces some leaves of expressions, and simplifies what results. */
public final class Replacement {
  private final Graph graph;
  private final int traits;
  private final UnaryOperator<Node> ofLeaf;
  private final Map<Node, Node> known = new HashMap<>();

  /** Each leaf with one of these traits becomes what {@code ofLeaf} says. */
  public Replacement(Graph graph, int traits, UnaryOperator<Node> ofLeaf) {
    this.graph = graph;
    this.traits = traits;
    this.ofLeaf = ofLeaf;
  }

  /** Sets each leaf with one of these traits to zero. */
  public static Replacement zeroing(Graph graph, int traits) {
    return new Replacement(graph, traits, leaf -> graph.number(0));
  }

  /** The expression after the replacement. */
  public Node in(Node expression) {
    for (Node node :
        Node.reachable(List.of(expression), part -> part.has(traits) && !known.containsKey(part))) {
      known.put(
          node,
          node.operands.isEmpty()
              ? ofLeaf.apply(node)
              : graph.rebuild(node, replaced(node.left()), replaced(node.right())));
    }
    return replaced(expression);
  }

  private Node replaced(Node node) {
    return known.getOrDefault(node, node);
  }
}
