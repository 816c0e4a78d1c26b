package org.cutsweep.core.internal.stage;

import java.util.OptionalDouble;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.FieldRegions;
import org.cutsweep.core.internal.cut.VertexGap;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.language.Definition;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mapping.FixedBoundary;
import org.cutsweep.core.internal.mapping.IsoparametricMapping;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.ProblemData;

/** The stages of a solve that need no equation: place the shape, cut the mesh and map it. */
public final class GeometryStages {
  private final Choices settings;
  private final Findings findings;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final SimplexMesh mesh;
  private final ProblemData problem;
  private final BoundaryFacets neumann;

  /** Builds the mesh, off the clock, and places the shape on it. */
  GeometryStages(
      Discretisation method,
      Background background,
      Findings findings,
      Kernels kernels,
      Runnable checkpoint) {
    settings = method.settings();

    this.findings = findings;
    this.kernels = kernels;
    this.checkpoint = checkpoint;
    background.warnings().forEach(text -> findings.warn(Warning.MESH_FILE, text));
    long beforeMesh = System.nanoTime();
    mesh = background.build();
    findings.discountSince(beforeMesh);
    problem = place(method.vertexGap(), method.problem(), mesh, background.plan().h());
    neumann = background.facetsIn(method.neumannParts());
  }

  private static ProblemData place(
      OptionalDouble vertexGap, ProblemData problem, SimplexMesh mesh, double h) {
    if (vertexGap.isEmpty()) {
      return problem;
    }
    return new VertexGap(mesh, problem.levelSetAndGradient())
        .translation(vertexGap.getAsDouble() * h)
        .map(problem::translated)
        .orElseThrow(() -> new Abort(Status.FAILED, "vertex_gap found no interface near a vertex"));
  }

  /** The problem with its shape in its final place. */
  ProblemData problem() {
    return problem;
  }

  /** Cuts the mesh by the level set of the problem at some time. */
  public CutMesh cutMesh(ProblemData instant) {
    checkpoint.run();
    return new CutMesh(mesh, instant.levelSet(), !instant.form().hasVolume());
  }

  /** The mapping of another degree, with the outer boundary in place and without any warning. */
  Deformation mapQuietly(CutMesh cut, ProblemData instant, int degree) {
    Nodes nodes = new Nodes(mesh, ReferenceElement.of(mesh.dim(), degree));
    return cut.cutCells().length == 0
        ? Deformation.none(nodes)
        : new FixedBoundary(
                new IsoparametricMapping(nodes, cut, instant, false, kernels, checkpoint))
            .deformation();
  }

  /** Builds the mapping Θ_h, and warns if the mesh or its boundary spoils it. */
  public Deformation mapInterface(CutMesh cut, ProblemData instant) {
    Nodes nodes = new Nodes(mesh, ReferenceElement.of(mesh.dim(), settings.degree()));
    Deformation free = Deformation.none(nodes);
    Deformation used = free;
    if (settings.mapping() != Settings.Mapping.NONE
        && settings.degree() > 1
        && cut.cutCells().length > 0) {
      boolean projected = settings.searchDirection() == Settings.SearchDirection.PROJECTED;
      IsoparametricMapping mapping =
          new IsoparametricMapping(nodes, cut, instant, projected, kernels, checkpoint);
      free = mapping.free();
      used = settings.outerBoundary() == Settings.OuterBoundary.FREE ? free : keepBoundary(mapping);
    }
    findings.put(Measure.LIMITED_CELLS, used.limitedCells().length);
    findings.put(Measure.NEWTON_FAILURES, used.failedSearches().length);
    MeshFitness.judge(cut, free, instant, fieldRegions(), neumann, settings, findings);
    return used;
  }

  private FieldRegions fieldRegions() {
    boolean[] lives = new boolean[3];
    for (Definition.DeclaredField field : problem.form().fields()) {
      field.sides().forEach(side -> lives[field.onInterface() ? 2 : side] = true);
    }
    return new FieldRegions(lives[0], lives[1], lives[2]);
  }

  private Deformation keepBoundary(IsoparametricMapping mapping) {
    FixedBoundary boundary = new FixedBoundary(mapping);
    BoundaryCost.judge(boundary, problem.hasSolution(), findings);
    return boundary.deformation();
  }
}
