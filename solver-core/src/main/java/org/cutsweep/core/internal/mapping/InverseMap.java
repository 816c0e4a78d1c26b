package org.cutsweep.core.internal.mapping;

import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.BasisTable;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/** Finds where points in space come from under a cell's map, extended beyond the cell. */
public final class InverseMap {
  private static final int MOST_STEPS = 25;

  /** A step this small, in barycentric coordinates, leaves an error of its square. */
  private static final double SETTLED = 1e-8;

  /** A root further than this from the affine guess belongs to another branch of the map. */
  private static final double REACH = 1;

  private final Deformation deformation;
  private final SimplexMesh mesh;
  private final int dim;
  private final CellMap map;
  private final Points guess;
  private final Points points;
  private final double[] move;
  private final double[] change;
  private int[] open = new int[0];
  private long failures;

  /** Belongs to one thread. */
  public InverseMap(Deformation deformation, Kernels kernels) {
    this.deformation = deformation;
    mesh = deformation.nodes().mesh();
    dim = mesh.dim();
    map = new CellMap(deformation, kernels);
    guess = new Points(dim);
    points = new Points(dim);
    move = new double[dim];
    change = new double[dim + 1];
  }

  /** The points so far at which Newton's method failed, and the affine guess was kept. */
  public long failures() {
    return failures;
  }

  /**
   * The basis of a cell at so many positions, given as one padded row an axis. The result is
   * overwritten by the next call.
   */
  public BasisTable basisAt(int cell, double[] positions, int count) {
    guessAffinely(cell, positions, count);
    points.set(guess);
    if (deformation.isCurved(cell)) {
      map.moveTo(cell);
      iterate(positions, count);
    }
    map.basis().moveTo(points);
    return map.basis();
  }

  /** The barycentric coordinates that the last call found. */
  public Points points() {
    return points;
  }

  private void guessAffinely(int cell, double[] positions, int count) {
    guess.resize(count);
    int width = guess.width();
    for (int q = 0; q < count; q++) {
      for (int axis = 0; axis < dim; axis++) {
        move[axis] = positions[axis * width + q] - mesh.coordinate(mesh.vertex(cell, 0), axis);
      }
      mesh.shape(cell).toBarycentric(move, change);
      change[0] += 1;
      for (int vertex = 0; vertex <= dim; vertex++) {
        guess.barycentric()[vertex * width + q] = change[vertex];
      }
    }
    guess.pad();
  }

  private void iterate(double[] positions, int count) {
    open = open.length < count ? new int[count] : open;
    for (int q = 0; q < count; q++) {
      open[q] = q;
    }
    for (int step = 0, remaining = count; remaining > 0; step++) {
      map.evaluate(points);
      int kept = 0;
      for (int i = 0; i < remaining; i++) {
        if (!advance(positions, open[i], step == MOST_STEPS)) {
          open[kept++] = open[i];
        }
      }
      remaining = kept;
    }
  }

  /** λ_v += ∇λ_v · (x − Θ(λ)); returns whether the point is finished. */
  private boolean advance(double[] positions, int q, boolean lastChance) {
    int width = points.width();
    double[] barycentric = points.barycentric();
    double reciprocal = 1 / map.determinants()[q];
    for (int axis = 0; axis < dim; axis++) {
      move[axis] = reciprocal * (positions[axis * width + q] - map.positions()[axis * width + q]);
    }
    boolean settled = true;
    boolean near = true;
    for (int vertex = 0; vertex <= dim; vertex++) {
      double step = 0;
      for (int axis = 0; axis < dim; axis++) {
        step += map.cofactors()[(vertex * dim + axis) * width + q] * move[axis];
      }
      int at = vertex * width + q;
      barycentric[at] += step;
      settled &= Math.abs(step) <= SETTLED;
      near &= Math.abs(barycentric[at] - guess.barycentric()[at]) <= REACH;
    }
    if (near && (settled || !lastChance)) {
      return settled;
    }
    failures++;
    for (int at = q; at <= dim * width + q; at += width) {
      barycentric[at] = guess.barycentric()[at];
    }
    return true;
  }
}
