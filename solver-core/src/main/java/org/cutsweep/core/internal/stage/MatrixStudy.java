package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.linear.ConditionEstimate;
import org.cutsweep.core.internal.linear.CriticalPenalty;
import org.cutsweep.core.internal.linear.DirectSolver;
import org.cutsweep.core.internal.linear.Eigenproblem;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.linear.SystemInBasis;
import org.cutsweep.core.internal.linear.Workspace;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.jspecify.annotations.Nullable;

/**
 * What a user can ask of a case's matrix: to keep it, its condition number, its critical penalty
 * and its eigenvalues.
 */
final class MatrixStudy {
  /** From this share of the penalty on, the critical penalty inflates the errors. */
  private static final double NEAR_CRITICAL = 0.8;

  private final Stages stages;
  private final Choices settings;
  private final Findings findings;
  private final DiscreteProblem discrete;
  private final SparseSystem system;
  private final @Nullable DirectSolver factor;
  private final Workspace workspace;

  MatrixStudy(
      Stages stages,
      DiscreteProblem discrete,
      SparseSystem system,
      @Nullable DirectSolver factor,
      Workspace workspace) {
    this.stages = stages;
    this.discrete = discrete;
    this.system = system;
    this.factor = factor;
    this.workspace = workspace;
    settings = stages.settings;
    findings = stages.findings;
  }

  /**
   * There is no solution if the matrix is indefinite, unless Newton's method has ended at such a
   * matrix. The penalty is then in doubt.
   */
  void run(@Nullable Solved solved, boolean doubtsPenalty) {
    judgePenalty(
        solved, settings.coercivity() || (doubtsPenalty && !stages.form.perPenalty().isEmpty()));
    boolean asChosen = settings.chose("basis") || settings.chose("scaling");
    boolean estimates = settings.condition() && factor != null;
    SystemInBasis chosen =
        estimates || (settings.keepSystem() && asChosen)
            ? new SystemInBasis(
                system,
                discrete.layouts(),
                SystemInBasis.Basis.valueOf(settings.basis().name()),
                settings.scaling() == Settings.Scaling.DIAGONAL,
                workspace)
            : null;
    if (settings.keepSystem()) {
      SystemInBasis view =
          chosen != null && asChosen
              ? chosen
              : new SystemInBasis(
                  system, List.of(), SystemInBasis.Basis.BERNSTEIN, false, workspace);
      findings.system =
          new Conclusion.KeptSystem(
              view, solved == null ? null : solved.solution().x(), discrete.space, stages.kernels);
    }
    if (settings.condition() && factor != null && chosen != null) {
      ConditionEstimate condition = ConditionEstimate.of(chosen, factor);
      findings.put(Measure.CONDITION_NUMBER, condition.value());
      findings.put(Measure.MATRIX_MIN, condition.smallest());
      findings.put(Measure.MATRIX_MAX, condition.largest());
      if (condition.saturated()) {
        findings.warn(
            Warning.CONDITION_SATURATED,
            "round-off caps the condition number, so it is only a lower bound");
      }
    }
    if (settings.eigenvalues() > 0 && solved != null) {
      findEigenvalues();
    }
  }

  /**
   * Without {@code coercivity}, a penalty below the form's default still gets a cheap lower bound.
   */
  private void judgePenalty(@Nullable Solved solved, boolean exactly) {
    String usual = stages.problem.form().defaults().get("penalty");
    boolean isLowered =
        settings.penalty() < (usual == null ? Settings.DEFAULT_PENALTY : Double.parseDouble(usual));
    if (!exactly
        && !(isLowered
            && factor != null
            && system.matrix().isSymmetric()
            && !stages.form.perPenalty().isEmpty())) {
      return;
    }
    ElementSum perPenalty =
        discrete.perPenalty(solved == null ? new double[system.unknowns()] : solved.coefficients());
    OptionalDouble critical =
        exactly || factor == null
            ? CriticalPenalty.of(system, factor, perPenalty, settings.penalty(), workspace)
            : CriticalPenalty.lowerBound(factor, perPenalty, settings.penalty());
    if (settings.coercivity()) {
      critical.ifPresent(value -> findings.put(Measure.CRITICAL_PENALTY, value));
    }
    if (solved != null
        && critical.orElse(0) > NEAR_CRITICAL * settings.penalty()
        && system.matrix().isSymmetric()) {
      findings.warn(
          Warning.NEAR_CRITICAL,
          String.format(
              Locale.ROOT,
              "penalty = %.4g is %s the critical penalty of about %.4g, which inflates the errors",
              settings.penalty(),
              critical.orElse(0) < settings.penalty() ? "just above" : "below",
              critical.orElse(0)));
    }
  }

  private void findEigenvalues() {
    Eigenproblem.Spectrum spectrum =
        Eigenproblem.smallest(
            settings.eigenvalues(),
            system,
            discrete.mass(),
            factor == null ? 0 : factor.bytes(),
            workspace);
    switch (spectrum.outcome()) {
      case CONVERGED -> {}
      case TOO_FEW ->
          findings.warn(
              Warning.UNRESOLVED_SOLUTION,
              "the mesh has only " + spectrum.modes().size() + " eigenvalues");
      case UNBOUNDED ->
          throw new Abort(
              Status.FAILED,
              "the eigenvalues have no lower bound: the cut is unstable, or the dt terms are negative");
      case NOT_CONVERGED ->
          throw new Abort(
              Status.FAILED,
              "the iteration for the eigenvalues did not settle: try a ghost_penalty, or ask for fewer");
    }
    for (Eigenproblem.Mode mode : spectrum.modes()) {
      String name = "eigenvalue_" + (findings.eigenfunctions.size() + 1);
      findings.put(name, mode.value());
      Findings own = new Findings();
      own.put(name, mode.value());
      DiscreteFunction function =
          new DiscreteFunction(discrete.space, discrete.ties.expand(mode.vector()));
      findings.eigenfunctions.add(own.solved(new Measured(function, null, Map.of())));
    }
  }
}
