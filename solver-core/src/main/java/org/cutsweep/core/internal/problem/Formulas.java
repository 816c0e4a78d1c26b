package org.cutsweep.core.internal.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.language.Expansion;
import org.cutsweep.core.internal.language.FieldPlan;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Linearisation;
import org.cutsweep.core.internal.language.MeasureOptions;
import org.cutsweep.core.internal.language.Method;
import org.cutsweep.core.internal.language.Posing;
import org.cutsweep.core.internal.language.SideNames;
import org.cutsweep.core.internal.language.Traits;

/**
 * The known functions of a posed form, checked and compiled. They hold no number of a case and
 * nothing of the method, so all cases of a sweep share them. Thread-safe.
 */
public final class Formulas {
  private static final Memo<Formulas> RECENT = new Memo<>(64);

  /** An equation without a source, such as div u = 0, which a user's solution must satisfy. */
  record Constraint(String parameter, String complaint, int side, CompiledFormula defectAndSize) {}

  private final Posing posing;
  private final boolean claimsZeroJumps;

  /** Guarded by {@link #compiled}, since what is seldom needed is compiled on demand. */
  private final Expansion expansion;

  private final Memo<List<CompiledFormula>> compiled = new Memo<>(Integer.MAX_VALUE);
  final CompiledFormula levelSet;
  final CompiledFormula levelSetAndGradient;
  final List<Suspects.Use> suspects;
  private final Map<String, CompiledFormula> coefficients = new LinkedHashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Set<String> posedNames;
  private final Set<String> usedNames;
  private final Set<String> namedWalls = new TreeSet<>();
  private final boolean moves;

  private Formulas(Posing posing, boolean ownLevelSet, boolean claimsZeroJumps) {
    this.posing = posing;
    this.claimsZeroJumps = claimsZeroJumps;
    expansion = new Expansion(posing, Method.ANY, MeasureOptions.NONE);
    List<Node> phi = List.of(expansion.levelSet());
    moves = phi.get(0).has(Traits.TIME);
    levelSet = new CompiledFormula(expansion, expansion.describe("level_set"), phi, 1);
    levelSetAndGradient =
        withGradients(expansion, posing.dim(), "the gradient of " + levelSet.description, phi);
    expansion.fields().forEach(expansion::solution);
    expansion.residuals().keySet().forEach(region -> namedWalls.add(region.wall()));
    expansion.fields().forEach(expansion::wallValue);
    expansion.gauges();
    posedNames = expansion.usedNames();
    expansion.fields().forEach(expansion::initial);
    Set<String> used = new HashSet<>(expansion.usedNames());
    boolean hasOwnText =
        !posing.form().isShipped()
            || posing.formulas().keySet().stream().anyMatch(name -> !Posing.isUsual(name));
    if (hasOwnText) {
      used.addAll(checkMeasures());
    }
    usedNames = Set.copyOf(used);
    namedWalls.remove("");
    for (String name : List.of("diffusion1", "reaction1", "diffusion2", "reaction2")) {
      if (usedNames.contains(name)
          || (name.startsWith("diffusion") && posing.form().hasSide(SideNames.side(name)))) {
        coefficients.put(
            name,
            new CompiledFormula(
                expansion, expansion.describe(name), List.of(expansion.coefficient(name)), 1));
      }
    }
    suspects = Suspects.of(expansion, posing, ownLevelSet, coefficients());
    findConstraints();
  }

  /**
   * Checks and compiles, unless that was done lately.
   *
   * @param ownLevelSet whether the user wrote it
   * @param claimsZeroJumps whether the known solution must be checked to have none
   * @throws FormulaException at the first mistake in a formula
   */
  public static Formulas compile(Posing posing, boolean ownLevelSet, boolean claimsZeroJumps) {
    return RECENT.get(
        List.of(posing.key(), ownLevelSet, claimsZeroJumps),
        () -> new Formulas(posing, ownLevelSet, claimsZeroJumps));
  }

  /**
   * Returns the names that the measures use. They are taken as with a reference, which lets all
   * pass.
   */
  private Set<String> checkMeasures() {
    Expansion measures =
        new Expansion(
            posing,
            Method.ANY,
            new MeasureOptions(MeasureOptions.Exact.REFERENCE, Set.of(), posedNames));
    measures.measures(name -> true);
    measures.aggregates().forEach(aggregate -> namedWalls.add(aggregate.region().wall()));
    return measures.usedNames();
  }

  /** The values, and then the gradient of each. */
  static CompiledFormula withGradients(
      Expansion expansion, int dim, String description, List<Node> values) {
    List<Node> outputs = new ArrayList<>(values);
    for (int i = 0; i < dim * values.size(); i++) {
      outputs.add(expansion.partial(values.get(i / dim), i % dim));
    }
    return new CompiledFormula(expansion, description, outputs, values.size());
  }

  /** A multiplier that is tested only by its value, and has no datum, constrains the solution. */
  private void findConstraints() {
    String first = posing.form().fields().get(0).name();
    if (!posing.hasSolution()
        || posing.form().fields().size() == 1
        || (posing.given(first, 0) == null && posing.given(first, 1) == null)) {
      return;
    }
    Linearisation terms = new Linearisation(expansion, posing.dim());
    Set<String> multipliers = terms.multipliers();
    for (FieldPlan field : expansion.fields()) {
      List<Linearisation.Load> tests =
          new ArrayList<>(terms.residual(IntegrationRegion.ofSide(field.side())));
      tests.removeIf(load -> !expansion.fields().get(load.test().field()).equals(field));
      String given = posing.given(first, field.side());
      if (multipliers.contains(field.name()) && tests.size() == 1 && given != null) {
        Node defect = expansion.withSolution(tests.get(0).factor(), side -> true);
        if (!defect.has(Traits.FUNCTIONS | Traits.CELL | Traits.LEADING | Traits.PENALTY)) {
          constraints.add(
              new Constraint(
                  Posing.parameter(given),
                  (expansion.describe(given) + " breaks the constraint that " + field.name())
                      + " enforces, as a flow does that is not free of divergence",
                  field.side(),
                  new CompiledFormula(
                      expansion, "", List.of(defect, expansion.graph().magnitude(defect)), 0)));
        }
      }
    }
  }

  /** The form with the study's formulas. */
  public Posing posing() {
    return posing;
  }

  /** Whether the level set depends on t. */
  public boolean moves() {
    return moves;
  }

  /** The names that the terms, the wall values and the gauges use. */
  public Set<String> posedNames() {
    return posedNames;
  }

  /**
   * Whether they, or a measure of the user's, use a name. A param counts as {@code params.NAME}.
   */
  public boolean uses(String name) {
    return usedNames.contains(name);
  }

  /** The walls that a term or a measure names. */
  public List<String> namedWalls() {
    return List.copyOf(namedWalls);
  }

  /** The names of the diffusions and reactions that are in use. */
  public List<String> coefficients() {
    return List.copyOf(coefficients.keySet());
  }

  CompiledFormula coefficient(String name) {
    return Objects.requireNonNull(coefficients.get(name));
  }

  List<Constraint> constraints() {
    return constraints;
  }

  boolean claimsZeroJumps() {
    return claimsZeroJumps;
  }

  /**
   * For each component of a jump, what one side gives it, signed so that the two sides agree where
   * the jump is zero. A second output is the size of its slope, for the jump of the value.
   */
  List<CompiledFormula> traces(String datum, int side) {
    return compiled.get(
        SideNames.of(datum, side),
        () -> {
          Graph graph = expansion.graph();
          List<CompiledFormula> traces = new ArrayList<>();
          for (Node component : expansion.traceOf(datum)) {
            Node trace =
                graph.multiply(
                    side == 0 ? 1 : -1, expansion.withSolution(component, own -> own == side));
            Node slope = graph.number(0);
            for (int axis = 0; axis < posing.dim() && !trace.has(Traits.NORMAL); axis++) {
              slope =
                  graph.add(
                      slope, Functions.call(graph, "abs", List.of(expansion.partial(trace, axis))));
            }
            if (!trace.has(Traits.CELL | Traits.FUNCTIONS)) {
              traces.add(new CompiledFormula(expansion, "", List.of(trace, slope), 0));
            }
          }
          return traces;
        });
  }

  /** The known solution of a field if there is one; on the interface, that at the foot point. */
  public Optional<CompiledFormula> solution(int field) {
    return known("solution " + field, field, expansion::solution).stream().findFirst();
  }

  /** A field at the start: the known solution, or else the initial value. */
  public CompiledFormula start(int field) {
    return solution(field)
        .orElseGet(() -> known("initial " + field, field, expansion::initial).get(0));
  }

  private List<CompiledFormula> known(
      String key, int field, Function<FieldPlan, List<Node>> expand) {
    return compiled.get(
        key,
        () -> {
          FieldPlan plan = expansion.fields().get(field);
          List<Node> values = new ArrayList<>(expand.apply(plan));
          values.replaceAll(plan.onInterface() ? expansion::foot : UnaryOperator.identity());
          String description =
              posing.hasSolution()
                  ? expansion.describeSolution(plan)
                  : "the initial value of " + plan.name();
          return values.isEmpty()
              ? List.of()
              : List.of(new CompiledFormula(expansion, description, values, values.size()));
        });
  }

  /** The known solution of a field, and then the gradient of each component, if it is known. */
  public Optional<CompiledFormula> solutionAndGradient(int field) {
    Supplier<List<CompiledFormula>> compile =
        () -> {
          FieldPlan plan = expansion.fields().get(field);
          List<Node> values = expansion.solution(plan);
          return values.isEmpty()
              ? List.of()
              : List.of(
                  withGradients(expansion, posing.dim(), expansion.describeSolution(plan), values));
        };
    return compiled.get("gradient " + field, compile).stream().findFirst();
  }
}
