package org.cutsweep.core.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * Looks near a point for what no mesh can resolve: a corner of the interface, or a gradient that
 * vanishes on it. It is asked only where something has gone wrong, to tell the cause.
 */
public final class LevelSetFlaws {
  /** What is wrong with a level set. */
  public enum Kind {
    /** The normal jumps, as at a corner, an edge or a crossing. */
    CORNER,
    /** φ has a multiple zero, as the cube of a level set has. */
    VANISHING_GRADIENT
  }

  /** A flaw and its place. */
  @SuppressWarnings("ArrayRecordComponent") // Flaws are never compared or hashed.
  public record Flaw(Kind kind, double[] point) {}

  /** A point of the interface, with the unit normal and |∇φ| there. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Zero(double[] point, double[] normal, double slope) {}

  /** Unit normals this far apart, about 6°, differ. */
  private static final double BEND = 0.1;

  /** A corner is a bend that is left after the ball has shrunk so often, to a thousandth. */
  private static final int ZOOMS = 14;

  private static final double SHRINK = 0.6;
  private static final int SAMPLES_PER_AXIS = 5;
  private static final int MOST_STEPS = 100;

  /** Newton's method has arrived when its step is this share of the ball's radius. */
  private static final double ARRIVED = 1e-9;

  /** The slope at a zero is compared with that at this share of the radius beside it. */
  private static final double BESIDE = 1e-6;

  private final Evaluator levelSetAndGradient;
  private final int dim;

  /** Takes an evaluator of φ and then its gradient. */
  public LevelSetFlaws(int dim, Evaluator levelSetAndGradient) {
    this.dim = dim;
    this.levelSetAndGradient = levelSetAndGradient;
  }

  /** A flaw within about a radius of a point. */
  public Optional<Flaw> near(double[] point, double radius) {
    List<Zero> zeros = zerosAround(point, radius);
    List<Zero> flat = zeros.stream().filter(zero -> isMultiple(zero, radius)).toList();
    if (2 * flat.size() > zeros.size()) {
      return Optional.of(new Flaw(Kind.VANISHING_GRADIENT, flat.get(0).point));
    }
    Optional<double[]> bend = sharpestBend(zeros);
    for (int zoom = 1; zoom <= ZOOMS && bend.isPresent(); zoom++) {
      bend = sharpestBend(zerosAround(bend.get(), radius * Math.pow(SHRINK, zoom)));
    }
    return bend.map(corner -> new Flaw(Kind.CORNER, corner));
  }

  private boolean isMultiple(Zero zero, double radius) {
    double[][] beside = new double[dim][1];
    for (int axis = 0; axis < dim; axis++) {
      beside[axis][0] = zero.point[axis] + BESIDE * radius * zero.normal[axis];
    }
    double[][] outputs = new double[dim + 1][1];
    levelSetAndGradient.evaluateUnchecked(beside, 1, outputs);
    return zero.slope < 0.1 * SmallVectors.normalise(column(outputs, 1, 0));
  }

  /** The midpoint of the two zeros between which the normal turns most for their distance. */
  private Optional<double[]> sharpestBend(List<Zero> zeros) {
    double sharpest = 0;
    double[] midpoint = new double[dim];
    for (int i = 0; i < zeros.size(); i++) {
      for (int j = 0; j < i; j++) {
        Zero a = zeros.get(i);
        Zero b = zeros.get(j);
        double turn = squaredDistance(a.normal, b.normal);
        double sharpness = turn / squaredDistance(a.point, b.point);
        if (turn > BEND * BEND && sharpness > sharpest) {
          sharpest = sharpness;
          Arrays.setAll(midpoint, axis -> (a.point[axis] + b.point[axis]) / 2);
        }
      }
    }
    return sharpest > 0 ? Optional.of(midpoint) : Optional.empty();
  }

  /** Where Newton's method takes a grid of points in a cube, unless they stray far from it. */
  private List<Zero> zerosAround(double[] centre, double radius) {
    double[][] points = grid(centre, radius);
    int count = points[0].length;
    double[][] outputs = new double[dim + 1][count];
    List<Zero> zeros = new ArrayList<>();
    for (int step = 0; step < MOST_STEPS && count > 0; step++) {
      levelSetAndGradient.evaluateUnchecked(points, count, outputs);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        double[] point = column(points, 0, i);
        double[] normal = column(outputs, 1, i);
        double slope = SmallVectors.normalise(normal);
        double distance = outputs[0][i] / slope;
        if (!(squaredDistance(point, centre) <= dim * radius * radius)) {
          continue;
        }
        if (Math.abs(distance) <= ARRIVED * radius) {
          zeros.add(new Zero(point, normal, slope));
        } else {
          for (int axis = 0; axis < dim; axis++) {
            points[axis][kept] = point[axis] - distance * normal[axis];
          }
          kept++;
        }
      }
      count = kept;
    }
    return zeros;
  }

  /** The grid is a little off centre, so that no point lies on a plane of symmetry. */
  private double[][] grid(double[] centre, double radius) {
    double[][] points = new double[dim][(int) Math.pow(SAMPLES_PER_AXIS, dim)];
    for (int axis = 0, stride = 1; axis < dim; axis++, stride *= SAMPLES_PER_AXIS) {
      for (int i = 0; i < points[axis].length; i++) {
        double share = (i / stride % SAMPLES_PER_AXIS + 0.37 + 0.11 * axis) / SAMPLES_PER_AXIS;
        points[axis][i] = centre[axis] + radius * (2 * share - 1);
      }
    }
    return points;
  }

  private double[] column(double[][] rows, int firstRow, int i) {
    double[] column = new double[dim];
    Arrays.setAll(column, axis -> rows[firstRow + axis][i]);
    return column;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
  }
}
