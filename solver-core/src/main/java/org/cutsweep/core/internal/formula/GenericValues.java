package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Tells whether expressions are equal, however they are written, by giving their leaves values with
 * nothing special about them. Any function of a point other than a whole power gets such a value
 * too, so max(x, 0) is never taken for zero. An identity that rests on one is missed, which is
 * safe.
 */
public final class GenericValues {
  private static final double ROUND_OFF = 1e-14;

  /** A value, and the size of the terms that it is the sum of. */
  public record Value(double value, double size) {
    /** The sum of no terms. */
    public static final Value ZERO = new Value(0, 0);

    /** This plus a multiple of another. */
    public Value plus(double factor, Value other) {
      return new Value(value + factor * other.value, size + Math.abs(factor) * other.size);
    }

    /** Whether its terms cancel. */
    public boolean vanishes() {
      return Math.abs(value) <= ROUND_OFF * size && Double.isFinite(size);
    }
  }

  private final ToDoubleFunction<Node> ofLeaf;
  private final Map<Node, Value> known = new HashMap<>();

  /** The function gives the value of a leaf, or NaN for any value. */
  public GenericValues(ToDoubleFunction<Node> ofLeaf) {
    this.ofLeaf = ofLeaf;
  }

  /** A number between 0.5 and 1.5 that depends only on the seed. */
  public static double any(long seed) {
    return 0.5 + new SplittableRandom(seed).nextDouble();
  }

  /** The value of an expression. */
  public Value of(Node expression) {
    for (Node node : Node.reachable(List.of(expression), part -> !known.containsKey(part))) {
      known.put(node, compute(node));
    }
    return known.getOrDefault(expression, Value.ZERO);
  }

  private Value compute(Node node) {
    if (node.operands.isEmpty()) {
      return single(node.op == Op.NUMBER ? node.value : ofLeaf.applyAsDouble(node), node);
    }
    Value a = known.getOrDefault(node.left(), Value.ZERO);
    Value b = known.getOrDefault(node.right(), Value.ZERO);
    if (node.op == Op.ADD) {
      return a.plus(1, b);
    }
    if (node.op == Op.MULTIPLY) {
      return new Value(a.value * b.value, a.size * b.size);
    }
    boolean algebraic = !node.varying || (node.op == Op.POWER && node.right().isMultipleOf(1));
    return single(algebraic ? node.op.apply(a.value, b.value) : Double.NaN, node);
  }

  private static Value single(double value, Node node) {
    double finite = Double.isFinite(value) ? value : any(node.id);
    return new Value(finite, Math.abs(finite));
  }
}
