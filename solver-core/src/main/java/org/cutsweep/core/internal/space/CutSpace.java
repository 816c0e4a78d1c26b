package org.cutsweep.core.internal.space;

import java.util.Arrays;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Continuous elements on the cells of each side, so doubled on cut cells. Immutable. Unknowns are
 * numbered in the order in which cells use them, and a cut cell lists side 0 before side 1.
 */
public final class CutSpace {
  private final CutMesh cut;
  private final Deformation deformation;
  private final int size;
  private final int[] cellToStart;
  private final int[] cellUnknowns;
  private final int unknowns;

  /** Numbers the unknowns. */
  public CutSpace(CutMesh cut, Deformation deformation) {
    this.cut = cut;
    this.deformation = deformation;
    Nodes nodes = deformation.nodes();
    size = nodes.element().size();
    cellToStart = new int[cut.mesh().cells()];
    cellUnknowns = new int[(cellToStart.length + cut.cutCells().length) * size];
    int[] nodeToUnknowns = new int[2 * nodes.count()];
    Arrays.fill(nodeToUnknowns, -1);
    int[] cellNodes = new int[size];
    int count = 0;
    for (int cell = 0, next = 0; cell < cellToStart.length; cell++) {
      cellToStart[cell] = next;
      nodes.ofCell(cell, cellNodes);
      for (int side = 0; side < 2; side++) {
        if (!cut.isActive(cell, side)) {
          continue;
        }
        for (int node : cellNodes) {
          if (nodeToUnknowns[2 * node + side] < 0) {
            nodeToUnknowns[2 * node + side] = count++;
          }
          cellUnknowns[next++] = nodeToUnknowns[2 * node + side];
        }
      }
    }
    unknowns = count;
  }

  /** The number of unknowns, boundary ones included. */
  public int unknowns() {
    return unknowns;
  }

  /** The unknowns of all cells, one after another. Not to be changed. */
  public int[] cellUnknowns() {
    return cellUnknowns;
  }

  /** Where a cell's unknowns start in {@link #cellUnknowns}. */
  public int start(int cell) {
    return cellToStart[cell];
  }

  /** Where those of one active side start. */
  public int start(int cell, int side) {
    return cellToStart[cell] + (cut.isCut(cell) ? side * size : 0);
  }

  /** Copies the coefficients of one side of a cell. */
  public void gather(double[] global, int cell, int side, double[] local) {
    int start = start(cell, side);
    for (int i = 0; i < size; i++) {
      local[i] = global[cellUnknowns[start + i]];
    }
  }

  /** Adds to the entries of one side of a cell. */
  public void scatter(double[] local, int cell, int side, double[] global) {
    int start = start(cell, side);
    for (int i = 0; i < size; i++) {
      global[cellUnknowns[start + i]] += local[i];
    }
  }

  /** The unknowns with a whole cell in their support. Their size is that of the function. */
  public boolean[] wellSupported() {
    boolean[] supported = new boolean[unknowns];
    for (int cell = 0; cell < cellToStart.length; cell++) {
      if (!cut.isCut(cell)) {
        for (int i = cellToStart[cell]; i < cellToStart[cell] + size; i++) {
          supported[cellUnknowns[i]] = true;
        }
      }
    }
    return supported;
  }

  /** Whether a cell is neither cut nor curved. */
  public boolean isPlain(int cell) {
    return !cut.isCut(cell) && !deformation.isCurved(cell);
  }

  /** The background mesh. */
  public SimplexMesh mesh() {
    return cut.mesh();
  }

  /** The sides of the cells. */
  public CutMesh cut() {
    return cut;
  }

  /** Θ_h − id. */
  public Deformation deformation() {
    return deformation;
  }

  /** The reference element. */
  public ReferenceElement element() {
    return deformation.nodes().element();
  }
}
