package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cutsweep.core.Measure;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.space.Field;
import org.cutsweep.core.internal.space.Space;

/**
 * Steps through time on the fixed background mesh, by Lehrenfeld and Olshanskii's Eulerian method.
 * Under a moving interface each step has its own cut and mapping, and its unknowns cover all cells
 * on which later steps need its solution. Otherwise all steps share one space, and one factor if
 * they can.
 */
public final class TimeStepping {
  private static final Set<String> EVERY_STEP =
      Set.of("error_l2", "error_h1", "norm_l2", "norm_h1");

  private final Stages stages;
  private final Findings findings;
  private final TimeGrid grid;
  private final double tickLength;
  private final boolean moves;

  /** By tick: the solutions that are still needed, and the cuts that were made ahead. */
  private final TreeMap<Long, DiscreteFunction> solutions = new TreeMap<>();

  private final TreeMap<Long, CutMesh> cuts = new TreeMap<>();
  private double largestError;
  private double gradientErrors;

  public TimeStepping(Stages stages) {
    this.stages = stages;
    findings = stages.findings;
    grid = new TimeGrid(stages.settings, stages.mesh.plan().level(), stages.problem.hasSolution());
    tickLength = stages.method.endTime().orElseThrow() / grid.end();
    moves = stages.problem.formulas().moves();
  }

  /** Takes all steps, and returns the last. */
  public Solved run() {
    findings.time = OptionalDouble.of(0);
    DiscreteProblem discrete = discretise(0, 0, at(0));
    start(discrete);
    LinearSolve linear = stages.linearSolve(discrete.space.coverage().band().length);
    boolean keepsFactor = !moves && stages.form.isLinear() && !stages.form.matrixDependsOnTime();
    TimeGrid.Step last = new TimeGrid.Step(0, 0, 0);
    for (long index = 0; ; index++) {
      TimeGrid.Step step = grid.step(index);
      ProblemData instant =
          at(step.tick())
              .with(
                  Constants.STEP_RATE,
                  1 / duration(step.length()),
                  TimeGrid.difference(step, 0) / duration(step.length()));
      findings.time = OptionalDouble.of(duration(step.tick()));
      boolean isLast = index + 1 == grid.count();
      boolean reuses =
          keepsFactor
              && step.length() == last.length()
              && step.order() == last.order()
              && !(isLast && stages.settings.keepSystem());
      if (!reuses) {
        linear.release();
      }
      discrete =
          (moves ? discretise(step.tick(), index + 1, instant) : discrete)
              .atStep(instant, past(step));
      Solved solved =
          reuses
              ? solveAgain(discrete, linear)
              : stages.solve(discrete, linear, guess(discrete.space));
      if (isLast) {
        linear.study(solved);
      } else if (index == 0) {
        linear.judgeMatrix(discrete);
      }
      findings.lap(Measure.SECONDS_SOLVE);
      measure(solved, step.tick(), step.tick() - last.tick(), index == 0);
      if (isLast) {
        return solved;
      }
      long next = index + 1;
      solutions.put(step.tick(), solved.function());
      solutions.keySet().removeIf(tick -> grid.users(tick, next).isEmpty());
      last = step;
    }
  }

  private Solved solveAgain(DiscreteProblem discrete, LinearSolve linear) {
    double[] load = discrete.load();
    findings.lap(Measure.SECONDS_ASSEMBLY);
    return linear.solve(discrete, load, discrete.given());
  }

  private double duration(long ticks) {
    return ticks == grid.end() ? stages.method.endTime().orElseThrow() : ticks * tickLength;
  }

  private ProblemData at(long tick) {
    return stages.problem.with(Constants.TIME, duration(tick));
  }

  /** The problem at a tick, on the cells that the steps from an index on need its solution on. */
  private DiscreteProblem discretise(long tick, long nextIndex, ProblemData instant) {
    cuts.headMap(tick).clear();
    List<CutMesh> later = new ArrayList<>();
    for (long user : moves ? grid.users(tick, nextIndex) : List.<Long>of()) {
      later.add(cut(user));
    }
    Coverage coverage = new Coverage(cut(tick), later);
    for (Field field : moves ? stages.form.fields() : List.<Field>of()) {
      Reach.require(coverage, later, field);
    }
    return stages.discretise(coverage, instant);
  }

  private CutMesh cut(long tick) {
    return cuts.computeIfAbsent(tick, key -> stages.geometry.cutMesh(at(key)));
  }

  /**
   * Interpolates the known solution at t = 0, −Δt and so on, or else the initial values at t = 0.
   */
  private void start(DiscreteProblem discrete) {
    for (int j = 0; j < (stages.problem.hasSolution() ? stages.settings.timeOrder() : 1); j++) {
      ProblemData instant = at(-j * grid.stride);
      List<Evaluator> values =
          stages.form.fields().stream()
              .map(field -> instant.evaluator(instant.formulas().start(field.index())))
              .toList();
      solutions.put(
          -j * grid.stride, DiscreteFunction.interpolating(discrete.space, values, stages.kernels));
    }
    Consumer<Conclusion> eachStep = stages.settings.eachStep();
    if (eachStep != null) {
      // There is no rate yet, so a measure of one is zero here.
      DiscreteFunction first = Objects.requireNonNull(solutions.get(0L));
      DiscreteProblem atRest =
          discrete.atStep(at(0), DiscreteFunction.sum(new double[1], List.of(first)));
      eachStep.accept(
          findings.solved(new MeasureStage(stages, atRest, null).record(first, Set.of())));
    }
  }

  /** The part of ∂u/∂t that the earlier steps give. */
  private List<DiscreteFunction> past(TimeGrid.Step step) {
    double[] weights = new double[step.order()];
    List<DiscreteFunction> earlier = new ArrayList<>();
    for (int j = 1; j <= step.order(); j++) {
      weights[j - 1] = TimeGrid.difference(step, j) / duration(step.length());
      earlier.add(Objects.requireNonNull(solutions.get(step.tick() - j * step.length())));
    }
    return DiscreteFunction.sum(weights, earlier);
  }

  private double[] guess(Space space) {
    return stages.form.isLinear()
        ? new double[0]
        : solutions.lastEntry().getValue().copiedTo(space);
  }

  /** Judges a step, adds to the errors over time, and reports the step if it is a whole one. */
  private void measure(Solved solved, long tick, long sinceLast, boolean isFirst) {
    Consumer<Conclusion> eachStep = tick % grid.stride == 0 ? stages.settings.eachStep() : null;
    MeasureStage stage = new MeasureStage(stages, solved.discrete(), null);
    if (stages.problem.hasSolution() || eachStep != null) {
      Measured measured = stage.record(solved.function(), eachStep == null ? EVERY_STEP : Set.of());
      if (findings.measures.containsKey(Measure.ERROR_L2)) {
        largestError =
            Math.max(largestError, findings.measures.getOrDefault(Measure.ERROR_L2, 0.0));
        gradientErrors =
            Math.hypot(
                gradientErrors,
                Math.sqrt(duration(sinceLast))
                    * findings.measures.getOrDefault(Measure.ERROR_H1, 0.0));
        findings.put(Measure.ERROR_L2_MAX, largestError);
        findings.put(Measure.ERROR_H1_MEAN, gradientErrors);
      }
      if (eachStep != null) {
        eachStep.accept(findings.solved(measured));
      }
    }
    stage.judgeStep(solved, isFirst || moves);
    findings.lap(Measure.SECONDS_ERRORS);
  }
}
