package org.cutsweep.core.internal.cut;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Looks for a gap across which a field shares its unknowns. A field has unknowns on the whole of
 * each cut cell, so a vertex in the gap ties together the cut cells of both banks around it.
 *
 * <p>The vertices tell all. A ghost patch joins two cells that share a facet, and so its vertices.
 * Aggregation reaches a root only through facets that the side holds, and so stays on its bank.
 */
public final class ThinLayers {
  /** Two cut cells may lie on opposite banks if the cosine between their normals is below this. */
  private static final double OPPOSED = 0.25;

  /**
   * Two cut cells are on one bank if the interface joins them within so many cell diameters of
   * their shared vertex, as it does around a small disc or a tube.
   */
  private static final double NEARBY = 1.25;

  /**
   * A field on the interface also leaks across the inside of a small loop or ball. Such a loop
   * surrounds a vertex if the mean of its normals in the cells there is shorter than this.
   */
  private static final double SURROUNDING = 0.4;

  /** It is small if its mean distance from the vertex is below so many cell sizes, in 2D and 3D. */
  private static final double[] SMALL = {1.4, 1};

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final FieldRegions fields;
  private final int dim;
  private final double[] values;

  /** Prepares to look for gaps in the fields of these regions. */
  public ThinLayers(CutMesh cut, FieldRegions fields) {
    this.cut = cut;
    this.fields = fields;
    mesh = cut.mesh();
    dim = mesh.dim();
    values = new double[dim + 1];
  }

  /** A vertex in such a gap. */
  public Optional<Integer> findSharedVertex() {
    int[] cells = cut.cutCells();
    double[] normals = new double[dim * cells.length];
    double[] slopes = new double[cells.length];
    double[] normal = new double[dim];
    BitSet betweenSheets = new BitSet();
    // For each vertex, one more than the place of its first cut cell.
    int[] vertexToFirst = new int[mesh.vertices()];
    for (int place = 0; place < cells.length; place++) {
      cut.cornerValues(cells[place], values);
      mesh.shape(cells[place]).gradient(values, normal);
      slopes[place] = Math.sqrt(SmallVectors.dot(normal, normal));
      double toUnit = 1 / slopes[place];
      for (int axis = 0; axis < dim; axis++) {
        normals[dim * place + axis] = toUnit * normal[axis];
      }
      for (int corner = 0; corner <= dim; corner++) {
        int vertex = mesh.joinedVertex(cells[place], corner);
        int first = vertexToFirst[vertex] - 1;
        if (first < 0) {
          vertexToFirst[vertex] = place + 1;
        } else if (cosine(normals, first, place) < OPPOSED && liesOutsideAField(vertex)) {
          if (!areOneBank(cells[first], cells[place], vertex)) {
            return Optional.of(vertex);
          }
          betweenSheets.set(vertex, fields.onInterface());
        }
      }
    }
    return betweenSheets.isEmpty()
        ? Optional.empty()
        : findSurrounded(betweenSheets, normals, slopes);
  }

  /** One of some vertices that a small part of the interface surrounds. */
  private Optional<Integer> findSurrounded(BitSet vertices, double[] normals, double[] slopes) {
    Map<Integer, Surroundings> found = new TreeMap<>();
    for (int place = 0; place < slopes.length; place++) {
      int cell = cut.cutCells()[place];
      cut.cornerValues(cell, values);
      for (int corner = 0; corner <= dim; corner++) {
        int vertex = mesh.joinedVertex(cell, corner);
        if (vertices.get(vertex)) {
          Surroundings around = found.computeIfAbsent(vertex, unused -> new Surroundings());
          around.cells++;
          around.distances += Math.abs(values[corner]) / slopes[place] / mesh.shape(cell).size();
          for (int axis = 0; axis < dim; axis++) {
            around.normals[axis] += normals[dim * place + axis];
          }
        }
      }
    }
    return found.entrySet().stream()
        .filter(entry -> entry.getValue().areTight(dim))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Sums over the cut cells at a vertex. */
  private static final class Surroundings {
    final double[] normals = new double[3];
    double distances;
    int cells;

    boolean areTight(int dim) {
      return Math.sqrt(SmallVectors.dot(normals, normals)) < SURROUNDING * cells
          && distances < SMALL[dim - 2] * cells;
    }
  }

  private double cosine(double[] normals, int a, int b) {
    double sum = 0;
    for (int axis = 0; axis < dim; axis++) {
      sum += normals[dim * a + axis] * normals[dim * b + axis];
    }
    return sum;
  }

  private boolean liesOutsideAField(int vertex) {
    return fields.onInterface() || fields.onSide(1 - cut.sideOfVertex(vertex));
  }

  /** Walks along the planar interface from one cell, in search of the other. */
  private boolean areOneBank(int start, int goal, int vertex) {
    double reach = NEARBY * Math.max(mesh.shape(start).diameter(), mesh.shape(goal).diameter());
    Set<Integer> seen = new HashSet<>(Set.of(start));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && !seen.contains(goal)) {
      int cell = open.remove();
      for (int facet = 0; facet <= dim; facet++) {
        int other = mesh.neighbour(cell, facet);
        if (other != SimplexMesh.NONE
            && !seen.contains(other)
            && isCrossedNear(cell, Simplex.oppositeVertex(dim, facet), vertex, reach)) {
          seen.add(other);
          open.add(other);
        }
      }
    }
    return seen.contains(goal);
  }

  /** Whether the interface crosses an edge of a facet within reach of a vertex. */
  private boolean isCrossedNear(int cell, int opposite, int vertex, double reach) {
    for (int[] edge : Simplex.entities(dim, 1)) {
      int from = mesh.vertex(cell, edge[0]);
      int to = mesh.vertex(cell, edge[1]);
      if (edge[0] != opposite
          && edge[1] != opposite
          && cut.sideOfVertex(from) != cut.sideOfVertex(to)
          && squaredDistance(from, to, vertex) <= reach * reach) {
        return true;
      }
    }
    return false;
  }

  /** From the zero of φ_lin on an edge to a vertex. */
  private double squaredDistance(int from, int to, int vertex) {
    double[] levels = cut.vertexValues();
    double share = levels[from] / (levels[from] - levels[to]);
    double sum = 0;
    for (int axis = 0; axis < dim; axis++) {
      double zero = (1 - share) * mesh.coordinate(from, axis) + share * mesh.coordinate(to, axis);
      double offset = mesh.periods().shortest(zero - mesh.coordinate(vertex, axis), axis);
      sum += offset * offset;
    }
    return sum;
  }
}
