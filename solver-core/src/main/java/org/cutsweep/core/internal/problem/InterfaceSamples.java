package org.cutsweep.core.internal.problem;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds sample points on both sides of the interface and on it, so that data can be checked before
 * a mesh is built.
 */
final class InterfaceSamples {
  private static final int SCATTERED = 512;
  private static final int CROSSINGS = 64;
  private static final int BISECTIONS = 54;
  private static final int NEWTON_STEPS = 30;

  /** Their multiples modulo 1 fill the unit cube evenly and avoid its planes of symmetry. */
  private static final double[] STRIDES = {Math.sqrt(2), Math.sqrt(3), Math.sqrt(7)};

  /** The largest coordinate of the box, which sets the round-off in a position. */
  final double extent;

  /** Points all over the box. */
  final double[][] scattered;

  /** For each side, the indices of the scattered points on it. */
  final int[][] onSide = new int[2][];

  /** Points of the interface; there may be none. */
  final double[][] crossings;

  /** The unit normal at each crossing, or NaN where φ has no simple zero after all. */
  final double[][] normals;

  private final int dim;
  private final ProblemData problem;
  private final Evaluator levelSet;

  InterfaceSamples(ProblemData problem, double[] lower, double[] upper) {
    double[] centre = problem.shift();
    this.problem = problem;
    dim = problem.dim();
    levelSet = problem.levelSet();
    scattered = new double[dim][SCATTERED];
    double largest = 0;
    for (int axis = 0; axis < dim; axis++) {
      largest = Math.max(largest, Math.max(Math.abs(lower[axis]), Math.abs(upper[axis])));
      for (int i = 0; i < SCATTERED; i++) {
        scattered[axis][i] = lower[axis] + (i * STRIDES[axis] % 1) * (upper[axis] - lower[axis]);
      }
      // A built-in shape holds its centre, however small it is.
      scattered[axis][0] = Math.max(lower[axis], Math.min(upper[axis], centre[axis]));
    }
    extent = largest;
    double[] phi = classify();
    if (onSide[0].length == 0 || onSide[1].length == 0) {
      seekOtherSide(onSide[0].length == 0 ? 1 : -1, lower, upper);
      phi = classify();
    }
    int count = onSide[0].length == 0 || onSide[1].length == 0 ? 0 : CROSSINGS;
    double[][] inside = pick(onSide[0], count);
    double[][] outside = pick(onSide[1], count);
    crossings = bisect(inside, outside, count);
    normals = normals(count, phi);
  }

  /** The scattered points on this side. */
  double[][] pointsOn(int side) {
    return pick(onSide[side], onSide[side].length);
  }

  private double[] classify() {
    double[][] values = new double[1][SCATTERED];
    levelSet.evaluateUnchecked(scattered, SCATTERED, values);
    double[] phi = values[0];
    onSide[0] = IntStream.range(0, SCATTERED).filter(i -> phi[i] < 0).toArray();
    onSide[1] = IntStream.range(0, SCATTERED).filter(i -> phi[i] > 0).toArray();
    return phi;
  }

  /** Moves some points by overlong Newton steps until φ changes sign, to find a small shape. */
  private void seekOtherSide(int sign, double[] lower, double[] upper) {
    Evaluator evaluator = problem.levelSetAndGradient();
    double[][] phi = new double[1 + dim][CROSSINGS];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      evaluator.evaluateUnchecked(scattered, CROSSINGS, phi);
      for (int i = 0; i < CROSSINGS; i++) {
        double slope = gradientNorm(phi, i);
        double distance = 1.25 * phi[0][i] / slope;
        if (sign * distance > 0 && Double.isFinite(distance)) {
          for (int axis = 0; axis < dim; axis++) {
            double moved = scattered[axis][i] - distance * (phi[1 + axis][i] / slope);
            scattered[axis][i] = Math.max(lower[axis], Math.min(upper[axis], moved));
          }
        }
      }
    }
  }

  private double[][] pick(int[] indices, int count) {
    double[][] points = new double[dim][count];
    for (int axis = 0; axis < dim; axis++) {
      for (int i = 0; i < count; i++) {
        points[axis][i] = scattered[axis][indices[i % indices.length]];
      }
    }
    return points;
  }

  private double[][] bisect(double[][] inside, double[][] outside, int count) {
    double[][] middle = new double[dim][count];
    double[][] phi = new double[1][count];
    for (int step = 0; step < BISECTIONS; step++) {
      for (int axis = 0; axis < dim; axis++) {
        for (int i = 0; i < count; i++) {
          middle[axis][i] = (inside[axis][i] + outside[axis][i]) / 2;
        }
      }
      levelSet.evaluateUnchecked(middle, count, phi);
      for (int axis = 0; axis < dim; axis++) {
        for (int i = 0; i < count; i++) {
          (phi[0][i] < 0 ? inside : outside)[axis][i] = middle[axis][i];
        }
      }
    }
    return middle;
  }

  /** The normals at the crossings. Where φ changes sign by a pole or a jump, they are NaN. */
  private double[][] normals(int count, double[] scatteredPhi) {
    double[][] phi = new double[1 + dim][count];
    problem.levelSetAndGradient().evaluateUnchecked(crossings, count, phi);
    double small = 1e-6 * medianMagnitude(scatteredPhi);
    for (int i = 0; i < count; i++) {
      double slope = Math.abs(phi[0][i]) <= small ? gradientNorm(phi, i) : Double.NaN;
      for (int axis = 0; axis < dim; axis++) {
        phi[1 + axis][i] /= slope;
      }
    }
    return Arrays.copyOfRange(phi, 1, 1 + dim);
  }

  /** |∇u| from an evaluator's outputs, without overflow or underflow. */
  static double gradientNorm(double[][] outputs, int point) {
    double square = 0;
    for (int j = 1; j < outputs.length; j++) {
      square += outputs[j][point] * outputs[j][point];
    }
    if (square > 1e-280 && square < 1e280) {
      return Math.sqrt(square);
    }
    double norm = 0;
    for (int j = 1; j < outputs.length; j++) {
      norm = Math.hypot(norm, outputs[j][point]);
    }
    return norm;
  }

  /** The median size of the finite values, or 0 if there are none. */
  static double medianMagnitude(double[] values) {
    double[] sizes = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).toArray();
    Arrays.sort(sizes);
    return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
  }
}
