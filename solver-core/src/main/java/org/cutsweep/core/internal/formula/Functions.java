package org.cutsweep.core.internal.formula;

import java.util.List;

/** The functions that a formula may call. */
public final class Functions {
  /** In alphabetical order. */
  public static final List<String> NAMES =
      List.of(
          "abs", "acos", "acosh", "asin", "asinh", "atan", "atan2", "atanh", "cbrt", "cos", "cosh",
          "exp", "hypot", "ln", "log", "log10", "log2", "max", "min", "pow", "sign", "sin", "sinh",
          "sqrt", "tan", "tanh");

  private Functions() {}

  /** The number of arguments; the least number, if the function {@link #takesMore}. */
  public static int arity(String name) {
    return takesMore(name) || name.equals("atan2") || name.equals("pow") ? 2 : 1;
  }

  /** Whether it takes any number of arguments. */
  public static boolean takesMore(String name) {
    return name.equals("min") || name.equals("max") || name.equals("hypot");
  }

  /** A function of as many arguments as it takes. */
  public static Node call(Graph graph, String name, List<Node> arguments) {
    Node a = arguments.get(0);
    Node one = graph.number(1);
    return switch (name) {
      case "abs" -> graph.apply(Op.ABS, a);
      case "acos" -> graph.apply(Op.ACOS, a);
      case "acosh" -> logOfSumWithRoot(graph, a, -1);
      case "asin" -> graph.apply(Op.ASIN, a);
      case "asinh" -> asinh(graph, a);
      case "atan" -> graph.apply(Op.ATAN, a);
      case "atan2" -> graph.apply(Op.ATAN2, a, arguments.get(1));
      case "atanh" ->
          graph.multiply(
              0.5, graph.apply(Op.LOG, graph.divide(graph.add(one, a), graph.subtract(one, a))));
      case "cbrt" -> graph.apply(Op.CBRT, a);
      case "cos" -> graph.apply(Op.COS, a);
      case "cosh" -> graph.apply(Op.COSH, a);
      case "exp" -> graph.apply(Op.EXP, a);
      case "hypot" -> hypot(graph, arguments);
      case "ln", "log" -> graph.apply(Op.LOG, a);
      case "log10" -> graph.multiply(1 / Math.log(10), graph.apply(Op.LOG, a));
      case "log2" -> graph.multiply(1 / Math.log(2), graph.apply(Op.LOG, a));
      case "max" -> fold(graph, Op.MAX, arguments);
      case "min" -> fold(graph, Op.MIN, arguments);
      case "pow" -> graph.power(a, arguments.get(1));
      case "sign" -> graph.subtract(graph.apply(Op.STEP, a), graph.apply(Op.STEP, graph.negate(a)));
      case "sin" -> graph.apply(Op.SIN, a);
      case "sinh" -> graph.apply(Op.SINH, a);
      case "sqrt" -> graph.power(a, 0.5);
      case "tan" -> graph.apply(Op.TAN, a);
      case "tanh" -> graph.apply(Op.TANH, a);
      default -> throw new IllegalArgumentException("no function " + name);
    };
  }

  /** Odd by construction, since a + √(a² + 1) cancels for negative a. */
  private static Node asinh(Graph graph, Node a) {
    Node sign = graph.add(graph.multiply(2, graph.apply(Op.STEP, a)), graph.number(-1));
    return graph.multiply(sign, logOfSumWithRoot(graph, graph.apply(Op.ABS, a), 1));
  }

  /** log(a + √(a² + offset)). */
  private static Node logOfSumWithRoot(Graph graph, Node a, double offset) {
    Node root = graph.power(graph.add(graph.power(a, 2), graph.number(offset)), 0.5);
    return graph.apply(Op.LOG, graph.add(a, root));
  }

  private static Node hypot(Graph graph, List<Node> arguments) {
    Node sum = graph.number(0);
    boolean varying = false;
    for (Node argument : arguments) {
      sum = graph.add(sum, graph.power(argument, 2));
      varying |= argument.varying;
    }
    return varying ? graph.power(sum, 0.5) : fold(graph, Op.HYPOT, arguments);
  }

  private static Node fold(Graph graph, Op op, List<Node> arguments) {
    Node result = arguments.get(0);
    for (Node argument : arguments.subList(1, arguments.size())) {
      result = graph.apply(op, result, argument);
    }
    return result;
  }
}
