package org.cutsweep.core.internal.problem;

/** The rigid motion x = R ξ + shift from the shape's coordinates ξ to the mesh's. Immutable. */
public final class Placement {
  final double[] shift;
  final double[][] rotation;
  final double[][] inverseRotation = new double[3][3];
  final boolean rotates;

  private Placement(double[] shift, double[][] rotation) {
    this.shift = shift;
    this.rotation = rotation;
    boolean identity = true;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        inverseRotation[j][i] = rotation[i][j];
        identity &= rotation[i][j] == (i == j ? 1 : 0);
      }
    }
    rotates = !identity;
  }

  /** Rotates by {@code tilt} about x, then by {@code angle} about z, then shifts. */
  public static Placement of(double[] shift, double angle, double tilt) {
    double cosAngle = Math.cos(angle);
    double sinAngle = Math.sin(angle);
    double cosTilt = Math.cos(tilt);
    double sinTilt = Math.sin(tilt);
    double[][] rotation = {
      {cosAngle, -sinAngle * cosTilt, sinAngle * sinTilt},
      {sinAngle, cosAngle * cosTilt, -cosAngle * sinTilt},
      {0, sinTilt, cosTilt}
    };
    return new Placement(shift.clone(), rotation);
  }

  Placement translated(double[] delta) {
    double[] moved = shift.clone();
    for (int axis = 0; axis < delta.length; axis++) {
      moved[axis] += delta[axis];
    }
    return new Placement(moved, rotation);
  }
}
