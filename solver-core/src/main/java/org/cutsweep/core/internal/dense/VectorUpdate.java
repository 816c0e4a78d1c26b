package org.cutsweep.core.internal.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cutsweep.core.internal.dense.VectorKernels.LANES;
import static org.cutsweep.core.internal.dense.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * C −= A Bᵀ on tiles, where a factorisation spends most of its time. Sums are written out, because
 * a vector stays in a register only as a local variable.
 */
final class VectorUpdate {
  private static final int TILE = Tiles.SIZE;

  private VectorUpdate() {}

  static void updateTiles(
      double[] f, int base, int firstTile, int endTile, int columnTile, int from, int to) {
    int left = base + TILE * from;
    int right = left + Tiles.start(columnTile);
    int toTarget = TILE * (TILE * columnTile - from);
    int depth = to - from;
    if (LANES < TILE) {
      for (int row = TILE * firstTile; row < TILE * endTile; row += 2 * LANES) {
        int a = left + Tiles.rowStart(row);
        updateTwoByFour(f, a, right, depth, toTarget);
        updateTwoByFour(f, a, right + 4, depth, toTarget + 4 * TILE);
      }
      return;
    }
    int tile = firstTile;
    for (; tile + 3 <= endTile; tile += 3) {
      int a0 = left + Tiles.start(tile);
      int a1 = left + Tiles.start(tile + 1);
      int a2 = left + Tiles.start(tile + 2);
      updateThreeByEight(f, a0, a1, a2, right, depth, toTarget);
    }
    for (; tile < endTile; tile++) {
      updateOneByEight(f, left + Tiles.start(tile), right, depth, toTarget);
    }
  }

  /** For the 32 registers of AVX-512: half as many loads for each multiplication. */
  private static void updateThreeByEight(
      double[] f, int a0, int a1, int a2, int right, int depth, int toTarget) {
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
    DoubleVector s04 = DoubleVector.zero(SPECIES);
    DoubleVector s14 = DoubleVector.zero(SPECIES);
    DoubleVector s24 = DoubleVector.zero(SPECIES);
    DoubleVector s05 = DoubleVector.zero(SPECIES);
    DoubleVector s15 = DoubleVector.zero(SPECIES);
    DoubleVector s25 = DoubleVector.zero(SPECIES);
    DoubleVector s06 = DoubleVector.zero(SPECIES);
    DoubleVector s16 = DoubleVector.zero(SPECIES);
    DoubleVector s26 = DoubleVector.zero(SPECIES);
    DoubleVector s07 = DoubleVector.zero(SPECIES);
    DoubleVector s17 = DoubleVector.zero(SPECIES);
    DoubleVector s27 = DoubleVector.zero(SPECIES);
    for (int column = 0; column < depth; column++) {
      int p = TILE * column;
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
      b = broadcast(SPECIES, f[right + p + 4]);
      s04 = v0.fma(b, s04);
      s14 = v1.fma(b, s14);
      s24 = v2.fma(b, s24);
      b = broadcast(SPECIES, f[right + p + 5]);
      s05 = v0.fma(b, s05);
      s15 = v1.fma(b, s15);
      s25 = v2.fma(b, s25);
      b = broadcast(SPECIES, f[right + p + 6]);
      s06 = v0.fma(b, s06);
      s16 = v1.fma(b, s16);
      s26 = v2.fma(b, s26);
      b = broadcast(SPECIES, f[right + p + 7]);
      s07 = v0.fma(b, s07);
      s17 = v1.fma(b, s17);
      s27 = v2.fma(b, s27);
    }
    int c0 = a0 + toTarget;
    int c1 = a1 + toTarget;
    int c2 = a2 + toTarget;
    fromArray(SPECIES, f, c0).sub(s00).intoArray(f, c0);
    fromArray(SPECIES, f, c0 + 8).sub(s01).intoArray(f, c0 + 8);
    fromArray(SPECIES, f, c0 + 16).sub(s02).intoArray(f, c0 + 16);
    fromArray(SPECIES, f, c0 + 24).sub(s03).intoArray(f, c0 + 24);
    fromArray(SPECIES, f, c0 + 32).sub(s04).intoArray(f, c0 + 32);
    fromArray(SPECIES, f, c0 + 40).sub(s05).intoArray(f, c0 + 40);
    fromArray(SPECIES, f, c0 + 48).sub(s06).intoArray(f, c0 + 48);
    fromArray(SPECIES, f, c0 + 56).sub(s07).intoArray(f, c0 + 56);
    fromArray(SPECIES, f, c1).sub(s10).intoArray(f, c1);
    fromArray(SPECIES, f, c1 + 8).sub(s11).intoArray(f, c1 + 8);
    fromArray(SPECIES, f, c1 + 16).sub(s12).intoArray(f, c1 + 16);
    fromArray(SPECIES, f, c1 + 24).sub(s13).intoArray(f, c1 + 24);
    fromArray(SPECIES, f, c1 + 32).sub(s14).intoArray(f, c1 + 32);
    fromArray(SPECIES, f, c1 + 40).sub(s15).intoArray(f, c1 + 40);
    fromArray(SPECIES, f, c1 + 48).sub(s16).intoArray(f, c1 + 48);
    fromArray(SPECIES, f, c1 + 56).sub(s17).intoArray(f, c1 + 56);
    fromArray(SPECIES, f, c2).sub(s20).intoArray(f, c2);
    fromArray(SPECIES, f, c2 + 8).sub(s21).intoArray(f, c2 + 8);
    fromArray(SPECIES, f, c2 + 16).sub(s22).intoArray(f, c2 + 16);
    fromArray(SPECIES, f, c2 + 24).sub(s23).intoArray(f, c2 + 24);
    fromArray(SPECIES, f, c2 + 32).sub(s24).intoArray(f, c2 + 32);
    fromArray(SPECIES, f, c2 + 40).sub(s25).intoArray(f, c2 + 40);
    fromArray(SPECIES, f, c2 + 48).sub(s26).intoArray(f, c2 + 48);
    fromArray(SPECIES, f, c2 + 56).sub(s27).intoArray(f, c2 + 56);
  }

  /** For the 16 registers of AVX2. Twelve sums would fit, but C2 spills them. */
  private static void updateTwoByFour(double[] f, int a, int right, int depth, int toTarget) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s02 = DoubleVector.zero(SPECIES);
    DoubleVector s12 = DoubleVector.zero(SPECIES);
    DoubleVector s03 = DoubleVector.zero(SPECIES);
    DoubleVector s13 = DoubleVector.zero(SPECIES);
    for (int column = 0; column < depth; column++) {
      int p = TILE * column;
      DoubleVector v0 = fromArray(SPECIES, f, a + p);
      DoubleVector v1 = fromArray(SPECIES, f, a + p + LANES);
      DoubleVector b = broadcast(SPECIES, f[right + p]);
      s00 = v0.fma(b, s00);
      s10 = v1.fma(b, s10);
      b = broadcast(SPECIES, f[right + p + 1]);
      s01 = v0.fma(b, s01);
      s11 = v1.fma(b, s11);
      b = broadcast(SPECIES, f[right + p + 2]);
      s02 = v0.fma(b, s02);
      s12 = v1.fma(b, s12);
      b = broadcast(SPECIES, f[right + p + 3]);
      s03 = v0.fma(b, s03);
      s13 = v1.fma(b, s13);
    }
    int c0 = a + toTarget;
    int c1 = c0 + LANES;
    fromArray(SPECIES, f, c0).sub(s00).intoArray(f, c0);
    fromArray(SPECIES, f, c0 + 8).sub(s01).intoArray(f, c0 + 8);
    fromArray(SPECIES, f, c0 + 16).sub(s02).intoArray(f, c0 + 16);
    fromArray(SPECIES, f, c0 + 24).sub(s03).intoArray(f, c0 + 24);
    fromArray(SPECIES, f, c1).sub(s10).intoArray(f, c1);
    fromArray(SPECIES, f, c1 + 8).sub(s11).intoArray(f, c1 + 8);
    fromArray(SPECIES, f, c1 + 16).sub(s12).intoArray(f, c1 + 16);
    fromArray(SPECIES, f, c1 + 24).sub(s13).intoArray(f, c1 + 24);
  }

  private static void updateOneByEight(double[] f, int left, int right, int depth, int toTarget) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    for (int column = 0; column < depth; column++) {
      int p = TILE * column;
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
}
