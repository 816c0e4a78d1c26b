package org.cutsweep.core.internal.problem;

/**
 * Takes points near the interface to their foot points on it, the limits of x ← x − φ∇φ/|∇φ|². A
 * point's foot does not depend on the other points. Not thread-safe.
 *
 * <p>A step that does not reduce |φ| is halved. A point for which the iteration fails gets the
 * place with the smallest |φ| that it found, and is counted.
 */
public final class FootPoints {
  private static final int MAX_EVALUATIONS = 60;

  /** A step this short, as a share of the point's largest coordinate, is round-off. */
  private static final double ROUND_OFF = 4e-16;

  /** Round-off in φ can stall the iteration. A step this short then counts as converged. */
  private static final double STALLED = 1e-9;

  /** How far {@link #nudges} move a point, on the same scale. */
  private static final double NUDGE = 2e-15;

  private final int dim;
  private final Evaluator levelSet;
  private final double shiftSize;
  private long failures;

  // The points that are still moving: their indices, their next trials, and φ and ∇φ at these.
  private int[] moving = new int[0];
  private double[][] trials;
  private double[][] phi;

  // For each point: the smallest |φ| so far, and the signed length of its next step against n.
  private double[] smallest = new double[0];
  private double[] step = new double[0];

  FootPoints(int dim, Evaluator levelSetAndGradient, double[] shift) {
    this.dim = dim;
    levelSet = levelSetAndGradient;
    double size = 0;
    for (int axis = 0; axis < dim; axis++) {
      size = Math.max(size, Math.abs(shift[axis]));
    }
    shiftSize = size;
    trials = new double[dim][0];
    phi = new double[1 + dim][0];
  }

  /**
   * Fills in the foot of each of the first {@code count} points, and the unit normal ∇φ/|∇φ| there.
   * All three arrays are {@code [axis][point]}. The feet may overwrite the points.
   */
  public void project(double[][] points, int count, double[][] feet, double[][] normals) {
    reserve(count);
    for (int i = 0; i < count; i++) {
      moving[i] = i;
      smallest[i] = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < dim; axis++) {
        trials[axis][i] = points[axis][i];
        feet[axis][i] = points[axis][i];
        normals[axis][i] = axis == 0 ? 1 : 0;
      }
    }
    int left = count;
    for (int evaluation = 0; evaluation < MAX_EVALUATIONS && left > 0; evaluation++) {
      levelSet.evaluateUnchecked(trials, left, phi);
      int next = 0;
      for (int trial = 0; trial < left; trial++) {
        int i = moving[trial];
        if (judge(trial, i, feet, normals)) {
          for (int axis = 0; axis < dim; axis++) {
            trials[axis][next] = feet[axis][i] - step[i] * normals[axis][i];
          }
          moving[next++] = i;
        }
      }
      left = next;
    }
    failures += left;
  }

  /** For how many points so far the iteration did not reach the interface. */
  public long failures() {
    return failures;
  }

  /** Accepts or rejects a trial of point i, and tells whether the point needs another. */
  private boolean judge(int trial, int i, double[][] feet, double[][] normals) {
    double slope = InterfaceSamples.gradientNorm(phi, trial);
    double distance = phi[0][trial] / slope;
    if (Math.abs(phi[0][trial]) < smallest[i] && Double.isFinite(distance + slope)) {
      smallest[i] = Math.abs(phi[0][trial]);
      step[i] = distance;
      for (int axis = 0; axis < dim; axis++) {
        feet[axis][i] = trials[axis][trial];
        normals[axis][i] = phi[1 + axis][trial] / slope;
      }
      return Math.abs(distance) > ROUND_OFF * scale(feet, i);
    }
    if (smallest[i] == Double.POSITIVE_INFINITY) {
      failures++; // φ gives no direction at the point itself.
      return false;
    }
    double nextLength = Math.abs(step[i]) / 2;
    if (nextLength > STALLED * scale(feet, i)) {
      step[i] /= 2;
      return true;
    }
    failures += Math.abs(distance) <= 8 * STALLED * scale(feet, i) ? 0 : 1;
    return false;
  }

  /**
   * A move by a few units of round-off along the normal at each foot. On either side of it, a
   * formula with a kink on the interface gives that side's derivative, and sqrt(±phi) is defined.
   */
  void nudges(double[][] feet, double[][] normals, int count, double[][] moves) {
    for (int i = 0; i < count; i++) {
      double length = NUDGE * scale(feet, i) + 1e-100;
      for (int axis = 0; axis < dim; axis++) {
        moves[axis][i] = length * normals[axis][i];
      }
    }
  }

  /** φ at a single point. */
  double levelSetAt(double[][] point) {
    reserve(1);
    levelSet.evaluateUnchecked(point, 1, phi);
    return phi[0][0];
  }

  /** The size of the numbers that a point's position in the shape is computed from. */
  private double scale(double[][] points, int i) {
    double scale = shiftSize;
    for (int axis = 0; axis < dim; axis++) {
      double size = Math.abs(points[axis][i]);
      scale = size > scale ? size : scale;
    }
    return scale;
  }

  private void reserve(int count) {
    if (count > moving.length) {
      moving = new int[count];
      trials = new double[dim][count];
      phi = new double[1 + dim][count];
      smallest = new double[count];
      step = new double[count];
    }
  }
}
