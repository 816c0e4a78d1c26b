package org.cutsweep.core.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.problem.Coefficient;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Facets;
import org.cutsweep.core.internal.space.Field;

/**
 * Checks that something fixes the constant in the solution, which diffusion and given fluxes leave
 * free. Each connected part of the fields' cells needs an anchor: a given value or a reaction.
 */
final class Anchors {
  /** A part with less than this share of a cell is a speck. */
  private static final double SPECK = 0.01;

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final List<Field> fields;
  private final ProblemData problem;
  private final BoundaryFacets neumann;
  private boolean interfaceAnchors;

  /** A forest over the vertices, with a tree for each connected part. */
  private int[] parents = new int[0];

  Anchors(CutMesh cut, List<Field> fields, ProblemData problem, BoundaryFacets neumann) {
    this.cut = cut;
    this.fields = fields;
    this.problem = problem;
    this.neumann = neumann;
    mesh = cut.mesh();
  }

  /** Refuses, with this cause, fields that live on no cell. */
  void requireCells(String cause) {
    if (cut.cutCells().length == 0 && cellsOf(fields.get(0)).length == 0) {
      throw new BadDataException(
          "level_set", cause + "; check the shape, the shifts and the box, or refine the mesh");
    }
  }

  /** Notes that the value is given on the interface. */
  void addInterface() {
    interfaceAnchors = true;
  }

  /** Refuses, with this remedy, a problem in which some part has no anchor. */
  void requireEverywhere(String remedy) {
    Coefficient first = problem.reaction(0);
    if (fields.size() == 1 && first.isConstant() && first.constant() != 0) {
      return;
    }
    connect();
    boolean[] anchored = new boolean[mesh.vertices()];
    for (Field field : fields) {
      markWalls(field, anchored);
      markReaction(field, anchored);
    }
    for (int cell : interfaceAnchors ? cut.cutCells() : new int[0]) {
      anchored[part(cell)] = true;
    }
    for (Field field : fields) {
      for (int cell : cellsOf(field)) {
        if (!anchored[part(cell)]) {
          throw new BadDataException(
              "reaction1",
              "nothing fixes the constant in the solution near " + describe(cell) + ": " + remedy);
        }
      }
    }
  }

  /**
   * The place of a tiny part without a given value. The error of the fluxes through its border is
   * divided by its measure, so its constant can be far off.
   */
  Optional<String> findSpeck() {
    Field field = fields.get(0);
    connect();
    boolean[] settled = new boolean[mesh.vertices()];
    if (!field.isOnCutCellsOnly()) {
      markWalls(field, settled);
    }
    double[] shares = new double[mesh.vertices()];
    CutCell pieces = new CutCell(cut);
    for (int cell : cellsOf(field)) {
      int part = part(cell);
      if (!settled[part]) {
        pieces.moveTo(cell);
        shares[part] +=
            field.isOnCutCellsOnly() ? interfaceShare(pieces) : pieces.fraction(field.side());
        settled[part] = shares[part] > SPECK;
      }
    }
    return Arrays.stream(cut.cutCells())
        .filter(cell -> !settled[part(cell)])
        .mapToObj(this::describe)
        .findFirst();
  }

  /** About one where the interface is as large as a facet. */
  private double interfaceShare(CutCell pieces) {
    Points points = pieces.onInterface(Quadrature.rule(mesh.dim() - 1, 1));
    return Arrays.stream(points.weights(), 0, points.count()).sum();
  }

  private int[] cellsOf(Field field) {
    return field.isOnCutCellsOnly()
        ? cut.cutCells()
        : IntStream.range(0, mesh.cells()).filter(c -> cut.isActive(c, field.side())).toArray();
  }

  private void connect() {
    parents = IntStream.range(0, mesh.vertices()).toArray();
    for (Field field : fields) {
      for (int cell : cellsOf(field)) {
        for (int corner = 1; corner <= mesh.dim(); corner++) {
          if (joins(mesh.joinedVertex(cell, corner))) {
            parents[root(mesh.joinedVertex(cell, corner))] = part(cell);
          }
        }
      }
    }
  }

  private int part(int cell) {
    int corner = 0;
    while (corner < mesh.dim() && !joins(mesh.joinedVertex(cell, corner))) {
      corner++;
    }
    return root(mesh.joinedVertex(cell, corner));
  }

  /** Two parts of a domain are not joined by a vertex outside it, though they share its unknown. */
  private boolean joins(int vertex) {
    Field first = fields.get(0);
    return fields.size() > 1
        || first.isOnCutCellsOnly()
        || cut.sideOfVertex(vertex) == first.side();
  }

  private int root(int vertex) {
    while (parents[vertex] != vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  }

  private void markWalls(Field field, boolean[] anchored) {
    Facets.onBoundary(
        mesh,
        (cell, facet) ->
            anchored[part(cell)] |=
                !field.isOnCutCellsOnly()
                    && !neumann.contains(cell, facet)
                    && Facets.reaches(cut, field.side(), cell, facet));
  }

  /** A reaction anchors the cells at whose centre it is not zero. */
  private void markReaction(Field field, boolean[] anchored) {
    int[] cells = Arrays.stream(cellsOf(field)).filter(cell -> !anchored[part(cell)]).toArray();
    double[] centre = new double[mesh.dim() + 1];
    Arrays.fill(centre, 1.0 / centre.length);
    double[][] points = new double[mesh.dim()][cells.length];
    for (int axis = 0; axis < points.length; axis++) {
      for (int i = 0; i < cells.length; i++) {
        points[axis][i] = mesh.coordinate(cells[i], centre, axis);
      }
    }
    double[] reactions = new double[cells.length];
    problem.reaction(field.side()).evaluate(points, cells.length, reactions);
    for (int i = 0; i < cells.length; i++) {
      anchored[part(cells[i])] |= reactions[i] != 0;
    }
  }

  private String describe(int cell) {
    return IntStream.range(0, mesh.dim())
        .mapToDouble(axis -> mesh.coordinate(mesh.vertex(cell, 0), axis))
        .mapToObj(x -> String.format(Locale.ROOT, "%.3g", x))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
