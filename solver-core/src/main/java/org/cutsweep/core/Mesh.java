package org.cutsweep.core;

import static org.cutsweep.core.InvalidInputException.require;

import java.util.List;
import org.cutsweep.core.internal.mesh.GmshMesh;
import org.cutsweep.core.internal.mesh.GmshReader;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.jspecify.annotations.Nullable;

/**
 * A background mesh of triangles or tetrahedra. Immutable and thread-safe. It is built by the first
 * solve that fits in memory and then kept, so use one object for all the cases on a mesh.
 */
public final class Mesh {
  /** Cell volumes and their reciprocals must stay well inside the range of a double. */
  private static final double LARGEST_LENGTH = 1e30;

  final MeshPlan plan;
  private final List<String> warnings;
  private @Nullable SimplexMesh built;

  private Mesh(MeshPlan plan, List<String> warnings) {
    this.plan = plan;
    this.warnings = List.copyOf(warnings);
  }

  /** The box [min, max]^dim with so many cubes a side, each split into dim! simplices. */
  public static Mesh box(int dim, double min, double max, int divisions) {
    return box(dim, min, max, divisions, 0, 0);
  }

  /** The same, with each interior vertex moved at random by up to a share of the cube's side. */
  public static Mesh box(int dim, double min, double max, int divisions, double jitter, long seed) {
    require(dim == 2 || dim == 3, "dim", "2 or 3", dim);
    require(Math.abs(min) <= LARGEST_LENGTH, "box_min", "within ±1e30", min);
    require(Math.abs(max) <= LARGEST_LENGTH, "box_max", "within ±1e30", max);
    require(max > min, "box_max", "greater than box_min = " + min, max);
    double least = Math.max(1 / LARGEST_LENGTH, 1e-8 * Math.abs(min));
    require(max - min >= least, "box_max", "at least " + least + " above box_min", max);
    require(divisions >= 1, "divisions", "at least 1", divisions);
    require(jitter >= 0 && jitter < 0.5, "jitter", "at least 0 and below 0.5", jitter);
    return new Mesh(MeshPlan.box(dim, min, max, divisions, jitter, seed), List.of());
  }

  /** Reads the content of a Gmsh file of format 2.2 or 4.1. The name is for messages. */
  public static Mesh readGmsh(byte[] content, String name) {
    GmshMesh file;
    try {
      file = GmshReader.read(content, name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("mesh", String.valueOf(e.getMessage()));
    }
    return new Mesh(MeshPlan.of(file.dim(), file.coordinates(), file.cells()), file.warnings());
  }

  /** The mesh with each edge halved so many times. */
  public Mesh refined(int levels) {
    require(levels >= 0, "level", "at least 0", levels);
    return levels == 0 ? this : new Mesh(plan.refined(levels), warnings);
  }

  /** 2 or 3. */
  public int dim() {
    return plan.dim();
  }

  /** The number of cells, or {@link Long#MAX_VALUE} if it is larger. */
  public long cellCount() {
    return Math.round(plan.cells());
  }

  /** What was left out or simplified in reading it. */
  public List<String> warnings() {
    return warnings;
  }

  /** About the memory that this object keeps once it is built. */
  public long retainedBytes() {
    return (long) plan.bytes();
  }

  synchronized SimplexMesh build() {
    if (built == null) {
      built = plan.build();
    }
    return built;
  }
}
