package org.cutsweep.core.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.sparse.Dissection;
import org.jspecify.annotations.Nullable;

/** A background mesh with its topology. Immutable, and shared by all the cases on it. */
public final class SimplexMesh {
  /** The neighbour across a boundary facet. */
  public static final int NONE = -1;

  /** The neighbour across the border of a part, where no wall is and no field reaches. */
  public static final int LEFT_OUT = -2;

  private final Triangulation cells;
  private final Periods periods;
  private final Seam seam;
  private final int dim;
  private final int[] entityCounts;
  private final int[][] cellToEntities;
  private final int[] cellToNeighbours;
  private final int[] boundaryCells;
  private final BitSet boundaryVertices = new BitSet();
  private final double[][] axisToCoordinates;
  private final Extent extent;
  private final @Nullable Lineage lineage;

  /** Finds the edges, faces and neighbours. */
  public SimplexMesh(Triangulation cells) {
    this(cells, null);
  }

  /** With a lineage, the cells are only a part of a mesh. */
  SimplexMesh(Triangulation cells, @Nullable Lineage lineage) {
    this(cells, Periods.NONE, new Seam(cells, Periods.NONE), lineage);
  }

  /** The same with the walls joined that lie a period apart. */
  static SimplexMesh joining(Triangulation cells, Periods periods) {
    Seam seam = new Seam(cells, periods);
    if (seam.keepsOrder()) {
      return new SimplexMesh(cells, periods, seam, null);
    }
    Triangulation ordered = CornerOrder.consistent(cells, seam::joined);
    return new SimplexMesh(ordered, periods, new Seam(ordered, periods), null);
  }

  private SimplexMesh(Triangulation cells, Periods periods, Seam seam, @Nullable Lineage lineage) {
    this.lineage = lineage;
    this.cells = cells;
    this.periods = periods;
    this.seam = seam;
    dim = cells.dim;
    entityCounts = new int[dim + 1];
    cellToEntities = new int[dim][];
    entityCounts[0] = cells.vertices();
    entityCounts[dim] = cells.cells();
    int[] corners =
        seam.pairs().isEmpty()
            ? cells.cellToVertices
            : Arrays.stream(cells.cellToVertices).map(seam::joined).toArray();
    cellToEntities[0] = corners;
    Entities facets = new Entities(dim, corners, cells.vertices(), dim - 1);
    for (int entityDim = 1; entityDim < dim; entityDim++) {
      Entities entities =
          entityDim == dim - 1 ? facets : new Entities(dim, corners, cells.vertices(), entityDim);
      entityCounts[entityDim] = entities.count;
      cellToEntities[entityDim] = entities.ofCells;
    }
    int[] neighbours = facets.neighbours(dim + 1);
    for (int slot = 0; lineage != null && slot < neighbours.length; slot++) {
      if (neighbours[slot] == NONE
          && !lineage.isOnWall(cells, slot / (dim + 1), slot % (dim + 1))) {
        neighbours[slot] = LEFT_OUT;
      }
    }
    cellToNeighbours = neighbours;
    boundaryCells =
        IntStream.range(0, neighbours.length)
            .filter(slot -> neighbours[slot] == NONE)
            .map(slot -> slot / (cells.dim + 1))
            .distinct()
            .toArray();
    Arrays.stream(boundaryCells).forEach(this::markBoundaryVertices);
    axisToCoordinates = new double[dim][cells.vertices()];
    for (int i = 0; i < cells.coordinates.length; i++) {
      axisToCoordinates[i % dim][i / dim] = cells.coordinates[i];
    }
    extent = lineage == null ? Extent.of(dim, cells.coordinates) : lineage.coarse().extent();
  }

  private void markBoundaryVertices(int cell) {
    for (int facet = 0; facet <= dim; facet++) {
      if (neighbour(cell, facet) == NONE) {
        for (int corner : Simplex.entities(dim, dim - 1)[facet]) {
          boundaryVertices.set(joinedVertex(cell, corner));
        }
      }
    }
  }

  /** 2 or 3. */
  public int dim() {
    return dim;
  }

  /** The number of cells. */
  public int cells() {
    return entityCounts[dim];
  }

  /** The number of vertices. */
  public int vertices() {
    return entityCounts[0];
  }

  /** The vertex at a corner of a cell. Each periodic wall has its own, with its own position. */
  public int vertex(int cell, int corner) {
    return cells.cellToVertices[cell * (dim + 1) + corner];
  }

  /** The one vertex that stands for a vertex and its periodic images, in questions of topology. */
  public int joined(int vertex) {
    return seam.joined(vertex);
  }

  /** The {@link #joined} vertex at a corner of a cell. */
  public int joinedVertex(int cell, int corner) {
    return cellToEntities[0][cell * (dim + 1) + corner];
  }

  /** Whether any walls are joined. */
  public boolean isPeriodic() {
    return !seam.pairs().isEmpty();
  }

  /** The lengths after which the mesh repeats. */
  public Periods periods() {
    return periods;
  }

  /** Where its walls are joined. They are then no part of the outer boundary. */
  public Seam seam() {
    return seam;
  }

  /** The coordinates of a vertex, in a new array. */
  public double[] position(int vertex) {
    return Arrays.copyOfRange(cells.coordinates, vertex * dim, (vertex + 1) * dim);
  }

  /** The mean of a cell's corners, in a new array. */
  public double[] centre(int cell) {
    double[] barycentric = new double[dim + 1];
    Arrays.fill(barycentric, 1.0 / barycentric.length);
    double[] centre = new double[dim];
    Arrays.setAll(centre, axis -> coordinate(cell, barycentric, axis));
    return centre;
  }

  /** One coordinate of a vertex. */
  public double coordinate(int vertex, int axis) {
    return cells.coordinates[vertex * dim + axis];
  }

  /** All vertices, one row an axis. Not to be changed. */
  public double[][] coordinates() {
    return axisToCoordinates;
  }

  /** One coordinate of the point of a cell with these barycentric coordinates. */
  public double coordinate(int cell, double[] barycentric, int axis) {
    CellShape shape = shape(cell);
    double offset = 0;
    for (int direction = 0; direction < dim; direction++) {
      offset += shape.jacobian(axis, direction) * barycentric[direction + 1];
    }
    return coordinate(vertex(cell, 0), axis) + offset;
  }

  /**
   * The cell across a facet, which leaves out corner dim − facet, or {@link #NONE} or {@link
   * #LEFT_OUT}.
   */
  public int neighbour(int cell, int facet) {
    return cellToNeighbours[cell * (dim + 1) + facet];
  }

  /** The cells with a facet on the boundary, ascending. Not to be changed. */
  public int[] boundaryCells() {
    return boundaryCells;
  }

  /** Whether a vertex lies on the outer boundary. */
  public boolean isOnBoundary(int vertex) {
    return boundaryVertices.get(joined(vertex));
  }

  /** The vertices of all cells, dim + 1 each. Not to be changed. */
  public int[] cellVertices() {
    return cells.cellToVertices;
  }

  /** The shape of a cell. */
  public CellShape shape(int cell) {
    return cells.shapes[cells.cellToShape[cell]];
  }

  /** A number below {@link #shapes} that cells of one shape share. */
  public int shapeNumber(int cell) {
    return cells.cellToShape[cell];
  }

  /** The number of shapes. */
  public int shapes() {
    return cells.shapes.length;
  }

  /** Whether it is only the part of a mesh that one case needs. */
  public boolean isPart() {
    return lineage != null;
  }

  /** The size of the whole mesh's first cell, which a part may have left out. */
  public double firstCellSize() {
    return lineage == null
        ? shape(0).size()
        : Math.scalb(lineage.coarse().firstCellSize(), -lineage.levels());
  }

  /** A length of the order of the whole mesh's width. */
  public double width() {
    return lineage == null
        ? shape(0).size() * Math.pow(cells(), 1.0 / dim)
        : lineage.coarse().width();
  }

  /** The cell that holds this one, in the mesh of so many cells that it was refined from. */
  int ancestor(int cell, int coarseCells) {
    return lineage == null
        ? cell / (cells() / coarseCells)
        : lineage.coarse().ancestor(lineage.ancestors()[cell], coarseCells);
  }

  Triangulation triangulation() {
    return cells;
  }

  /** The bounding box of the whole mesh. */
  public Extent extent() {
    return extent;
  }

  /** The tree that the cells are ordered by. */
  public Dissection dissection() {
    return cells.dissection;
  }

  int entityCount(int entityDim) {
    return entityCounts[entityDim];
  }

  int[] cellToEntities(int entityDim) {
    return cellToEntities[entityDim];
  }
}
