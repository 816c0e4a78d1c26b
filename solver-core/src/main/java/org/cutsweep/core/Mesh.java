package org.cutsweep.core;

import static org.cutsweep.core.InvalidInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.cutsweep.core.internal.cut.CutMemory;
import org.cutsweep.core.internal.gmsh.GmshMesh;
import org.cutsweep.core.internal.gmsh.GmshReader;
import org.cutsweep.core.internal.mesh.BoxGrid;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.PartialRefinement;
import org.cutsweep.core.internal.mesh.Periods;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.mesh.WallJoining;
import org.cutsweep.core.internal.stage.Background;
import org.jspecify.annotations.Nullable;

/**
 * A background mesh of triangles or tetrahedra. Immutable and thread-safe. It is built by the first
 * solve that fits in memory and then kept, so use one object for all the cases on a mesh.
 */
public final class Mesh {
  /** Cell volumes and their reciprocals must stay well inside the range of a double. */
  private static final double LARGEST_LENGTH = 1e30;

  /** A brick that is flatter than this loses its thin side in the round-off of its long one. */
  private static final double LARGEST_ASPECT = 1e8;

  /** What a mesh file says beside its cells. */
  private record Source(Periods periods, List<String> warnings) {
    static final Source BOX = new Source(Periods.NONE, List.of());
  }

  final MeshPlan plan;
  private final Source source;
  private final PartialRefinement refinement;
  private final List<String> seamWarnings;
  final CutMemory cuts = new CutMemory();
  private volatile @Nullable SimplexMesh built;

  private Mesh(MeshPlan plan, Source source, List<String> seamWarnings) {
    this.plan = plan;
    refinement = new PartialRefinement(plan);
    this.source = source;
    this.seamWarnings = List.copyOf(seamWarnings);
  }

  /** The box [min, max]^dim with so many cubes a side, each split into dim! simplices. */
  public static Mesh box(int dim, double min, double max, int divisions) {
    return box(dim, min, max, divisions, 0, 0);
  }

  /** The same, with each interior vertex moved at random by up to a share of the cube's side. */
  public static Mesh box(int dim, double min, double max, int divisions, double jitter, long seed) {
    require(dim == 2 || dim == 3, "dim", "2 or 3", dim);
    requireAxis("", min, max, divisions);
    double[] lower = new double[dim];
    double[] upper = new double[dim];
    int[] counts = new int[dim];
    Arrays.fill(lower, min);
    Arrays.fill(upper, max);
    Arrays.fill(counts, divisions);
    return box(lower, upper, counts, jitter, seed);
  }

  /**
   * A box with its own interval and divisions on each axis. The arrays have one entry an axis. The
   * jitter along an axis is a share of the spacing on that axis.
   */
  public static Mesh box(double[] min, double[] max, int[] divisions, double jitter, long seed) {
    int dim = min.length;
    require(dim == 2 || dim == 3, "dim", "2 or 3", dim);
    if (max.length != dim || divisions.length != dim) {
      throw new InvalidInputException(
          "dim",
          "a box needs one min, max and divisions for each axis, not "
              + (dim + ", " + max.length + " and " + divisions.length));
    }
    double widest = 0;
    for (int axis = 0; axis < dim; axis++) {
      requireAxis(suffix(axis), min[axis], max[axis], divisions[axis]);
      widest = Math.max(widest, (max[axis] - min[axis]) / divisions[axis]);
    }
    for (int axis = 0; axis < dim; axis++) {
      if ((max[axis] - min[axis]) / divisions[axis] * LARGEST_ASPECT < widest) {
        throw new InvalidInputException(
            "box_max" + suffix(axis),
            ("box_min"
                    + suffix(axis)
                    + ", box_max"
                    + suffix(axis)
                    + " and divisions"
                    + suffix(axis))
                + " give cells that are over 1e8 times thinner than they are long");
      }
    }
    require(jitter >= 0 && jitter < 0.5, "jitter", "at least 0 and below 0.5", jitter);
    return new Mesh(
        MeshPlan.box(new BoxGrid(min, max, divisions), jitter, seed), Source.BOX, List.of());
  }

  private static String suffix(int axis) {
    return "_" + "xyz".charAt(axis);
  }

  private static void requireAxis(String suffix, double min, double max, int divisions) {
    String minName = "box_min" + suffix;
    String maxName = "box_max" + suffix;
    require(Math.abs(min) <= LARGEST_LENGTH, minName, "within ±1e30", min);
    require(Math.abs(max) <= LARGEST_LENGTH, maxName, "within ±1e30", max);
    require(max > min, maxName, "greater than " + minName + " = " + min, max);
    double least = Math.max(1 / LARGEST_LENGTH, 1e-8 * Math.abs(min));
    require(max - min >= least, maxName, "at least " + least + " above " + minName, max);
    require(divisions >= 1, "divisions" + suffix, "at least 1", divisions);
  }

  /** Reads the content of a Gmsh file of format 2.2 or 4.1. The name is for messages. */
  public static Mesh readGmsh(byte[] content, String name) {
    GmshMesh file;
    try {
      file = GmshReader.read(content, name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("mesh", String.valueOf(e.getMessage()));
    }
    return new Mesh(file.plan(), new Source(file.periods(), file.warnings()), List.of());
  }

  /** The mesh with each edge halved so many times. */
  public Mesh refined(int levels) {
    require(levels >= 0, "level", "at least 0", levels);
    return levels == 0 ? this : new Mesh(plan.refined(levels), source, seamWarnings);
  }

  /**
   * The mesh with its opposite walls joined along these axes, such as "x y", and along no others.
   * In a Gmsh file the two walls must have matching facets, as its section $Periodic ensures. A
   * solve needs at least three cells along each of the axes, after any refinement.
   */
  public Mesh periodic(String axes) {
    List<String> names = List.of("x", "y", "z").subList(0, dim());
    boolean none = axes.isBlank() || axes.strip().equals("none");
    List<String> given = none ? List.of() : List.of(axes.strip().split("\\s+", -1));
    if (!names.containsAll(given)) {
      throw new InvalidInputException(
          "periodic",
          ("periodic must be axes of the " + dim() + "D mesh, separated by spaces as in '")
              + (String.join(" ", names) + "', not '" + axes + "'"));
    }
    int[] numbers = given.stream().distinct().mapToInt(names::indexOf).toArray();
    try {
      WallJoining joining = WallJoining.of(plan, numbers, source.periods);
      return new Mesh(joining.plan(), source, joining.warnings());
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("periodic", "periodic: " + e.getMessage());
    }
  }

  /** Whether any walls are joined. */
  boolean isPeriodic() {
    return plan.periods().axes().length > 0;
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
    List<String> warnings = new ArrayList<>(source.warnings);
    for (int axis : source.periods.axes()) {
      if (plan.periods().along(axis) == 0) {
        warnings.add(
            ("the mesh file's section $Periodic joins the walls along " + Periods.name(axis))
                + ", but they stay walls unless periodic names that axis");
      }
    }
    warnings.addAll(seamWarnings);
    return List.copyOf(warnings);
  }

  /**
   * About the memory that this object keeps once it is built. It grows, up to a bound, with the
   * cuts and the parts of factors that its cases share.
   */
  public long retainedBytes() {
    SimplexMesh mesh = built;
    long shared = mesh == null ? 0 : mesh.dissection().cache().bytes() + cuts.bytes();
    return (long) plan.bytes() + shared + refinement.sharedBytes();
  }

  /**
   * Checks the names or numbers of parts of the outer boundary, and that periodic walls can be
   * joined, without building the mesh.
   *
   * @throws InvalidInputException if one is unknown. The message lists the parts there are
   */
  void requireParts(List<String> names) {
    requireEnoughCells();
    isWholeBoundary(names);
  }

  private void requireEnoughCells() {
    plan.axisWithTooFewCells()
        .ifPresent(
            axis -> {
              throw new InvalidInputException(
                  "periodic",
                  ("periodic needs at least three cells along " + Periods.name(axis))
                      + ", none of them as wide as half the period; raise level or"
                      + " divisions");
            });
  }

  /** Whether these parts make up the whole outer boundary. It checks them, and builds nothing. */
  boolean isWholeBoundary(List<String> names) {
    try {
      return plan.parts().coverBoundary(names);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("neumann", "neumann: " + e.getMessage());
    }
  }

  /** This mesh, as the stages of a solve see it. */
  Background background() {
    return new Background(plan, warnings(), this::build, refinement, cuts, Optional.empty());
  }

  /** Checks the names of the walls that a form or a measure names, without building the mesh. */
  void requireWalls(List<String> names) {
    for (String name : names) {
      try {
        requireParts(List.of(name));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "equation",
            String.valueOf(e.getMessage())
                .replaceFirst("^neumann", Matcher.quoteReplacement("walls(" + name + ")")));
      }
    }
  }

  synchronized SimplexMesh build() {
    SimplexMesh mesh = built;
    if (mesh == null) {
      requireEnoughCells();
      mesh = plan.build();
      built = mesh;
    }
    return mesh;
  }
}
