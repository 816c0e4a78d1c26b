package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.OptionalDouble;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.CutWork;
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
  /** The settings that a mapping depends on. */
  private record Recipe(int degree, boolean isPlanar, boolean isProjected, boolean movesWalls) {}

  /** The mapping that takes no notice of the outer boundary, and the one that is used. */
  private record Mapped(Deformation free, Deformation used, BoundaryCost.Toll toll) {
    long bytes() {
      return free.bytes() + (used.equals(free) ? 0 : used.bytes());
    }
  }

  private final Choices settings;
  private final Findings findings;
  private final Kernels kernels;
  private final Runnable checkpoint;
  private final SimplexMesh mesh;
  private final ProblemData problem;
  private final List<String> neumannParts;
  private final BoundaryFacets neumann;
  private final CutWork shared;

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
    neumannParts = method.neumannParts();
    neumann = background.facetsIn(neumannParts);
    shared = background.cuts().of(problem);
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

  /** What the cases with this level set on this mesh have in common. */
  CutWork shared() {
    return shared;
  }

  /** Cuts the mesh by the level set of the problem at some time. */
  public CutMesh cutMesh(ProblemData instant) {
    checkpoint.run();
    return shared.get(
        List.of("cut", mesh),
        () -> new CutMesh(mesh, instant.levelSet(), !instant.form().hasVolume()),
        CutMesh::bytes);
  }

  /** The mapping of another degree, with the outer boundary in place and without any warning. */
  Deformation mapQuietly(CutMesh cut, ProblemData instant, int degree) {
    return map(cut, instant, new Recipe(degree, false, false, false)).used;
  }

  /** Builds the mapping Θ_h, and warns if the mesh or its boundary spoils it. */
  public Deformation mapInterface(CutMesh cut, ProblemData instant) {
    Recipe recipe =
        new Recipe(
            settings.degree(),
            settings.mapping() == Settings.Mapping.NONE || settings.degree() == 1,
            settings.searchDirection() == Settings.SearchDirection.PROJECTED,
            settings.outerBoundary() == Settings.OuterBoundary.FREE);
    Mapped mapped = map(cut, instant, recipe);
    BoundaryCost.judge(mapped.toll, problem.hasSolution(), findings);
    findings.put(Measure.LIMITED_CELLS, mapped.used.limitedCells().length);
    findings.put(Measure.NEWTON_FAILURES, mapped.used.failedSearches().length);
    FieldRegions fields = fieldRegions();
    MeshFitness.Known known = MeshFitness.Known.to(findings);
    shared
        .get(
            List.of("fitness", cut, recipe, neumannParts, known),
            () ->
                MeshFitness.judge(
                    cut, mapped.free, instant, fields, neumann, recipe.isPlanar, known))
        .forEach(flag -> findings.warn(flag.code(), flag.text()));
    if (fields.side1() || fields.side2()) {
      MeshFitness.judgePenalty(cut, settings.penalty(), findings);
    }
    return mapped.used;
  }

  private Mapped map(CutMesh cut, ProblemData instant, Recipe recipe) {
    return shared.get(
        List.of("mapping", cut, recipe), () -> mapAnew(cut, instant, recipe), Mapped::bytes);
  }

  private Mapped mapAnew(CutMesh cut, ProblemData instant, Recipe recipe) {
    Nodes nodes = new Nodes(mesh, ReferenceElement.of(mesh.dim(), recipe.degree));
    if (recipe.isPlanar || cut.cutCells().length == 0) {
      Deformation none = Deformation.none(nodes);
      return new Mapped(none, none, BoundaryCost.Toll.NONE);
    }
    IsoparametricMapping mapping =
        new IsoparametricMapping(nodes, cut, instant, recipe.isProjected, kernels, checkpoint);
    if (recipe.movesWalls) {
      return new Mapped(mapping.free(), mapping.free(), BoundaryCost.Toll.NONE);
    }
    FixedBoundary kept = new FixedBoundary(mapping);
    return new Mapped(
        mapping.free(),
        kept.deformation(),
        new BoundaryCost.Toll(kept.needsMoreLimiting(), kept.loss(), kept.regionalLoss()));
  }

  private FieldRegions fieldRegions() {
    boolean[] lives = new boolean[3];
    for (Definition.DeclaredField field : problem.form().fields()) {
      field.sides().forEach(side -> lives[field.onInterface() ? 2 : side] = true);
    }
    return new FieldRegions(lives[0], lives[1], lives[2]);
  }
}
