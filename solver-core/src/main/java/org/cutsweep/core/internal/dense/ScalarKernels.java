package org.cutsweep.core.internal.dense;

import java.util.Arrays;

/** The kernels in plain loops, for a JVM without the Vector API. */
final class ScalarKernels implements Kernels {
  private static final int TILE = Tiles.SIZE;

  private double[] sum = new double[0];

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int alignedOffset(double[] array) {
    return 0;
  }

  @Override
  public void combineRows(
      double[] out,
      int rows,
      double[] factors,
      double[] table,
      int firstRow,
      int depth,
      int width) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column += 4) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int p = 0, at = firstRow * width + column; p < depth; p++, at += width) {
          double factor = factors[row * depth + p];
          s0 += factor * table[at];
          s1 += factor * table[at + 1];
          s2 += factor * table[at + 2];
          s3 += factor * table[at + 3];
        }
        int at = row * width + column;
        out[at] = s0;
        out[at + 1] = s1;
        out[at + 2] = s2;
        out[at + 3] = s3;
      }
    }
  }

  @Override
  public void run(RowProgram program, double[] out, double[] left, double[] right, int width) {
    if (sum.length < width) {
      sum = new double[width];
    }
    for (int term = 0; term < program.scale.length; term++) {
      double scale = program.scale[term];
      int a = program.left[term] * width;
      int b = program.right[term] * width;
      for (int column = 0; column < width; column++) {
        sum[column] += scale * left[a + column] * right[b + column];
      }
      if (program.target[term] != RowProgram.CONTINUE) {
        System.arraycopy(sum, 0, out, program.target[term] * width, width);
        Arrays.fill(sum, 0, width, 0);
      }
    }
  }

  @Override
  public void dotRows(
      double[] out, int rows, double[] table, int firstRow, double[] vector, int width) {
    for (int row = 0; row < rows; row++) {
      out[row] = dot(table, (firstRow + row) * width, vector, 0, width);
    }
  }

  @Override
  public void addLowerProducts(
      double[] out, int offset, int outWidth, double[] left, double[] right, int rows, int width) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        out[offset + i * outWidth + j] += dot(left, i * width, right, j * width, width);
      }
    }
  }

  @Override
  public void addProducts(
      double[] out,
      int offset,
      int outWidth,
      double[] left,
      int leftRows,
      double[] right,
      int rightRows,
      int width) {
    for (int i = 0; i < leftRows; i++) {
      for (int j = 0; j < rightRows; j++) {
        out[offset + i * outWidth + j] += dot(left, i * width, right, j * width, width);
      }
    }
  }

  @Override
  public double weightedSquares(double[] weights, double[] values, double scale, int width) {
    double total = 0;
    for (int q = 0; q < width; q++) {
      double value = scale * values[q];
      total += weights[q] * value * value;
    }
    return total;
  }

  private static double dot(double[] a, int aStart, double[] b, int bStart, int width) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < width; i += 4) {
      s0 += a[aStart + i] * b[bStart + i];
      s1 += a[aStart + i + 1] * b[bStart + i + 1];
      s2 += a[aStart + i + 2] * b[bStart + i + 2];
      s3 += a[aStart + i + 3] * b[bStart + i + 3];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void updateTiles(
      double[] front,
      int base,
      int otherBase,
      int firstTile,
      int endTile,
      int columnTile,
      int from,
      int to,
      double sign) {
    int right = otherBase + Tiles.start(columnTile) + TILE * from;
    for (int tile = firstTile; tile < endTile; tile++) {
      int rows = base + Tiles.start(tile);
      for (int column = 0; column < TILE; column += 2) {
        for (int lane = 0; lane < TILE; lane += 4) {
          int target = rows + TILE * (TILE * columnTile + column) + lane;
          updateFourByTwo(
              front, target, rows + TILE * from + lane, right + column, to - from, sign);
        }
      }
    }
  }

  private static void updateFourByTwo(
      double[] f, int target, int left, int right, int depth, double sign) {
    double s00 = 0;
    double s10 = 0;
    double s20 = 0;
    double s30 = 0;
    double s01 = 0;
    double s11 = 0;
    double s21 = 0;
    double s31 = 0;
    for (int p = 0; p < TILE * depth; p += TILE) {
      double b0 = f[right + p];
      double b1 = f[right + p + 1];
      s00 += f[left + p] * b0;
      s01 += f[left + p] * b1;
      s10 += f[left + p + 1] * b0;
      s11 += f[left + p + 1] * b1;
      s20 += f[left + p + 2] * b0;
      s21 += f[left + p + 2] * b1;
      s30 += f[left + p + 3] * b0;
      s31 += f[left + p + 3] * b1;
    }
    f[target] -= sign * s00;
    f[target + 1] -= sign * s10;
    f[target + 2] -= sign * s20;
    f[target + 3] -= sign * s30;
    f[target + TILE] -= sign * s01;
    f[target + TILE + 1] -= sign * s11;
    f[target + TILE + 2] -= sign * s21;
    f[target + TILE + 3] -= sign * s31;
  }

  @Override
  public void divideTiles(
      double[] front, int base, int otherBase, int firstTile, int endTile, int columnTile) {
    int block = TILE * TILE * columnTile;
    int diagonal = otherBase + Tiles.start(columnTile) + block;
    for (int tile = firstTile; tile < endTile; tile++) {
      for (int lane = 0; lane < TILE; lane++) {
        int row = base + Tiles.start(tile) + block + lane;
        for (int j = 0; j < TILE; j++) {
          double value = front[row + TILE * j];
          for (int p = 0; p < j; p++) {
            value -= front[row + TILE * p] * front[diagonal + TILE * p + j];
          }
          front[row + TILE * j] = value * front[diagonal + TILE * j + j];
        }
      }
    }
  }

  @Override
  public void addLanes(
      double[] target,
      int targetStart,
      int[] columnOffsets,
      double[] source,
      int sourceStart,
      int columns,
      int firstLane,
      int endLane) {
    for (int lane = firstLane; lane < endLane; lane++) {
      for (int j = 0; j < columns; j++) {
        target[targetStart + columnOffsets[j] + lane] += source[sourceStart + TILE * j + lane];
      }
    }
  }

  @Override
  public void subtractTileProduct(double[] x, int at, double[] tile, int start, int columns) {
    for (int j = 0; j < columns; j++) {
      double factor = x[j];
      for (int lane = 0; lane < TILE; lane++) {
        x[at + lane] -= tile[start + TILE * j + lane] * factor;
      }
    }
  }

  @Override
  public void addLaneProducts(
      double[] sums, double[] tile, int start, int columns, double[] x, int at) {
    for (int j = 0; j < TILE * columns; j += TILE) {
      sums[j] += dot(tile, start + j, x, at, TILE);
    }
  }

  @Override
  public void subtractLaneSums(double[] x, int first, double[] sums) {
    for (int j = first; j < first + TILE; j++) {
      x[j] -= sums[TILE * j];
    }
  }
}
