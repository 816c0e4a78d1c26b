package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.jspecify.annotations.Nullable;

/**
 * Turns an expression as it was written into a tensor of a graph's nodes. This class does the
 * arithmetic and the lets, and hands the names and functions of the language to the others.
 */
final class Expander {
  /** The most operations in a form once its lets and sums are written out. */
  static final int MAX_STEPS = 200_000;

  /** The most expressions inside one another, through all lets. */
  static final int MAX_DEPTH = 400;

  final Graph graph = new Graph();
  final Posing posing;
  final Method method;
  final Definition form;
  final int dim;
  final Algebra algebra;
  final Calculus calculus;
  final KnownFunctions known;
  final Fields fields;
  final Aggregates aggregates;
  final BuiltInNames builtIns;
  private final Operators operators;

  /** The names of the language, the params, the lets and the data that have been used so far. */
  final Set<String> used = new HashSet<>();

  private int steps;
  private int depth;

  Expander(Posing posing, Method method, MeasureOptions options) {
    this.posing = posing;
    this.method = method;
    form = posing.form();
    dim = posing.dim();
    algebra = new Algebra(graph, dim);
    known = new KnownFunctions(this, options);
    calculus = new Calculus(graph, posing, known::levelSet);
    fields = new Fields(this, options);
    aggregates = new Aggregates(this);
    builtIns = new BuiltInNames(this);
    operators = new Operators(this);
  }

  Node scalar(Syntax syntax, Context scope, String user) {
    return Algebra.scalar(expand(syntax, scope), syntax, user);
  }

  /** A whole number that is known before any case is. */
  int wholeNumber(Syntax syntax, Context scope, String what, int least, int most) {
    double value = scalar(syntax, scope, what).number();
    if (!(value == Math.rint(value) && value >= least && value <= most)) {
      throw syntax.error(
          what + " must be a whole number from " + least + " to " + most,
          Double.isNaN(value) ? " It may use k, dim and the index of a sum, but no param." : "");
    }
    return (int) value;
  }

  Tensor expand(Syntax syntax, Context scope) {
    if (++steps > MAX_STEPS || depth == MAX_DEPTH) {
      String excess =
          depth == MAX_DEPTH
              ? "nests deeper than " + MAX_DEPTH
              : "has more than " + MAX_STEPS + " operations";
      throw new Unusable(
          Unusable.Cause.LIMIT,
          syntax.error(
              "with its lets and sums written out, the form " + excess + ", which is the limit"));
    }
    depth++;
    try {
      return switch (syntax.kind()) {
        case NUMBER -> Tensor.of(graph.number(syntax.number()));
        case PARAM -> param(syntax.name());
        case NAME -> name(syntax, scope);
        case CALL -> call(syntax, scope);
        case LIST, COMPONENTS -> list(syntax, scope);
        case NEGATIVE -> expand(syntax.part(0), scope).map(graph::negate);
        case POWER ->
            Tensor.of(
                graph.power(
                    scalar(syntax.part(0), scope, "^"), scalar(syntax.part(1), scope, "^")));
        case SUM, PRODUCT -> combine(syntax, scope);
        case WORD, DIVISOR -> throw new IllegalStateException(syntax.kind() + " is no expression");
      };
    } finally {
      depth--;
    }
  }

  private Tensor combine(Syntax syntax, Context scope) {
    Tensor result = expand(syntax.part(0), scope);
    for (Syntax part : syntax.parts().subList(1, syntax.parts().size())) {
      if (syntax.kind() == Syntax.Kind.SUM) {
        result = algebra.add(result, expand(part, scope), part);
      } else if (part.kind() == Syntax.Kind.DIVISOR) {
        Node divisor = scalar(part.part(0), scope, "a divisor");
        result = result.map(entry -> graph.divide(entry, divisor));
      } else {
        result = algebra.multiply(result, expand(part, scope), part);
      }
    }
    return result;
  }

  /** Square brackets may hold a third entry, which 2D leaves out. */
  private Tensor list(Syntax syntax, Context scope) {
    int count = syntax.parts().size();
    if (count != dim && (count != 3 || syntax.kind() == Syntax.Kind.COMPONENTS)) {
      throw syntax.error(
          "this has "
              + count
              + (count == 1 ? " entry" : " entries")
              + ", but a vector in "
              + dim
              + "D must have "
              + dim);
    }
    List<Tensor> rows = new ArrayList<>();
    for (Syntax part : syntax.parts().subList(0, dim)) {
      rows.add(expand(part, scope));
      if (rows.get(rows.size() - 1).rank() != rows.get(0).rank()) {
        throw part.error("expected " + rows.get(0).shape() + ", as the first entry is");
      }
    }
    return calculus.stack(rows, scope.shapeFrame, syntax);
  }

  private Tensor param(String name) {
    used.add("params." + name);
    boolean zero = method.zeros().contains("params." + name);
    return Tensor.of(
        zero ? graph.number(0) : graph.constant(Constants.PARAMS + posing.params().indexOf(name)));
  }

  Tensor name(Syntax syntax, Context scope) {
    for (Context.Local local : scope.names.values()) {
      if (local.name().equals(syntax.name())) {
        return expand(local.value(), scope.seeing(local.names()));
      }
    }
    Tensor defined = defined(syntax, scope);
    if (defined != null) {
      return defined;
    }
    boolean builtIn =
        Vocabulary.FIXED_NAMES.contains(syntax.name())
            || Vocabulary.OPEN_NAMES.contains(syntax.name());
    return builtIn ? builtIns.value(syntax, scope) : aggregates.earlierMeasure(syntax, scope);
  }

  private Tensor call(Syntax syntax, Context scope) {
    Tensor defined = Vocabulary.isFixedFunction(syntax.name()) ? null : defined(syntax, scope);
    return defined != null ? defined : operators.apply(syntax, scope);
  }

  /** What a statement defines: under this name, with the side at hand, or without its number. */
  private @Nullable Tensor defined(Syntax use, Context scope) {
    String name = use.name();
    Statement exact = defining(name, use);
    Statement first = defining(SideNames.of(name, 0), use);
    Statement second = defining(SideNames.of(name, 1), use);
    Statement ofSide = scope.side == 1 ? second : first;
    boolean refinesDatum =
        exact != null
            && ofSide != null
            && exact.keyword == Statement.Keyword.DATA
            && ofSide.keyword == exact.keyword;
    if (exact != null && !refinesDatum) {
      return value(exact, name, use, scope);
    }
    boolean builtIn =
        use.kind() == Syntax.Kind.NAME
            && (Vocabulary.FIXED_NAMES.contains(name) || Vocabulary.OPEN_NAMES.contains(name));
    if (builtIn) {
      return null;
    }
    if (first != null || second != null) {
      String sided = SideNames.of(name, scope.sideAtHand(use));
      if (ofSide == null) {
        throw use.error(name + " means " + sided + " here, which the form does not define");
      }
      return value(ofSide, sided, use, scope);
    }
    Statement stem = SideNames.side(name) < 0 ? null : defining(SideNames.stem(name), use);
    return stem == null
        ? null
        : value(stem, SideNames.stem(name), use, scope.onSide(SideNames.side(name)));
  }

  private @Nullable Statement defining(String name, Syntax use) {
    Statement statement = form.defining(name);
    return statement != null && statement.arguments.size() == use.parts().size() ? statement : null;
  }

  private Tensor value(Statement statement, String name, Syntax use, Context scope) {
    return switch (statement.keyword) {
      case PARAM -> param(name);
      case FIELD -> fields.value(statement, name.equals(statement.testName), use, scope);
      case DATA -> known.datum(statement, use, scope);
      default -> let(statement, use, scope);
    };
  }

  Tensor let(Statement let, Syntax use, Context scope) {
    used.add(let.name);
    Context.Locals names = scope.entering(let.name, use);
    for (int i = 0; i < let.arguments.size(); i++) {
      names = names.with(new Context.Local(let.arguments.get(i), use.part(i), scope.names));
    }
    boolean bySide = !Objects.equals(posing.given(let.name, 0), posing.given(let.name, 1));
    String given =
        let.arguments.isEmpty()
            ? posing.given(let.name, bySide ? scope.sideAtHand(use) : -1)
            : null;
    Context inner = scope.seeing(names);
    Tensor value = expand(given == null ? form.body(let) : known.parseInFormLanguage(given), inner);
    if (given != null && value.rank() == 0 && value.get(0).isZero()) {
      return algebra.zero(expand(form.body(let), inner).rank());
    }
    if (let.arguments.isEmpty() && !value.has(Traits.FUNCTIONS)) {
      known.remember(given == null ? let.name : known.describe(given), value);
    }
    return value;
  }

  /** Whether a condition holds. */
  boolean holds(Syntax condition) {
    String parameter = condition.name();
    used.add(parameter);
    return choice(parameter).equals(condition.part(0).name());
  }

  String choice(String parameter) {
    String usual = Objects.requireNonNull(Vocabulary.CHOICES.get(parameter)).get(0);
    return posing
        .choices()
        .getOrDefault(parameter, method.choices().getOrDefault(parameter, usual));
  }
}
