package org.cutsweep.spark.store.dataset;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The values of one measure over the cases of a group, unboxed. */
final class Sample {
  private double[] values = {};
  private int size;
  private boolean isSorted;

  /** NaN stands for a missing value, and is left out. */
  void add(double value) {
    if (Double.isNaN(value)) {
      return;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 3 / 2 + 1);
    }
    values[size++] = value;
    isSorted = false;
  }

  int size() {
    return size;
  }

  /** Linear between neighbours at position share · (n − 1), as SQL's percentile and NumPy do. */
  double quantile(double share) {
    if (!isSorted) {
      Arrays.sort(values, 0, size);
      isSorted = true;
    }
    double position = share * (size - 1);
    double below = values[(int) Math.floor(position)];
    double above = values[(int) Math.ceil(position)];
    return below + (position - Math.floor(position)) * (above - below);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(size);
    for (int i = 0; i < size; i++) {
      out.writeDouble(values[i]);
    }
  }

  /** Adds the values that another sample wrote. */
  void addFrom(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      add(in.readDouble());
    }
  }
}
