package org.cutsweep.core.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * Looks for a place where the interface crosses the outer boundary between the vertices, or around
 * just one. However small it is, such a contact changes the problem: it brings in a wall's data, or
 * closes a channel.
 */
public final class WallContacts {
  /** No cell is looked at where |φ| is this many times its change across the cell. */
  private static final double OUT_OF_REACH = 2;

  /**
   * An interface that the mesh resolves bulges less between vertices, as a share of that change.
   */
  private static final double BULGE = 0.5;

  /** A contact less deep than this share of that change is a touch, which does nothing. */
  private static final double TOUCH = 1e-9;

  /** A contact at one vertex is misjudged if it reaches so many times as far as the planar one. */
  private static final double WIDER = 1.2;

  /** The cosine of the angle, about 25°, below which the interface grazes a wall. */
  private static final double GRAZING = 0.9;

  private static final int MOST_HALVINGS = 16;

  /** The barycentric samples of a facet, for a mesh of each dimension. */
  private static final double[][][] LATTICES = {
    {}, {}, Simplex.lattice(1, 6), Simplex.lattice(2, 6)
  };

  /** A facet of the outer boundary, with the change of φ across its cell. */
  private record Facet(int cell, int opposite, int kind, double change) {}

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final Evaluator levelSet;
  private final BoundaryFacets neumann;
  private final int dim;
  private final double[] values;

  /** For Dirichlet walls and then Neumann walls, the vertices of the facets that are crossed. */
  private final BitSet[] besideCrossings = {new BitSet(), new BitSet()};

  /** The vertices that share a boundary facet with another vertex of their side. */
  private final BitSet accompanied = new BitSet();

  private final List<Facet> crossed = new ArrayList<>();
  private final List<Facet> near = new ArrayList<>();

  /** Takes an evaluator of φ, and the walls with a given flux. */
  public WallContacts(CutMesh cut, Evaluator levelSet, BoundaryFacets neumann) {
    this.cut = cut;
    this.levelSet = levelSet;
    this.neumann = neumann;
    mesh = cut.mesh();
    dim = mesh.dim();
    values = new double[dim + 1];
  }

  /** A point of such a contact. To be called once. */
  public Optional<double[]> findMissed() {
    for (int cell : mesh.boundaryCells()) {
      collect(cell);
    }
    for (Facet facet : near) {
      Optional<double[]> contact =
          isWithinBulge(facet) && !continuesACrossing(facet) ? search(facet) : Optional.empty();
      if (contact.isPresent()) {
        return contact;
      }
    }
    for (Facet facet : crossed) {
      for (int i = 0; i < dim; i++) {
        int vertex = vertex(facet, i);
        if (!accompanied.get(mesh.joined(vertex))
            && grazes(facet)
            && reachesFurther(vertex, vertex(facet, (i + 1) % dim))) {
          return Optional.of(mesh.position(vertex));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The interface may well cut a single vertex off a corner of the boundary, but does so steeply.
   */
  private boolean grazes(Facet facet) {
    double[] hat = new double[dim + 1];
    hat[facet.opposite] = 1;
    double[] ofWall = new double[dim];
    double[] ofInterface = new double[dim];
    cut.cornerValues(facet.cell, values);
    mesh.shape(facet.cell).gradient(hat, ofWall);
    mesh.shape(facet.cell).gradient(values, ofInterface);
    SmallVectors.normalise(ofWall);
    SmallVectors.normalise(ofInterface);
    return Math.abs(SmallVectors.dot(ofWall, ofInterface)) > GRAZING;
  }

  /** Whether a vertex's side reaches clearly further along a crossed edge than φ_lin says. */
  private boolean reachesFurther(int from, int to) {
    double[] levels = cut.vertexValues();
    double share = Math.min(1, WIDER * levels[from] / (levels[from] - levels[to]));
    double[][] point = new double[dim][1];
    for (int axis = 0; axis < dim; axis++) {
      double start = mesh.coordinate(from, axis);
      point[axis][0] = start + share * (mesh.coordinate(to, axis) - start);
    }
    double[][] level = new double[1][1];
    levelSet.evaluateUnchecked(point, 1, level);
    double depth = Math.signum(levels[from]) * level[0][0] / cut.unit();
    return depth > TOUCH * Math.abs(levels[from] - levels[to]);
  }

  /** Lists the boundary facets of a cell that the interface crosses or comes near. */
  private void collect(int cell) {
    cut.cornerValues(cell, values);
    double low = values[0];
    double high = low;
    for (double value : values) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    if (low > OUT_OF_REACH * (high - low) || -high > OUT_OF_REACH * (high - low)) {
      return;
    }
    for (int facet = 0; facet <= dim; facet++) {
      if (mesh.neighbour(cell, facet) == SimplexMesh.NONE) {
        int kind = neumann.contains(cell, facet) ? 1 : 0;
        Facet wall = new Facet(cell, Simplex.oppositeVertex(dim, facet), kind, high - low);
        int outside = 0;
        for (int i = 0; i < dim; i++) {
          outside += cut.sideOfVertex(vertex(wall, i));
        }
        boolean isCrossed = outside % dim != 0;
        (isCrossed ? crossed : near).add(wall);
        for (int i = 0; i < dim; i++) {
          int vertex = mesh.joined(vertex(wall, i));
          if (isCrossed) {
            besideCrossings[kind].set(vertex);
          }
          if ((cut.sideOfVertex(vertex) == 1 ? outside : dim - outside) > 1) {
            accompanied.set(vertex);
          }
        }
      }
    }
  }

  private boolean isWithinBulge(Facet facet) {
    boolean within = false;
    for (int i = 0; i < dim; i++) {
      within |= Math.abs(cut.vertexValues()[vertex(facet, i)]) < BULGE * facet.change;
    }
    return within;
  }

  /**
   * In 3D the rim of a contact that the mesh sees is a curve, which bulges into the next facets.
   */
  private boolean continuesACrossing(Facet facet) {
    boolean beside = false;
    for (int i = 0; dim == 3 && i < dim; i++) {
      beside |= besideCrossings[facet.kind].get(mesh.joined(vertex(facet, i)));
    }
    return beside;
  }

  /** Samples a simplex, and halves it around its deepest sample while that may yet change sign. */
  private Optional<double[]> search(Facet facet) {
    double sign = cut.sideOfVertex(vertex(facet, 0)) == 0 ? -1 / cut.unit() : 1 / cut.unit();
    double[][] corners = new double[dim][];
    Arrays.setAll(corners, i -> mesh.position(vertex(facet, i)));
    int count = LATTICES[dim].length;
    double[][] points = new double[dim][count];
    double[][] levels = new double[1][count];
    double touch = Math.max(TOUCH, 8 * cut.relativeNoise(facet.cell)) * facet.change;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      spread(corners, points);
      levelSet.evaluateUnchecked(points, count, levels);
      int deepest = 0;
      double highest = 0;
      for (int i = 0; i < count; i++) {
        deepest = sign * levels[0][i] < sign * levels[0][deepest] ? i : deepest;
        highest = Math.max(highest, sign * levels[0][i]);
      }
      double least = sign * levels[0][deepest];
      double[] point = new double[dim];
      for (int axis = 0; axis < dim; axis++) {
        point[axis] = points[axis][deepest];
        for (double[] corner : corners) {
          corner[axis] = (corner[axis] + point[axis]) / 2;
        }
      }
      if (least < -touch) {
        return Optional.of(point);
      }
      if (!(least < (highest - least) / 2)) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Sums of offsets keep a wall's own coordinate exactly. */
  private void spread(double[][] corners, double[][] points) {
    for (int axis = 0; axis < dim; axis++) {
      for (int i = 0; i < points[axis].length; i++) {
        double x = corners[0][axis];
        for (int corner = 1; corner < dim; corner++) {
          x += LATTICES[dim][i][corner] * (corners[corner][axis] - corners[0][axis]);
        }
        points[axis][i] = x;
      }
    }
  }

  private int vertex(Facet facet, int i) {
    return mesh.vertex(facet.cell, i < facet.opposite ? i : i + 1);
  }
}
