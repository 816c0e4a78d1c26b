package org.cutsweep.core;

import static org.cutsweep.core.InvalidInputException.require;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cutsweep.core.internal.stage.Choices;
import org.jspecify.annotations.Nullable;

/** The choices of the discretisation, and the limits of one solve. Immutable. */
public final class Settings {
  /** The highest polynomial degree. */
  public static final int MAX_DEGREE = 8;

  /** The most that the degree of the assembly rules can be raised by. */
  public static final int MAX_QUADRATURE_BONUS = 20;

  /** The degree, unless one is chosen. */
  public static final int DEFAULT_DEGREE = 2;

  /** The paper's factor of k² in Nitsche's parameter. A form may have another default. */
  public static final double DEFAULT_PENALTY = 20;

  /** The factor of the stabilisation of a surface equation, unless one is chosen. */
  public static final double DEFAULT_NORMAL_PENALTY = 1;

  /** The factor of the pressure's ghost penalty, unless one is chosen. */
  public static final double DEFAULT_PRESSURE_GHOST_PENALTY = 0.1;

  /** The time steps at level 0, unless they are chosen. */
  public static final int DEFAULT_STEPS = 8;

  /** The highest order of the backward difference formula. */
  public static final int MAX_TIME_ORDER = 4;

  private static final int MAX_STEPS = 1_000_000;
  private static final int MAX_EIGENVALUES = 200;

  /** The ghost penalty under a moving interface, unless the form has a positive default. */
  private static final double MOVING_GHOST_PENALTY = 0.1;

  /** The weights κ of the flux average, and the coefficient ᾱ of the penalty. */
  public enum Weights {
    /** κ₁ = 1 where side 1 holds more than half the cell, else 0; ᾱ is the arithmetic mean. */
    HEAVISIDE,
    /** κ₁ is side 1's share of the cell; ᾱ is the arithmetic mean. */
    HANSBO,
    /** κ₁ = α₂/(α₁ + α₂); ᾱ is the harmonic mean. Needs a ghost penalty. */
    HARMONIC
  }

  /** The direction in which the mapping moves a point. */
  public enum SearchDirection {
    /** ∇φ_h, cell by cell. */
    GRADIENT,
    /** ∇φ_h averaged over the cut cells that share a node. */
    PROJECTED
  }

  /** How the interface is represented. */
  public enum Mapping {
    /** The mesh is deformed so that the interface has order k + 1. */
    ISOPARAMETRIC,
    /** The interface stays piecewise planar, of order 2. */
    NONE
  }

  /** What the mapping may do to the outer boundary. */
  public enum OuterBoundary {
    /** The boundary stays in place, which can cost accuracy where the interface is near it. */
    FIXED,
    /** The boundary may move, and takes the known solution's values wherever it ends up. */
    FREE
  }

  /** How the linear system is solved. */
  public enum LinearSolver {
    /** A sparse factorisation: Cholesky's if the form is symmetric, and else LU. */
    DIRECT,
    /** Preconditioned conjugate gradients, which need far less memory in 3D. */
    CG,
    /** A sparse LU factorisation, which solves an indefinite system too. */
    LU
  }

  /** The basis of the matrix whose condition number is reported. */
  public enum Basis {
    /** Hat functions and scaled Legendre bubbles. */
    HIERARCHICAL,
    /** The basis that the solver computes in. */
    BERNSTEIN,
    /** Values at equispaced nodes. */
    LAGRANGE
  }

  /** The scaling of that matrix. */
  public enum Scaling {
    /** To a unit diagonal. */
    DIAGONAL,
    /** None. */
    NONE
  }

  final int degree;

  /** A private copy of the choices, in which those that follow the equation are still open. */
  private final Builder choices;

  private Settings(Builder choices) {
    this.choices = choices;
    degree = choices.degree;
  }

  /** The factor of the ghost penalty, unless one is chosen: 0.1 for a domain or a flow, else 0. */
  public static double defaultGhostPenalty(Problem.Equation equation) {
    return builder().withDefaultsOf(Form.of(equation)).ghostPenalty;
  }

  /** The weights, unless they are chosen: harmonic for a flow, else the paper's. */
  public static Weights defaultWeights(Problem.Equation equation) {
    return builder().withDefaultsOf(Form.of(equation)).weights;
  }

  /** These settings, with the defaults of a problem's form for what was not chosen. */
  Choices withDefaultsOf(Problem problem) {
    Builder resolved = choices.withDefaultsOf(problem.form());
    if (problem.definition().formulas().moves()
        && !choices.chosen.contains("ghost_penalty")
        && resolved.ghostPenalty == 0) {
      resolved.ghostPenalty = MOVING_GHOST_PENALTY;
    }
    Consumer<Solution> eachStep = resolved.eachStep;
    return new Choices(
        resolved.degree,
        resolved.weights,
        resolved.penalty,
        resolved.ghostPenalty,
        resolved.pressureGhostPenalty,
        resolved.normalPenalty,
        resolved.aggregation,
        resolved.searchDirection,
        resolved.mapping,
        resolved.outerBoundary,
        resolved.quadratureBonus,
        resolved.linearSolver,
        resolved.condition,
        resolved.coercivity,
        resolved.basis,
        resolved.scaling,
        resolved.reference,
        resolved.eigenvalues,
        resolved.steps,
        resolved.timeOrder > 0 ? resolved.timeOrder : Math.min(resolved.degree + 1, MAX_TIME_ORDER),
        eachStep == null ? null : outcome -> eachStep.accept(new Solution(outcome)),
        resolved.keepSystem,
        resolved.memoryLimit,
        resolved.stop,
        choices.chosen);
  }

  /** The choices, without the work that changes no error. */
  Builder forErrorsAlone() {
    Builder bare =
        new Builder(choices)
            .condition(false)
            .coercivity(false)
            .keepSystem(false)
            .eigenvalues(0)
            .reference(0);
    bare.eachStep = null;
    return bare;
  }

  /** Starts from the method of the paper at degree 2. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects settings. A setter throws {@link InvalidInputException} for a value out of range. */
  public static final class Builder {
    private int degree = DEFAULT_DEGREE;
    private Weights weights = Weights.HEAVISIDE;
    private double penalty = DEFAULT_PENALTY;
    private double ghostPenalty;
    private SearchDirection searchDirection = SearchDirection.GRADIENT;
    private Mapping mapping = Mapping.ISOPARAMETRIC;
    private int quadratureBonus;
    private boolean condition;
    private OuterBoundary outerBoundary = OuterBoundary.FIXED;
    private double normalPenalty = DEFAULT_NORMAL_PENALTY;
    private double pressureGhostPenalty = DEFAULT_PRESSURE_GHOST_PENALTY;
    private double aggregation;
    private boolean coercivity;
    private LinearSolver linearSolver = LinearSolver.DIRECT;
    private Basis basis = Basis.HIERARCHICAL;
    private Scaling scaling = Scaling.DIAGONAL;
    private int reference;
    private int eigenvalues;
    private int steps = DEFAULT_STEPS;
    private int timeOrder;
    private @Nullable Consumer<Solution> eachStep;
    private boolean keepSystem;
    private long memoryLimit = (long) (0.9 * Runtime.getRuntime().maxMemory());
    private BooleanSupplier stop = () -> false;

    /** The parameters whose setters were called. The others follow the form's defaults. */
    private final Set<String> chosen = new HashSet<>();

    private Builder() {}

    private Builder(Builder other) {
      degree = other.degree;
      weights = other.weights;
      penalty = other.penalty;
      ghostPenalty = other.ghostPenalty;
      searchDirection = other.searchDirection;
      mapping = other.mapping;
      quadratureBonus = other.quadratureBonus;
      condition = other.condition;
      outerBoundary = other.outerBoundary;
      normalPenalty = other.normalPenalty;
      pressureGhostPenalty = other.pressureGhostPenalty;
      aggregation = other.aggregation;
      coercivity = other.coercivity;
      linearSolver = other.linearSolver;
      basis = other.basis;
      scaling = other.scaling;
      reference = other.reference;
      eigenvalues = other.eigenvalues;
      steps = other.steps;
      timeOrder = other.timeOrder;
      eachStep = other.eachStep;
      chosen.addAll(other.chosen);
      keepSystem = other.keepSystem;
      memoryLimit = other.memoryLimit;
      stop = other.stop;
    }

    /** The degree k of the solution, the level set and the mapping. Default 2. */
    public Builder degree(int k) {
      require(k >= 1 && k <= MAX_DEGREE, "k", "from 1 to " + MAX_DEGREE, k);
      degree = k;
      return chose("k");
    }

    /** Default {@link #defaultWeights}. */
    public Builder weights(Weights value) {
      weights = value;
      return chose("weights");
    }

    /** Nitsche's λ is this times k². Default: the form's, or else 20. */
    public Builder penalty(double value) {
      penalty = notNegative("penalty", value);
      return chose("penalty");
    }

    /** The factor γ of the ghost penalty; 0 turns it off. Default {@link #defaultGhostPenalty}. */
    public Builder ghostPenalty(double value) {
      ghostPenalty = notNegative("ghost_penalty", value);
      return chose("ghost_penalty");
    }

    /** Default {@link SearchDirection#GRADIENT}. */
    public Builder searchDirection(SearchDirection value) {
      searchDirection = value;
      return chose("search_direction");
    }

    /** Default {@link Mapping#ISOPARAMETRIC}. */
    public Builder mapping(Mapping value) {
      mapping = value;
      return chose("mapping");
    }

    /** Raises the degree of every assembly rule above 2k. Default 0. */
    public Builder quadratureBonus(int value) {
      require(
          value >= 0 && value <= MAX_QUADRATURE_BONUS,
          "quadrature_bonus",
          "from 0 to " + MAX_QUADRATURE_BONUS,
          value);
      quadratureBonus = value;
      return chose("quadrature_bonus");
    }

    /** Whether to estimate the condition number. Default false. */
    public Builder condition(boolean value) {
      condition = value;
      return chose("condition");
    }

    /** Default {@link OuterBoundary#FIXED}. The other choice needs a known solution. */
    public Builder outerBoundary(OuterBoundary value) {
      outerBoundary = value;
      return chose("outer_boundary");
    }

    /** The factor of the normal derivative's penalty in a surface equation. Default 1. */
    public Builder normalPenalty(double value) {
      normalPenalty = notNegative("normal_penalty", value);
      return chose("normal_penalty");
    }

    /** The factor of the pressure's ghost penalty in Stokes flow. Default 0.1. */
    public Builder pressureGhostPenalty(double value) {
      pressureGhostPenalty = notNegative("pressure_ghost_penalty", value);
      return chose("pressure_ghost_penalty");
    }

    /**
     * A cell with a smaller share on a side is tied to a root cell. The default 0 ties none, and 1
     * ties every cut cell.
     */
    public Builder aggregation(double value) {
      require(value >= 0 && value <= 1, "aggregation", "from 0 to 1", value);
      aggregation = value;
      return chose("aggregation");
    }

    /** Whether to compute {@link Measure#CRITICAL_PENALTY}. Default false. */
    public Builder coercivity(boolean value) {
      coercivity = value;
      return chose("coercivity");
    }

    /** Default {@link LinearSolver#DIRECT}. */
    public Builder linearSolver(LinearSolver value) {
      linearSolver = value;
      return chose("linear_solver");
    }

    /**
     * Default {@link Basis#HIERARCHICAL}. If it is chosen, the kept system is in this basis too.
     */
    public Builder basis(Basis value) {
      basis = value;
      return chose("basis");
    }

    /** Default {@link Scaling#DIAGONAL}. If it is chosen, the kept system is scaled likewise. */
    public Builder scaling(Scaling value) {
      scaling = value;
      return chose("scaling");
    }

    /**
     * Where no solution is known, one of a degree this much higher on the same mesh stands in for
     * it. Default 0, which computes none.
     */
    public Builder reference(int value) {
      require(
          value >= 0 && value < MAX_DEGREE, "reference", "from 0 to " + (MAX_DEGREE - 1), value);
      reference = value;
      return chose("reference");
    }

    /** How many of the smallest eigenvalues to compute. The {@code dt} terms are the mass form. */
    public Builder eigenvalues(int value) {
      require(
          value >= 0 && value <= MAX_EIGENVALUES,
          "eigenvalues",
          "from 0 to " + MAX_EIGENVALUES,
          value);
      eigenvalues = value;
      return chose("eigenvalues");
    }

    /** The time steps on the mesh before it is refined. Each refinement doubles them. Default 8. */
    public Builder steps(int value) {
      require(value >= 1 && value <= MAX_STEPS, "steps", "from 1 to " + MAX_STEPS, value);
      steps = value;
      return chose("steps");
    }

    /** The order of the backward difference formula. Default k + 1, and at most 4. */
    public Builder timeOrder(int value) {
      require(
          value >= 1 && value <= MAX_TIME_ORDER,
          "time_order",
          "from 1 to " + MAX_TIME_ORDER,
          value);
      timeOrder = value;
      return chose("time_order");
    }

    /** Is given the solution, with all its measures, at t = 0 and after each time step. */
    public Builder eachStep(Consumer<Solution> action) {
      eachStep = action;
      return this;
    }

    /** Whether the solution keeps its linear system. Default false. */
    public Builder keepSystem(boolean value) {
      keepSystem = value;
      return this;
    }

    /** A case that needs more bytes is {@link Status#TOO_LARGE}. Default 90% of the heap. */
    public Builder memoryLimit(long bytes) {
      memoryLimit = bytes;
      return this;
    }

    /** Polled many times a second; once it is true the solve ends as {@link Status#STOPPED}. */
    public Builder stopWhen(BooleanSupplier value) {
      stop = value;
      return this;
    }

    /** The settings collected so far. */
    public Settings build() {
      return new Settings(new Builder(this));
    }

    private Builder chose(String parameter) {
      chosen.add(parameter);
      return this;
    }

    /** A copy with a form's defaults for what was not chosen. */
    private Builder withDefaultsOf(Form form) {
      Builder copy = new Builder(this);
      for (String parameter : form.defaults().keySet()) {
        if (!chosen.contains(parameter)) {
          StatedDefaults.apply(form, parameter, copy);
        }
      }
      return copy;
    }

    private static double notNegative(String parameter, double value) {
      require(Double.isFinite(value) && value >= 0, parameter, "finite and at least 0", value);
      return value;
    }
  }
}
