package org.cutsweep.spark.cli;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cutsweep.core.Estimate;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Status;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.solve.Faults;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.expand.CostGroup;
import org.jspecify.annotations.Nullable;

/** Adds up the solver's estimates over a study, for each equation and linear solver. */
final class StudyCost {
  /** The cost of the cases that share an equation and a linear solver, or of all cases. */
  static final class Part {
    double solves;
    double seconds;
    Case largest;
    Estimate most;

    private Part(Case example, Estimate estimate) {
      largest = example;
      most = estimate;
    }

    private void add(Case example, Estimate estimate, double count) {
      solves += count;
      seconds += count * estimate.seconds();
      if (estimate.bytes() > most.bytes()) {
        largest = example;
        most = estimate;
      }
    }
  }

  private static final String CG = Spelling.of(Settings.LinearSolver.CG);

  private final CaseSolver solver;
  private final long heap;
  private final Map<List<Object>, Part> parts = new LinkedHashMap<>();
  private @Nullable Part whole;
  private double leftOut;
  private @Nullable String whyLeftOut;
  private double tooLarge;
  private double fittingWithCg;

  /** A case that needs more bytes than the heap has counts as too large. */
  StudyCost(Study study, long heap) {
    this.heap = heap;
    solver = SolveCommand.solverFor(study.meshFiles());
    double distinctShare = (double) study.caseCount() / study.size();
    for (CostGroup group : study.costGroups()) {
      // Which cases of a larger group other blocks repeat is not known without listing them.
      add(
          group.example(),
          group.size() == 1
              ? (study.isDuplicate(group.index(0)) ? 0 : 1)
              : group.size() * distinctShare);
    }
    study.searches().forEach(search -> add(search.example(), search.budget()));
  }

  private void add(Case example, double count) {
    try {
      add(example, solver.estimate(example), count);
    } catch (RuntimeException | Error e) {
      leftOut += count;
      whyLeftOut = Faults.describe(e, example);
    }
  }

  private void add(Case example, Estimate estimate, double count) {
    if (whole == null) {
      whole = new Part(example, estimate);
    }
    whole.add(example, estimate, count);
    parts
        .computeIfAbsent(
            List.of(example.form(), linearSolverOf(example)), unused -> new Part(example, estimate))
        .add(example, estimate, count);
    if (estimate.bytes() > heap) {
      tooLarge += count;
      fittingWithCg += fitsWithCg(example) ? count : 0;
    }
  }

  static Object linearSolverOf(Case c) {
    return Objects.requireNonNullElse(
        c.get(Parameter.LINEAR_SOLVER), Parameter.LINEAR_SOLVER.defaultText());
  }

  private boolean fitsWithCg(Case c) {
    // The condition number, the critical penalty and eigenvalues need a factorisation.
    if (Boolean.TRUE.equals(c.get(Parameter.CONDITION))
        || Boolean.TRUE.equals(c.get(Parameter.COERCIVITY))
        || c.departsIn(Parameter.EIGENVALUES)
        || c.structure().exclusionOf(Key.of(Parameter.LINEAR_SOLVER), CG).isPresent()) {
      return false;
    }
    CaseRow withCg = CaseRow.unsolved(c, Status.OK, "").with(Parameter.LINEAR_SOLVER.key(), CG);
    return solver.estimate(Case.fromColumns(withCg::get)).bytes() <= heap;
  }

  /** Empty if no case could be estimated. */
  Optional<Part> whole() {
    return Optional.ofNullable(whole);
  }

  /** Says how many cases have no estimate, and why. */
  Optional<String> omission() {
    return Optional.ofNullable(whyLeftOut)
        .map(why -> "the estimate leaves out " + Units.cases(Math.round(leftOut)) + ": " + why);
  }

  Collection<Part> parts() {
    return parts.values();
  }

  long tooLarge() {
    return Math.round(tooLarge);
  }

  /** Of the cases that are too large, those that would fit with {@code linear_solver = cg}. */
  long fittingWithCg() {
    return Math.round(fittingWithCg);
  }
}
