package org.cutsweep.core.internal.cut;

/** Where the fields of an equation live. */
public record FieldRegions(boolean side1, boolean side2, boolean onInterface) {
  /** Whether a field lives on side 0 or 1. */
  public boolean onSide(int side) {
    return side == 0 ? side1 : side2;
  }
}
