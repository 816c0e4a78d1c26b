package org.cutsweep.core.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.Extent;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Keeps ∂Ω in place where cut cells touch it, by turning the search direction along the boundary.
 * The turn is smooth on a length that does not shrink with h, so the mapping keeps its order.
 */
final class Walls {
  /** Lengths below this share of the domain are round-off. */
  private static final double FLAT = 1e-9;

  private final int dim;
  private final Extent extent;
  private final List<Wall> walls = new ArrayList<>();
  private final boolean onBox;

  /** A plane of the boundary, and a ball around the facets in it that cut cells touch. */
  private static final class Wall {
    final double[] normal;
    final double[] centre;
    double radius;

    Wall(double[] normal, double[] centre) {
      this.normal = normal;
      this.centre = centre;
    }

    double height(double[] x) {
      return SmallVectors.dot(normal, x) - SmallVectors.dot(normal, centre);
    }

    double fromCentre(double[] x) {
      double sum = 0;
      for (int axis = 0; axis < x.length; axis++) {
        sum += (x[axis] - centre[axis]) * (x[axis] - centre[axis]);
      }
      return Math.sqrt(sum);
    }
  }

  Walls(CutMesh cut) {
    SimplexMesh mesh = cut.mesh();
    dim = mesh.dim();
    extent = mesh.extent();
    for (int cell : mesh.boundaryCells()) {
      for (int facet = 0; facet <= dim; facet++) {
        if (mesh.neighbour(cell, facet) == SimplexMesh.NONE) {
          addIfTouched(cut, cell, Simplex.oppositeVertex(dim, facet));
        }
      }
    }
    onBox = walls.stream().allMatch(this::boundsBox);
  }

  private void addIfTouched(CutMesh cut, int cell, int opposite) {
    SimplexMesh mesh = cut.mesh();
    boolean touched = false;
    for (int corner = 0; corner <= dim; corner++) {
      touched |= corner != opposite && cut.touchesCutCell(mesh.vertex(cell, corner));
    }
    if (!touched) {
      return;
    }
    double[] hat = new double[dim + 1];
    hat[opposite] = 1;
    double[] normal = new double[dim];
    mesh.shape(cell).gradient(hat, normal);
    SmallVectors.normalise(normal);
    double[] corner = new double[dim];
    for (int axis = 0; axis < dim; axis++) {
      corner[axis] = mesh.coordinate(mesh.vertex(cell, opposite == 0 ? 1 : 0), axis);
    }
    Wall wall = wallThrough(corner, normal);
    wall.radius = Math.max(wall.radius, wall.fromCentre(corner) + mesh.shape(cell).diameter());
  }

  private Wall wallThrough(double[] point, double[] normal) {
    for (Wall wall : walls) {
      double turn = 0;
      for (int axis = 0; axis < dim; axis++) {
        turn += Math.abs(wall.normal[axis] - normal[axis]);
      }
      if (turn < FLAT && Math.abs(wall.height(point)) < FLAT * extent.longest()) {
        return wall;
      }
    }
    Wall wall = new Wall(normal, point);
    walls.add(wall);
    return wall;
  }

  private boolean boundsBox(Wall wall) {
    double slack = FLAT * extent.longest();
    double offAxis = -1;
    for (double component : wall.normal) {
      offAxis += Math.abs(component);
    }
    return offAxis < FLAT
        && Math.min(Math.abs(wall.height(extent.lower())), Math.abs(wall.height(extent.upper())))
            < slack;
  }

  /** Turns the direction at a point. On the boundary the result is tangential, or zero. */
  void turn(double[] x, double[] direction) {
    if (!onBox) {
      turnAlongPolygon(x, direction);
      return;
    }
    for (int axis = 0; axis < dim && !walls.isEmpty(); axis++) {
      double share = (x[axis] - extent.lower()[axis]) / extent.length(axis);
      double damping = share * (1 - share);
      direction[axis] *= damping < FLAT ? 0 : damping;
    }
  }

  /**
   * Solves (I + Σ (ℓ/d)² n nᵀ) g = G over the walls at distance d, by one rank-one update of the
   * inverse a wall. On a wall the update is a projection.
   */
  private void turnAlongPolygon(double[] x, double[] direction) {
    double length = extent.longest() / 8;
    double[][] inverse = new double[dim][dim];
    for (int axis = 0; axis < dim; axis++) {
      inverse[axis][axis] = 1;
    }
    double[] image = new double[dim];
    // The projections come first, while the matrix is still well scaled.
    for (boolean projecting : new boolean[] {true, false}) {
      for (Wall wall : walls) {
        double beyond = Math.max(0, wall.fromCentre(x) - wall.radius - length) / length;
        double height = wall.height(x) / length;
        double softness = height * height + beyond * beyond;
        if (projecting != softness < FLAT * FLAT) {
          continue;
        }
        for (int axis = 0; axis < dim; axis++) {
          image[axis] = SmallVectors.dot(inverse[axis], wall.normal);
        }
        double pivot = SmallVectors.dot(image, wall.normal) + (projecting ? 0 : softness);
        for (int i = 0; i < dim * dim && pivot > 1e-14; i++) {
          inverse[i / dim][i % dim] -= image[i / dim] * image[i % dim] / pivot;
        }
      }
    }
    for (int axis = 0; axis < dim; axis++) {
      image[axis] = SmallVectors.dot(inverse[axis], direction);
    }
    boolean vanished =
        SmallVectors.dot(image, image) < 1e-20 * SmallVectors.dot(direction, direction);
    for (int axis = 0; axis < dim; axis++) {
      direction[axis] = vanished ? 0 : image[axis];
    }
  }
}
