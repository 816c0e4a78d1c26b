package org.cutsweep.core.internal.language;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.formula.Differentiation;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Functions;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.formula.Replacement;
import org.cutsweep.core.internal.language.Statement.Keyword;

/**
 * The statements of a posed form as expressions of one graph, each expanded when it is asked for.
 * Every method throws {@link FormulaException} with the place of a mistake. Not thread-safe.
 */
public final class Expansion {
  private final Expander expander;
  private final Definition form;
  private final Posing posing;
  private final Graph graph;

  /** Starts an empty graph. */
  public Expansion(Posing posing, Method method, MeasureOptions options) {
    this.posing = posing;
    expander = new Expander(posing, method, options);
    form = posing.form();
    graph = expander.graph;
  }

  /** The graph of all the expressions. */
  public Graph graph() {
    return graph;
  }

  /** The fields, to which a {@link Slot} refers by index. */
  public List<FieldPlan> fields() {
    return expander.fields.plans;
  }

  /** The names that the expressions so far have used. A param counts as {@code params.NAME}. */
  public Set<String> usedNames() {
    return Set.copyOf(expander.used);
  }

  /** The data that they have used. */
  public List<Datum> data() {
    return List.copyOf(expander.known.data.values());
  }

  /** The words for each known function that they have used. A function follows its parts. */
  public Map<Node, String> descriptions() {
    return expander.known.descriptions;
  }

  /** The integrals whose results they use. */
  public List<Aggregate> aggregates() {
    return expander.aggregates.all();
  }

  /** The constant that stands for an integral. */
  public Node integral(IntegrationRegion region, Node integrand) {
    return expander.aggregates.integral(region, integrand);
  }

  /**
   * An expression with the known solution for the fields on some sides, and zero for the others.
   */
  public Node withSolution(Node expression, IntPredicate sides) {
    UnaryOperator<Node> known =
        leaf -> {
          Slot slot = (Slot) Objects.requireNonNull(leaf.meaning());
          FieldPlan field = fields().get(slot.field());
          List<Node> solution = sides.test(field.side()) ? solution(field) : List.of();
          Node value = solution.isEmpty() ? graph.number(0) : solution.get(slot.component());
          return slot.derivative().axis() < 0 ? value : partial(value, slot.derivative().axis());
        };
    return new Replacement(graph, Traits.TRIAL, known).in(expression);
  }

  /** |φ| / |∇φ|, which is about the distance from the true interface. */
  public Node distanceToInterface() {
    Node phi = graph.core(levelSet());
    List<Node> slope =
        IntStream.range(0, posing.dim()).mapToObj(axis -> partial(phi, axis)).toList();
    return graph.divide(
        Functions.call(graph, "abs", List.of(phi)), Functions.call(graph, "hypot", slope));
  }

  /** A component of ∇φ / |∇φ|. */
  public Node trueNormal(int axis) {
    return expander.calculus.trueNormal().get(axis);
  }

  /** φ. */
  public Node levelSet() {
    return expander.known.levelSet();
  }

  /** A diffusion or a reaction, by its name with a side. */
  public Node coefficient(String name) {
    return expander.known.plainScalar(name, SideNames.side(name), false, Context.Locals.NONE);
  }

  /** The derivative of a known function along an axis of the mesh. */
  public Node partial(Node known, int axis) {
    return expander.calculus.partial(known, axis);
  }

  /** A known function at the foot point. */
  public Node foot(Node known) {
    return expander.calculus.foot(known);
  }

  /** The components of a field's known solution, or none. Its gradient gets a description too. */
  public List<Node> solution(FieldPlan field) {
    Syntax use = Objects.requireNonNull(form.defining(field.name())).region();
    try {
      Tensor solution =
          expander.known.solution(field, use, new Context(Place.NODES, field.side(), posing));
      expander.known.remember(
          "the gradient of " + describeSolution(field),
          expander.calculus.gradient(solution, false, use));
      return solution.entries();
    } catch (Unusable e) {
      if (e.kind != Unusable.Cause.UNKNOWN
          || (posing.hasSolution() && form.statesSolution(field.name(), field.side()))) {
        throw e;
      }
      return List.of();
    }
  }

  /** What messages call a field's solution. */
  public String describeSolution(FieldPlan field) {
    return expander.known.describeSolution(field);
  }

  /** What messages call a formula of the study. */
  public String describe(String formula) {
    return expander.known.describe(formula);
  }

  /** The components of a field at t = 0, where no solution is known. */
  public List<Node> initial(FieldPlan field) {
    return expander.known.initial(field).entries();
  }

  /** The study's formula for a datum, as a function of the point itself. */
  public List<Node> givenDatum(String formula, Datum datum) {
    Context scope = new Context(datum.region().place(), datum.region().side(), posing);
    scope.reading = Context.Reading.SOLUTION;
    scope.trueNormal = datum.region().place() == Place.INTERFACE;
    return expander.known.given(formula, datum.value().rank(), scope).entries();
  }

  /**
   * The expression of a datum on the interface, with the slots of the discrete solution for the
   * fields and with the mapped normal. Empty if the form has none, or if it needs higher
   * derivatives.
   */
  public List<Node> traceOf(String datum) {
    Statement statement = form.defining(datum);
    if (statement == null || statement.keyword != Keyword.DATA) {
      return List.of();
    }
    try {
      return expander
          .expand(form.body(statement), new Context(Place.INTERFACE, -1, posing))
          .entries();
    } catch (FormulaException e) {
      return List.of();
    }
  }

  /** R, the sum of the terms of each region. It is linear in the test functions. */
  public Map<IntegrationRegion, Node> residuals() {
    Map<IntegrationRegion, Node> residuals = new LinkedHashMap<>();
    Replacement untested = Replacement.zeroing(graph, Traits.TEST);
    for (Statement term : form.statements(Keyword.TERM)) {
      graph.workOn(term.source.parameter(), term.source.place(term.nameAt));
      for (Map.Entry<IntegrationRegion, Tensor> part :
          expander
              .aggregates
              .term(term, Context.Tests.ITSELF, Context.Reading.DISCRETE)
              .entrySet()) {
        Node integrand = part.getValue().get(0);
        if (!integrand.isAffineIn(Traits.TEST) || !untested.in(integrand).isZero()) {
          String tests =
              form.statements(Keyword.FIELD).stream()
                  .map(field -> field.testName)
                  .collect(Collectors.joining(" or "));
          throw form.body(term)
              .error(
                  "the term " + term.name + " is not linear in the test functions",
                  " Each of its summands needs one factor with " + tests + ".");
        }
        residuals.merge(part.getKey(), integrand, graph::add);
      }
    }
    residuals.values().removeIf(Node::isZero);
    return residuals;
  }

  /** The components of a field on the Dirichlet walls, or none if the form does not give them. */
  public List<Node> wallValue(FieldPlan field) {
    Statement statement = form.ofField(Keyword.DIRICHLET, field.name(), field.side());
    if (statement == null || (field.onInterface() && form.isInheritedFromShipped(statement))) {
      return List.of();
    }
    if (field.onInterface()) {
      throw statement.error(
          field.name() + " lives on the interface, and takes no wall values",
          " Write terms on the rim.");
    }
    expander.used.add("dirichlet");
    Context scope = new Context(Place.NODES, field.side(), posing);
    scope.reading = posing.hasSolution() ? Context.Reading.SOLUTION : Context.Reading.DISCRETE;
    Tensor value = expander.known.stated(statement, field.components() > 1 ? 1 : 0, scope);
    if (value.has(Traits.FUNCTIONS | Traits.NORMAL)) {
      String given = posing.given("boundary", field.side());
      String cause =
          "the value of "
              + field.name()
              + " on the walls must be a known function of the point, without a normal";
      throw given == null
          ? form.body(statement).error(cause)
          : new FormulaException(given, given, cause + ".");
    }
    return value.entries();
  }

  /** For each field with a gauge, by its index, the factor of it whose integral must vanish. */
  public Map<Integer, Node> gauges() {
    Map<Integer, Node> weights = new TreeMap<>();
    for (Statement gauge : form.statements(Keyword.GAUGE)) {
      Map<Integer, Node> own = new TreeMap<>();
      for (FieldPlan field : fields()) {
        addGauge(gauge, field, own);
      }
      if (own.isEmpty() && !form.isInheritedFromShipped(gauge)) {
        throw form.body(gauge)
            .error("a gauge must be a multiple of one scalar field, such as p/alpha");
      }
      weights.putAll(own);
    }
    return weights;
  }

  private void addGauge(Statement gauge, FieldPlan field, Map<Integer, Node> weights) {
    Tensor value;
    try {
      Context scope =
          new Context(
              field.onInterface() ? Place.INTERFACE : Place.SIDE,
              field.onInterface() ? -1 : field.side(),
              posing);
      value = expander.expand(form.body(gauge), scope);
    } catch (FormulaException e) {
      if (form.isInheritedFromShipped(gauge)
          || (e instanceof Unusable unusable && unusable.kind == Unusable.Cause.ABSENT)) {
        return;
      }
      throw e;
    }
    int index = fields().indexOf(field);
    Node own = expander.fields.slots(index, Slot.Role.TRIAL).get(0);
    Node expression = value.get(0);
    if (value.rank() == 0
        && field.components() == 1
        && Node.leaves(List.of(expression), Traits.FUNCTIONS).equals(List.of(own))
        && expression.isAffineIn(Traits.TRIAL)
        && Replacement.zeroing(graph, Traits.TRIAL).in(expression).isZero()) {
      weights.put(index, Differentiation.by(graph, own).of(expression));
    }
  }

  /**
   * The measures and errors of the form and the study that pass a test and can be computed. One
   * that needs an unknown solution is left out. So is one that a shipped form hands down to a form
   * that it does not fit.
   */
  public Map<String, Node> measures(Predicate<String> wanted) {
    Map<String, Node> measures = new LinkedHashMap<>();
    for (Statement measure : form.statements()) {
      if (measure.isMeasure() && wanted.test(measure.name)) {
        addMeasure(
            measure.name,
            form.body(measure),
            measure.keyword == Keyword.ERROR,
            form.isInheritedFromShipped(measure),
            measures);
      }
    }
    for (String key : posing.formulas().keySet()) {
      String name = key.substring(key.indexOf('.') + 1);
      if (key.contains(".") && wanted.test(name)) {
        measures.remove(name);
        addMeasure(
            name,
            expander.known.parseInFormLanguage(key),
            key.startsWith("errors."),
            false,
            measures);
      }
    }
    return measures;
  }

  private void addMeasure(
      String name, Syntax body, boolean isError, boolean isOptional, Map<String, Node> measures) {
    Context scope = new Context(Place.NUMBER, -1, posing);
    scope.inMeasure = true;
    scope.inError = isError;
    scope.names = new Context.Locals(List.of(), body.source().isFile ? List.of(name) : List.of());
    graph.workOn(body.source().parameter(), body.source().place(body.at()));
    try {
      Tensor value = expander.expand(body, scope);
      if (value.rank() > 0) {
        throw body.error(
            "a measure must be a number, but this is " + value.shape(),
            " Take one component, as in dot(..., ex).");
      }
      measures.put(name, value.get(0));
    } catch (FormulaException e) {
      if (!isOptional
          && !(e instanceof Unusable unusable && unusable.kind == Unusable.Cause.UNKNOWN)) {
        throw e;
      }
    }
  }

  /** The mean of the known solution less the computed one, over the fields of one name. */
  public Node meanError(String field) {
    return expander.fields.meanError(
        field,
        Objects.requireNonNull(form.defining(field)).region(),
        new Context(Place.NUMBER, -1, posing));
  }

  /**
   * Checks the data and the lets that nothing so far has used. Each must have a meaning somewhere.
   */
  void checkUnused() {
    for (Statement statement : form.statements()) {
      boolean isDefinition = statement.keyword == Keyword.LET || statement.keyword == Keyword.DATA;
      if (isDefinition && !statement.source.isShipped && !expander.used.contains(statement.name)) {
        checkUnused(statement);
      }
    }
  }

  private void checkUnused(Statement statement) {
    Syntax one =
        new Syntax(Syntax.Kind.NUMBER, "", 1, List.of(), statement.source, statement.nameAt);
    Syntax use =
        new Syntax(
            statement.arguments.isEmpty() ? Syntax.Kind.NAME : Syntax.Kind.CALL,
            statement.name,
            0,
            Collections.nCopies(statement.arguments.size(), one),
            statement.source,
            statement.nameAt);
    FormulaException first = null;
    for (Place place : List.of(Place.INTERFACE, Place.WALLS, Place.PATCHES, Place.GHOST_FACETS)) {
      for (int side = 0; side < 2; side++) {
        Context scope = new Context(place, -1, posing).onSide(side);
        scope.tests = Context.Tests.ITSELF;
        scope.inMeasure = posing.hasSolution() || statement.keyword == Keyword.LET;
        scope.reading = place == Place.WALLS ? Context.Reading.BLANK : Context.Reading.DISCRETE;
        try {
          expander.expand(use, scope);
          return;
        } catch (FormulaException e) {
          if (e instanceof Unusable unusable && unusable.kind != Unusable.Cause.ABSENT) {
            if (unusable.kind == Unusable.Cause.UNKNOWN) {
              return;
            }
            throw e;
          }
          first = first == null ? e : first;
        }
      }
    }
    // The shapes of a let's arguments are not known until it is used.
    if (statement.arguments.isEmpty()) {
      throw Objects.requireNonNull(first);
    }
  }
}
