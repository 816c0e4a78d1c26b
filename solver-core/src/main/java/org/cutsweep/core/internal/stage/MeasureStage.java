package org.cutsweep.core.internal.stage;

import static org.cutsweep.core.Measure.ERROR_ENERGY;
import static org.cutsweep.core.Measure.ERROR_H1;
import static org.cutsweep.core.Measure.ERROR_L2;
import static org.cutsweep.core.Measure.ERROR_PRESSURE;
import static org.cutsweep.core.Measure.NORM_H1;
import static org.cutsweep.core.Measure.NORM_L2;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.form.Rules;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.language.MeasureOptions;
import org.cutsweep.core.internal.language.Slot;
import org.cutsweep.core.internal.measure.DataResolution;
import org.cutsweep.core.internal.measure.Measurements;
import org.cutsweep.core.internal.measure.RimMismatch;
import org.cutsweep.core.internal.measure.SolutionResolution;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.jspecify.annotations.Nullable;

/** Measures a solution, and warns where its errors are not those of the method. */
public final class MeasureStage {
  /** With no error to compare it with, a smaller relative uncertainty is not worth a warning. */
  private static final double NEGLIGIBLE_UNCERTAINTY = 1e-9;

  /** The share of an error from which round-off is worth a warning. */
  private static final double NOTICEABLE = 1.0 / 3;

  /** The share of the energy error from which the last correction calls for a closer look. */
  private static final double SUSPECT = 0.01;

  /** The relative round-off of evaluating a formula or a discrete function. */
  private static final double EVALUATION_NOISE = 1e-15;

  /** The relative error from which a solution counts as not resolved at all. */
  private static final double UNRESOLVED = 0.6;

  /** The errors that the linear solver's round-off enters. */
  private static final List<Measure> SOLVED_ERRORS =
      List.of(ERROR_L2, ERROR_H1, Measure.ERROR_FLUX, ERROR_PRESSURE);

  private final Stages stages;
  private final Findings findings;
  private final DiscreteProblem discrete;
  private final Setting setting;
  private final MeasureOptions.Exact exact;

  /** A reference solution stands in for the exact one. */
  public MeasureStage(
      Stages stages, DiscreteProblem discrete, @Nullable DiscreteFunction reference) {
    this.stages = stages;
    this.discrete = discrete;
    findings = stages.findings;
    setting =
        reference == null
            ? discrete.setting
            : discrete.setting.with(Slot.Role.REFERENCE, List.of(reference));
    exact = reference == null ? MeasureOptions.Exact.SOLUTION : MeasureOptions.Exact.REFERENCE;
  }

  /** Records all measures of a case's solution, and judges them. */
  public Measured run(Solved solved) {
    BalanceCheck balance = new BalanceCheck(stages, discrete.setting, discrete.hold);
    balance.judgeRigidMotions();
    Measured measured = record(solved.function(), Set.of());
    if (setting.problem().hasSolution() || exact == MeasureOptions.Exact.REFERENCE) {
      judgeErrors(solved, noisyErrors(solved));
    }
    if (!setting.problem().hasSolution()) {
      judgeData(solved, true);
      judgeLayers(solved);
      balance.judgeConstants(solved.solution().size());
    }
    return measured;
  }

  /** Judges a time step with no known solution by its data: all, or those that hold t. */
  void judgeStep(Solved solved, boolean allData) {
    judgeData(solved, allData);
  }

  /** Records the measures of some names, or all. */
  Measured record(DiscreteFunction function, Set<String> only) {
    Measurements measurements = measurements(function.coefficients());
    Map<String, Double> values =
        measurements.of(stages.form.measures(exact, discrete.hold.gauged(), only));
    Map<String, Double> meanErrors = new HashMap<>();
    values.forEach(
        (name, value) -> {
          if (name.startsWith(WeakForm.MEAN_ERROR)) {
            meanErrors.put(name.substring(WeakForm.MEAN_ERROR.length()), value);
          } else {
            findings.put(name, value);
            requireFinite(name, value);
          }
        });
    findings.put(Measure.MIN_JACOBIAN, measurements.smallestJacobian());
    findings.put(Measure.MIN_CUT_FRACTION, measurements.smallestShare());
    return new Measured(function, setting.problem(), meanErrors);
  }

  /** A maximum over no point has no value, and needs no word. */
  private void requireFinite(String name, double value) {
    if (!Double.isFinite(value) && List.of("error_l2", "error_h1", "error_jump").contains(name)) {
      throw new Abort(Status.FAILED, "the solution overflows double precision");
    }
    if (!Double.isFinite(value) && value != Double.NEGATIVE_INFINITY) {
      findings.remark(name + " is not a finite number, and is left out");
    }
  }

  private Measurements measurements(double[] coefficients) {
    return new Measurements(
        setting.withSolution(coefficients),
        Rules.of(setting.problem().dim(), stages.method.measureDegree()));
  }

  private void judgeData(Solved solved, boolean allData) {
    if (solved.solution().uncertainty() > NEGLIGIBLE_UNCERTAINTY) {
      findings.warn(Warning.ROUND_OFF, "round-off in the linear solver limits the accuracy");
    }
    unresolvedData(solved, allData)
        .ifPresent(
            name ->
                findings.warn(
                    Warning.UNRESOLVED_SOLUTION, "the mesh is too coarse to follow " + name));
    RimMismatch.find(stages.form, discrete.setting, solved.solution().size())
        .ifPresent(
            mismatch ->
                findings.warn(
                    Warning.ROUGH_DATA,
                    String.format(
                        Locale.ROOT,
                        "where the interface meets a wall, the boundary data contradict jump_value by %.2g,"
                            + " so the solution is singular there and its energy grows without bound",
                        mismatch)));
  }

  /** Rough or unresolved data scatter the gradient too, and have a warning with better advice. */
  private void judgeLayers(Solved solved) {
    if (findings.codes.contains(Warning.ROUGH_DATA)
        || findings.codes.contains(Warning.UNRESOLVED_SOLUTION)) {
      return;
    }
    new SolutionResolution(
            stages.form,
            discrete.setting,
            solved.function().coefficients(),
            solved.solution().size())
        .findUnresolved()
        .ifPresent(
            scatter ->
                findings.warn(
                    Warning.UNRESOLVED_SOLUTION,
                    scatter.field()
                        + " has a layer, a wave or a singularity "
                        + scatter.place()
                        + " that the mesh does not resolve, so energy and fluxes may be far off;"
                        + " refine or raise k until a node lies within its width"));
  }

  private Optional<String> unresolvedData(Solved solved, boolean allData) {
    List<WeakForm.Known> data =
        stages.form.varyingData().stream()
            .filter(datum -> allData || datum.dependsOnTime())
            .toList();
    return data.isEmpty()
        ? Optional.empty()
        : new DataResolution(discrete.setting, solved.solution().size()).findUnresolved(data);
  }

  private void judgeErrors(Solved solved, List<Measure> noisy) {
    if (!noisy.isEmpty()) {
      findings.warn(
          Warning.ROUND_OFF,
          noisy.stream()
              .map(Findings::word)
              .collect(Collectors.joining(", ", "round-off limits the accuracy of ", "")));
    }
    // ErrorHistory judges a known solution over all its steps.
    if (!(setting.problem().isTransient() && setting.problem().hasSolution())) {
      judgeResolution(solved, noisy);
    }
  }

  private void judgeResolution(Solved solved, List<Measure> noisy) {
    // The gradient of a constant reference solution is all noise; judgeLayers looks at gradients.
    boolean judgesGradient = exact == MeasureOptions.Exact.SOLUTION && !noisy.contains(ERROR_H1);
    double relative =
        Math.max(
            noisy.contains(ERROR_L2) ? 0 : share(ERROR_L2, NORM_L2),
            judgesGradient ? share(ERROR_H1, NORM_H1) : 0);
    // The error of another field drives the first too, however small and smooth the true one is.
    if (relative > UNRESOLVED
        && (setting.problem().form().fields().size() == 1
            || unresolvedData(solved, true).isPresent())) {
      findings.warn(
          Warning.UNRESOLVED_SOLUTION,
          String.format(
              Locale.ROOT,
              "the mesh does not resolve the solution: the error is %.2g times its norm%s",
              relative,
              setting.problem().form().isShipped()
                  ? ""
                  : "; if refining does not help, look for a wrong term"));
    }
  }

  private double value(Measure measure) {
    return findings.measures.getOrDefault(measure, 0.0);
  }

  private double share(Measure error, Measure norm) {
    return value(error) == 0 ? 0 : value(error) / value(norm);
  }

  /** The errors that are in good part round-off. */
  private List<Measure> noisyErrors(Solved solved) {
    double uncertainty = Math.max(solved.solution().uncertainty(), EVALUATION_NOISE);
    // Round-off grows at most like the condition number, and the last correction shows its energy.
    // So few cases need the sample, which costs a solve and an integration.
    double condition = Math.pow(discrete.space.unknowns(), 2.0 / setting.problem().dim());
    double energyError =
        findings.measures.getOrDefault(
            ERROR_ENERGY, Math.sqrt(setting.problem().typicalAlpha(0)) * value(ERROR_H1));
    boolean suspect =
        share(ERROR_L2, NORM_L2) < Math.max(uncertainty / NOTICEABLE, condition * Math.ulp(1.0))
            || solved.solution().lastStep() * Math.sqrt(setting.problem().contrast())
                > SUSPECT * energyError;
    if (!suspect) {
      return List.of();
    }
    // The errors' norms of the solver's next correction are a sample of its round-off.
    Set<String> names = SOLVED_ERRORS.stream().map(Findings::word).collect(Collectors.toSet());
    Map<String, Double> noise =
        measurements(discrete.ties.expand(solved.errorSample().get()))
            .of(stages.form.measures(MeasureOptions.Exact.ZERO, discrete.hold.gauged(), names));
    noise.merge("error_l2", uncertainty * value(NORM_L2), Math::max);
    noise.merge("error_h1", EVALUATION_NOISE * value(NORM_H1), Math::max);
    return SOLVED_ERRORS.stream()
        .filter(findings.measures::containsKey)
        .filter(error -> noise.getOrDefault(Findings.word(error), 0.0) > NOTICEABLE * value(error))
        .toList();
  }
}
