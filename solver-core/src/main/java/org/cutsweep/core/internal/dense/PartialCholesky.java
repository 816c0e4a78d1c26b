package org.cutsweep.core.internal.dense;

/**
 * Eliminates the leading unknowns of a front in {@link Tiles} layout, in place:
 *
 * <pre>
 * [F11    ]      [L11                 ]
 * [F21 F22]  →   [L21  F22 − L21 L21ᵀ ]
 * </pre>
 *
 * The pivots fill whole tiles; the rest of their last tile is zero on entry and becomes rows of the
 * identity. The diagonal of L11 is stored as reciprocals.
 */
public final class PartialCholesky {
  private static final int TILE = Tiles.SIZE;

  /** Columns summed in one pass: one tile of them stays in the L1 cache. */
  private static final int DEPTH = 128;

  /** Row tiles updated together: DEPTH columns of them stay in the L2 cache. */
  private static final int CHUNK = 48;

  private final Kernels kernels;
  private final Runnable checkpoint;

  /** The checkpoint is called between blocks of work, and may throw to stop. */
  public PartialCholesky(Kernels kernels, Runnable checkpoint) {
    this.kernels = kernels;
    this.checkpoint = checkpoint;
  }

  /** Returns false at the first pivot that is not positive. */
  public boolean eliminate(double[] front, int base, int pivots, int tiles) {
    int pivotTiles = Tiles.count(pivots);
    for (int row = pivots; row < TILE * pivotTiles; row++) {
      front[base + Tiles.rowStart(row) + TILE * row] = 1;
    }
    for (int first = 0; first < tiles; first += CHUNK) {
      int end = Math.min(first + CHUNK, tiles);
      for (int from = 0; from < Math.min(pivots, TILE * end); from += DEPTH) {
        checkpoint.run();
        int to = Math.min(from + DEPTH, pivots);
        if (!eliminateColumns(front, base, first, end, from, to)) {
          return false;
        }
        for (int column = Tiles.count(to); column < end; column++) {
          kernels.updateTiles(front, base, Math.max(first, column), end, column, from, to);
        }
      }
    }
    return true;
  }

  /** Finishes columns from..to of L in the row tiles first..end. Earlier rows are finished. */
  private boolean eliminateColumns(double[] front, int base, int first, int end, int from, int to) {
    for (int column = from / TILE; column < Math.min(Tiles.count(to), end); column++) {
      if (TILE * column > from) {
        kernels.updateTiles(front, base, Math.max(first, column), end, column, from, TILE * column);
      }
      if (column >= first
          && !factorBlock(front, base + Tiles.start(column) + TILE * TILE * column)) {
        return false;
      }
      kernels.divideTiles(front, base, Math.max(first, column + 1), end, column);
    }
    return true;
  }

  private static boolean factorBlock(double[] f, int block) {
    for (int j = 0; j < TILE; j++) {
      int column = block + TILE * j;
      double pivot = f[column + j];
      if (!(pivot > 0)) {
        return false;
      }
      double reciprocal = 1 / Math.sqrt(pivot);
      f[column + j] = reciprocal;
      for (int i = j + 1; i < TILE; i++) {
        double entry = f[column + i] * reciprocal;
        f[column + i] = entry;
        for (int c = j + 1; c <= i; c++) {
          f[block + TILE * c + i] -= entry * f[column + c];
        }
      }
    }
    return true;
  }
}
