package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.Simplex;

/**
 * Where periodic walls are joined: the pairs of boundary facets that lie one period apart. Each
 * wall keeps its own vertices, so a cell's corners have their true positions. The images of one
 * vertex share a {@link #joined} number, from which the topology is built. Immutable.
 */
public final class Seam {
  /** Two vertices match if they agree to this share of the mesh's length along each axis. */
  private static final double TOLERANCE = 1e-8;

  /** Vertices are sorted along this direction, which no row of a grid is perpendicular to. */
  private static final double[] OBLIQUE = {1, Math.E, Math.PI};

  /**
   * A facet on a wall.
   *
   * @param opposite the corner of the cell that it leaves out
   * @param vertices in the cell's order
   */
  public record Facet(int cell, int opposite, List<Integer> vertices) {}

  /**
   * Two facets that are joined.
   *
   * @param images for each vertex of the lower facet, that of the upper one a period further
   */
  public record Pair(int axis, Facet lower, Facet upper, List<Integer> images) {}

  private final Triangulation cells;
  private final Extent extent;
  private final int[] joined;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Facet> walls = new ArrayList<>();

  /** Finds the pairs by their positions, so it serves every level and every kind of mesh. */
  Seam(Triangulation cells, Periods periods) {
    this.cells = cells;
    extent = Extent.of(cells.dim, cells.coordinates);
    joined = IntStream.range(0, cells.vertices()).toArray();
    if (periods.axes().length > 0) {
      Map<List<Integer>, Facet> facets = boundaryFacets();
      Map<List<Integer>, Facet> unpaired = new LinkedHashMap<>(facets);
      for (int axis : periods.axes()) {
        pairUp(facets, axis, periods.along(axis));
      }
      for (Pair pair : pairs) {
        unpaired.remove(sorted(pair.lower.vertices));
        unpaired.remove(sorted(pair.images));
        for (int i = 0; i < cells.dim; i++) {
          joined[root(pair.images.get(i))] = root(pair.lower.vertices.get(i));
        }
      }
      walls.addAll(unpaired.values());
      Arrays.setAll(joined, this::root);
    }
  }

  private Map<List<Integer>, Facet> boundaryFacets() {
    int dim = cells.dim;
    int[] neighbours = new Entities(cells, dim - 1).neighbours(dim + 1);
    int[][] corners = Simplex.entities(dim, dim - 1);
    Map<List<Integer>, Facet> facets = new LinkedHashMap<>();
    for (int slot = 0; slot < neighbours.length; slot++) {
      if (neighbours[slot] == SimplexMesh.NONE) {
        int cell = slot / (dim + 1);
        int facet = slot % (dim + 1);
        List<Integer> vertices =
            Arrays.stream(corners[facet])
                .mapToObj(corner -> cells.cellToVertices[cell * (dim + 1) + corner])
                .toList();
        facets.put(sorted(vertices), new Facet(cell, Simplex.oppositeVertex(dim, facet), vertices));
      }
    }
    return facets;
  }

  private void pairUp(Map<List<Integer>, Facet> facets, int axis, double period) {
    List<Integer> vertices =
        facets.keySet().stream()
            .flatMap(List::stream)
            .distinct()
            .sorted(Comparator.comparingDouble(this::height))
            .toList();
    Map<Integer, Integer> vertexToImage = images(vertices, axis, period);
    for (Facet lower : facets.values()) {
      List<Integer> images =
          lower.vertices.stream().map(vertex -> vertexToImage.getOrDefault(vertex, -1)).toList();
      Facet upper = facets.get(sorted(images));
      if (upper != null) {
        pairs.add(new Pair(axis, lower, upper, images));
      }
    }
  }

  /** The vertices come by ascending height, and so do their images. */
  private Map<Integer, Integer> images(List<Integer> vertices, int axis, double period) {
    double rise = OBLIQUE[axis] * period / extent.length(axis);
    double window = 0;
    for (int along = 0; along < cells.dim; along++) {
      window += 2 * OBLIQUE[along] * tolerance(along) / extent.length(along);
    }
    Map<Integer, Integer> images = new HashMap<>();
    int first = 0;
    for (int vertex : vertices) {
      double wanted = height(vertex) + rise;
      while (first < vertices.size() && height(vertices.get(first)) < wanted - window) {
        first++;
      }
      for (int i = first; i < vertices.size() && height(vertices.get(i)) <= wanted + window; i++) {
        if (isImage(vertex, vertices.get(i), axis, period)) {
          images.put(vertex, vertices.get(i));
        }
      }
    }
    return images;
  }

  private boolean isImage(int vertex, int other, int axis, double period) {
    for (int along = 0; along < cells.dim; along++) {
      double offset = coordinate(other, along) - coordinate(vertex, along);
      if (Math.abs(offset - (along == axis ? period : 0)) > tolerance(along)) {
        return false;
      }
    }
    return true;
  }

  private double height(int vertex) {
    double height = 0;
    for (int axis = 0; axis < cells.dim; axis++) {
      height +=
          OBLIQUE[axis] * (coordinate(vertex, axis) - extent.lower()[axis]) / extent.length(axis);
    }
    return height;
  }

  private double tolerance(int axis) {
    double reach = Math.max(-extent.lower()[axis], extent.upper()[axis]);
    return TOLERANCE * extent.length(axis) + 4 * Math.ulp(reach);
  }

  private double coordinate(int vertex, int axis) {
    return cells.coordinates[vertex * cells.dim + axis];
  }

  private int root(int vertex) {
    int root = vertex;
    while (joined[root] != root) {
      root = joined[root];
    }
    return root;
  }

  private static List<Integer> sorted(List<Integer> vertices) {
    return vertices.stream().sorted().toList();
  }

  /** The one vertex that stands for a vertex and all its images. */
  int joined(int vertex) {
    return joined[vertex];
  }

  /** The joined facets. There are none unless the mesh is periodic. Not to be changed. */
  public List<Pair> pairs() {
    return pairs;
  }

  /** Whether both cells of each pair list their shared vertices in the same order. */
  boolean keepsOrder() {
    return pairs.stream().allMatch(pair -> pair.images.equals(pair.upper.vertices));
  }

  /** The facets at either end of the mesh along an axis that are joined to none. */
  List<Facet> unpairedAtEnds(int axis) {
    return walls.stream()
        .filter(f -> liesAt(f, axis, extent.lower()[axis]) || liesAt(f, axis, extent.upper()[axis]))
        .toList();
  }

  private boolean liesAt(Facet facet, int axis, double plane) {
    return facet.vertices.stream()
        .allMatch(vertex -> Math.abs(coordinate(vertex, axis) - plane) <= tolerance(axis));
  }

  /** The centre of a facet. */
  double[] centre(Facet facet) {
    double[] centre = new double[cells.dim];
    for (int vertex : facet.vertices) {
      for (int axis = 0; axis < centre.length; axis++) {
        centre[axis] += coordinate(vertex, axis) / cells.dim;
      }
    }
    return centre;
  }
}
