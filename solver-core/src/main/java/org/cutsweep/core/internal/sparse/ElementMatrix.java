package org.cutsweep.core.internal.sparse;

import org.cutsweep.core.internal.dense.Tiles;

/**
 * A small symmetric matrix whose rows sum to zero, as every term of a diffusion problem does in a
 * basis that sums to one. Fill its lower triangle, then call {@link #complete}.
 */
public final class ElementMatrix {
  final int size;
  final int width;
  final double[] entries;

  /** The row with the largest diagonal entry: its unknown is the best determined. */
  int strongestRow;

  /** A zero matrix. */
  public ElementMatrix(int size) {
    this.size = size;
    width = Tiles.pad(size);
    entries = new double[size * width];
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /** The distance between rows in {@link #entries}. */
  public int width() {
    return width;
  }

  /** The entries, row after row. */
  public double[] entries() {
    return entries;
  }

  /** Mirrors the lower triangle. */
  public void complete() {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        entries[j * width + i] = entries[i * width + j];
      }
      if (entries[i * width + i] > entries[strongestRow * (width + 1)]) {
        strongestRow = i;
      }
    }
  }

  /** A multiple of this completed matrix. */
  public ElementMatrix times(double factor) {
    ElementMatrix product = new ElementMatrix(size);
    for (int i = 0; i < entries.length; i++) {
      product.entries[i] = factor * entries[i];
    }
    product.strongestRow = strongestRow;
    return product;
  }
}
