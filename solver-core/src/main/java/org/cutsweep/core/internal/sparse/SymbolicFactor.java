package org.cutsweep.core.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Tiles;

/**
 * The structure of L in P A Pᵀ = L Lᵀ. An unknown is eliminated at the lowest node of the cell tree
 * that holds all its elements, so separators need not be searched for. Read-only once built.
 */
public final class SymbolicFactor {
  /** The position of an unknown whose value is given. */
  static final int FIXED = -1;

  /** Spare doubles at both ends of a stack, for the alignment probe and shifted vector loads. */
  private static final int STACK_MARGIN = Kernels.PROBE_LENGTH;

  /** A front without its border is as large as so many ints. */
  private static final int FRONT_INTS = 32;

  static final long LONGEST_ARRAY = Integer.MAX_VALUE - 64;

  /** In postorder. */
  final List<Front> fronts = new ArrayList<>();

  final int[] unknownToPosition;
  final int[] positionToUnknown;
  final long[] stackLengths = {STACK_MARGIN, STACK_MARGIN};
  final int mostRows;
  final boolean[] negative;

  // What it was built from.
  private final ElementSum.Pattern pattern;
  private final boolean[] fixed;
  private final Dissection tree;

  /** Analyses the rows and columns that are not fixed. Leaves hold up to so many cells. */
  public SymbolicFactor(
      ElementSum matrix, boolean[] fixed, boolean[] negative, Dissection tree, int leafCells) {
    this.negative = negative;
    this.fixed = fixed;
    this.tree = tree;
    pattern = matrix.pattern();
    addSubtree(matrix, 0, 0, tree.cells(), 0, leafCells);
    unknownToPosition = eliminatingFronts(matrix);
    positionToUnknown = numberPivots();
    int[] seenIn = new int[positionToUnknown.length];
    Arrays.fill(seenIn, -1);
    int[] scratch = new int[positionToUnknown.length];
    for (Front front : fronts) {
      int count =
          front.children.isEmpty()
              ? collectBorder(front, matrix, seenIn, scratch)
              : mergeBorders(front, scratch);
      front.border = Arrays.copyOf(scratch, count);
    }
    placeOnStacks();
    mostRows = Tiles.SIZE * fronts.stream().mapToInt(Front::tiles).max().orElse(0);
  }

  /** Whether it serves another matrix too, which has its elements in the same places. */
  public boolean serves(
      ElementSum matrix, boolean[] otherFixed, boolean[] otherNegative, Dissection otherTree) {
    return tree.equals(otherTree)
        && Arrays.equals(fixed, otherFixed)
        && Arrays.equals(negative, otherNegative)
        && pattern.matches(matrix.pattern());
  }

  /** The memory that it takes, with what it was built from. */
  public long bytes() {
    long ints = (long) unknownToPosition.length + positionToUnknown.length;
    ints += (long) pattern.cells().length + pattern.starts().length + pattern.unknowns().length;
    for (Front front : fronts) {
      ints += FRONT_INTS + 2L * front.border.length;
    }
    return Integer.BYTES * ints + 2L * fixed.length;
  }

  Front root() {
    return fronts.get(fronts.size() - 1);
  }

  /** The bytes of the two stacks of fronts. */
  long stackBytes(FactorMethod method) {
    return Double.BYTES * (stackLengths[0] + stackLengths[1]) * method.triangles();
  }

  /** Whether the stacks of fronts fit Java's arrays. */
  boolean fitsArrays(FactorMethod method) {
    return Math.max(stackLengths[0], stackLengths[1]) * method.triangles() <= LONGEST_ARRAY;
  }

  private Front addSubtree(
      ElementSum matrix, int node, int from, int to, int depth, int leafCells) {
    List<Front> children = List.of();
    if (to - from > leafCells && matrix.hasElementIn(from, to)) {
      int split = tree.split(node, from, to);
      children =
          List.of(
              addSubtree(matrix, tree.leftChild(node), from, split, depth + 1, leafCells),
              addSubtree(
                  matrix, tree.rightChild(node, from, split), split, to, depth + 1, leafCells));
    }
    for (Front child : children) {
      child.parent = fronts.size();
    }
    Front front = new Front(fronts.size(), from, to, children, depth);
    fronts.add(front);
    return front;
  }

  /** For each unknown, the common ancestor of the leaves of its elements. */
  private int[] eliminatingFronts(ElementSum matrix) {
    int[] unknownToFront = new int[matrix.unknowns];
    Arrays.fill(unknownToFront, FIXED);
    int[] parents = fronts.stream().mapToInt(front -> front.parent).toArray();
    int element = 0;
    for (int index = 0; index < fronts.size(); index++) {
      Front leaf = fronts.get(index);
      if (!leaf.children.isEmpty()) {
        continue;
      }
      leaf.firstElement = element;
      while (element < matrix.count && matrix.elementToCell[element] < leaf.endCell) {
        element++;
      }
      leaf.endElement = element;
      int end = matrix.elementToStart[element];
      for (int i = matrix.elementToStart[leaf.firstElement]; i < end; i++) {
        int unknown = matrix.elementUnknowns[i];
        int front = unknownToFront[unknown] == FIXED ? index : unknownToFront[unknown];
        // In postorder, the first ancestor that comes after this leaf also holds it.
        while (front < index) {
          front = parents[front];
        }
        unknownToFront[unknown] = front;
      }
    }
    for (int unknown = 0; unknown < fixed.length; unknown++) {
      if (fixed[unknown]) {
        unknownToFront[unknown] = FIXED;
      }
    }
    return unknownToFront;
  }

  /** Turns each unknown's front into its position, by a stable counting sort on front and sign. */
  private int[] numberPivots() {
    int[] next = new int[2 * fronts.size()];
    for (int unknown = 0; unknown < unknownToPosition.length; unknown++) {
      if (unknownToPosition[unknown] != FIXED) {
        unknownToPosition[unknown] = 2 * unknownToPosition[unknown] + (negative[unknown] ? 1 : 0);
        next[unknownToPosition[unknown]]++;
      }
    }
    int free = 0;
    for (int index = 0; index < fronts.size(); index++) {
      Front front = fronts.get(index);
      front.firstPivot = free;
      front.positives = next[2 * index];
      front.pivots = front.positives + next[2 * index + 1];
      next[2 * index] = free;
      next[2 * index + 1] = free + front.positives;
      free += front.pivots;
    }
    int[] inverse = new int[free];
    for (int unknown = 0; unknown < unknownToPosition.length; unknown++) {
      if (unknownToPosition[unknown] != FIXED) {
        int position = next[unknownToPosition[unknown]]++;
        unknownToPosition[unknown] = position;
        inverse[position] = unknown;
      }
    }
    return inverse;
  }

  private int collectBorder(Front leaf, ElementSum matrix, int[] seenIn, int[] border) {
    int count = 0;
    int endPivot = leaf.firstPivot + leaf.pivots;
    int end = matrix.elementToStart[leaf.endElement];
    for (int i = matrix.elementToStart[leaf.firstElement]; i < end; i++) {
      int position = unknownToPosition[matrix.elementUnknowns[i]];
      if (position >= endPivot && seenIn[position] != leaf.firstCell) {
        seenIn[position] = leaf.firstCell;
        border[count++] = position;
      }
    }
    Arrays.sort(border, 0, count);
    return count;
  }

  private static int mergeBorders(Front front, int[] border) {
    int[] left = front.children.get(0).border;
    int[] right = front.children.get(1).border;
    int endPivot = front.firstPivot + front.pivots;
    int[] leftRows = new int[left.length];
    int[] rightRows = new int[right.length];
    front.children.get(0).rowsInParent = leftRows;
    front.children.get(1).rowsInParent = rightRows;
    int count = 0;
    for (int i = 0, j = 0; i < left.length || j < right.length; ) {
      int a = i < left.length ? left[i] : Integer.MAX_VALUE;
      int b = j < right.length ? right[j] : Integer.MAX_VALUE;
      int position = Math.min(a, b);
      int row = position - front.firstPivot;
      if (position >= endPivot) {
        row = Tiles.pad(front.pivots) + count;
        border[count++] = position;
      }
      if (a == position) {
        leftRows[i++] = row;
      }
      if (b == position) {
        rightRows[j++] = row;
      }
    }
    return count;
  }

  private void placeOnStacks() {
    long[] tops = {STACK_MARGIN, STACK_MARGIN};
    for (Front front : fronts) {
      int stack = front.stack;
      front.stackOffset = (int) Math.min(tops[stack], LONGEST_ARRAY);
      tops[stack] += front.length() + Tiles.SIZE;
      stackLengths[stack] = Math.max(stackLengths[stack], tops[stack] + STACK_MARGIN);
      for (Front child : front.children) {
        tops[child.stack] -= child.length() + Tiles.SIZE;
      }
    }
  }
}
