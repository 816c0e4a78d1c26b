package org.cutsweep.spark.model;

import static org.cutsweep.spark.model.CaseKind.BOX;
import static org.cutsweep.spark.model.CaseKind.FORM;
import static org.cutsweep.spark.model.CaseKind.THREE_D;
import static org.cutsweep.spark.model.CaseKind.TIME;
import static org.cutsweep.spark.model.CaseKind.WALL_FLUX;
import static org.cutsweep.spark.model.Declaration.Trait.COLUMN_ONLY;
import static org.cutsweep.spark.model.Declaration.Trait.COST;
import static org.cutsweep.spark.model.Declaration.Trait.CUT;
import static org.cutsweep.spark.model.Declaration.Trait.FORMULA;
import static org.cutsweep.spark.model.Declaration.Trait.METHOD;
import static org.cutsweep.spark.model.Declaration.Trait.PROBLEM;
import static org.cutsweep.spark.model.Declaration.Trait.REQUEST;
import static org.cutsweep.spark.model.Declaration.Trait.STRUCTURAL;
import static org.cutsweep.spark.model.Declaration.choice;
import static org.cutsweep.spark.model.Declaration.flag;
import static org.cutsweep.spark.model.Declaration.formula;
import static org.cutsweep.spark.model.Declaration.integer;
import static org.cutsweep.spark.model.Declaration.namedFormulas;
import static org.cutsweep.spark.model.Declaration.namedReals;
import static org.cutsweep.spark.model.Declaration.real;
import static org.cutsweep.spark.model.Declaration.seed;
import static org.cutsweep.spark.model.Declaration.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Every parameter of a case, each declared once. The study reader, the case ids, the columns, the
 * help and the manual's table all follow from this list. A parameter with no {@code inProblem} or
 * {@code inSettings} reaches the solver together with others, in {@code SolverInputs}.
 *
 * <p>Stored results depend on two things here. A default that is declared here never changes,
 * because ids leave it out; a form may give another. The real-valued parameters keep their order
 * among each other, because it assigns the Sobol coordinates.
 */
public enum Parameter {
  K(
      integer("Degree of the solution, the level set and the mapping, 1 to " + Settings.MAX_DEGREE)
          .byDefault(Settings.DEFAULT_DEGREE)
          .is(COST)
          .inSettings(Settings.Builder::degree)),
  LEVEL(integer("Uniform refinements of the mesh").byDefault(0).is(COST)),
  DIM(integer("Space dimension, 2 or 3").otherwise("the shape's or mesh's, else 2").is(STRUCTURAL)),
  EQUATION(
      text("What is solved: a form that the command show lists, or the path of a .form file")
          .byDefault(ReleasedDefaults.EQUATION)
          .is(STRUCTURAL)),
  EQUATION_HASH(
      text("SHA-256 of the form file, less comments and spacing; null for a shipped form")
          .otherwise("none", EQUATION)
          .is(COLUMN_ONLY)),
  INTERFACE_CONDITION(
      choice(
              Problem.InterfaceCondition.class,
              "Whether a domain has u or its flux given on the interface")
          .byDefault(Problem.InterfaceCondition.DIRICHLET)
          .only(FORM)
          .is(STRUCTURAL, PROBLEM)
          .inProblem(Problem.Builder::interfaceCondition)),
  NEUMANN(
      text("Walls with a given flux, separated by spaces: xmin to zmax, or physical groups of a mesh file")
          .only(FORM)
          .is(STRUCTURAL, PROBLEM)
          .inProblem(Problem.Builder::neumann)),
  PERIODIC(
      text("Axes on which opposite walls are joined, separated by spaces, as in x y")
          .only(FORM)
          .is(STRUCTURAL, PROBLEM)),
  SHAPE(
      choice(Shape.class, "The interface and its solution; custom when level_set is given")
          .byDefault(Shape.SMOOTHED_SQUARE)
          .is(STRUCTURAL)
          .inProblem(Problem.Builder::shape)),
  PARAMS(
      namedReals("A named constant of the shape, the form or your formulas")
          .otherwise("the shape's or form's", SHAPE, EQUATION)),
  LEVEL_SET(
      formula("Formula of the level set in x, y, z, pi, alpha1, alpha2 and the params")
          .otherwise("the shape's", SHAPE, DIM)),

  DIFFUSION1(
      formula("Positive formula that multiplies alpha1").byDefault("1").only(FORM).is(PROBLEM)),
  DIFFUSION2(formula("Positive formula that multiplies alpha2").byDefault("1").only(FORM)),
  REACTION1(
      formula("Formula of c in -div(alpha grad u) + c u = f on side 1")
          .byDefault("0")
          .unlessTheFormSays()
          .only(FORM)
          .is(PROBLEM)),
  REACTION2(formula("Formula of c on side 2").byDefault("0").only(FORM)),

  U1(
      formula("Formula of the solution on side 1, where the level set is negative; may use phi")
          .otherwise("the form's or shape's")
          .only(FORM)
          .is(PROBLEM)),
  U2(
      formula("Formula of the solution on side 2, where the level set is positive; may use phi")
          .otherwise("the form's or shape's")
          .only(FORM)),
  P1(
      formula("Formula of the pressure on side 1")
          .otherwise("the form's; 0 if u1 is given")
          .only(FORM)
          .is(PROBLEM)),
  P2(
      formula("Formula of the pressure on side 2")
          .otherwise("the form's; 0 if u2 is given")
          .only(FORM)),
  JUMPS(
      choice(
              Problem.Jumps.class,
              "Jumps of u and its flux; exact takes them from u1 and u2, and derived does too but hides the geometry error")
          .byDefault(
              "exact; zero for interface without a diffusion",
              ReleasedDefaults::jumps,
              EQUATION,
              DIFFUSION1,
              DIFFUSION2)
          .only(FORM)
          .is(STRUCTURAL)
          .inProblem(Problem.Builder::jumps)),

  F1(formula("Formula of the source on side 1, when no solution is known").only(FORM).is(PROBLEM)),
  F2(formula("Formula of the source on side 2, when no solution is known").only(FORM).is(PROBLEM)),
  BOUNDARY(
      formula("Formula of the Dirichlet data on the walls, when no solution is known")
          .only(FORM)
          .is(PROBLEM)),
  BOUNDARY1(
      formula("The Dirichlet data of side 1 alone").following(BOUNDARY).only(FORM).is(PROBLEM)),
  BOUNDARY2(
      formula("The Dirichlet data of side 2 alone").following(BOUNDARY).only(FORM).is(PROBLEM)),
  BOUNDARY_FLUX(
      formula("Formula of the flux through the neumann walls, when no solution is known")
          .byDefault("0")
          .only(FORM, WALL_FLUX)
          .is(PROBLEM)),
  JUMP_VALUE(
      formula(
              "Formula of u1 - u2 on the interface, or of u for a domain, when no solution is known; may use nx, ny, nz and curvature")
          .byDefault("0")
          .only(FORM)
          .is(PROBLEM)),
  JUMP_FLUX(
      formula(
              "Formula of the flux from side 1 less that from side 2, along the normal into side 2, when no solution is known")
          .byDefault("0")
          .only(FORM)
          .is(PROBLEM)),
  FORMULAS(
      namedFormulas(
              "Replaces a data, solution or let of the form; formulas.f1 is f1",
              Problem.Builder::formula)
          .otherwise("the form's", EQUATION)
          .is(PROBLEM)),
  MEASURES(
      namedFormulas(
          "A further number to compute, such as integral(side1, u)", Problem.Builder::measure)),
  ERRORS(
      namedFormulas(
          "A further error to compute, such as norm(interface, u1 - exact(u1))",
          Problem.Builder::error)),
  REFERENCE(
      integer(
              "With no known solution, errors are taken against a solution of this much higher degree")
          .byDefault(0)
          .is(COST)
          .inSettings(Settings.Builder::reference)),
  FRAME(
      choice(
              Problem.Frame.class,
              "What the shifts and turns move: every formula with the shape, or only the level set and the shape's solution")
          .byDefault(Problem.Frame.SHAPE)
          .inProblem(Problem.Builder::frame)),

  END_TIME(
      real("Makes the problem time-dependent, from t = 0; every formula may then use t")
          .only(FORM)
          .is(PROBLEM)
          .inProblem(Problem.Builder::endTime)),
  STEPS(
      integer("Time steps at level 0; each level doubles them")
          .byDefault(8)
          .only(TIME)
          .is(COST, PROBLEM)
          .inSettings(Settings.Builder::steps)),
  TIME_ORDER(
      integer("Order of the backward difference formula, 1 to 4")
          .computedFrom(K, "k + 1, at most 4", k -> Math.min((Integer) k + 1, 4))
          .only(TIME)
          .is(METHOD, COST, REQUEST)
          .inSettings(Settings.Builder::timeOrder)),
  INITIAL(
      formula("Formula of the first field at t = 0, when no solution is known")
          .byDefault("0")
          .only(TIME, FORM)
          .is(PROBLEM)),
  INITIAL1(
      formula("The initial value of side 1 alone").following(INITIAL).only(TIME, FORM).is(PROBLEM)),
  INITIAL2(
      formula("The initial value of side 2 alone").following(INITIAL).only(TIME, FORM).is(PROBLEM)),

  ALPHA1(real("Coefficient on side 1; the viscosity for stokes").byDefault(1.0)),
  ALPHA_RATIO(real("alpha2 / alpha1").byDefault(Alphas.DEFAULT_RATIO).only(FORM)),
  ALPHA2(
      real("Coefficient on side 2; give it or alpha_ratio")
          .otherwise("alpha1 * alpha_ratio", ALPHA1, ALPHA_RATIO)
          .only(FORM)),

  MESH(text("The box, or a Gmsh file").byDefault("box").is(STRUCTURAL)),
  MESH_HASH(
      text("SHA-256 of the mesh file; null for the box").otherwise("none", MESH).is(COLUMN_ONLY)),
  BOX_MIN(real("Lower end of the box on every axis").byDefault(-1.5).only(BOX)),
  BOX_MAX(real("Upper end of the box on every axis").byDefault(1.5).only(BOX)),
  BOX_MIN_X(real("Lower end of the box along x").following(BOX_MIN).only(BOX)),
  BOX_MIN_Y(real("Lower end of the box along y").following(BOX_MIN).only(BOX)),
  BOX_MIN_Z(real("Lower end of the box along z").following(BOX_MIN).only(BOX, THREE_D)),
  BOX_MAX_X(real("Upper end of the box along x").following(BOX_MAX).only(BOX)),
  BOX_MAX_Y(real("Upper end of the box along y").following(BOX_MAX).only(BOX)),
  BOX_MAX_Z(real("Upper end of the box along z").following(BOX_MAX).only(BOX, THREE_D)),
  DIVISIONS(
      integer("Cubes per side of the box at level 0")
          .byDefault("12 in 2D, 6 in 3D", structure -> structure.dim() == 3 ? 6 : 12, DIM)
          .only(BOX)
          .is(COST)),
  DIVISIONS_X(integer("Divisions along x").following(DIVISIONS).only(BOX).is(COST)),
  DIVISIONS_Y(integer("Divisions along y").following(DIVISIONS).only(BOX).is(COST)),
  DIVISIONS_Z(integer("Divisions along z").following(DIVISIONS).only(BOX, THREE_D).is(COST)),
  JITTER(
      real("Random move of the box's interior level-0 vertices, as a share of the cell size")
          .byDefault(0.0)
          .only(BOX)),
  MESH_SEED(seed("Seed of the jitter").byDefault(0L).only(BOX).is(CUT)),

  WEIGHTS(
      choice(Settings.Weights.class, "Weights of the flux average; harmonic needs a ghost penalty")
          .byDefault(Settings.Weights.HEAVISIDE)
          .unlessTheFormSays()
          .only(FORM)
          .is(METHOD)
          .inSettings(Settings.Builder::weights)),
  PENALTY(
      real("Nitsche's parameter is penalty * k^2")
          .byDefault(20.0)
          .unlessTheFormSays()
          .only(FORM)
          .is(METHOD)
          .inSettings(Settings.Builder::penalty)),
  GHOST_PENALTY(
      real("Factor of the ghost penalty; 0 turns it off. With a moving interface the default is 0.1")
          .byDefault(0.0)
          .unlessTheFormSays()
          .only(FORM)
          .is(METHOD, COST)
          .inSettings(Settings.Builder::ghostPenalty)),
  PRESSURE_GHOST_PENALTY(
      real("Factor of the pressure's ghost penalty")
          .byDefault(Settings.DEFAULT_PRESSURE_GHOST_PENALTY)
          .only(FORM)
          .is(METHOD)
          .inSettings(Settings.Builder::pressureGhostPenalty)),
  NORMAL_PENALTY(
      real("Factor of the normal derivative's penalty, which stabilises a surface")
          .byDefault(Settings.DEFAULT_NORMAL_PENALTY)
          .only(FORM)
          .is(METHOD)
          .inSettings(Settings.Builder::normalPenalty)),
  AGGREGATION(
      real("A cell with a smaller share on a side is tied to a root cell; 0 ties none, and 1 every cut cell")
          .byDefault(0.0)
          .only(FORM)
          .is(METHOD, COST, REQUEST)
          .inSettings(Settings.Builder::aggregation)),
  SEARCH_DIRECTION(
      choice(Settings.SearchDirection.class, "Direction in which the mapping moves a point")
          .byDefault(Settings.SearchDirection.GRADIENT)
          .is(METHOD)
          .inSettings(Settings.Builder::searchDirection)),
  MAPPING(
      choice(
              Settings.Mapping.class,
              "Mapping of the mesh; none keeps the interface piecewise planar")
          .byDefault(Settings.Mapping.ISOPARAMETRIC)
          .is(METHOD, COST)
          .inSettings(Settings.Builder::mapping)),
  OUTER_BOUNDARY(
      choice(
              Settings.OuterBoundary.class,
              "Whether the mapping may move the walls; free needs a known solution")
          .byDefault(Settings.OuterBoundary.FIXED)
          .is(METHOD)
          .inSettings(Settings.Builder::outerBoundary)),
  QUADRATURE_BONUS(
      integer("Added to the degree of every assembly rule")
          .byDefault(0)
          .is(METHOD, COST)
          .inSettings(Settings.Builder::quadratureBonus)),
  LINEAR_SOLVER(
      choice(
              Settings.LinearSolver.class,
              "How the system is solved; cg needs far less memory in 3D, and lu also solves an indefinite system")
          .byDefault(Settings.LinearSolver.DIRECT)
          .only(FORM)
          .is(METHOD, COST, REQUEST)
          .inSettings(Settings.Builder::linearSolver)),
  CONDITION(
      flag("Whether to estimate the condition number")
          .is(COST)
          .inSettings(Settings.Builder::condition)),
  BASIS(
      choice(
              Settings.Basis.class,
              "Basis of the matrix whose condition number is reported, and that --matrix writes")
          .byDefault(Settings.Basis.HIERARCHICAL)
          .is(METHOD)
          .inSettings(Settings.Builder::basis)),
  SCALING(
      choice(Settings.Scaling.class, "Scaling of that matrix")
          .byDefault(Settings.Scaling.DIAGONAL)
          .is(METHOD)
          .inSettings(Settings.Builder::scaling)),
  EIGENVALUES(
      integer("How many of the smallest eigenvalues to compute; the dt terms are the mass form")
          .byDefault(0)
          .only(FORM)
          .is(COST, REQUEST)
          .inSettings(Settings.Builder::eigenvalues)),
  COERCIVITY(
      flag("Whether to compute critical_penalty")
          .only(FORM)
          .is(COST, REQUEST)
          .inSettings(Settings.Builder::coercivity)),

  SHIFT_X(real("Translation of the shape and its solution along x").byDefault(0.0).is(CUT)),
  SHIFT_Y(real("Translation along y").byDefault(0.0).is(CUT)),
  SHIFT_Z(real("Translation along z").byDefault(0.0).only(THREE_D).is(CUT)),
  ANGLE(
      real("Rotation about z in radians, anticlockwise, before the shift")
          .byDefault(0.0)
          .is(CUT)
          .inProblem(Problem.Builder::angle)),
  TILT(
      real("Rotation about x in radians, before angle")
          .byDefault(0.0)
          .only(THREE_D)
          .is(CUT)
          .inProblem(Problem.Builder::tilt)),
  VERTEX_GAP(
      real("Moves the shape along its normal until the nearest vertex is this many h from the interface, signed")
          .is(CUT)
          .inProblem(Problem.Builder::vertexGap));

  /** The parameters in their order. */
  public static final List<Parameter> ALL = List.of(values());

  private final String key = name().toLowerCase(Locale.ROOT);

  @SuppressWarnings("ImmutableEnumChecker") // Complete before it is handed over.
  private final Declaration<?> declared;

  Parameter(Declaration<?> declared) {
    this.declared = declared;
  }

  /** The name in a study file, on the command line and in SQL. */
  public String key() {
    return key;
  }

  public ValueType type() {
    return declared.type;
  }

  /** The meaning, followed by the choices if there is a fixed set. */
  public String description() {
    return choices().isEmpty()
        ? declared.meaning
        : declared.meaning + ". One of " + String.join(", ", choices());
  }

  /** The default, in words. */
  public String defaultText() {
    return declared.defaultText;
  }

  public Column column() {
    return new Column(key, type(), description());
  }

  /** The values that a choice can take; empty for other parameters. */
  public List<String> choices() {
    return declared.choices;
  }

  /** The parameter whose value this one takes unless it is given, as box_min_x takes box_min's. */
  public Optional<Parameter> follows() {
    return leader().filter(unused -> declared.fromLeader == null);
  }

  /** The parameter that this one follows, or from which its default is computed. */
  public Optional<Parameter> leader() {
    return Optional.ofNullable(declared.leader);
  }

  /** The default that goes with a value of the {@link #leader}. */
  public Object defaultBeside(Object leading) {
    return declared.fromLeader == null ? leading : declared.fromLeader.apply(leading);
  }

  /** The parameters that decide this one's default, or whether it applies. */
  public List<Parameter> dependsOn() {
    return Stream.concat(
            declared.defaultDeciders.stream(),
            declared.scopes.stream().flatMap(scope -> scope.deciders().stream()))
        .distinct()
        .toList();
  }

  /** Whether it holds entries that are set one by one, such as params.radius or measures.drag. */
  public boolean isMap() {
    return type() == ValueType.REAL_MAP || type() == ValueType.TEXT_MAP;
  }

  /** The name that a manual lists: the key, or params.NAME for a map. */
  public String heading() {
    return isMap() ? key + ".NAME" : key;
  }

  /** Whether it only changes how the interface cuts the mesh. Summaries range over these. */
  public boolean isCutConfiguration() {
    return declared.traits.contains(CUT);
  }

  /** Whether it chooses among ways to solve one problem, so that its values are rivals. */
  public boolean isMethodChoice() {
    return declared.traits.contains(METHOD);
  }

  /** Whether it changes the time or memory of a solve. A real value does so by being 0 or not. */
  public boolean changesCost() {
    return declared.traits.contains(COST);
  }

  /** Whether it asks for something that not every case can give. */
  public boolean isRequest() {
    return declared.traits.contains(REQUEST);
  }

  /** Whether ignoring it would answer another question than the one that was asked. */
  public boolean statesTheProblem() {
    return declared.traits.contains(PROBLEM);
  }

  /** Whether its value may be given as none. */
  public boolean isOptional() {
    return isFormula() || (isSettable() && defaultText().equals(Absent.NONE.toString()));
  }

  /** Whether a user can give it; the others are only columns. */
  public boolean isSettable() {
    return !declared.traits.contains(COLUMN_ONLY);
  }

  public boolean isFormula() {
    return declared.traits.contains(FORMULA);
  }

  /** Whether it decides which other parameters apply, and what their defaults are. */
  public boolean isStructural() {
    return declared.traits.contains(STRUCTURAL);
  }

  /** Hands a value to the solver's problem, if that is where it belongs. */
  public void setIn(Problem.Builder problem, Object value) {
    if (isFormula() && !isMap()) {
      problem.formula(key, value.toString());
    }
    declared.toProblem.accept(problem, value);
  }

  /** Hands a value to the solver's settings, if that is where it belongs. */
  public void setIn(Settings.Builder settings, Object value) {
    declared.toSettings.accept(settings, value);
  }

  /** The value that it would have in this case if it were not given; null if there is none. */
  public @Nullable Object defaultIn(Case c) {
    return c.structure().defaultOf(this, c::get);
  }

  /** The default where the form gives none; null if there is none. */
  @Nullable Object declaredDefault(
      Structure structure, Function<Parameter, @Nullable Object> others) {
    if (declared.leader == null) {
      return declared.defaultRule.apply(structure);
    }
    Object leading = others.apply(declared.leader);
    return leading == null ? null : defaultBeside(leading);
  }

  List<CaseKind> scopes() {
    return declared.scopes;
  }
}
