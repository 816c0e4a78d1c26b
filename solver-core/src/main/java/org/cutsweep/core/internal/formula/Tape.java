package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Expressions as a flat list of operations, evaluated at one point at a time. Immutable. */
final class Tape {
  private final Op[] ops;
  private final int[] left;
  private final int[] right;
  private final double[] leaves;
  private final int[] roots;

  Tape(List<Node> expressions) {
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
      leaves[i] = node.value;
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

  /**
   * Fills in every value. With {@code zeroWins}, 0 times anything is 0, which is right where the
   * factor is 0 all around the point, as it is for the branch that min or max did not take.
   */
  void evaluate(double[] constants, double[] point, boolean zeroWins, double[] values) {
    for (int i = 0; i < ops.length; i++) {
      double a = values[left[i]];
      double b = values[right[i]];
      values[i] =
          switch (ops[i]) {
            case NUMBER -> leaves[i];
            case CONSTANT -> constants[(int) leaves[i]];
            case COORDINATE -> point[(int) leaves[i]];
            case MULTIPLY -> zeroWins && (a == 0 || b == 0) ? 0 : a * b;
            default -> ops[i].apply(a, b);
          };
    }
  }
}
