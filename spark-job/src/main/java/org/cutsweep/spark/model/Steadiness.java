package org.cutsweep.spark.model;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a measure converges steadily enough along a series to be given a limit.
 *
 * <p>On a cut mesh an error has a part C hᵖ, and a part whose sign changes at random from level to
 * level. Where the second is the larger, three values often fall in line by chance, and their limit
 * is no better than the finest of them. So the order must also be one that has a cause.
 */
final class Steadiness {
  /** How far an order may lie from the whole number that explains it. */
  private static final double TOLERANCE = 0.35;

  private static final double POINT_TOLERANCE = 0.25;

  /** How closely two successive orders must agree, if they are to explain each other. */
  private static final double AGREEMENT = 0.1;

  /** A measure must change this many times more than the geometry, to be clear of its noise. */
  private static final double CLEARANCE = 50;

  /** A value that still changes by a larger share is too near zero for shares to tell anything. */
  private static final double LARGEST_CHANGE = 0.1;

  private static final int HIGHEST_TIME_ORDER = 4;

  private static final Pattern AT_A_POINT = Pattern.compile("\\b(at|maximum)\\s*\\(");

  private static final List<Quantity> GEOMETRY =
      List.of(Quantity.of(Measure.VOLUME1), Quantity.of(Measure.INTERFACE_AREA));

  /** The columns that it reads, besides the measure. */
  static final List<String> INPUT =
      Stream.of(
              Stream.of(Parameter.K, Parameter.MAPPING, Parameter.TIME_ORDER, Parameter.MEASURES)
                  .map(Parameter::key),
              GEOMETRY.stream().map(Quantity::name),
              Stream.of(Columns.WARNINGS))
          .flatMap(names -> names)
          .toList();

  private final List<Function<String, @Nullable Object>> rows;
  private final Function<String, @Nullable Object> finest;
  private final RefinedBy refinedBy;
  private final double[] sizes;
  private final int last;

  /** The rows, at least three, and their sizes go from coarse to fine. */
  Steadiness(List<Function<String, @Nullable Object>> rows, RefinedBy refinedBy, double[] sizes) {
    this.rows = rows;
    this.refinedBy = refinedBy;
    this.sizes = sizes;
    last = rows.size() - 1;
    finest = rows.get(last);
  }

  boolean holdsFor(Quantity measure, double[] values) {
    double order = monotoneOrder(values, last);
    if (!(order >= 0.5) || isAtRoundOff()) {
      return false;
    }
    // A fourth level that repeats the order also vouches for a broken one, as at a corner.
    boolean repeated = last > 2 && Math.abs(order - monotoneOrder(values, last - 1)) <= AGREEMENT;
    if (refinedBy == RefinedBy.STEPS) {
      return repeated || isWhole(order, 1, HIGHEST_TIME_ORDER);
    }
    double k = number(Parameter.K);
    double inTime = Double.isNaN(number(Parameter.TIME_ORDER)) ? k : number(Parameter.TIME_ORDER);
    double highest = Math.max(2 * k, inTime);
    if (order > highest + 0.5) {
      return false;
    }
    // At an odd degree the interface errs to one side, and at an even one the cells' errors cancel.
    double degree = "none".equals(finest.apply(Parameter.MAPPING.key())) ? 1 : k;
    boolean fromGeometry = degree % 2 == 1 && isWhole(order, degree + 1, degree + 1);
    boolean clear = isClearOfGeometry(values);
    // The error at a point also depends on where the point lies in its cell.
    if (isAtAPoint(measure)) {
      return (degree == 1 && Math.abs(order - 2) <= POINT_TOLERANCE)
          || (repeated && (clear || fromGeometry));
    }
    return fromGeometry
        || ((clear || k == 1) && (repeated || isWhole(order, Math.min(k, inTime), highest)));
  }

  /** NaN unless the three values up to this one move in one direction. */
  private double monotoneOrder(double[] values, int to) {
    boolean monotone = (values[to] > values[to - 1]) == (values[to - 1] > values[to - 2]);
    return monotone ? Richardson.order(sizes, values, to) : Double.NaN;
  }

  private static boolean isWhole(double order, double lowest, double highest) {
    double whole = Math.rint(order);
    return Math.abs(order - whole) <= TOLERANCE && whole >= lowest && whole <= highest;
  }

  /** The last change of the geometry may be small by chance, so the one before counts too. */
  private boolean isClearOfGeometry(double[] values) {
    double change = Math.abs(values[last] - values[last - 1]) / Math.abs(values[last]);
    double fall = Math.pow(sizes[last] / sizes[last - 1], 4);
    for (Quantity geometry : GEOMETRY) {
      double[] its = rows.stream().mapToDouble(geometry::in).toArray();
      double noise =
          Math.max(
              Math.abs(its[last] - its[last - 1]), fall * Math.abs(its[last - 1] - its[last - 2]));
      if (change * its[last] < CLEARANCE * noise) {
        return false;
      }
    }
    return change < LARGEST_CHANGE;
  }

  private boolean isAtAPoint(Quantity measure) {
    return Columns.valueOf(finest, Parameter.MEASURES.key() + "." + measure.key())
            instanceof String text
        && AT_A_POINT.matcher(text).find();
  }

  private boolean isAtRoundOff() {
    return finest.apply(Columns.WARNINGS) instanceof List<?> codes
        && codes.contains(Warning.ROUND_OFF.code());
  }

  private double number(Parameter parameter) {
    return Columns.numberOf(finest, parameter.key());
  }
}
