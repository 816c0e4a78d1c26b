package org.cutsweep.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cutsweep.core.internal.assembly.Averaging;
import org.cutsweep.core.internal.assembly.Forms;
import org.cutsweep.core.internal.assembly.LinearSystem;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.ResolutionCheck;
import org.cutsweep.core.internal.cut.VertexGap;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.mapping.IsoparametricMapping;
import org.cutsweep.core.internal.measure.Norms;
import org.cutsweep.core.internal.mesh.Nodes;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.InterfaceProblem;
import org.cutsweep.core.internal.space.CutSpace;

/** The stages of one solve. Each records its measures and warnings, or throws {@link Abort}. */
final class Stages {
  /** No one takes a smaller relative error for that of the discretisation. */
  private static final double PLAINLY_ROUND_OFF = 1e-9;

  /** The share of an error from which round-off is worth a warning. */
  private static final double NOTICEABLE = 0.1;

  private final Settings settings;
  private final Findings findings;
  private final Kernels kernels = KernelProvider.create();
  private final Runnable checkpoint;
  private final Estimate estimate;
  private final SimplexMesh mesh;
  private final InterfaceProblem problem;
  private final Forms forms;

  /** Refuses a case that is too large, and only then builds its mesh and places its shape. */
  Stages(Problem given, Mesh background, Settings settings, Findings findings) {
    this.settings = settings;
    this.findings = findings;
    checkpoint =
        () -> {
          if (settings.stop.getAsBoolean()) {
            throw new Abort(Status.STOPPED, "the solve was stopped");
          }
        };
    forms =
        new Forms(
            Averaging.valueOf(settings.weights.name()),
            settings.penalty * settings.degree * settings.degree,
            settings.ghostPenalty,
            2 * settings.degree + settings.quadratureBonus);
    findings.warnings.addAll(background.warnings());
    findings.warnings.addAll(given.definition().warnings());
    if (settings.weights == Settings.Weights.HARMONIC && settings.ghostPenalty == 0) {
      findings.warnings.add("harmonic weights are unstable on small cuts without a ghost_penalty");
    }
    if (background.cellCount() < Long.MAX_VALUE) {
      findings.put(Measure.CELLS, (double) background.cellCount());
      findings.put(Measure.H, background.plan.h());
    }
    estimate = new Estimate(given.definition(), background.plan, settings);
    estimate.requireFit(settings.memoryLimit);
    checkpoint.run();
    long beforeMesh = System.nanoTime();
    mesh = background.build();
    findings.discountSince(beforeMesh);
    problem = place(given, mesh, background.plan.h());
  }

  private static InterfaceProblem place(Problem given, SimplexMesh mesh, double h) {
    InterfaceProblem problem = given.definition();
    if (given.vertexGap().isEmpty()) {
      return problem;
    }
    return new VertexGap(mesh, problem.levelSetAndGradient())
        .translation(given.vertexGap().getAsDouble() * h)
        .map(problem::translated)
        .orElseThrow(() -> new Abort(Status.FAILED, "vertex_gap found no interface near a vertex"));
  }

  CutMesh cutMesh() {
    checkpoint.run();
    CutMesh cut = new CutMesh(mesh, problem.levelSet());
    findings.put(Measure.CUT_CELLS, cut.cutCells().length);
    estimate.withCutCells(cut.cutCells().length).requireFit(settings.memoryLimit);
    return cut;
  }

  Deformation mapInterface(CutMesh cut) {
    Nodes nodes = new Nodes(mesh, ReferenceElement.of(mesh.dim(), settings.degree));
    Deformation deformation =
        settings.mapping == Settings.Mapping.NONE || settings.degree == 1
            ? Deformation.none(nodes)
            : new IsoparametricMapping(nodes, cut, problem.levelSet(), kernels, checkpoint)
                .build(settings.searchDirection == Settings.SearchDirection.PROJECTED);
    findings.put(Measure.LIMITED_CELLS, deformation.limitedCells());
    findings.put(Measure.NEWTON_FAILURES, deformation.newtonFailures());
    signOfUnderResolution(cut, deformation)
        .ifPresent(sign -> findings.warnings.add("the interface is under-resolved: " + sign));
    return deformation;
  }

  private Optional<String> signOfUnderResolution(CutMesh cut, Deformation deformation) {
    if (deformation.limitedCells() > 0) {
      return Optional.of("the mapping had to be limited");
    }
    if (deformation.newtonFailures() > 0) {
      return Optional.of("the mapping did not find it from every node");
    }
    return new ResolutionCheck(cut, problem.levelSetAndGradient())
        .findUnresolvedPoint()
        .map(point -> "the mesh misses it near " + format(point));
  }

  private static String format(double[] point) {
    return Arrays.stream(point)
        .mapToObj(x -> String.format(Locale.ROOT, "%.3g", x))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  CutSpace numberUnknowns(CutMesh cut, Deformation deformation) {
    checkpoint.run();
    CutSpace space = new CutSpace(cut, deformation);
    findings.put(Measure.UNKNOWNS, space.unknowns());
    return space;
  }

  LinearSystem assemble(CutSpace space) {
    LinearSystem system = new LinearSystem(space, problem, forms, kernels, checkpoint);
    findings.add(Measure.NEWTON_FAILURES, (double) system.newtonFailures());
    if (system.newtonFailures() > 0) {
      findings.warnings.add(
          "the ghost penalty could not extend every curved cell to its neighbour");
    }
    return system;
  }

  LinearSolve solve(CutSpace space, LinearSystem system) {
    long otherBytes = estimate.withCutCells(space.cut().cutCells().length).bytesBesideFactor();
    double contrast =
        Math.max(problem.alpha(0) / problem.alpha(1), problem.alpha(1) / problem.alpha(0));
    return new LinearSolve(
        space, system, contrast, otherBytes, settings, findings, kernels, checkpoint);
  }

  Solution.Field measure(CutSpace space, LinearSolve solved) {
    Norms norms = norms(space, solved.coefficients, solved.size);
    if (!Double.isFinite(norms.errorL2() + norms.errorH1())) {
      throw new Abort(Status.FAILED, "the solution overflows double precision");
    }
    findings.putNorms(norms, problem.hasSolution(), space.cut().cutCells().length > 0);
    if (showsRoundOff(space, solved, norms)) {
      findings.warnings.add("round-off in the linear solver limits the accuracy");
    }
    return new Solution.Field(new Geometry(space), problem, solved.coefficients);
  }

  private Norms norms(CutSpace space, double[] function, double size) {
    return new Norms(space, problem, forms.averaging(), function, size, kernels, checkpoint);
  }

  /** Whether an error that could pass for the method's is in good part the linear solver's. */
  private boolean showsRoundOff(CutSpace space, LinearSolve solved, Norms norms) {
    double uncertainty = solved.accuracy.uncertainty();
    if (!problem.hasSolution()) {
      return uncertainty > PLAINLY_ROUND_OFF;
    }
    if (uncertainty > Math.max(PLAINLY_ROUND_OFF, NOTICEABLE * norms.errorL2() / norms.normL2())) {
      return true;
    }
    // The energy of the last correction bounds its gradient, so few cases need the sample.
    double noticeable = NOTICEABLE * norms.errorH1();
    double softest = Math.min(problem.alpha(0), problem.alpha(1));
    return norms.errorH1() > PLAINLY_ROUND_OFF * norms.normH1()
        && solved.accuracy.lastStep() / Math.sqrt(softest) > noticeable
        && norms(space, solved.errorSample(), solved.size).discreteH1() > noticeable;
  }
}
