package org.cutsweep.core.internal.mesh;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cutsweep.core.internal.element.Simplex;

/**
 * What is known of a mesh before it is built. Counts are doubles, since a plan may be absurd.
 *
 * @param coarseCells the cells at level 0
 * @param coarseShapes the shapes at level 0
 * @param aligned whether coordinate planes cut it along facets, which gives the best separators
 * @param builder builds a level
 */
public record MeshPlan(
    int dim,
    int level,
    double coarseCells,
    double coarseShapes,
    boolean aligned,
    double volume,
    Extent extent,
    IntFunction<Triangulation> builder) {

  /** See {@link BoxMesh}. */
  public static MeshPlan box(
      int dim, double min, double max, int divisions, double jitter, long seed) {
    double[] corners = new double[2 * dim];
    Arrays.setAll(corners, i -> i < dim ? min : max);
    double cells = Simplex.factorial(dim) * StrictMath.pow(divisions, dim);
    return new MeshPlan(
        dim,
        0,
        cells,
        jitter == 0 ? 1 : cells,
        jitter == 0,
        StrictMath.pow(max - min, dim),
        Extent.of(dim, corners),
        level ->
            jitter == 0
                ? new BoxMesh(dim, min, max, divisions << level).regular()
                : new BoxMesh(dim, min, max, divisions).jittered(jitter, seed).refined(level));
  }

  /** See {@link Triangulation#of}. */
  public static MeshPlan of(int dim, double[] coordinates, int[] cellToVertices) {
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
        level ->
            dim == 2 || level == 0
                ? coarse.refined(level)
                : CornerOrder.consistent(CornerOrder.forRefinement(coarse).refined(level)));
  }

  /** The plan of so many more refinements. */
  public MeshPlan refined(int levels) {
    int sum = (int) Math.min((long) level + levels, Integer.MAX_VALUE);
    return new MeshPlan(dim, sum, coarseCells, coarseShapes, aligned, volume, extent, builder);
  }

  /** The number of cells, capped far beyond what can be built. */
  public double cells() {
    return Math.scalb(coarseCells, dim * Math.min(level, 40));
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
    return cells() * (dim == 2 ? 60 : 90) + shapes() * (dim == 2 ? 210 : 330);
  }

  /** Builds the mesh. */
  public SimplexMesh build() {
    return new SimplexMesh(builder.apply(level));
  }
}
