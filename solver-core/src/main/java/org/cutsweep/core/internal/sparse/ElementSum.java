package org.cutsweep.core.internal.sparse;

import java.util.Arrays;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.Tiles;

/**
 * A sparse symmetric matrix kept as a sum of element matrices, which many elements may share. It is
 * never assembled: the factorisation adds the elements straight into its fronts.
 */
public final class ElementSum {
  /** Up to this size a plain loop beats the kernel's call. */
  private static final int TINY = 4;

  final int unknowns;
  int count;
  int largestElement;
  int[] elementToCell;
  int[] elementToStart;
  int[] elementUnknowns;
  ElementMatrix[] elementToMatrix;

  /** An empty sum, with room for so many elements and so many of their unknowns in all. */
  public ElementSum(int unknowns, int elements, int elementUnknowns) {
    this.unknowns = unknowns;
    elementToCell = new int[elements];
    elementToStart = new int[elements + 1];
    elementToMatrix = new ElementMatrix[elements];
    this.elementUnknowns = new int[elementUnknowns];
  }

  /** Adds an element that belongs to a cell. Cells must come in ascending order. */
  public void add(int cell, ElementMatrix matrix, int[] rowToUnknown, int offset) {
    int start = elementToStart[count];
    System.arraycopy(rowToUnknown, offset, elementUnknowns, start, matrix.size);
    elementToCell[count] = cell;
    elementToMatrix[count] = matrix;
    elementToStart[++count] = start + matrix.size;
    largestElement = Math.max(largestElement, matrix.size);
  }

  /** The number of rows. */
  public int unknowns() {
    return unknowns;
  }

  /** The number of elements. */
  public int elements() {
    return count;
  }

  /** The matrix of an element. */
  public ElementMatrix matrix(int element) {
    return elementToMatrix[element];
  }

  /** The unknowns of an element's rows. */
  public int[] unknownsOf(int element) {
    return Arrays.copyOfRange(
        elementUnknowns, elementToStart[element], elementToStart[element + 1]);
  }

  /** The diagonal. */
  public double[] diagonal() {
    double[] diagonal = new double[unknowns];
    for (int element = 0; element < count; element++) {
      ElementMatrix matrix = elementToMatrix[element];
      int start = elementToStart[element];
      for (int i = 0; i < matrix.size; i++) {
        diagonal[elementUnknowns[start + i]] += matrix.entries[i * (matrix.width + 1)];
      }
    }
    return diagonal;
  }

  /**
   * y −= A x. Each element sees x less a constant, which it annihilates. Round-off then scales with
   * the variation of x over a cell rather than with its size.
   */
  public void subtractProduct(double[] x, double[] y, Kernels kernels) {
    double[] local = new double[largestElement];
    double[] product = new double[Tiles.pad(largestElement)];
    for (int element = 0; element < count; element++) {
      ElementMatrix matrix = elementToMatrix[element];
      int start = elementToStart[element];
      if (matrix.size <= TINY) {
        subtractTinyProduct(matrix, start, x, y);
        continue;
      }
      double constant = x[elementUnknowns[start + matrix.strongestRow]];
      boolean varies = false;
      for (int i = 0; i < matrix.size; i++) {
        local[i] = x[elementUnknowns[start + i]] - constant;
        varies |= local[i] != 0;
      }
      if (varies) {
        kernels.combineRows(product, 1, local, matrix.entries, 0, matrix.size, matrix.width);
        for (int i = 0; i < matrix.size; i++) {
          y[elementUnknowns[start + i]] -= product[i];
        }
      }
    }
  }

  /** By pairs: row i gets Σ_j a_ij (x_j − x_i), since the rows sum to zero. */
  private void subtractTinyProduct(ElementMatrix matrix, int start, double[] x, double[] y) {
    for (int i = 1; i < matrix.size; i++) {
      int row = elementUnknowns[start + i];
      for (int j = 0; j < i; j++) {
        int column = elementUnknowns[start + j];
        double flow = matrix.entries[i * matrix.width + j] * (x[column] - x[row]);
        y[row] -= flow;
        y[column] += flow;
      }
    }
  }
}
