package org.cutsweep.core.internal.cut;

import java.util.Arrays;
import java.util.Optional;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/** Finds the move of the shape that leaves the nearest vertex at a given signed distance. */
public final class VertexGap {
  private static final int MOST_STEPS = 200;

  private final SimplexMesh mesh;
  private final Evaluator levelSetAndGradient;
  private final int dim;
  private final double[][] point;
  private final double[][] outputs;

  /** The normal at the point of the interface that was found last. */
  private final double[] normal;

  /** The evaluator gives φ and then its gradient. */
  public VertexGap(SimplexMesh mesh, Evaluator levelSetAndGradient) {
    this.mesh = mesh;
    this.levelSetAndGradient = levelSetAndGradient;
    dim = mesh.dim();
    point = new double[dim][1];
    outputs = new double[dim + 1][1];
    normal = new double[dim];
  }

  /** The translation, along the normal. A positive gap is outside. Empty without an interface. */
  public Optional<double[]> translation(double gap) {
    double[] estimates = new double[mesh.vertices()];
    for (int vertex = 0; vertex < estimates.length; vertex++) {
      startAt(vertex);
      double estimate = Math.abs(linearDistance());
      estimates[vertex] = Double.isNaN(estimate) ? Double.POSITIVE_INFINITY : estimate;
    }
    double noise = 8 * Math.ulp(mesh.extent().reach());
    double bound = 2 * Arrays.stream(estimates).min().orElse(0) + noise;
    double nearest = Double.POSITIVE_INFINITY;
    double[] translation = new double[dim];
    for (int vertex = 0; vertex < estimates.length; vertex++) {
      double distance = estimates[vertex] <= bound ? signedDistance(vertex, noise) : Double.NaN;
      if (Math.abs(distance) < nearest - noise) {
        nearest = Math.abs(distance);
        Arrays.setAll(translation, axis -> (distance - gap) * normal[axis]);
      }
    }
    return Double.isFinite(nearest) ? Optional.of(translation) : Optional.empty();
  }

  /** Projects the vertex on the tangent plane, again and again. NaN if that does not settle. */
  private double signedDistance(int vertex, double noise) {
    startAt(vertex);
    for (int step = 0; step < MOST_STEPS; step++) {
      double distance = linearDistance();
      for (int axis = 0; axis < dim; axis++) {
        distance += (mesh.coordinate(vertex, axis) - point[axis][0]) * normal[axis];
      }
      double moved = 0;
      for (int axis = 0; axis < dim; axis++) {
        double foot = mesh.coordinate(vertex, axis) - distance * normal[axis];
        moved += Math.abs(foot - point[axis][0]);
        point[axis][0] = foot;
      }
      if (moved <= noise) {
        return distance;
      }
    }
    return Double.NaN;
  }

  private void startAt(int vertex) {
    for (int axis = 0; axis < dim; axis++) {
      point[axis][0] = mesh.coordinate(vertex, axis);
    }
  }

  /** φ / |∇φ| at the point; also sets the normal. */
  private double linearDistance() {
    levelSetAndGradient.evaluateUnchecked(point, 1, outputs);
    for (int axis = 0; axis < dim; axis++) {
      normal[axis] = outputs[axis + 1][0];
    }
    return outputs[0][0] / SmallVectors.normalise(normal);
  }
}
