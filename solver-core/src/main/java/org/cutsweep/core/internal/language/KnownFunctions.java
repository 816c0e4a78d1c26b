package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.formula.Node;
import org.jspecify.annotations.Nullable;

/**
 * The level set, the coefficients, the solution and the data, from the study or else from the form.
 */
final class KnownFunctions {
  private static final List<String> NORMAL = List.of("nx", "ny", "nz");

  private final Expander expander;
  private final MeasureOptions options;
  private final Posing posing;
  private final Map<String, Tensor> expanded = new HashMap<>();
  private final Map<String, Syntax> parsed = new HashMap<>();

  /** What has been expanded, with the words that blame it if it is not finite. Parts come first. */
  final Map<Node, String> descriptions = new LinkedHashMap<>();

  /** The data that have been used, under their names with a side. */
  final Map<String, Datum> data = new LinkedHashMap<>();

  KnownFunctions(Expander expander, MeasureOptions options) {
    this.expander = expander;
    this.options = options;
    posing = expander.posing;
  }

  Node levelSet() {
    return plainScalar("level_set", -1, true, Context.Locals.NONE);
  }

  /** A scalar formula that the posing always has, such as diffusion1. */
  Node plainScalar(String name, int side, boolean ofShape, Context.Locals names) {
    Tensor value = expanded.get(name);
    if (value == null) {
      Context scope = scope(Place.NODES, side, names);
      scope.shapeFrame |= ofShape;
      value = keep(name, describe(name), given(name, 0, scope));
    }
    return value.get(0);
  }

  private Context scope(Place place, int side, Context.Locals names) {
    Context scope = new Context(place, side, posing);
    scope.reading = Context.Reading.SOLUTION;
    scope.names = names;
    return scope;
  }

  /** The known solution of a field on its side. */
  Tensor solution(FieldPlan field, Syntax use, Context user) {
    String key = "solution " + SideNames.of(field.name(), field.side());
    String given = posing.given(field.name(), field.side());
    Statement stated =
        expander.form.ofField(Statement.Keyword.SOLUTION, field.name(), field.side());
    if (!posing.hasSolution() || (given == null && stated == null)) {
      String advice =
          posing.hasSolution() ? " Add a statement 'solution " + field.name() + " = ...'." : "";
      throw new Unusable(
          Unusable.Cause.UNKNOWN,
          use.error("the solution for " + field.name() + " is not known", advice));
    }
    if (!expanded.containsKey(key)) {
      Context scope = scope(Place.NODES, field.side(), user.entering(key, use));
      int rank = field.components() > 1 ? 1 : 0;
      Tensor value =
          given != null
              ? given(given, rank, scope)
              : stated(Objects.requireNonNull(stated), rank, scope);
      keep(key, describeSolution(field), value);
    }
    return Objects.requireNonNull(expanded.get(key));
  }

  /** The expression of a statement about a field. A lone 0 stands for the zero vector. */
  Tensor stated(Statement statement, int rank, Context scope) {
    Syntax body = expander.form.body(statement);
    Tensor value = expander.expand(body, scope);
    if (value.rank() != rank && !(value.rank() == 0 && value.get(0).isZero())) {
      throw body.error(
          "expected "
              + expander.algebra.zero(rank).shape()
              + ", as the field is, but this is "
              + value.shape());
    }
    return value.rank() == rank ? value : expander.algebra.zero(rank);
  }

  String describeSolution(FieldPlan field) {
    String given = posing.given(field.name(), field.side());
    return given != null
        ? describe(given)
        : "the default solution " + SideNames.of(field.name(), field.side());
  }

  /** The first field at t = 0, or another under its own name. */
  Tensor initial(FieldPlan field) {
    boolean isFirst = field.name().equals(expander.form.fields().get(0).name());
    String given = posing.given(isFirst ? "initial" : "initial_" + field.name(), field.side());
    int rank = field.components() > 1 ? 1 : 0;
    return given == null
        ? expander.algebra.zero(rank)
        : given(given, rank, scope(Place.NODES, field.side(), Context.Locals.NONE));
  }

  Tensor datum(Statement statement, Syntax use, Context user) {
    user.requirePoint(use);
    Place home = Place.of(statement.region().name());
    int side = statement.isOnInterface() ? -1 : sideOf(statement, use, user);
    if (home == Place.INTERFACE) {
      user.require(user.place.hasBothSides(), use, "on the interface");
    } else if (home == Place.WALLS) {
      user.require(
          user.place.isWall() || user.place == Place.NODES || user.place == Place.RIM,
          use,
          "on the walls");
    }
    if (user.inMeasure && !posing.hasSolution() && !options.posedData().contains(statement.name)) {
      throw new Unusable(Unusable.Cause.UNKNOWN, use.error("no term uses " + statement.name));
    }
    String name =
        side < 0 || SideNames.side(statement.name) >= 0
            ? statement.name
            : SideNames.of(statement.name, side);
    expander.used.add(statement.name);
    expander.used.add(side < 0 ? SideNames.of(name, 0) : name);
    Datum datum = data.get(name);
    if (datum == null) {
      String given = posing.hasSolution() ? null : posing.given(statement.name, Math.max(side, 0));
      Tensor value = compute(statement, name, given, side, user.entering(name, use));
      datum = new Datum(name, given, new IntegrationRegion(home, side, ""), value);
      data.put(name, datum);
    }
    return datum.value();
  }

  private static int sideOf(Statement datum, Syntax use, Context user) {
    int side =
        user.side >= 0 || (datum.covers(0) && datum.covers(1))
            ? user.sideAtHand(use)
            : datum.covers(0) ? 0 : 1;
    if (!datum.covers(side)) {
      throw new Unusable(
          Unusable.Cause.ABSENT, use.error(datum.name + " is not given on side " + (side + 1)));
    }
    return side;
  }

  private Tensor compute(
      Statement statement, String name, @Nullable String given, int side, Context.Locals names) {
    Place home = Place.of(statement.region().name());
    String jumps = expander.choice("jumps");
    boolean atFoot = home == Place.INTERFACE && !jumps.equals("derived");
    Context scope = scope(home, side, names);
    scope.trueNormal = atFoot;
    boolean vanishes =
        jumps.equals("zero") && (name.equals("jump_value") || name.equals("jump_flux"));

    Tensor value;
    String description;
    if (posing.hasSolution() && !vanishes) {
      scope.nudges = atFoot;
      value = expander.expand(expander.form.body(statement), scope);
      FieldPlan first =
          expander.fields.plans.stream()
              .filter(plan -> plan.side() >= side)
              .findFirst()
              .orElse(expander.fields.plans.get(0));
      description =
          (home == Place.SIDE ? "the source" : name) + " derived from " + describeSolution(first);
    } else {
      Context blank = scope.copy();
      blank.reading = Context.Reading.BLANK;
      int rank = expander.expand(expander.form.body(statement), blank).rank();
      value = given == null ? expander.algebra.zero(rank) : given(given, rank, scope);
      description = given == null ? name : describe(given);
    }
    Tensor placed = atFoot ? value.map(expander.calculus::foot) : value;
    remember(description, placed);
    return placed;
  }

  /** A formula of the study, which must have a certain shape. A lone 0 has every shape. */
  Tensor given(String name, int rank, Context scope) {
    String parameter = Posing.parameter(name);
    expander.graph.workOn(parameter);
    Syntax syntax = parsed.get(name);
    if (syntax == null) {
      syntax = Parser.parse(parameter, text(name), vocabulary(name, scope.place));
      parsed.put(name, syntax);
    }
    int count = syntax.kind() == Syntax.Kind.COMPONENTS ? syntax.parts().size() : 1;
    Tensor value =
        count > 1 && (rank == 0 || count != expander.dim) ? null : expander.expand(syntax, scope);
    if (value != null && value.rank() == rank) {
      return value;
    }
    if (value != null && value.rank() == 0 && value.get(0).isZero()) {
      return expander.algebra.zero(rank);
    }
    int dim = expander.dim;
    int found = value == null ? count : value.entries().size();
    String wanted =
        rank == 0
            ? "a scalar for equation = " + expander.form.name() + " and must have 1"
            : rank > 1
                ? "a matrix; write it as [[a, b], [c, d]]"
                : ("a vector in " + dim + "D and must have " + dim)
                    + (". Separate them by semicolons, as in "
                        + (dim == 2 ? "'y; -x'" : "'y; -x; 0'"));
    throw new FormulaException(
        parameter,
        "",
        describe(name)
            + " has "
            + found
            + (found == 1 ? " component" : " components")
            + ", but it is "
            + wanted);
  }

  /** Data and solutions see no name of the method, which a mistyped param could be taken for. */
  private Vocabulary vocabulary(String name, Place place) {
    List<String> names = new ArrayList<>(List.of("x", "y", "z").subList(0, expander.dim));
    names.addAll(posing.isTransient() ? List.of("t") : List.of());
    names.addAll(List.of("pi", "alpha1", "alpha2"));
    if (name.equals("level_set")) {
      return new Vocabulary(names).withParams(posing.params());
    }
    names.add("phi");
    if (place == Place.INTERFACE || place == Place.WALLS) {
      names.addAll(NORMAL.subList(0, expander.dim));
      names.addAll(place == Place.INTERFACE ? List.of("n", "curvature") : List.of("n"));
    }
    for (String param : place == Place.INTERFACE ? posing.params() : List.<String>of()) {
      if (param.equals("curvature") || NORMAL.subList(0, expander.dim).contains(param)) {
        throw new FormulaException(
            "params." + param,
            "",
            ("params." + param + " needs another name, because in " + name + " the name " + param)
                + " belongs to the interface");
      }
    }
    List<Statement> visible = new ArrayList<>(expander.form.statements(Statement.Keyword.LET));
    visible.addAll(expander.form.statements(Statement.Keyword.PARAM));
    return new Vocabulary(names).withParams(posing.params()).withTensors(visible);
  }

  /** A formula of the study that may use all that the form's own statements may. */
  Syntax parseInFormLanguage(String name) {
    return parsed.computeIfAbsent(
        name,
        key ->
            Parser.parse(
                Posing.parameter(key),
                text(key),
                Vocabulary.ofForm(expander.form.statements()).withParams(posing.params())));
  }

  String describe(String name) {
    return (name.startsWith("shape_solution") ? "the shape's solution" : Posing.parameter(name))
        + " = "
        + Names.quoted(text(name));
  }

  private String text(String name) {
    return Objects.requireNonNull(posing.formulas().get(name));
  }

  private Tensor keep(String key, String description, Tensor value) {
    expanded.put(key, value);
    remember(description, value);
    return value;
  }

  void remember(String description, Tensor value) {
    for (Node entry : value.entries()) {
      descriptions.putIfAbsent(expander.graph.core(entry), description);
      descriptions.putIfAbsent(entry, description);
    }
  }
}
