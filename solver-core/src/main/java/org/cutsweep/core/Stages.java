package org.cutsweep.core;

import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.equation.Equation;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.space.Space;
import org.cutsweep.core.internal.term.Data;

/** The stages of one solve. Each records its measures and warnings, or throws {@link Abort}. */
final class Stages {
  private final Settings settings;
  private final Findings findings;
  private final Kernels kernels = KernelProvider.create();
  private final Runnable checkpoint;
  private final Estimate estimate;
  private final GeometryStages geometry;
  private final BoundaryFacets neumann;
  private final Data data;
  private final Equation equation;

  /** Refuses a case that is too large, and only then builds its mesh and places its shape. */
  Stages(Problem problem, Mesh mesh, Settings chosen, Findings findings) {
    this.findings = findings;
    settings = chosen.withDefaultsOf(problem.equation());
    checkpoint =
        () -> {
          if (chosen.stop.getAsBoolean()) {
            throw new Abort(Status.STOPPED, "the solve was stopped");
          }
        };
    Equations.missingStabilisations(settings).forEach(findings::remark);
    if (mesh.cellCount() < Long.MAX_VALUE) {
      findings.put(Measure.CELLS, (double) mesh.cellCount());
      findings.put(Measure.H, mesh.plan.h());
    }
    estimate = new Estimate(problem.definition(), mesh.plan, settings);
    estimate.requireFit();
    checkpoint.run();
    geometry = new GeometryStages(problem, mesh, settings, findings, kernels, checkpoint);
    neumann = mesh.facetsIn(problem.neumannParts());
    data = new Data(geometry.problem());
    equation = Equations.create(problem, data, settings);
  }

  CutMesh cutMesh() {
    CutMesh cut = geometry.cutMesh();
    estimate.withCutCells(cut.cutCells().length).requireFit();
    return cut;
  }

  void requireSolvable(CutMesh cut) {
    equation.requireSolvable(cut, neumann);
    equation
        .findSpeck(cut, neumann)
        .ifPresent(
            place ->
                findings.warn(
                    Warning.UNDER_RESOLVED,
                    "a separate piece near "
                        + place
                        + " is far smaller than a cell, and its value is barely determined"));
  }

  Deformation mapInterface(CutMesh cut) {
    return geometry.mapInterface(cut);
  }

  Space numberUnknowns(CutMesh cut, Deformation deformation) {
    checkpoint.run();
    Space space = new Space(cut, deformation, equation.fields());
    findings.put(Measure.UNKNOWNS, space.unknowns());
    return space;
  }

  DiscreteProblem assemble(Space space) {
    DiscreteProblem discrete =
        new DiscreteProblem(
            space, equation, data.problem(), neumann, settings, kernels, checkpoint);
    findings.put(Measure.UNKNOWNS, space.unknowns() - discrete.ties.count());
    if (discrete.orphans() > 0) {
      findings.warn(
          Warning.UNDER_RESOLVED,
          "aggregation found no root within reach of some cut cells, which keep their unknowns");
    }
    if (data.footPointFailures() > 0) {
      findings.add(Measure.NEWTON_FAILURES, (double) data.footPointFailures());
      findings.warn(
          Warning.UNDER_RESOLVED,
          "for some points of the discrete interface, the true one was not found to take data from");
    }
    return discrete;
  }

  LinearSolve solve(DiscreteProblem discrete) {
    int cutCells = discrete.space.cut().cutCells().length;
    Estimate known = estimate.withCutCells(cutCells);
    return new LinearSolve(discrete, data.contrast(), known, settings, findings, kernels, checkpoint);
  }

  DiscreteSolution measure(DiscreteProblem discrete, LinearSolve solved) {
    return new MeasureStage(
            equation, data, discrete, neumann, solved, findings, kernels, checkpoint)
        .run();
  }
}
