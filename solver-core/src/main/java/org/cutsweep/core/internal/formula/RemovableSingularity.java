package org.cutsweep.core.internal.formula;

import java.util.List;

/**
 * Finds the limit of an expression at a point where it gives 0/0 or 0 · ∞, such as the Laplacian of
 * r³ at r = 0. The expression is evaluated on ever smaller rings around the point, down to a few
 * units of round-off. There is a limit only if the spread of the values shrinks with the rings.
 */
final class RemovableSingularity {
  /** Innermost first, relative to the size of the coordinates. */
  private static final double[] RADII = {0x1p-48, 0x1p-36, 0x1p-24, 0x1p-12};

  /** Used with both signs. None lies in a plane of symmetry, where more singular points may be. */
  private static final double[][] DIRECTIONS = {
    {0.91, 0.37, 0.59}, {-0.43, 0.83, 0.67}, {0.53, 0.79, -0.31}, {0.73, -0.47, 0.97}
  };

  private static final double CONTRACTION = 1.0 / 8;
  private static final double ROUND_OFF = 1e-12;

  private final Tape tape;
  private final int valueCount;
  private final double[] constants;
  private final double[] values;
  private final List<Node> inputs;
  private final double[] neighbour;

  RemovableSingularity(Program program, double[] constants) {
    tape = program.plain;
    inputs = program.inputs;
    neighbour = new double[inputs.size()];
    valueCount = program.valueCount;
    this.constants = constants;
    values = new double[tape.size()];
  }

  /**
   * The limit of this expression of the tape at these values of its inputs, or NaN if there is
   * none.
   */
  double limitAt(double[] point, int expression) {
    double limit = 0;
    double innerLow = 0;
    double innerHigh = 0;
    double innerSpread = 0;
    for (int ring = 0; ring < RADII.length; ring++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < 2 * DIRECTIONS.length; i++) {
        double radius = i % 2 == 0 ? RADII[ring] : -RADII[ring];
        double value = valueNear(point, DIRECTIONS[i / 2], radius, expression);
        if (!Double.isFinite(value)) {
          return Double.NaN;
        }
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      if (ring == 0) {
        limit = low / 2 + high / 2;
      } else {
        double spread = Math.max(high, innerHigh) - Math.min(low, innerLow);
        if (innerSpread > CONTRACTION * spread + ROUND_OFF * Math.abs(limit)) {
          return Double.NaN;
        }
        innerSpread = spread;
      }
      innerLow = low;
      innerHigh = high;
    }
    return limit;
  }

  private double valueNear(double[] point, double[] direction, double radius, int expression) {
    for (int i = 0; i < neighbour.length; i++) {
      int axis = inputs.get(i).axis();
      neighbour[i] =
          point[i]
              + (axis < 0 ? 0 : radius * direction[axis % 3] * Math.max(1, Math.abs(point[i])));
    }
    if (expression < valueCount) {
      tape.evaluate(constants, neighbour, values);
    } else if (!tape.evaluateDerivatives(constants, neighbour, values)) {
      return Double.NaN;
    }
    return values[tape.indexOf(expression)];
  }
}
