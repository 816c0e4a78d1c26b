package org.cutsweep.core;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.Walls;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.measure.Anchors;
import org.cutsweep.core.internal.measure.PeriodicData;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.space.Space;

/**
 * The stages that the drivers are made of: a steady solve, Newton's method, time stepping and the
 * eigenproblem. Each records its measures and warnings, or throws {@link Abort}.
 */
final class Stages {
  final Discretisation method;
  final Settings settings;
  final WeakForm form;
  final Findings findings;
  final Kernels kernels = KernelProvider.create();
  final Runnable checkpoint;
  final Mesh mesh;
  final GeometryStages geometry;

  /** The problem at t = 0, with its shape in its final place. */
  final ProblemData problem;

  private final Estimate estimate;
  private final Walls walls;

  /** Refuses a case that is too large, and only then builds its mesh and places its shape. */
  Stages(Discretisation method, Mesh mesh, Findings findings) {
    this.method = method;
    this.mesh = mesh;
    this.findings = findings;
    settings = method.settings();
    form = method.form();
    BooleanSupplier stop = settings.stop;
    checkpoint =
        () -> {
          if (stop.getAsBoolean()) {
            throw new Abort(Status.STOPPED, "the solve was stopped");
          }
        };
    method.missingStabilisations().forEach(findings::remark);
    if (mesh.cellCount() < Long.MAX_VALUE) {
      findings.put(Measure.CELLS, (double) mesh.cellCount());
      findings.put(Measure.H, mesh.plan.h());
    }
    estimate = method.estimate(mesh);
    estimate.requireFit();
    checkpoint.run();
    geometry = new GeometryStages(method, mesh, findings, kernels, checkpoint);
    problem = geometry.problem();
    walls =
        new Walls(
            mesh.build(),
            mesh.facetsIn(method.given().neumannParts()),
            mesh.facetsByName(problem.formulas().namedWalls()));
  }

  /** Checks that the problem has exactly one solution on a cut, as far as its constants go. */
  Anchors.Hold requireSolvable(CutMesh cut) {
    findings.put(Measure.CUT_CELLS, cut.cutCells().length);
    estimate.withCutCells(cut.cutCells().length).requireFit();
    Anchors.Hold hold = Anchors.find(cut, form, walls);
    hold.speck()
        .ifPresent(
            place ->
                findings.warn(
                    Warning.UNDER_RESOLVED,
                    "a separate piece near "
                        + place
                        + " is far smaller than a cell, and its value is barely determined"));
    return hold;
  }

  /** Makes the checks of {@link #discretise} at t = 0, and maps the cut only if one needs that. */
  void requireWellPosed() {
    CutMesh cut = geometry.cutMesh(problem);
    Anchors.Hold hold = requireSolvable(cut);
    if (mesh.build().isPeriodic() || (!hold.gauged().isEmpty() && !problem.hasSolution())) {
      discretise(new Coverage(cut, List.of()), problem);
    }
  }

  /** Numbers the unknowns, and binds the problem at some time to them. */
  Setting numberUnknowns(Coverage coverage, Deformation deformation, ProblemData instant) {
    checkpoint.run();
    return new Setting(
        instant, new Space(coverage, deformation, form.fields()), walls, kernels, checkpoint);
  }

  /** Maps a cut, and sets up the problem on it. */
  DiscreteProblem discretise(Coverage coverage, ProblemData instant) {
    Anchors.Hold hold = requireSolvable(coverage.cut());
    Deformation deformation = geometry.mapInterface(coverage.cut(), instant);
    findings.lap(Measure.SECONDS_MAPPING);
    Setting setting = numberUnknowns(coverage, deformation, instant);
    findings.put(Measure.UNKNOWNS, setting.space().unknowns());
    PeriodicData.require(form, setting);
    new BalanceCheck(this, setting, hold).requireNoNetSource();
    return DiscreteProblem.of(this, setting, hold);
  }

  /** A solver that is admitted by the estimate for so many cut cells. */
  LinearSolve linearSolve(int cutCells) {
    return new LinearSolve(this, estimate.withCutCells(cutCells));
  }

  /** Solves the problem of one instant. The guess serves a nonlinear form. */
  Solved solve(DiscreteProblem discrete, LinearSolve linear, double[] guess) {
    if (!form.isLinear()) {
      return new Newton(this, discrete, linear).solveFrom(guess);
    }
    SparseSystem system = discrete.assemble();
    findings.lap(Measure.SECONDS_ASSEMBLY);
    linear.prepare(discrete, system);
    return linear.solve(discrete, system.load(), system.given());
  }
}
