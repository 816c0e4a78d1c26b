package org.cutsweep.core;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.mapping.Deformation;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.cutsweep.core.internal.stage.Abort;
import org.cutsweep.core.internal.stage.Background;
import org.cutsweep.core.internal.stage.BoundaryCost;
import org.cutsweep.core.internal.stage.Conclusion;
import org.cutsweep.core.internal.stage.DiscreteProblem;
import org.cutsweep.core.internal.stage.Discretisation;
import org.cutsweep.core.internal.stage.Findings;
import org.cutsweep.core.internal.stage.LinearSolve;
import org.cutsweep.core.internal.stage.MeasureStage;
import org.cutsweep.core.internal.stage.Measured;
import org.cutsweep.core.internal.stage.Solved;
import org.cutsweep.core.internal.stage.Stages;
import org.cutsweep.core.internal.stage.TimeStepping;

/**
 * Solves one case by the isoparametric unfitted finite elements of Lehrenfeld and Reusken. A solve
 * runs on the calling thread, and any number may run at once.
 */
public final class Solver {
  /** Changes whenever the numbers that a case gives may change. */
  public static final String VERSION = "3";

  /** A check builds and cuts a mesh of up to so many cells, which takes well under a second. */
  private static final long CHECKED_CELLS = 100_000;

  private Solver() {}

  /**
   * Solves one case. Numerical trouble is reported by the solution's status.
   *
   * @throws InvalidInputException as {@link #check(Problem, Mesh, Settings)} does, on any mesh
   */
  public static Solution solve(Problem problem, Mesh mesh, Settings settings) {
    return solve(problem, mesh, settings, Background::narrowedFor);
  }

  /** The same with another choice of how much of the mesh to build. */
  static Solution solve(
      Problem problem,
      Mesh mesh,
      Settings settings,
      BiFunction<Background, Discretisation, Background> narrowing) {
    check(problem, mesh);
    try {
      return new Solution(
          outcome(problem, method -> narrowing.apply(mesh.background(), method), settings));
    } catch (BadDataException e) {
      throw new InvalidInputException(e.parameter(), String.valueOf(e.getMessage()));
    } catch (FormulaException e) {
      throw refusal(e);
    }
  }

  private static Conclusion outcome(
      Problem problem, Function<Discretisation, Background> mesh, Settings settings) {
    Findings findings = new Findings();
    Requests requests = new Requests(problem, settings);
    requests.requireApplicable();
    Discretisation method = requests.discretisation();
    try {
      Stages stages = new Stages(method, mesh.apply(method), findings);
      problem.notices(stages.mesh, method.settings().degree()).forEach(findings::note);
      DiscreteFunction reference =
          method.reference().map(finer -> solveReference(finer, stages)).orElse(null);
      Solved solved = solve(stages);
      Measured measured = new MeasureStage(stages, solved.discrete(), reference).run(solved);
      findings.lap(Measure.SECONDS_ERRORS);
      BoundaryCost.settle(
          findings,
          () ->
              outcome(
                  problem,
                  mesh,
                  settings.forErrorsAlone().outerBoundary(Settings.OuterBoundary.FREE).build()));
      return findings.solved(measured);
    } catch (BadDataException e) {
      throw new BadDataException(e.parameter(), findings.when() + e.getMessage());
    } catch (Abort e) {
      return findings.unsolved(e.status, String.valueOf(e.getMessage()));
    } catch (NotFiniteException | ArithmeticException | DiscreteFunction.MissingException e) {
      return findings.unsolved(Status.FAILED, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return findings.unsolved(Status.TOO_LARGE, "the heap ran out; give the JVM more memory");
    }
  }

  private static Solved solve(Stages stages) {
    if (stages.problem.isTransient()) {
      return new TimeStepping(stages).run();
    }
    CutMesh cut = stages.geometry.cutMesh(stages.problem);
    DiscreteProblem discrete = stages.discretise(new Coverage(cut, List.of()), stages.problem);
    LinearSolve linear = stages.linearSolve(cut.cutCells().length);
    Solved solved = stages.solve(discrete, linear, new double[0]);
    linear.study(solved);
    stages.findings.lap(Measure.SECONDS_SOLVE);
    return solved;
  }

  /** Solves at the higher degree. What casts doubt on that solution casts doubt on the errors. */
  private static DiscreteFunction solveReference(Discretisation finer, Stages of) {
    Findings own = new Findings();
    String subject = "in the reference solution of degree " + finer.settings().degree() + ", ";
    try {
      DiscreteFunction reference = solve(new Stages(finer, of.mesh, own)).function();
      own.codes.stream()
          .filter(code -> code != Warning.MESH_FILE)
          .forEach(code -> of.findings.warn(code, subject + String.join("; ", own.warnings)));
      of.findings.lap(Measure.SECONDS_ERRORS);
      return reference;
    } catch (Abort e) {
      throw new Abort(
          e.status == Status.INDEFINITE ? Status.FAILED : e.status,
          subject + own.when() + e.getMessage());
    }
  }

  private static Discretisation discretisation(Problem problem, Settings settings) {
    try {
      return new Requests(problem, settings).discretisation();
    } catch (FormulaException e) {
      throw refusal(e);
    }
  }

  /**
   * Cuts and maps the mesh without solving.
   *
   * @throws IllegalStateException with the cause, where a solve would not get that far
   */
  public static Geometry geometry(Problem problem, Mesh mesh, Settings settings) {
    requireSameDimension(problem, mesh);
    try {
      Stages stages =
          new Stages(discretisation(problem, settings), mesh.background(), new Findings());
      CutMesh cut = stages.geometry.cutMesh(stages.problem);
      Deformation deformation = stages.geometry.mapInterface(cut, stages.problem);
      return new Geometry(
          stages.numberUnknowns(new Coverage(cut, List.of()), deformation, stages.problem).space());
    } catch (Abort | NotFiniteException | BadDataException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** What a solve will cost, without building the mesh. */
  public static Estimate estimate(Problem problem, Mesh mesh, Settings settings) {
    requireSameDimension(problem, mesh);
    Discretisation method = discretisation(problem, settings);
    try {
      return new Estimate(method.cost(mesh.background().narrowedFor(method)));
    } catch (FormulaException e) {
      throw refusal(e);
    }
  }

  /**
   * The order at which an error falls for smooth data, with the isoparametric mapping. Empty if the
   * measure is not one of the equation's errors.
   */
  public static OptionalInt expectedOrder(Problem.Equation equation, Measure error, int k) {
    return Form.of(equation).expectedOrder(Findings.word(error), k, 2).stream()
        .mapToInt(order -> (int) order)
        .findFirst();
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
    mesh.requireWalls(problem.definition().formulas().namedWalls());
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
    try {
      Requests requests = new Requests(problem, settings);
      requests.requireApplicable();
      Discretisation method = requests.discretisation();
      if (mesh.cellCount() <= CHECKED_CELLS) {
        new Stages(method, mesh.background(), new Findings()).requireWellPosed();
      }
    } catch (BadDataException e) {
      throw new InvalidInputException(e.parameter(), String.valueOf(e.getMessage()));
    } catch (FormulaException e) {
      throw refusal(e);
    } catch (Abort | NotFiniteException e) {
      // This is no bad input. The solve reports it as the status of the case.
    }
  }

  private static InvalidInputException refusal(FormulaException e) {
    return new InvalidInputException(e.formula(), String.valueOf(e.getMessage()));
  }

  private static void requireSameDimension(Problem problem, Mesh mesh) {
    if (problem.dim() != mesh.dim()) {
      throw new InvalidInputException(
          "dim", "the problem is " + problem.dim() + "D but the mesh is " + mesh.dim() + "D");
    }
  }
}
