package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Evaluates expressions at a single point, as a flat list of operations. It serves for constants
 * and for singular points, where a batch would not pay. Immutable.
 */
public final class Tape {
  final Op[] ops;
  final int[] left;
  final int[] right;
  final double[] leaves;
  private final int[] roots;

  /** For expressions that do not vary. */
  public Tape(List<Node> expressions) {
    this(expressions, List.of());
  }

  /** A point gives the values of these leaves, in this order. */
  Tape(List<Node> expressions, List<Node> inputs) {
    List<Node> order = Node.inEvaluationOrder(expressions);
    ops = new Op[order.size()];
    left = new int[ops.length];
    right = new int[ops.length];
    leaves = new double[ops.length];
    Map<Node, Integer> index = new HashMap<>();
    for (int i = 0; i < ops.length; i++) {
      Node node = order.get(i);
      index.put(node, i);
      ops[i] = node.op;
      leaves[i] = node.varying && node.operands.isEmpty() ? inputs.indexOf(node) : node.value;
      if (!node.operands.isEmpty()) {
        left[i] = Objects.requireNonNull(index.get(node.left()));
        right[i] = Objects.requireNonNull(index.get(node.right()));
      }
    }
    roots = new int[expressions.size()];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = Objects.requireNonNull(index.get(expressions.get(i)));
    }
  }

  /** The length of the array that {@link #evaluate} fills. */
  int size() {
    return ops.length;
  }

  /** Where {@link #evaluate} puts the value of this expression. */
  int indexOf(int expression) {
    return roots[expression];
  }

  /** The value of each expression, where none varies. */
  public double[] constantValues(double[] constants) {
    return valuesAt(constants, new double[0]);
  }

  double[] valuesAt(double[] constants, double[] point) {
    double[] values = new double[size()];
    evaluate(constants, point, values);
    double[] results = new double[roots.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = values[roots[i]];
    }
    return results;
  }

  /** Fills in every value. */
  void evaluate(double[] constants, double[] point, double[] values) {
    for (int i = 0; i < ops.length; i++) {
      values[i] = valueOf(i, constants, point, values);
    }
  }

  /**
   * As {@link #evaluate}, but 0 times anything is 0. The chain rule needs this where an inner
   * function is constant around the point: the derivative of sqrt(max(x, 0)) at x &lt; 0 is ∞ · 0.
   * The rule is wrong for an infinity that comes from an overflow, so that ends the evaluation.
   *
   * @return false after an overflow
   */
  boolean evaluateDerivatives(double[] constants, double[] point, double[] values) {
    for (int i = 0; i < ops.length; i++) {
      double a = values[left[i]];
      double b = values[right[i]];
      boolean vanishes = ops[i] == Op.MULTIPLY && (a == 0 || b == 0);
      values[i] = vanishes ? 0 : valueOf(i, constants, point, values);
      boolean pole = a == 0 || Double.isInfinite(a) || Double.isInfinite(b);
      if (Double.isInfinite(values[i]) && (ops[i] == Op.NUMBER || !pole)) {
        return false;
      }
    }
    return true;
  }

  private double valueOf(int i, double[] constants, double[] point, double[] values) {
    return switch (ops[i]) {
      case NUMBER -> leaves[i];
      case CONSTANT -> constants[(int) leaves[i]];
      case COORDINATE, INPUT -> point[(int) leaves[i]];
      default -> ops[i].apply(values[left[i]], values[right[i]]);
    };
  }
}
