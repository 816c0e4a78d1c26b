package org.cutsweep.core.internal.gmsh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.mesh.BoundaryPart;
import org.cutsweep.core.internal.mesh.Periods;
import org.jspecify.annotations.Nullable;

/** Collects the nodes and the elements of highest dimension, and puts them in canonical form. */
final class GmshContent {
  /** How far z may vary in a mesh of triangles, as a share of its width. */
  private static final double PLANE_TOLERANCE = 1e-9;

  private static final class Vertex {
    final long tag;
    final double[] position;
    int index = -1;

    Vertex(long tag, double[] position) {
      this.tag = tag;
      this.position = position;
    }
  }

  private static final class Cell {
    final long tag;
    final long[] nodeTags;
    final int[] vertices;

    Cell(long tag, long[] nodeTags) {
      this.tag = tag;
      this.nodeTags = nodeTags;
      vertices = new int[nodeTags.length];
    }
  }

  final GmshGroups groups = new GmshGroups();
  final GmshLinks links = new GmshLinks();

  private final String name;
  private final List<String> ignored = new ArrayList<>();
  private final Map<Long, Vertex> nodes = new HashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private final int[] blocksByDim = new int[4];
  private long partitions;
  private int dim = -1;
  private boolean curved;
  private String unsupported = "";

  GmshContent(String name) {
    this.name = name;
  }

  /** Returns false if the tag already stands for another point. */
  boolean addNode(long tag, double[] position) {
    Vertex earlier = nodes.putIfAbsent(tag, new Vertex(tag, position));
    return earlier == null || Arrays.equals(earlier.position, position);
  }

  /** The owner is the element's physical group in format 2, and its entity in format 4.1. */
  void addElement(long tag, GmshElementType type, long owner, long[] nodeTags) {
    if (type.isSimplex() && (type.dim() == 1 || type.dim() == 2)) {
      groups.addElement(type.dim(), owner, Arrays.copyOf(nodeTags, type.corners()));
    }
    if (type.dim() > dim) {
      dim = type.dim();
      cells.clear();
      curved = false;
      unsupported = "";
    }
    if (type.dim() == dim && type.isSimplex()) {
      cells.add(new Cell(tag, Arrays.copyOf(nodeTags, type.corners())));
      curved |= type.nodes() > type.corners();
    } else if (type.dim() == dim && unsupported.isEmpty()) {
      unsupported = type.plural() + ", such as element " + tag;
    }
  }

  void countBlock(GmshElementType type) {
    blocksByDim[type.dim()]++;
  }

  void setPartitions(long count) {
    partitions = count;
  }

  void warn(String text) {
    ignored.add(text);
  }

  GmshMesh toMesh(boolean ownersAreEntities) {
    requireSimplices();
    links.align(this::position);
    List<Vertex> vertices = numberVertices();
    if (dim == 2) {
      requirePlane(vertices);
    }
    double[] coordinates = new double[dim * vertices.size()];
    for (Vertex vertex : vertices) {
      System.arraycopy(vertex.position, 0, coordinates, dim * vertex.index, dim);
    }
    List<Cell> distinct = distinctCells();
    int[] corners = distinct.stream().flatMapToInt(cell -> Arrays.stream(cell.vertices)).toArray();
    Map<List<Integer>, Integer> facets =
        new GmshConformity(
                dim, coordinates, corners, name, v -> vertices.get(v).tag, c -> distinct.get(c).tag)
            .check();
    BitSet boundary = new BitSet();
    facets.values().forEach(boundary::set);
    List<BoundaryPart> parts =
        groups.parts(dim - 1, ownersAreEntities, tags -> facets.getOrDefault(indices(tags), -1));
    List<String> warnings = warnings();
    Periods periods = links.periods(dim, this::position, warnings);
    return new GmshMesh(dim, coordinates, corners, parts, boundary, periods, warnings);
  }

  private double @Nullable [] position(long tag) {
    Vertex vertex = nodes.get(tag);
    return vertex == null ? null : vertex.position;
  }

  /** The ascending vertex indices of some nodes, with −1 for a node that no cell has. */
  private List<Integer> indices(long[] nodeTags) {
    List<Integer> indices = new ArrayList<>();
    for (long tag : nodeTags) {
      Vertex vertex = nodes.get(tag);
      indices.add(vertex == null ? -1 : vertex.index);
    }
    indices.sort(Comparator.naturalOrder());
    return indices;
  }

  private void requireSimplices() {
    if (dim < 0) {
      throw error("the file has no elements; it is truncated, or was saved before meshing");
    }
    if (dim < 2) {
      throw error(
          "the file has no triangles or tetrahedra. Mesh with gmsh -2 or -3; if there are physical"
              + " groups, Gmsh saves only those, so put the surface or volume in one");
    }
    if (!unsupported.isEmpty()) {
      throw error(
          "the mesh has "
              + unsupported
              + ". Only triangles and tetrahedra are supported; mesh without Recombine");
    }
  }

  /** Sorts the nodes that are corners of cells by position, and numbers them. */
  private List<Vertex> numberVertices() {
    List<Vertex> vertices = new ArrayList<>();
    for (Cell cell : cells) {
      for (long tag : cell.nodeTags) {
        Vertex vertex = node(cell, tag);
        if (vertex.index < 0) {
          vertex.index = vertices.size();
          vertices.add(vertex);
          Arrays.setAll(vertex.position, axis -> asInText(vertex.position[axis]));
        }
      }
    }
    vertices.sort((a, b) -> Arrays.compare(a.position, b.position));
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).index = i;
    }
    return vertices;
  }

  /**
   * Rounds to the 16 digits of Gmsh's text files, so that a binary file gives the same order of
   * vertices, on which refinement depends.
   */
  private static double asInText(double coordinate) {
    return new BigDecimal(coordinate).round(MathContext.DECIMAL64).doubleValue();
  }

  private Vertex node(Cell cell, long tag) {
    Vertex vertex = nodes.get(tag);
    if (vertex == null) {
      throw error("element " + cell.tag + " refers to node " + tag + ", which is not in $Nodes");
    }
    return vertex;
  }

  private void requirePlane(List<Vertex> vertices) {
    double width = vertices.get(vertices.size() - 1).position[0] - vertices.get(0).position[0];
    Vertex first = vertices.get(0);
    for (Vertex vertex : vertices) {
      if (Math.abs(vertex.position[2] - first.position[2]) > PLANE_TOLERANCE * width) {
        throw error(
            "the triangles do not lie in a plane of constant z: "
                + ("node " + first.tag + " has z = " + first.position[2])
                + (" and node " + vertex.tag + " has z = " + vertex.position[2])
                + ". For a 3D mesh run gmsh -3 and, if there are physical groups, put the volume"
                + " in one");
      }
    }
  }

  /** Version 2.2 repeats a cell for each physical group that it is in. */
  private List<Cell> distinctCells() {
    for (Cell cell : cells) {
      Arrays.setAll(cell.vertices, corner -> node(cell, cell.nodeTags[corner]).index);
      Arrays.sort(cell.vertices);
    }
    Comparator<Cell> byVertices = (a, b) -> Arrays.compare(a.vertices, b.vertices);
    cells.sort(byVertices);
    List<Cell> distinct = new ArrayList<>();
    for (Cell cell : cells) {
      if (distinct.isEmpty() || byVertices.compare(distinct.get(distinct.size() - 1), cell) != 0) {
        distinct.add(cell);
      }
    }
    return distinct;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(ignored);
    if (curved) {
      warnings.add("the mesh has second-order or higher-order cells; only their corners are used");
    }
    if (blocksByDim[dim] < partitions) {
      warnings.add("the mesh file holds only some of its " + partitions + " partitions");
    }
    return warnings;
  }

  private IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(name + ": " + cause);
  }
}
