package org.cutsweep.core;

import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.FieldRegions;
import org.cutsweep.core.internal.cut.VertexGap;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mapping.FixedBoundary;
import org.cutsweep.core.internal.mapping.IsoparametricMapping;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.EquationKind;
import org.cutsweep.core.internal.problem.ProblemData;

/** The stages of a solve that need no equation: place the shape, cut the mesh and map it. */
final class GeometryStages {
  private final Settings settings;
  private final Findings findings;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final SimplexMesh mesh;
  private final ProblemData problem;
  private final BoundaryFacets neumann;

  /** Builds the mesh, off the clock, and places the shape on it. */
  GeometryStages(
      Problem given,
      Mesh background,
      Settings settings,
      Findings findings,
      Kernels kernels,
      Runnable checkpoint) {
    this.settings = settings;
    this.findings = findings;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
    background.warnings().forEach(text -> findings.warn(Warning.MESH_FILE, text));
    long beforeMesh = System.nanoTime();
    mesh = background.build();
    findings.discountSince(beforeMesh);
    problem = place(given, mesh, background.plan.h());
    neumann = background.facetsIn(given.neumannParts());
  }

  private static ProblemData place(Problem given, SimplexMesh mesh, double h) {
    ProblemData problem = given.definition();
    if (given.vertexGap().isEmpty()) {
      return problem;
    }
    return new VertexGap(mesh, problem.levelSetAndGradient())
        .translation(given.vertexGap().getAsDouble() * h)
        .map(problem::translated)
        .orElseThrow(() -> new Abort(Status.FAILED, "vertex_gap found no interface near a vertex"));
  }

  /** The problem with its shape in its final place. */
  ProblemData problem() {
    return problem;
  }

  CutMesh cutMesh() {
    checkpoint.run();
    CutMesh cut = new CutMesh(mesh, problem.levelSet(), problem.equation() == EquationKind.SURFACE);
    findings.put(Measure.CUT_CELLS, cut.cutCells().length);
    return cut;
  }

  /** Builds the mapping Θ_h, and warns if the mesh or its boundary spoils it. */
  Deformation mapInterface(CutMesh cut) {
    Nodes nodes = new Nodes(mesh, ReferenceElement.of(mesh.dim(), settings.degree));
    Deformation free = Deformation.none(nodes);
    Deformation used = free;
    if (settings.mapping != Settings.Mapping.NONE
        && settings.degree > 1
        && cut.cutCells().length > 0) {
      boolean projected = settings.searchDirection == Settings.SearchDirection.PROJECTED;
      IsoparametricMapping mapping =
          new IsoparametricMapping(nodes, cut, problem, projected, kernels, checkpoint);
      free = mapping.free();
      used = settings.outerBoundary == Settings.OuterBoundary.FREE ? free : keepBoundary(mapping);
    }
    findings.put(Measure.LIMITED_CELLS, used.limitedCells().length);
    findings.put(Measure.NEWTON_FAILURES, used.failedSearches().length);
    MeshFitness.judge(cut, free, problem, fieldRegions(), neumann, settings, findings);
    return used;
  }

  private FieldRegions fieldRegions() {
    boolean surface = problem.equation() == EquationKind.SURFACE;
    return new FieldRegions(!surface, problem.sides() == 2, surface);
  }

  private Deformation keepBoundary(IsoparametricMapping mapping) {
    FixedBoundary boundary = new FixedBoundary(mapping);
    BoundaryCost.judge(boundary, problem.hasSolution(), findings);
    return boundary.deformation();
  }
}
