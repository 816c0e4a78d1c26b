package org.cutsweep.core;

import java.util.OptionalInt;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.space.Space;

/**
 * Solves one case by the isoparametric unfitted finite elements of Lehrenfeld and Reusken. A solve
 * runs on the calling thread, and any number may run at once.
 */
public final class Solver {
  /** Changes whenever the numbers that a case gives may change. */
  public static final String VERSION = "2";

  /** A check builds and cuts a mesh of up to so many cells, which takes well under a second. */
  private static final long CHECKED_CELLS = 100_000;

  private Solver() {}

  /**
   * Solves one case. Numerical trouble is reported by the solution's status.
   *
   * @throws InvalidInputException as {@link #check(Problem, Mesh, Settings)} does, on any mesh
   */
  public static Solution solve(Problem problem, Mesh mesh, Settings settings) {
    Findings findings = new Findings();
    check(problem, mesh);
    Equations.requireApplicable(problem, settings.withDefaultsOf(problem.equation()));
    try {
      Stages stages = new Stages(problem, mesh, settings, findings);
      problem.notices(mesh, settings.degree).forEach(findings::note);
      DiscreteSolution measured = solve(stages, findings);
      BoundaryCost.settle(findings, () -> solve(problem, mesh, settings.withFreeBoundary()));
      return findings.solved(measured);
    } catch (BadDataException e) {
      throw refusal(e);
    } catch (Abort e) {
      return findings.unsolved(e.status, String.valueOf(e.getMessage()));
    } catch (NotFiniteException | ArithmeticException e) {
      return findings.unsolved(Status.FAILED, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return findings.unsolved(Status.TOO_LARGE, "the heap ran out; give the JVM more memory");
    }
  }

  private static DiscreteSolution solve(Stages stages, Findings findings) {
    CutMesh cut = stages.cutMesh();
    stages.requireSolvable(cut);
    Deformation deformation = stages.mapInterface(cut);
    findings.lap(Measure.SECONDS_MAPPING);

    Space space = stages.numberUnknowns(cut, deformation);
    DiscreteProblem discrete = stages.assemble(space);
    findings.lap(Measure.SECONDS_ASSEMBLY);

    LinearSolve solved = stages.solve(discrete);
    findings.lap(Measure.SECONDS_SOLVE);

    DiscreteSolution measured = stages.measure(discrete, solved);
    findings.lap(Measure.SECONDS_ERRORS);
    return measured;
  }

  /**
   * Cuts and maps the mesh without solving.
   *
   * @throws IllegalStateException with the cause, where a solve would not get that far
   */
  public static Geometry geometry(Problem problem, Mesh mesh, Settings settings) {
    requireSameDimension(problem, mesh);
    try {
      Stages stages = new Stages(problem, mesh, settings, new Findings());
      CutMesh cut = stages.cutMesh();
      return new Geometry(stages.numberUnknowns(cut, stages.mapInterface(cut)));
    } catch (Abort | NotFiniteException | BadDataException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** What a solve will cost, without building the mesh. */
  public static Estimate estimate(Problem problem, Mesh mesh, Settings settings) {
    requireSameDimension(problem, mesh);
    return new Estimate(
        problem.definition(), mesh.plan, settings.withDefaultsOf(problem.equation()));
  }

  /**
   * The order at which an error falls for smooth data, with the isoparametric mapping. Empty if the
   * measure is not one of the equation's errors.
   */
  public static OptionalInt expectedOrder(Problem.Equation equation, Measure error, int k) {
    Integer excess = Equations.orders(equation).get(error);
    return excess == null ? OptionalInt.empty() : OptionalInt.of(k + excess);
  }

  /**
   * Checks that a problem fits a mesh, without building it.
   *
   * @throws InvalidInputException if the dimensions differ, a wall's name is unknown, or samples
   *     show a fault in the data, such as jumps of a solution that should have none
   */
  public static void check(Problem problem, Mesh mesh) {
    requireSameDimension(problem, mesh);
    mesh.requireParts(problem.neumannParts());
    problem.check(mesh);
  }

  /**
   * Checks the problem, and that the settings apply to it. If the mesh is small, it also cuts it to
   * check that the problem has exactly one solution. On a large mesh only a solve finds that out.
   *
   * @throws InvalidInputException naming the parameter at fault
   */
  public static void check(Problem problem, Mesh mesh, Settings settings) {
    check(problem, mesh);
    Equations.requireApplicable(problem, settings.withDefaultsOf(problem.equation()));
    boolean alwaysSolvable =
        problem.equation() == Problem.Equation.INTERFACE
            && problem.neumannParts().isEmpty()
            && !mesh.isPeriodic();
    if (alwaysSolvable || mesh.cellCount() > CHECKED_CELLS) {
      return;
    }
    try {
      Stages stages = new Stages(problem, mesh, settings, new Findings());
      stages.requireSolvable(stages.cutMesh());
    } catch (BadDataException e) {
      throw refusal(e);
    } catch (Abort | NotFiniteException e) {
      // This is no bad input. The solve reports it as the status of the case.
    }
  }

  private static InvalidInputException refusal(BadDataException e) {
    return new InvalidInputException(e.parameter(), String.valueOf(e.getMessage()));
  }

  private static void requireSameDimension(Problem problem, Mesh mesh) {
    if (problem.dim() != mesh.dim()) {
      throw new InvalidInputException(
          "dim", "the problem is " + problem.dim() + "D but the mesh is " + mesh.dim() + "D");
    }
  }
}
