package org.cutsweep.core.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds expressions, sharing equal ones and simplifying as it goes. Not thread-safe.
 *
 * <p>Constant factors move to the front of a product. They then cost nothing at a point, and a
 * factor such as 1e200 is never squared by a derivative. No rule compares with a tolerance.
 */
public final class Graph {
  /** The most operations in the formulas of one problem, with all their derivatives. */
  public static final int MAX_NODES = 100_000;

  /** The axes of the foot point follow those of the point, from this one on. */
  public static final int FOOT = 3;

  /** (c a)^p becomes c^p a^p only up to this p, since c^p may overflow where (c a)^p does not. */
  private static final int MAX_FACTORED_POWER = 8;

  private final Map<Key, Node> nodes = new HashMap<>();
  private final Map<Object, Node> inputs = new HashMap<>();
  private String subject = "formula";
  private String place = subject;

  /** Names the formula being worked on, for the message if the graph grows too large. */
  public void workOn(String formula) {
    workOn(formula, formula);
  }

  /** The same for a place in a parameter's file. */
  public void workOn(String parameter, String placeInIt) {
    subject = parameter;
    place = placeInIt;
  }

  /** A literal number. */
  public Node number(double value) {
    return intern(Op.NUMBER, List.of(), value + 0.0);
  }

  /** The constant at this index of the array given to {@link Program#newMachine}. */
  public Node constant(int index) {
    return constant(index, 0);
  }

  /** The same, with traits by which {@link Node#has} finds it. */
  public Node constant(int index, int traits) {
    return intern(Op.CONSTANT, List.of(), index, null, traits);
  }

  /** A value that is given at each point. Equal meanings give the same node. */
  public Node input(Object meaning, int traits) {
    Node node = inputs.get(meaning);
    if (node == null) {
      node = intern(Op.INPUT, List.of(), inputs.size(), meaning, traits);
      inputs.put(meaning, node);
    }
    return node;
  }

  /** The coordinate along this axis. */
  public Node coordinate(int axis) {
    return intern(Op.COORDINATE, List.of(), axis, null, Node.POSITION);
  }

  /** a + b. */
  public Node add(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    if (a.varying && b.varying) {
      if (core(a).equals(core(b))) {
        return multiply(add(factor(a), factor(b)), core(a));
      }
      if (a.isScaled() && factor(a).equals(factor(b))) {
        return multiply(factor(a), commutative(Op.ADD, core(a), core(b)));
      }
    }
    return commutative(Op.ADD, a, b);
  }

  /** a − b. */
  public Node subtract(Node a, Node b) {
    return add(a, negate(b));
  }

  /** −a. */
  public Node negate(Node a) {
    return multiply(-1, a);
  }

  /** a · b. */
  public Node multiply(double a, Node b) {
    return multiply(number(a), b);
  }

  /** a · b. */
  public Node multiply(Node a, Node b) {
    if (a.op == Op.NUMBER && b.op == Op.NUMBER) {
      return apply(Op.MULTIPLY, a, b);
    }
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    if (a.isScaled() || b.isScaled()) {
      return multiply(multiply(factor(a), factor(b)), multiply(core(a), core(b)));
    }
    return a.equals(b) ? power(a, 2) : commutative(Op.MULTIPLY, a, b);
  }

  /** a / b. */
  public Node divide(Node a, Node b) {
    if (a.is(0) && !b.is(0)) {
      return a;
    }
    Node factor = factor(b).is(1) ? factor(a) : apply(Op.DIVIDE, factor(a), factor(b));
    return multiply(factor, multiply(core(a), power(core(b), -1)));
  }

  /** A power. */
  public Node power(Node base, double exponent) {
    return power(base, number(exponent));
  }

  /** A power. */
  public Node power(Node base, Node exponent) {
    if (exponent.is(0) || exponent.is(1)) {
      return exponent.is(0) ? number(1) : base;
    }
    if (exponent.op != Op.NUMBER || !base.varying) {
      return apply(Op.POWER, base, exponent);
    }
    boolean whole = exponent.isMultipleOf(1);
    if (base.isScaled()
        && (whole || base.left().positive)
        && Math.abs(exponent.value) <= MAX_FACTORED_POWER) {
      return multiply(power(base.left(), exponent), power(base.right(), exponent));
    }
    if (base.op == Op.ABS && exponent.isMultipleOf(2)) {
      return power(base.left(), exponent);
    }
    if (base.op == Op.POWER && base.right().op == Op.NUMBER) {
      // (a^p)^q = a^(pq) where a's sign allows. This makes the fourth power of a norm smooth.
      double product = base.right().value * exponent.value;
      if (base.left().nonNegative || (whole && base.right().isMultipleOf(1))) {
        return power(base.left(), product);
      }
      if (base.right().isMultipleOf(2)) {
        return power(apply(Op.ABS, base.left()), product);
      }
    }
    return apply(Op.POWER, base, exponent);
  }

  /** The operation of a node on other operands. */
  Node rebuild(Node node, Node a, Node b) {
    return switch (node.op) {
      case ADD -> add(a, b);
      case MULTIPLY -> multiply(a, b);
      case DIVIDE -> divide(a, b);
      case POWER -> power(a, b);
      default -> node.operands.size() == 1 ? apply(node.op, a) : apply(node.op, a, b);
    };
  }

  /** The expression with every term of its sums made positive: the size of what may cancel. */
  public Node magnitude(Node expression) {
    Map<Node, Node> sizes = new HashMap<>();
    for (Node node : Node.inEvaluationOrder(List.of(expression))) {
      boolean splits = node.op == Op.ADD || node.op == Op.MULTIPLY;
      sizes.put(
          node,
          splits
              ? rebuild(
                  node,
                  sizes.getOrDefault(node.left(), node),
                  sizes.getOrDefault(node.right(), node))
              : apply(Op.ABS, node));
    }
    return sizes.getOrDefault(expression, expression);
  }

  /** The operation as it stands, folded only if all its operands are numbers. */
  Node apply(Op op, Node... operands) {
    Node first = operands[0];
    Node last = operands[operands.length - 1];
    if (first.op == Op.NUMBER && last.op == Op.NUMBER) {
      double value = op.apply(first.value, last.value);
      // A result that underflowed to 0 is not folded: as a factor, it would cancel the whole
      // product.
      boolean scales = op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.POWER || op == Op.EXP;
      if (value != 0 || !scales || first.is(0) || last.is(0)) {
        return number(value);
      }
    }
    return intern(op, List.of(operands), 0);
  }

  /** The constant factor of an expression: a = factor(a) · core(a). */
  public Node factor(Node a) {
    return a.isScaled() ? a.left() : a.varying ? number(1) : a;
  }

  /** An expression without its constant factor. */
  public Node core(Node a) {
    return a.isScaled() ? a.right() : a.varying ? a : number(1);
  }

  /** Puts a constant operand first, and otherwise the older one. */
  Node commutative(Op op, Node a, Node b) {
    boolean ordered = a.varying == b.varying ? a.id <= b.id : b.varying;
    return ordered ? apply(op, a, b) : apply(op, b, a);
  }

  private Node intern(Op op, List<Node> operands, double value) {
    return intern(op, operands, value, null, 0);
  }

  private Node intern(
      Op op, List<Node> operands, double value, @Nullable Object meaning, int traits) {
    Key key = new Key(op, operands, value);
    Node node = nodes.get(key);
    if (node == null) {
      if (nodes.size() == MAX_NODES) {
        throw new FormulaException(
            subject,
            place,
            "the formulas and their derivatives need more than " + MAX_NODES + " operations");
      }
      node = new Node(nodes.size(), op, operands, value, meaning, traits);
      nodes.put(key, node);
    }
    return node;
  }

  /** Not a record, whose generated methods take tens of milliseconds to link at start-up. */
  private static final class Key {
    private final Op op;
    private final List<Node> operands;
    private final long bits;

    Key(Op op, List<Node> operands, double value) {
      this.op = op;
      this.operands = operands;
      bits = Double.doubleToLongBits(value);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && op == key.op
          && bits == key.bits
          && operands.equals(key.operands);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * op.hashCode() + operands.hashCode()) + Long.hashCode(bits);
    }
  }
}
