package org.cutsweep.core.internal.gmsh;

import java.util.BitSet;
import java.util.List;
import org.cutsweep.core.internal.mesh.BoundaryPart;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.Periods;

/**
 * The cells of a Gmsh file in canonical form, which does not depend on the file's tags, order,
 * orientation or groups. The arrays are not copied, and must not be changed.
 */
public final class GmshMesh {
  /** 2 for triangles, 3 for tetrahedra. */
  final int dim;

  /** {@code dim} numbers a vertex. Vertices are sorted by x, then y, then z, and all are used. */
  final double[] coordinates;

  /** {@code dim + 1} ascending vertex indices a cell. Cells are sorted and distinct. */
  final int[] cells;

  private final List<BoundaryPart> parts;
  private final BitSet boundary;
  private final Periods periods;
  private final List<String> warnings;

  GmshMesh(
      int dim,
      double[] coordinates,
      int[] cells,
      List<BoundaryPart> parts,
      BitSet boundary,
      Periods periods,
      List<String> warnings) {
    this.dim = dim;
    this.coordinates = coordinates;
    this.cells = cells;
    this.parts = parts;
    this.boundary = boundary;
    this.periods = periods;
    this.warnings = List.copyOf(warnings);
  }

  /** The plan of this mesh and its refinements. */
  public MeshPlan plan() {
    return MeshPlan.of(dim, coordinates, cells, parts, boundary);
  }

  /** The translations between walls that the file's section $Periodic declares. */
  public Periods periods() {
    return periods;
  }

  /** What was ignored that could matter. */
  public List<String> warnings() {
    return warnings;
  }
}
