package org.cutsweep.core.internal.language;

/** What is taken of a function at a point. Every operator is a combination of these. */
public enum Derivative {
  /** ∂/∂x. */
  X,
  /** ∂/∂y. */
  Y,
  /** ∂/∂z. */
  Z,
  /** The value itself. */
  NONE,
  /** n · ∇. */
  NORMAL;

  /** The derivative along an axis. */
  public static Derivative along(int axis) {
    return axis == 0 ? X : axis == 1 ? Y : Z;
  }

  /** Its axis, or −1 if it is not along one. */
  public int axis() {
    return this == X ? 0 : this == Y ? 1 : this == Z ? 2 : -1;
  }
}
