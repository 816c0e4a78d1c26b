package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.cutsweep.core.internal.element.Simplex;

/**
 * The named parts of a mesh's outer boundary, at every level of refinement.
 *
 * <p>Each boundary facet has a label that refinement keeps, and a part is a set of labels. On a box
 * the label is the side. On a mesh from a file it is the facet of level 0 that the facet lies in.
 */
public final class BoundaryParts {
  private static final int MOST_LISTED = 40;

  /** Finds the label of the boundary facet that leaves out one corner of a cell. */
  private interface Labelling {
    int label(SimplexMesh mesh, int cell, int opposite);
  }

  private final List<BoundaryPart> parts;
  private final BitSet allLabels;
  private final Labelling labelling;
  private final boolean ofBox;

  /** The labels of the facets that periodic walls join, which are then on no boundary. */
  private final BitSet joined;

  private BoundaryParts(
      List<BoundaryPart> parts,
      BitSet allLabels,
      Labelling labelling,
      boolean ofBox,
      BitSet joined) {
    this.ofBox = ofBox;
    this.joined = joined;
    this.parts = List.copyOf(parts);
    this.allLabels = allLabels;
    this.labelling = labelling;
  }

  /** The sides xmin, xmax, ymin and so on, whose labels are 0, 1, 2 and so on. */
  static BoundaryParts ofBox(int dim) {
    List<BoundaryPart> sides = new ArrayList<>();
    BitSet all = new BitSet();
    for (int side = 0; side < 2 * dim; side++) {
      BitSet label = new BitSet();
      label.set(side);
      all.set(side);
      sides.add(
          new BoundaryPart("xyz".charAt(side / 2) + (side % 2 == 0 ? "min" : "max"), "", label));
    }
    return new BoundaryParts(sides, all, BoundaryParts::sideOfBox, true, new BitSet());
  }

  /**
   * The parts of a mesh made by {@link Triangulation#of}. The label of a facet is (dim + 1) · cell
   * + the corner that it leaves out, in the order of cells that was given there.
   */
  static BoundaryParts of(Triangulation coarse, List<BoundaryPart> parts, BitSet boundary) {
    return new BoundaryParts(
        parts,
        boundary,
        (mesh, cell, opposite) -> coarseFacet(coarse, mesh, cell, opposite),
        false,
        new BitSet());
  }

  /** The label of a facet of such a mesh at level 0. */
  static int coarseLabel(Triangulation coarse, Seam.Facet facet) {
    return coarse.cellToShape[facet.cell()] * (coarse.dim + 1) + facet.opposite();
  }

  /** The same parts when the facets with these labels are joined to others. */
  BoundaryParts joining(BitSet labels) {
    return new BoundaryParts(parts, allLabels, labelling, ofBox, labels);
  }

  boolean areSidesOfBox() {
    return ofBox;
  }

  private static int sideOfBox(SimplexMesh mesh, int cell, int opposite) {
    for (int side = 0; side < 2 * mesh.dim(); side++) {
      int axis = side / 2;
      double plane = (side % 2 == 0 ? mesh.extent().lower() : mesh.extent().upper())[axis];
      boolean inPlane = true;
      for (int corner = 0; corner <= mesh.dim(); corner++) {
        inPlane &= corner == opposite || mesh.coordinate(mesh.vertex(cell, corner), axis) == plane;
      }
      if (inPlane) {
        return side;
      }
    }
    throw new IllegalStateException("a boundary facet of cell " + cell + " is on no side");
  }

  /**
   * The facet's centre lies on the ancestor's facet whose barycentric coordinate vanishes there.
   */
  private static int coarseFacet(Triangulation coarse, SimplexMesh mesh, int cell, int opposite) {
    int dim = mesh.dim();
    int ancestor = mesh.ancestor(cell, coarse.cells());
    int origin = coarse.cellToVertices[ancestor * (dim + 1)];
    double[] offset = new double[dim];
    for (int corner = 0; corner <= dim; corner++) {
      for (int axis = 0; corner != opposite && axis < dim; axis++) {
        double x = mesh.coordinate(mesh.vertex(cell, corner), axis);
        offset[axis] += (x - coarse.coordinates[origin * dim + axis]) / dim;
      }
    }
    // Each cell of a file has its own shape, so the shape's number is the cell's place in the file.
    int given = coarse.cellToShape[ancestor];
    double[] barycentric = new double[dim + 1];
    coarse.shapes[given].toBarycentric(offset, barycentric);
    barycentric[0] += 1;
    int smallest = 0;
    for (int corner = 1; corner <= dim; corner++) {
      smallest = barycentric[corner] < barycentric[smallest] ? corner : smallest;
    }
    return given * (dim + 1) + smallest;
  }

  /**
   * Whether the parts with these names or numbers make up the whole boundary.
   *
   * @throws IllegalArgumentException if one is unknown. The message lists the parts there are
   */
  public boolean coverBoundary(List<String> names) {
    return coverBoundary(labels(names));
  }

  private boolean coverBoundary(BitSet labels) {
    BitSet covered = (BitSet) labels.clone();
    covered.or(joined);
    return covered.equals(allLabels);
  }

  /** The facets of a built mesh that lie in the parts with these names or numbers. */
  public BoundaryFacets facets(SimplexMesh mesh, List<String> names) {
    int dim = mesh.dim();
    BitSet labels = labels(names);
    BitSet slots = new BitSet();
    for (int cell : labels.isEmpty() ? new int[0] : mesh.boundaryCells()) {
      for (int facet = 0; facet <= dim; facet++) {
        if (mesh.neighbour(cell, facet) == SimplexMesh.NONE
            && labels.get(labelling.label(mesh, cell, Simplex.oppositeVertex(dim, facet)))) {
          slots.set(cell * (dim + 1) + facet);
        }
      }
    }
    return new BoundaryFacets(dim + 1, slots, labels.isEmpty(), coverBoundary(labels));
  }

  private BitSet labels(List<String> names) {
    BitSet labels = new BitSet();
    for (String name : names) {
      List<BoundaryPart> found = find(name);
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            "the mesh has no boundary part '" + name + "'" + listing());
      }
      if (found.stream().allMatch(part -> part.labels().isEmpty())) {
        throw new IllegalArgumentException(
            "the physical group '" + name + "' has no facet on the outer boundary" + listing());
      }
      if (found.stream().anyMatch(part -> part.labels().intersects(joined))) {
        throw new IllegalArgumentException(
            "'"
                + name
                + "' is joined to the opposite wall by periodic, so it can have no given flux;"
                + " take it out of neumann, or its axis out of periodic");
      }
      found.forEach(part -> labels.or(part.labels()));
    }
    return labels;
  }

  /** A name comes before a number that is spelled the same. */
  private List<BoundaryPart> find(String word) {
    if (word.isEmpty()) {
      return List.of();
    }
    List<BoundaryPart> named =
        parts.stream().filter(p -> p.name().equals(word) || p.spelling().equals(word)).toList();
    return named.isEmpty() ? parts.stream().filter(p -> p.number().equals(word)).toList() : named;
  }

  private String listing() {
    List<BoundaryPart> usable = parts.stream().filter(part -> !part.labels().isEmpty()).toList();
    if (usable.isEmpty()) {
      return "; the file has no physical groups on its boundary. Add a Physical Curve (in 3D a"
          + " Physical Surface) for each part, and a physical group for the domain";
    }
    return "; its boundary parts are "
        + usable.stream()
            .limit(MOST_LISTED)
            .map(BoundaryPart::describe)
            .collect(Collectors.joining(", "))
        + (usable.size() > MOST_LISTED ? " and " + (usable.size() - MOST_LISTED) + " more" : "");
  }
}
