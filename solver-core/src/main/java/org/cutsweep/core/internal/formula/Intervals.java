package org.cutsweep.core.internal.formula;

import java.util.stream.IntStream;

/**
 * Bounds the expressions of a program over a box, by interval arithmetic. Both bounds are NaN
 * unless the expression is provably finite and continuous there. They hold up to round-off. Not
 * thread-safe.
 */
public final class Intervals {
  private final Tape tape;
  private final int[] inputToAxis;
  private final int[] varying;
  private final double[] low;
  private final double[] high;

  /** Any input but a coordinate of the point counts as unknown. */
  public Intervals(Program program, double[] constants) {
    tape = program.plain;
    inputToAxis = program.inputs.stream().mapToInt(Node::axis).toArray();
    low = new double[tape.size()];
    tape.evaluate(constants, new double[inputToAxis.length], low);
    high = low.clone();
    boolean[] varies = new boolean[low.length];
    for (int i = 0; i < varies.length; i++) {
      varies[i] =
          switch (tape.ops[i]) {
            case NUMBER, CONSTANT -> false;
            case COORDINATE, INPUT -> true;
            default -> varies[tape.left[i]] || varies[tape.right[i]];
          };
    }
    varying = IntStream.range(0, varies.length).filter(i -> varies[i]).toArray();
  }

  /** Bounds every expression over the box between two corners. */
  public void over(double[] lower, double[] upper) {
    for (int i : varying) {
      if (tape.ops[i] == Op.COORDINATE || tape.ops[i] == Op.INPUT) {
        int axis = inputToAxis[(int) tape.leaves[i]];
        boolean isKnown = axis >= 0 && axis < lower.length;
        low[i] = isKnown ? lower[axis] : Double.NaN;
        high[i] = isKnown ? upper[axis] : Double.NaN;
      } else {
        int left = tape.left[i];
        int right = tape.right[i];
        if (!bound(i, low[left], high[left], low[right], high[right])
            || !Double.isFinite(high[i] - low[i])) {
          span(i, Double.NaN, Double.NaN);
        }
      }
    }
  }

  /** The lower bound of an expression. */
  public double low(int expression) {
    return low[tape.indexOf(expression)];
  }

  /** Its upper bound. */
  public double high(int expression) {
    return high[tape.indexOf(expression)];
  }

  /** Bounds an operation on [a, b] and [c, d]. Returns false at a pole or a jump. */
  private boolean bound(int i, double a, double b, double c, double d) {
    Op op = tape.ops[i];
    boolean holdsZero = a <= 0 && b >= 0;
    switch (op) {
      case ADD -> span(i, a + c, b + d);
      case MIN, MAX -> span(i, op.apply(a, c), op.apply(b, d));
      case MULTIPLY -> {
        span(i, a * c, b * d);
        include(i, a * d);
        include(i, b * c);
      }
      case POWER, DIVIDE, ATAN2 -> {
        span(i, op.apply(a, c), op.apply(b, c));
        if (c != d) {
          include(i, op.apply(a, d));
          include(i, op.apply(b, d));
        }
      }
      default -> span(i, op.apply(a, 0), op.apply(b, 0));
    }
    // So far these are the values at the corners. An extreme may also lie between them.
    switch (op) {
      case POWER, ABS, COSH -> include(i, holdsZero ? op.apply(0, c) : low[i]);
      case SIN, COS -> {
        double peak = op == Op.SIN ? Math.PI / 2 : 0;
        include(i, holds(a, b, peak, 2 * Math.PI) ? 1 : low[i]);
        include(i, holds(a, b, peak + Math.PI, 2 * Math.PI) ? -1 : low[i]);
      }
      default -> {}
    }
    return switch (op) {
      case POWER -> c == d || a > 0;
      case DIVIDE -> c > 0 || d < 0;
      case ATAN2 -> !holdsZero || c > 0;
      case TAN -> !holds(a, b, Math.PI / 2, Math.PI);
      case STEP -> !holdsZero;
      case HYPOT -> false;
      default -> true;
    };
  }

  /** Whether [a, b] holds a point, up to whole periods. */
  private static boolean holds(double a, double b, double point, double period) {
    return Math.ceil((a - point) / period) <= (b - point) / period;
  }

  private void span(int i, double one, double other) {
    low[i] = Math.min(one, other);
    high[i] = Math.max(one, other);
  }

  private void include(int i, double value) {
    low[i] = Math.min(low[i], value);
    high[i] = Math.max(high[i], value);
  }
}
