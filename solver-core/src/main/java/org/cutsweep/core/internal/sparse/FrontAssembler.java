package org.cutsweep.core.internal.sparse;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Tiles;

/**
 * Builds each front of the scaled and shifted matrix, from its elements or from its children's
 * Schur complements. The fronts in work lie on two stacks. For an LU, the second half of each stack
 * holds the transposed upper triangles of the fronts in its first half.
 */
final class FrontAssembler {
  private static final int TILE = Tiles.SIZE;

  /** The collector may have moved a stack, so its alignment is probed again after such work. */
  private static final double FLOPS_BETWEEN_PROBES = 5e7;

  /**
   * Where a Schur complement lies: it is the front at {@code base}, without its first tiles.
   *
   * @param skipped the number of those tiles
   * @param toUpper how far on its upper triangle lies, or zero if it has none
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Complement(double[] array, int base, int skipped, int toUpper) {
    /** The complement that {@link #copy} made. */
    static Complement of(double[] copy, FactorMethod method) {
      return new Complement(copy, TILE, 0, method == FactorMethod.LU ? copy.length / 2 : 0);
    }

    /** Where entry (row, 0) lies. */
    int rowStart(int row) {
      return base + Tiles.rowStart(TILE * skipped + row) + TILE * TILE * skipped;
    }

    /** An array of its own, with a margin at both ends for shifted vector loads. */
    double[] copy(int tiles) {
      int triangles = toUpper == 0 ? 1 : 2;
      int each = Tiles.start(tiles) + 2 * TILE;
      double[] copy = new double[triangles * each];
      for (int triangle = 0; triangle < triangles; triangle++) {
        for (int tile = 0; tile < tiles; tile++) {
          int from = triangle * toUpper + rowStart(TILE * tile);
          int to = triangle * each + TILE + Tiles.start(tile);
          System.arraycopy(array, from, copy, to, TILE * TILE * (tile + 1));
        }
      }
      return copy;
    }
  }

  private final ElementSum matrix;
  private final SymbolicFactor structure;
  private final FactorMethod method;
  private final Kernels kernels;
  private final double[][] stacks;
  private final int[] alignments = new int[2];
  private final double[] flopsSinceProbe = {FLOPS_BETWEEN_PROBES, FLOPS_BETWEEN_PROBES};

  /** For the unknowns of the leaf in hand. */
  private final int[] positionToRow;

  private final int[] rowStarts;
  private final int[][] columnOffsets;
  private final int[] localRows;
  private final double[] localScale;
  private double[] stack;
  private int base;
  private int toUpper;

  FrontAssembler(
      ElementSum matrix, SymbolicFactor structure, FactorMethod method, Kernels kernels) {
    this.method = method;
    this.matrix = matrix;
    this.structure = structure;
    this.kernels = kernels;
    stacks =
        new double[][] {
          new double[method.triangles() * (int) structure.stackLengths[0]],
          new double[method.triangles() * (int) structure.stackLengths[1]]
        };
    stack = stacks[0];
    positionToRow = new int[structure.positionToUnknown.length];
    rowStarts = new int[matrix.largestElement];
    localRows = new int[matrix.largestElement];
    localScale = new double[matrix.largestElement];
    columnOffsets = new int[2][Math.max(structure.mostRows, matrix.largestElement)];
  }

  /** The array that holds the front in hand. */
  double[] stack() {
    return stack;
  }

  /** Where that front starts. */
  int base() {
    return base;
  }

  /** How far on its upper triangle starts, or zero if it has none. */
  int toUpper() {
    return toUpper;
  }

  private void place(Front front) {
    stack = stacks[front.stack];
    toUpper = method == FactorMethod.LU ? stack.length / 2 : 0;
    flopsSinceProbe[front.stack] += front.flops();
    if (flopsSinceProbe[front.stack] >= FLOPS_BETWEEN_PROBES) {
      flopsSinceProbe[front.stack] = 0;
      alignments[front.stack] = kernels.alignedOffset(stack);
    }
    base = front.stackOffset + alignments[front.stack];
  }

  /** Adds to a diagonal entry of the front in hand. */
  void addToDiagonal(int row, double value) {
    stack[base + Tiles.rowStart(row) + TILE * row] += value;
  }

  /** Sums the elements of a leaf, as S A S. */
  void assembleLeaf(Front leaf, double[] scale) {
    startLeaf(leaf);
    for (int element = leaf.firstElement; element < leaf.endElement; element++) {
      int free = locate(element);
      for (int i = 0; i < free; i++) {
        localScale[i] =
            scale[matrix.elementUnknowns[matrix.elementToStart[element] + localRows[i]]];
      }
      addLocated(matrix.elementToMatrix[element], free);
    }
  }

  /** Sums the unit matrices of a plain leaf. Each brings its own share of the shift. */
  void assemblePlainLeaf(Front leaf, boolean[] pressure, double shift) {
    startLeaf(leaf);
    Arrays.fill(localScale, 1);
    for (int element = leaf.firstElement; element < leaf.endElement; element++) {
      ElementMatrix unit = matrix.elementToMatrix[element].requirePlain().unit();
      int start = matrix.elementToStart[element];
      int free = locate(element);
      addLocated(unit, free);
      for (int i = 0; i < free; i++) {
        int row = localRows[i];
        double weight =
            pressure[matrix.elementUnknowns[start + row]]
                ? -method.pressureShift() * unit.schurDiagonal(row)
                : unit.diagonal(row);
        stack[rowStarts[i] + columnOffsets[0][i]] += shift * weight;
      }
    }
  }

  private void startLeaf(Front leaf) {
    place(leaf);
    for (int triangle = 0; triangle < method.triangles(); triangle++) {
      int start = base + triangle * toUpper;
      Arrays.fill(stack, start, start + (int) leaf.length(), 0);
    }
    leaf.numberRows(positionToRow);
  }

  /** Finds where the free rows of an element go in the front, and counts them. */
  private int locate(int element) {
    int start = matrix.elementToStart[element];
    int free = 0;
    for (int i = start; i < matrix.elementToStart[element + 1]; i++) {
      int position = structure.unknownToPosition[matrix.elementUnknowns[i]];
      if (position != SymbolicFactor.FIXED) {
        rowStarts[free] = base + Tiles.rowStart(positionToRow[position]);
        columnOffsets[0][free] = TILE * positionToRow[position];
        localRows[free++] = i - start;
      }
    }
    return free;
  }

  private void addLocated(ElementMatrix local, int free) {
    if (method == FactorMethod.LU) {
      addBothTriangles(local, free);
    } else {
      addLowerTriangle(local, free);
    }
  }

  private void addBothTriangles(ElementMatrix local, int free) {
    double[] front = stack;
    int[] columns = columnOffsets[0];
    for (int i = 0; i < free; i++) {
      int rowStart = rowStarts[i];
      int column = columns[i];
      int row = localRows[i];
      for (int j = 0; j < i; j++) {
        int at = Math.max(rowStart, rowStarts[j]) + Math.min(column, columns[j]);
        // toUpper if entry (i, j) is above the front's diagonal, and else zero
        int side = ((column - columns[j]) >> 31) & toUpper;
        front[at + side] +=
            local.entries[row * local.width + localRows[j]] * localScale[i] * localScale[j];
        front[at + toUpper - side] +=
            local.entries[localRows[j] * local.width + row] * localScale[i] * localScale[j];
      }
      front[rowStart + column] += local.diagonal(row) * localScale[i] * localScale[i];
    }
  }

  private void addLowerTriangle(ElementMatrix local, int free) {
    double[] front = stack;
    int[] columns = columnOffsets[0];
    for (int i = 0; i < free; i++) {
      int rowStart = rowStarts[i];
      int column = columns[i];
      int source = localRows[i] * local.width;
      double rowScale = localScale[i];
      for (int j = 0; j <= i; j++) {
        // The later of the two is the row: only the lower triangle is stored.
        front[Math.max(rowStart, rowStarts[j]) + Math.min(column, columns[j])] +=
            local.entries[source + localRows[j]] * rowScale * localScale[j];
      }
    }
  }

  /** Sums the children's complements, one tile at a time so that the tile stays in cache. */
  void assembleParent(Front front, Complement[] complements) {
    place(front);
    for (int child = 0; child < complements.length; child++) {
      int[] rows = front.children.get(child).rowsInParent;
      for (int i = 0; i < rows.length; i++) {
        columnOffsets[child][i] = TILE * rows[i];
      }
    }
    for (int triangle = 0; triangle < method.triangles(); triangle++) {
      int start = base + triangle * toUpper;
      int[] done = new int[complements.length];
      for (int tile = 0; tile < front.tiles(); tile++) {
        Arrays.fill(stack, start + Tiles.start(tile), start + Tiles.start(tile + 1), 0);
        for (int child = 0; child < complements.length; child++) {
          int[] rows = front.children.get(child).rowsInParent;
          done[child] =
              addRows(complements[child], rows, columnOffsets[child], done[child], tile, triangle);
        }
      }
    }
  }

  /**
   * Adds the next rows of a complement, as far as they go to one tile, and returns where they end.
   * It moves runs of rows that are consecutive, and within one tile, in both child and parent.
   */
  private int addRows(
      Complement source, int[] rows, int[] offsets, int first, int tile, int triangle) {
    int from = first;
    while (from < rows.length && rows[from] / TILE == tile) {
      int lane = rows[from] % TILE;
      int limit = Math.min(rows.length, from + TILE - Math.max(lane, from % TILE));
      int to = from + 1;
      while (to < limit && rows[to] == rows[from] + to - from) {
        to++;
      }
      kernels.addLanes(
          stack,
          base + triangle * toUpper + Tiles.start(tile),
          offsets,
          source.array(),
          source.rowStart(from) + triangle * source.toUpper() - lane,
          to,
          lane,
          lane + to - from);
      from = to;
    }
    return from;
  }
}
