package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.form.Sampler;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.language.Aggregate;
import org.cutsweep.core.internal.mesh.CellShape;
import org.cutsweep.core.internal.mesh.Places;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.InverseMap;
import org.cutsweep.core.internal.space.Space;
import org.jspecify.annotations.Nullable;

/** The value of an expression at one point, in the mapped cell that holds it. */
final class PointValue {
  /** The mapping moves no point further than this, in barycentric coordinates. */
  private static final double REACH = 0.6;

  /** A point may lie so many cell sizes beyond the interface, and still count as on it. */
  private static final double BEYOND_INTERFACE = 0.5;

  /** The same for the outer boundary, in barycentric coordinates. */
  private static final double BEYOND_WALL = 1e-6;

  private final Setting setting;
  private final Space space;
  private final Aggregate aggregate;
  private final Aggregate.Point point;
  private final Sampler sampler;
  private final double[] position;

  /** The sampler has the aggregate's expression, and then the coordinates of its point. */
  PointValue(Setting setting, Aggregate aggregate, Sampler sampler) {
    this.setting = setting;
    this.aggregate = aggregate;
    this.sampler = sampler;
    space = setting.space();
    point = Objects.requireNonNull(aggregate.point());
    position = new double[space.mesh().dim()];
    Arrays.setAll(position, axis -> sampler.scale(1 + axis));
  }

  /** Zero if the point lies on the other side, and that has an aggregate of its own. */
  double find() {
    SimplexMesh mesh = space.mesh();
    double[] wrapped = new double[position.length];
    for (int axis = 0; axis < wrapped.length; axis++) {
      double middle = mesh.extent().lower()[axis] + mesh.extent().length(axis) / 2;
      wrapped[axis] = position[axis] - mesh.periods().excess(position[axis] - middle, axis);
    }
    double distance = signedDistance(wrapped);
    if (point.isShared() && (distance > 0 ? 1 : 0) != aggregate.region().side()) {
      return 0;
    }
    List<Field> fields = sampler.slots().stream().map(space::field).distinct().toList();
    InverseMap inverse = new InverseMap(space, setting.kernels());
    int best = -1;
    double deepest = -REACH;
    boolean inMesh = false;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      if (locate(cell, wrapped, inverse) != null) {
        inMesh |= inverse.depth() > -BEYOND_WALL;
        if (inverse.depth() > deepest && reaches(fields, cell, distance)) {
          best = cell;
          deepest = inverse.depth();
        }
      }
    }
    if (best < 0 || !inMesh) {
      String outside =
          !(inMesh || mesh.isPart()) || fields.isEmpty()
              ? "the mesh"
              : "the field "
                  + fields.get(0).name()
                  + ", which lives on "
                  + fields.get(0).region().words();
      throw new BadDataException(
          point.parameter(),
          point.place()
              + ": the point "
              + Places.format(position)
              + " of the mesh lies outside "
              + outside);
    }
    return sampler.value(0, Objects.requireNonNull(locate(best, wrapped, inverse)), 0);
  }

  /** φ / |∇φ|. Round-off counts as on the interface, and so as side 1. */
  private double signedDistance(double[] at) {
    double[][] phi = new double[1 + at.length][1];
    double[][] batch = Arrays.stream(at).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    setting.problem().levelSetAndGradient().evaluateUnchecked(batch, 1, phi);
    double slope = Arrays.stream(phi).skip(1).mapToDouble(row -> row[0]).reduce(0, Math::hypot);
    double distance =
        slope > 0 ? phi[0][0] / slope : Math.signum(phi[0][0]) * Double.POSITIVE_INFINITY;
    return Math.abs(distance) > 1e-14 * space.mesh().extent().reach() ? distance : 0;
  }

  private boolean reaches(List<Field> fields, int cell, double distance) {
    for (Field field : fields) {
      double beyond =
          field.isOnCutCellsOnly() ? Math.abs(distance) : field.side() == 0 ? distance : -distance;
      if (!space.livesOn(cell, field)
          || beyond > BEYOND_INTERFACE * space.mesh().shape(cell).size()) {
        return false;
      }
    }
    return true;
  }

  /** The values of a cell at the point, unless the cell is far from it. */
  private @Nullable CellValues locate(int cell, double[] at, InverseMap inverse) {
    SimplexMesh mesh = space.mesh();
    CellShape shape = mesh.shape(cell);
    int corner = mesh.vertex(cell, 0);
    for (int axis = 0; axis < at.length; axis++) {
      if (!(Math.abs(at[axis] - mesh.coordinate(corner, axis)) < 2 * shape.diameter())) {
        return null;
      }
    }
    double[] offset = new double[at.length];
    Arrays.setAll(offset, axis -> at[axis] - mesh.coordinate(corner, axis));
    double[] barycentric = new double[at.length + 1];
    shape.toBarycentric(offset, barycentric);
    barycentric[0] += 1;
    if (Arrays.stream(barycentric).anyMatch(share -> share < -REACH)) {
      return null;
    }
    Points guess = Points.of(at.length, new double[][] {barycentric});
    double[] rows = new double[at.length * guess.width()];
    Arrays.setAll(rows, i -> at[i / guess.width()]);
    return inverse.locate(cell, rows, guess);
  }
}
