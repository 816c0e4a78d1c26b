package org.cutsweep.core.internal.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cutsweep.core.internal.dense.VectorKernels.LANES;
import static org.cutsweep.core.internal.dense.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The vector kernels of the factorisation and its solves. Accumulators are written out, because a
 * vector stays in a register only as a local variable.
 */
final class VectorFronts {
  private static final int TILE = Tiles.SIZE;
  private static final double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

  private VectorFronts() {}

  static void updateTiles(
      double[] f, int base, int firstTile, int endTile, int columnTile, int from, int to) {
    int left = base + TILE * from;
    int right = left + Tiles.start(columnTile);
    int toTarget = TILE * (TILE * columnTile - from);
    int length = TILE * (to - from);
    int row = TILE * firstTile;
    for (; row + 3 * LANES <= TILE * endTile; row += 3 * LANES) {
      int a0 = left + Tiles.rowStart(row);
      int a1 = left + Tiles.rowStart(row + LANES);
      int a2 = left + Tiles.rowStart(row + 2 * LANES);
      updateThreeByFour(f, a0, a1, a2, right, length, toTarget);
      updateThreeByFour(f, a0, a1, a2, right + 4, length, toTarget + 4 * TILE);
    }
    for (; row < TILE * endTile; row += LANES) {
      updateOneByEight(f, left + Tiles.rowStart(row), right, length, toTarget);
    }
  }

  /** Twelve sums, three operands and a broadcast fill the sixteen registers of AVX2. */
  private static void updateThreeByFour(
      double[] f, int a0, int a1, int a2, int right, int length, int toTarget) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s02 = DoubleVector.zero(SPECIES);
    DoubleVector s12 = DoubleVector.zero(SPECIES);
    DoubleVector s22 = DoubleVector.zero(SPECIES);
    DoubleVector s03 = DoubleVector.zero(SPECIES);
    DoubleVector s13 = DoubleVector.zero(SPECIES);
    DoubleVector s23 = DoubleVector.zero(SPECIES);
    for (int p = 0; p < length; p += TILE) {
      DoubleVector v0 = fromArray(SPECIES, f, a0 + p);
      DoubleVector v1 = fromArray(SPECIES, f, a1 + p);
      DoubleVector v2 = fromArray(SPECIES, f, a2 + p);
      DoubleVector b = broadcast(SPECIES, f[right + p]);
      s00 = v0.fma(b, s00);
      s10 = v1.fma(b, s10);
      s20 = v2.fma(b, s20);
      b = broadcast(SPECIES, f[right + p + 1]);
      s01 = v0.fma(b, s01);
      s11 = v1.fma(b, s11);
      s21 = v2.fma(b, s21);
      b = broadcast(SPECIES, f[right + p + 2]);
      s02 = v0.fma(b, s02);
      s12 = v1.fma(b, s12);
      s22 = v2.fma(b, s22);
      b = broadcast(SPECIES, f[right + p + 3]);
      s03 = v0.fma(b, s03);
      s13 = v1.fma(b, s13);
      s23 = v2.fma(b, s23);
    }
    fromArray(SPECIES, f, a0 + toTarget).sub(s00).intoArray(f, a0 + toTarget);
    fromArray(SPECIES, f, a1 + toTarget).sub(s10).intoArray(f, a1 + toTarget);
    fromArray(SPECIES, f, a2 + toTarget).sub(s20).intoArray(f, a2 + toTarget);
    fromArray(SPECIES, f, a0 + toTarget + TILE).sub(s01).intoArray(f, a0 + toTarget + TILE);
    fromArray(SPECIES, f, a1 + toTarget + TILE).sub(s11).intoArray(f, a1 + toTarget + TILE);
    fromArray(SPECIES, f, a2 + toTarget + TILE).sub(s21).intoArray(f, a2 + toTarget + TILE);
    fromArray(SPECIES, f, a0 + toTarget + 2 * TILE).sub(s02).intoArray(f, a0 + toTarget + 2 * TILE);
    fromArray(SPECIES, f, a1 + toTarget + 2 * TILE).sub(s12).intoArray(f, a1 + toTarget + 2 * TILE);
    fromArray(SPECIES, f, a2 + toTarget + 2 * TILE).sub(s22).intoArray(f, a2 + toTarget + 2 * TILE);
    fromArray(SPECIES, f, a0 + toTarget + 3 * TILE).sub(s03).intoArray(f, a0 + toTarget + 3 * TILE);
    fromArray(SPECIES, f, a1 + toTarget + 3 * TILE).sub(s13).intoArray(f, a1 + toTarget + 3 * TILE);
    fromArray(SPECIES, f, a2 + toTarget + 3 * TILE).sub(s23).intoArray(f, a2 + toTarget + 3 * TILE);
  }

  private static void updateOneByEight(double[] f, int left, int right, int length, int toTarget) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    for (int p = 0; p < length; p += TILE) {
      DoubleVector v = fromArray(SPECIES, f, left + p);
      s0 = v.fma(broadcast(SPECIES, f[right + p]), s0);
      s1 = v.fma(broadcast(SPECIES, f[right + p + 1]), s1);
      s2 = v.fma(broadcast(SPECIES, f[right + p + 2]), s2);
      s3 = v.fma(broadcast(SPECIES, f[right + p + 3]), s3);
      s4 = v.fma(broadcast(SPECIES, f[right + p + 4]), s4);
      s5 = v.fma(broadcast(SPECIES, f[right + p + 5]), s5);
      s6 = v.fma(broadcast(SPECIES, f[right + p + 6]), s6);
      s7 = v.fma(broadcast(SPECIES, f[right + p + 7]), s7);
    }
    int c = left + toTarget;
    fromArray(SPECIES, f, c).sub(s0).intoArray(f, c);
    fromArray(SPECIES, f, c + 8).sub(s1).intoArray(f, c + 8);
    fromArray(SPECIES, f, c + 16).sub(s2).intoArray(f, c + 16);
    fromArray(SPECIES, f, c + 24).sub(s3).intoArray(f, c + 24);
    fromArray(SPECIES, f, c + 32).sub(s4).intoArray(f, c + 32);
    fromArray(SPECIES, f, c + 40).sub(s5).intoArray(f, c + 40);
    fromArray(SPECIES, f, c + 48).sub(s6).intoArray(f, c + 48);
    fromArray(SPECIES, f, c + 56).sub(s7).intoArray(f, c + 56);
  }

  static void divideTiles(double[] f, int base, int firstTile, int endTile, int columnTile) {
    int block = base + TILE * TILE * columnTile;
    int diagonal = block + Tiles.start(columnTile);
    for (int row = TILE * firstTile; row < TILE * endTile; row += LANES) {
      int at = block + Tiles.rowStart(row);
      divideFour(f, at, diagonal);
      subtractFour(f, at, diagonal);
      divideFour(f, at + 4 * TILE, diagonal + 4 * TILE + 4);
    }
  }

  /** Substitution through a 4 × 4 diagonal block. */
  private static void divideFour(double[] f, int at, int diagonal) {
    DoubleVector x0 = fromArray(SPECIES, f, at);
    DoubleVector x1 = fromArray(SPECIES, f, at + 8);
    DoubleVector x2 = fromArray(SPECIES, f, at + 16);
    DoubleVector x3 = fromArray(SPECIES, f, at + 24);
    x0 = x0.mul(broadcast(SPECIES, f[diagonal]));
    x1 = x0.fma(broadcast(SPECIES, -f[diagonal + 1]), x1);
    x1 = x1.mul(broadcast(SPECIES, f[diagonal + 9]));
    x2 = x0.fma(broadcast(SPECIES, -f[diagonal + 2]), x2);
    x2 = x1.fma(broadcast(SPECIES, -f[diagonal + 10]), x2);
    x2 = x2.mul(broadcast(SPECIES, f[diagonal + 18]));
    x3 = x0.fma(broadcast(SPECIES, -f[diagonal + 3]), x3);
    x3 = x1.fma(broadcast(SPECIES, -f[diagonal + 11]), x3);
    x3 = x2.fma(broadcast(SPECIES, -f[diagonal + 19]), x3);
    x3 = x3.mul(broadcast(SPECIES, f[diagonal + 27]));
    x0.intoArray(f, at);
    x1.intoArray(f, at + 8);
    x2.intoArray(f, at + 16);
    x3.intoArray(f, at + 24);
  }

  /** Takes the first four columns' share out of the last four. */
  private static void subtractFour(double[] f, int at, int diagonal) {
    DoubleVector x0 = fromArray(SPECIES, f, at);
    DoubleVector x1 = fromArray(SPECIES, f, at + 8);
    DoubleVector x2 = fromArray(SPECIES, f, at + 16);
    DoubleVector x3 = fromArray(SPECIES, f, at + 24);
    for (int j = 4; j < TILE; j++) {
      DoubleVector x = fromArray(SPECIES, f, at + TILE * j);
      x = x0.fma(broadcast(SPECIES, -f[diagonal + j]), x);
      x = x1.fma(broadcast(SPECIES, -f[diagonal + j + 8]), x);
      x = x2.fma(broadcast(SPECIES, -f[diagonal + j + 16]), x);
      x = x3.fma(broadcast(SPECIES, -f[diagonal + j + 24]), x);
      x.intoArray(f, at + TILE * j);
    }
  }

  static void addLanes(
      double[] target,
      int targetStart,
      int[] columnOffsets,
      double[] source,
      int sourceStart,
      int columns,
      int firstLane,
      int endLane) {
    for (int lane = firstLane & -LANES; lane < endLane; lane += LANES) {
      DoubleVector numbers = fromArray(SPECIES, LANE_NUMBERS, lane);
      // first ≤ n < end, as one comparison about the middle of the range
      VectorMask<Double> inside =
          numbers
              .sub(broadcast(SPECIES, 0.5 * (firstLane + endLane - 1)))
              .abs()
              .lt(broadcast(SPECIES, 0.5 * (endLane - firstLane)));
      DoubleVector zero = DoubleVector.zero(SPECIES);
      for (int j = 0; j < columns; j++) {
        int at = targetStart + lane + columnOffsets[j];
        DoubleVector addend = fromArray(SPECIES, source, sourceStart + lane + TILE * j);
        fromArray(SPECIES, target, at).add(zero.blend(addend, inside)).intoArray(target, at);
      }
    }
  }

  static void subtractTileProduct(double[] x, int at, double[] tile, int start, int columns) {
    for (int lane = 0; lane < TILE; lane += LANES) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int j = 0; j < columns; j++) {
        sum = fromArray(SPECIES, tile, start + lane + TILE * j).fma(broadcast(SPECIES, x[j]), sum);
      }
      fromArray(SPECIES, x, at + lane).sub(sum).intoArray(x, at + lane);
    }
  }

  static void addLaneProducts(
      double[] sums, double[] tile, int start, int columns, double[] x, int at) {
    for (int lane = 0; lane < TILE; lane += LANES) {
      DoubleVector factor = fromArray(SPECIES, x, at + lane);
      for (int j = lane; j < TILE * columns; j += TILE) {
        fromArray(SPECIES, tile, start + j)
            .fma(factor, fromArray(SPECIES, sums, j))
            .intoArray(sums, j);
      }
    }
  }
}
