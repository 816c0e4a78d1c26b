package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.GenericValues;

/** Values for the leaves of a form, at which two expressions agree only if they are equal. */
public final class Identities {
  private Identities() {}

  /**
   * The normal is a unit vector, and a normal derivative fits the gradient.
   *
   * @param constants those of a case, or none for values with nothing special about them
   */
  public static GenericValues values(int dim, double[] constants) {
    return new GenericValues(
        leaf -> {
          if (leaf.meaning() instanceof Slot slot) {
            return of(slot, dim);
          }
          if (leaf.has(Traits.NORMAL) && leaf.meaning() instanceof CellQuantity component) {
            return normal(component.index(), dim);
          }
          int index = leaf.constantIndex();
          return index >= 0 && index < constants.length ? constants[index] : Double.NaN;
        });
  }

  /** The value of a slot. */
  public static double of(Slot slot, int dim) {
    if (slot.derivative() != Derivative.NORMAL) {
      return GenericValues.any(-1L - slot.number());
    }
    double sum = 0;
    for (int axis = 0; axis < dim; axis++) {
      sum += normal(axis, dim) * of(slot.with(Derivative.along(axis)), dim);
    }
    return sum;
  }

  /** A component of the normal. */
  public static double normal(int axis, int dim) {
    double inPlane = axis == 0 ? StrictMath.cos(0.61) : StrictMath.sin(0.61);
    return dim == 2 ? inPlane : axis == 2 ? StrictMath.sin(0.37) : inPlane * StrictMath.cos(0.37);
  }
}
