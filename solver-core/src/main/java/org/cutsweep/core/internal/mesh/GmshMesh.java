package org.cutsweep.core.internal.mesh;

import java.util.List;

/**
 * The cells of a Gmsh file in canonical form, which does not depend on the file's tags, order,
 * orientation or groups. The arrays are not copied, and must not be changed.
 */
public final class GmshMesh {
  private final int dim;
  private final double[] coordinates;
  private final int[] cells;
  private final List<String> warnings;

  GmshMesh(int dim, double[] coordinates, int[] cells, List<String> warnings) {
    this.dim = dim;
    this.coordinates = coordinates;
    this.cells = cells;
    this.warnings = List.copyOf(warnings);
  }

  /** 2 for triangles, 3 for tetrahedra. */
  public int dim() {
    return dim;
  }

  /** {@code dim} numbers a vertex. Vertices are sorted by x, then y, then z, and all are used. */
  public double[] coordinates() {
    return coordinates;
  }

  /** {@code dim + 1} ascending vertex indices a cell. Cells are sorted and distinct. */
  public int[] cells() {
    return cells;
  }

  /** What was ignored that could matter. */
  public List<String> warnings() {
    return warnings;
  }
}
