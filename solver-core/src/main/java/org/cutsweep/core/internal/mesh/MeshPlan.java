package org.cutsweep.core.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.Simplex;

/**
 * What is known of a mesh before it is built. Counts are doubles, since a plan may be absurd.
 *
 * @param coarseCells the cells at level 0
 * @param coarseShapes the shapes at level 0
 * @param aligned whether coordinate planes cut it along facets, which gives the best separators
 * @param spacing about the width of a cell of level 0 along each axis
 * @param widest at least the width of every cell of level 0 along each axis
 * @param periods the lengths after which it repeats, where its walls are joined
 * @param parts the named parts of its boundary
 * @param source builds a level
 */
public record MeshPlan(
    int dim,
    int level,
    double coarseCells,
    double coarseShapes,
    boolean aligned,
    double volume,
    Extent extent,
    List<Double> spacing,
    List<Double> widest,
    Periods periods,
    BoundaryParts parts,
    Source source) {
  /** Says how a level is built. The periods change only the order of its cells. */
  public interface Source {
    /** The mesh that is refined to give a level. */
    Triangulation start(int level, Periods periods);

    /** The cells of a level, or some of them, from the refined ones. */
    default Triangulation finish(Triangulation refined, int level) {
      return refined;
    }
  }

  /** Tetrahedra from a file are refined with their corners in another order than they are used. */
  private record FileSource(Triangulation coarse) implements Source {
    @Override
    public Triangulation start(int level, Periods periods) {
      return coarse.dim == 2 || level == 0 ? coarse : CornerOrder.forRefinement(coarse);
    }

    @Override
    public Triangulation finish(Triangulation refined, int level) {
      return coarse.dim == 2 || level == 0 ? refined : CornerOrder.consistent(refined, v -> v);
    }
  }

  private static final int SEARCHED_BRICKS = 2400;

  /** The plan of a box, with interior vertices moved at random by up to a share of a brick. */
  public static MeshPlan box(BoxGrid grid, double jitter, long seed) {
    double cells = Simplex.factorial(grid.dim()) * grid.bricks();
    return new MeshPlan(
        grid.dim(),
        0,
        cells,
        jitter == 0 ? 1 : cells,
        jitter == 0,
        grid.volume(),
        grid.extent(),
        IntStream.range(0, grid.dim()).mapToObj(grid::spacing).toList(),
        IntStream.range(0, grid.dim()).mapToObj(a -> grid.spacing(a) * (1 + 2 * jitter)).toList(),
        Periods.NONE,
        BoundaryParts.ofBox(grid.dim()),
        (level, periods) ->
            jitter == 0
                ? regularBox(grid, level, periods)
                : new BoxMesh(grid, periods).jittered(jitter, seed));
  }

  /** A fine box is the refinement of a coarser one, since a dissection takes long to find. */
  private static Triangulation regularBox(BoxGrid grid, int level, Periods periods) {
    int searched = 0;
    while (searched < level && grid.refined(searched + 1).bricks() <= SEARCHED_BRICKS) {
      searched++;
    }
    return new BoxMesh(grid.refined(searched), periods).regular();
  }

  /**
   * The plan of a mesh whose cells list their vertices in ascending order, and use every one.
   *
   * @param boundary the labels of all boundary facets; see {@link BoundaryParts#of}
   */
  public static MeshPlan of(
      int dim,
      double[] coordinates,
      int[] cellToVertices,
      List<BoundaryPart> parts,
      BitSet boundary) {
    Triangulation coarse = Triangulation.of(dim, coordinates, cellToVertices);
    double determinants =
        Arrays.stream(coarse.shapes).mapToDouble(shape -> Math.abs(shape.determinant())).sum();
    return new MeshPlan(
        dim,
        0,
        coarse.cells(),
        coarse.cells(),
        false,
        determinants / Simplex.factorial(dim),
        Extent.of(dim, coordinates),
        Collections.nCopies(dim, StrictMath.pow(determinants / coarse.cells(), 1.0 / dim)),
        IntStream.range(0, dim).mapToObj(coarse::widestCell).toList(),
        Periods.NONE,
        BoundaryParts.of(coarse, parts, boundary),
        new FileSource(coarse));
  }

  /** The plan of so many more refinements. */
  public MeshPlan refined(int levels) {
    int sum = (int) Math.min((long) level + levels, Integer.MAX_VALUE);
    return new MeshPlan(
        dim,
        sum,
        coarseCells,
        coarseShapes,
        aligned,
        volume,
        extent,
        spacing,
        widest,
        periods,
        parts,
        source);
  }

  /** The plan with other walls joined. */
  MeshPlan joined(Periods lengths, BoundaryParts walls) {
    return new MeshPlan(
        dim,
        level,
        coarseCells,
        coarseShapes,
        aligned,
        volume,
        extent,
        spacing,
        widest,
        lengths,
        walls,
        source);
  }

  /** A periodic axis along which the cells may be too wide for the walls to be joined. */
  public OptionalInt axisWithTooFewCells() {
    // The inner diagonal of a refined tetrahedron can span as much as the tetrahedron itself.
    int halvings = dim == 3 && !aligned ? Math.max(0, level - 1) : level;
    return Arrays.stream(periods.axes())
        .filter(a -> Math.scalb(widest.get(a), -halvings) > Periods.WIDEST_CELL * periods.along(a))
        .findFirst();
  }

  /** The number of cells, capped far beyond what can be built. */
  public double cells() {
    return Math.scalb(coarseCells, dim * Math.min(level, 40));
  }

  /** About how many cells of level 0 lie side by side along each axis: a box's divisions. */
  public double[] proportions() {
    return IntStream.range(0, dim).mapToDouble(i -> extent.length(i) / spacing.get(i)).toArray();
  }

  /** At least the number of shapes. */
  public double shapes() {
    return Math.min(cells(), coarseShapes * Simplex.factorial(dim));
  }

  /** (|Ω| / cells)^(1/dim). */
  public double h() {
    return Math.scalb(StrictMath.pow(volume / coarseCells, 1.0 / dim), -level);
  }

  /** About the size of the built mesh. */
  public double bytes() {
    return bytes(cells());
  }

  /** The same for a part with so many cells. */
  public double bytes(double cells) {
    return cells * (dim == 2 ? 60 : 90) + Math.min(cells, shapes()) * (dim == 2 ? 218 : 338);
  }

  /** Builds the cells of any level. */
  public IntFunction<Triangulation> builder() {
    return chosen -> {
      Triangulation start = source.start(chosen, periods);
      return source.finish(start.refined(levelsAbove(start, chosen)), chosen);
    };
  }

  /** How many refinements lead from one of its meshes to a level. */
  int levelsAbove(Triangulation start, int chosen) {
    return chosen - Math.getExponent(start.cells() / coarseCells) / dim;
  }

  /** Builds the mesh. */
  public SimplexMesh build() {
    return SimplexMesh.joining(builder().apply(level), periods);
  }
}
