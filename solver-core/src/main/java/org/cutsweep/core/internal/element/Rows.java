package org.cutsweep.core.internal.element;

/** Scratch tables that grow to the largest cell and are then reused. */
public final class Rows {
  private Rows() {}

  /** The same array if it is long enough, else a new one. */
  public static double[] atLeast(double[] array, int length) {
    return array.length >= length ? array : new double[length];
  }
}
