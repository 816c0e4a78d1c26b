package org.cutsweep.core.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An expression. Within one {@link Graph}, equal expressions are the same object. */
public final class Node {
  /** The trait of whatever depends on a coordinate. Users of a graph may define further bits. */
  public static final int POSITION = 1;

  final int id;
  final Op op;
  final List<Node> operands;

  /** The value of a number, the index of a constant or the axis of a coordinate. */
  final double value;

  /** What an input stands for. */
  final @Nullable Object meaning;

  /** The traits of all its leaves, as bits. */
  final int traits;

  /** Whether the value can differ from point to point. */
  final boolean varying;

  /** Whether the form of the expression proves that it is never negative. */
  final boolean nonNegative;

  /** Whether the form of the expression proves that it is always positive. */
  final boolean positive;

  Node(int id, Op op, List<Node> operands, double value, @Nullable Object meaning, int ownTraits) {
    this.meaning = meaning;
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    traits = operands.isEmpty() ? ownTraits : left().traits | right().traits;
    varying =
        op == Op.COORDINATE
            || op == Op.INPUT
            || (!operands.isEmpty() && (left().varying || right().varying));
    positive = provenPositive();
    nonNegative = positive || provenNonNegative();
  }

  private boolean provenPositive() {
    return switch (op) {
      case NUMBER -> value > 0;
      case EXP, COSH -> true;
      case ADD ->
          left().nonNegative && right().nonNegative && (left().positive || right().positive);
      case MULTIPLY, DIVIDE, MIN -> left().positive && right().positive;
      case MAX -> left().positive || right().positive;
      case POWER -> left().positive;
      default -> false;
    };
  }

  private boolean provenNonNegative() {
    return switch (op) {
      case NUMBER -> value >= 0;
      case ABS, STEP, HYPOT -> true;
      case ADD, MULTIPLY, DIVIDE, MIN -> left().nonNegative && right().nonNegative;
      case MAX -> left().nonNegative || right().nonNegative;
      case POWER -> left().nonNegative || right().isMultipleOf(2);
      default -> false;
    };
  }

  /** Whether it can differ from point to point. */
  public boolean varies() {
    return varying;
  }

  /** Whether one of its leaves has one of these traits. */
  public boolean has(int anyOfTraits) {
    return (traits & anyOfTraits) != 0;
  }

  /** Whether it is the literal number 0. */
  public boolean isZero() {
    return is(0);
  }

  /** The value of a literal number, and otherwise NaN. */
  public double number() {
    return op == Op.NUMBER ? value : Double.NaN;
  }

  /** The axis of a {@link Graph#coordinate}, and otherwise −1. */
  public int axis() {
    return op == Op.COORDINATE ? (int) value : -1;
  }

  /** The index of a {@link Graph#constant}, and otherwise −1. */
  public int constantIndex() {
    return op == Op.CONSTANT ? (int) value : -1;
  }

  /** What an {@link Graph#input} stands for, and otherwise null. */
  public @Nullable Object meaning() {
    return meaning;
  }

  /** The leaves of some expressions that have one of these traits. */
  public static List<Node> leaves(List<Node> expressions, int anyOfTraits) {
    List<Node> leaves = new ArrayList<>();
    for (Node node : reachable(expressions, part -> part.has(anyOfTraits))) {
      if (node.operands.isEmpty()) {
        leaves.add(node);
      }
    }
    return leaves;
  }

  /** Some expressions, with all their parts. */
  public static Set<Node> partsOf(List<Node> expressions) {
    return new HashSet<>(inEvaluationOrder(expressions));
  }

  /** Whether it is written as a + Σ bᵢ xᵢ, where only the leaves xᵢ have one of these traits. */
  public boolean isAffineIn(int anyOfTraits) {
    for (Node node : reachable(List.of(this), part -> part.has(anyOfTraits))) {
      boolean scaled =
          (node.op == Op.MULTIPLY || node.op == Op.DIVIDE) && !node.right().has(anyOfTraits);
      boolean scales = node.op == Op.MULTIPLY && !node.left().has(anyOfTraits);
      if (!node.operands.isEmpty() && node.op != Op.ADD && !scaled && !scales) {
        return false;
      }
    }
    return true;
  }

  /** The nodes that pass a test, and are reached through such nodes; each after its operands. */
  static List<Node> reachable(List<Node> roots, Predicate<Node> test) {
    return inEvaluationOrder(those(roots, test), node -> those(node.operands, test));
  }

  private static List<Node> those(List<Node> nodes, Predicate<Node> test) {
    List<Node> passed = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (test.test(node)) {
        passed.add(node);
      }
    }
    return passed;
  }

  Node left() {
    return operands.get(0);
  }

  /** The last operand, which is the only one of a function of one argument. */
  Node right() {
    return operands.get(operands.size() - 1);
  }

  boolean is(double number) {
    return op == Op.NUMBER && value == number;
  }

  boolean isMultipleOf(double unit) {
    return op == Op.NUMBER && value % unit == 0;
  }

  /** Whether this is a constant factor (left) times a varying expression (right). */
  boolean isScaled() {
    return op == Op.MULTIPLY && varying && !left().varying;
  }

  /** Whether a function of the coordinates in these expressions can have a kink, cone or jump. */
  public static boolean mayHaveKinks(List<Node> expressions) {
    for (Node node : inEvaluationOrder(expressions)) {
      if (node.isRough()) {
        return true;
      }
    }
    return false;
  }

  private boolean isRough() {
    return varying
        && switch (op) {
          case MIN, MAX, STEP, ATAN2 -> true;
          case ABS, CBRT -> !left().positive;
          // An unknown exponent of a base that may be negative can only be meant to be whole.
          case POWER ->
              !left().positive
                  && (right().op == Op.NUMBER ? !right().isMultipleOf(1) : left().nonNegative);
          default -> false;
        };
  }

  /** The roots and all that they depend on, each node after its operands. */
  static List<Node> inEvaluationOrder(List<Node> roots) {
    return inEvaluationOrder(roots, node -> node.operands);
  }

  /** Depth first, on a stack of its own: a long sum is as deep as it is long. */
  static List<Node> inEvaluationOrder(List<Node> roots, Function<Node, List<Node>> inputs) {
    List<Node> order = new ArrayList<>();
    Set<Node> opened = new HashSet<>();
    Set<Node> done = new HashSet<>();
    Deque<Node> stack = new ArrayDeque<>(roots);
    while (!stack.isEmpty()) {
      Node node = stack.peek();
      if (opened.add(node)) {
        for (Node input : inputs.apply(node)) {
          stack.push(input);
        }
      } else if (done.add(stack.pop())) {
        order.add(node);
      }
    }
    return order;
  }
}
