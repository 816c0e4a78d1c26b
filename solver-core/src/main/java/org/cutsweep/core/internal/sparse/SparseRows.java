package org.cutsweep.core.internal.sparse;

import java.util.Arrays;

/** A sparse matrix in compressed rows (CSR). The columns of each row ascend. Immutable. */
public final class SparseRows {
  private final int width;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  private SparseRows(int width, int[] starts, int[] columns, double[] values) {
    this.width = width;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** The number of rows. */
  public int height() {
    return starts.length - 1;
  }

  /** The number of columns. */
  public int width() {
    return width;
  }

  /** Row i has the entries from starts[i] to before starts[i + 1]. Not to be changed. */
  public int[] starts() {
    return starts;
  }

  /** The column of each entry. Not to be changed. */
  public int[] columns() {
    return columns;
  }

  /** The value of each entry. Not to be changed. */
  public double[] values() {
    return values;
  }

  /** A x. */
  public double[] times(double[] x) {
    double[] product = new double[height()];
    addProduct(1, x, product);
    return product;
  }

  /** y += factor · A x. */
  public void addProduct(double factor, double[] x, double[] y) {
    for (int row = 0; row < height(); row++) {
      double sum = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        sum += values[entry] * x[columns[entry]];
      }
      y[row] += factor * sum;
    }
  }

  /** Aᵀ x. */
  public double[] transposedTimes(double[] x) {
    double[] product = new double[width];
    for (int row = 0; row < height(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        product[columns[entry]] += values[entry] * x[row];
      }
    }
    return product;
  }

  /** The diagonal. */
  public double[] diagonal() {
    double[] diagonal = new double[height()];
    for (int row = 0; row < diagonal.length; row++) {
      int entry = Arrays.binarySearch(columns, starts[row], starts[row + 1], row);
      diagonal[row] = entry < 0 ? 0 : values[entry];
    }
    return diagonal;
  }

  /** The kept columns, with some rows emptied. */
  public SparseRows part(boolean[] emptied, int[] kept) {
    int[] columnToPlace = new int[width];
    Arrays.fill(columnToPlace, -1);
    for (int place = 0; place < kept.length; place++) {
      columnToPlace[kept[place]] = place;
    }
    Builder part = new Builder(height(), kept.length);
    for (int row = 0; row < height(); row++) {
      for (int entry = starts[row]; !emptied[row] && entry < starts[row + 1]; entry++) {
        if (columnToPlace[columns[entry]] >= 0) {
          part.add(columnToPlace[columns[entry]], values[entry]);
        }
      }
      part.endRow();
    }
    return part.build();
  }

  /** diag(scale) A diag(scale). */
  public SparseRows scaled(double[] scale) {
    double[] scaled = new double[values.length];
    for (int row = 0; row < height(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        scaled[entry] = scale[row] * values[entry] * scale[columns[entry]];
      }
    }
    return new SparseRows(width, starts, columns, scaled);
  }

  /** Tᵀ A T. */
  public SparseRows congruent(SparseRows change) {
    return change.transposed().product(product(change));
  }

  private SparseRows product(SparseRows right) {
    Builder product = new Builder(height(), right.width);
    for (int row = 0; row < height(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        for (int i = right.starts[columns[entry]]; i < right.starts[columns[entry] + 1]; i++) {
          product.add(right.columns[i], values[entry] * right.values[i]);
        }
      }
      product.endRow();
    }
    return product.build();
  }

  private SparseRows transposed() {
    int[] newStarts = new int[width + 1];
    for (int column : columns) {
      newStarts[column + 1]++;
    }
    for (int column = 0; column < width; column++) {
      newStarts[column + 1] += newStarts[column];
    }
    int[] next = newStarts.clone();
    int[] newColumns = new int[columns.length];
    double[] newValues = new double[columns.length];
    for (int row = 0; row < height(); row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        newColumns[next[columns[entry]]] = row;
        newValues[next[columns[entry]]++] = values[entry];
      }
    }
    return new SparseRows(height(), newStarts, newColumns, newValues);
  }

  /** Collects a matrix row after row. Entries that fall on the same place are summed. */
  public static final class Builder {
    private final int[] starts;
    private final double[] sums;
    private final boolean[] inRow;
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private int rows;
    private int entries;

    /** An empty matrix of this size. */
    public Builder(int height, int width) {
      starts = new int[height + 1];
      sums = new double[width];
      inRow = new boolean[width];
    }

    /** Adds to an entry of the current row. */
    public void add(int column, double value) {
      if (!inRow[column]) {
        if (entries == columns.length) {
          columns = Arrays.copyOf(columns, ElementSum.grown(entries + 1L));
          values = Arrays.copyOf(values, columns.length);
        }
        inRow[column] = true;
        columns[entries++] = column;
      }
      sums[column] += value;
    }

    /** Goes on to the next row. */
    public void endRow() {
      Arrays.sort(columns, starts[rows], entries);
      for (int entry = starts[rows]; entry < entries; entry++) {
        values[entry] = sums[columns[entry]];
        sums[columns[entry]] = 0;
        inRow[columns[entry]] = false;
      }
      starts[++rows] = entries;
    }

    /** The matrix, once every row is ended. */
    public SparseRows build() {
      return build(sums.length);
    }

    /** The same, where only so many columns were used. */
    public SparseRows build(int width) {
      return new SparseRows(
          width, starts, Arrays.copyOf(columns, entries), Arrays.copyOf(values, entries));
    }
  }
}
