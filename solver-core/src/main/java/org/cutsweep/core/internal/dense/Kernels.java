package org.cutsweep.core.internal.dense;

/**
 * The inner loops of the solver. An instance has scratch space and belongs to one thread. Sums are
 * taken in a fixed order, so a result does not depend on what the JIT has compiled so far.
 *
 * <p>A {@code width} is a multiple of {@link Tiles#SIZE}, and is the row length of its table.
 */
public interface Kernels {
  /** The entries at the start of an array that {@link #alignedOffset} overwrites. */
  int PROBE_LENGTH = 1024;

  /** The doubles that one instruction works on. */
  int lanes();

  /**
   * The index below eight from which tiles of an array are fastest, until the collector moves it.
   * It is found by timing, and changes no result.
   */
  int alignedOffset(double[] array);

  /** out[r][:] = Σ_p factors[r · depth + p] · table[firstRow + p][:] for r below {@code rows}. */
  void combineRows(
      double[] out, int rows, double[] factors, double[] table, int firstRow, int depth, int width);

  /** Runs a program on every column. The output may be one of the inputs. */
  void run(RowProgram program, double[] out, double[] left, double[] right, int width);

  /** out[r] = table[firstRow + r][:] · vector[:] for r below {@code rows}. */
  void dotRows(double[] out, int rows, double[] table, int firstRow, double[] vector, int width);

  /** out[offset + i · outWidth + j] += left[i][:] · right[j][:] for j ≤ i &lt; rows. */
  void addLowerProducts(
      double[] out, int offset, int outWidth, double[] left, double[] right, int rows, int width);

  /** The same for all i below {@code leftRows} and j below {@code rightRows}. */
  void addProducts(
      double[] out,
      int offset,
      int outWidth,
      double[] left,
      int leftRows,
      double[] right,
      int rightRows,
      int width);

  /** Σ_q weights[q] · (scale · values[q])². */
  double weightedSquares(double[] weights, double[] values, double scale, int width);

  /**
   * F[t, c] −= sign · F[t, from:to] G[c, from:to]ᵀ for the row tiles t from {@code firstTile} to
   * before {@code endTile}, where c is {@code columnTile}. F is the triangle at {@code base}, and G
   * the one at {@code otherBase}, which may be the same.
   */
  void updateTiles(
      double[] front,
      int base,
      int otherBase,
      int firstTile,
      int endTile,
      int columnTile,
      int from,
      int to,
      double sign);

  /**
   * F[t, c] = F[t, c] L⁻ᵀ for the same tiles, where the diagonal block G[c, c] holds L with
   * reciprocals on its diagonal.
   */
  void divideTiles(
      double[] front, int base, int otherBase, int firstTile, int endTile, int columnTile);

  /**
   * Adds rows of one tile to rows of another: target[targetStart + columnOffsets[j] + lane] +=
   * source[sourceStart + 8 j + lane] for j below {@code columns} and lanes from {@code firstLane}
   * to before {@code endLane}. All eight lanes must lie within both arrays.
   */
  void addLanes(
      double[] target,
      int targetStart,
      int[] columnOffsets,
      double[] source,
      int sourceStart,
      int columns,
      int firstLane,
      int endLane);

  /** x[at + lane] −= Σ_j tile[start + 8 j + lane] · x[j] for j below {@code columns}. */
  void subtractTileProduct(double[] x, int at, double[] tile, int start, int columns);

  /**
   * Adds Σ_lane tile[start + 8 j + lane] · x[at + lane] to the sum of column j, for j below {@code
   * columns}. That sum is spread over sums[8 j] to sums[8 j + 7], in a way of the kernels' own.
   */
  void addLaneProducts(double[] sums, double[] tile, int start, int columns, double[] x, int at);

  /** x[j] −= the sum of column j, for the eight j from {@code first} on. */
  void subtractLaneSums(double[] x, int first, double[] sums);
}
