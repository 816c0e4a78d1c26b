package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.language.Syntax.Kind;

/**
 * Reads an expression, and refuses the names that its {@link Vocabulary} lacks.
 *
 * <pre>
 * formula = sum {";" sum}
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")" | "[" sum {"," sum} "]"
 * </pre>
 */
final class Parser {
  /** The most characters in a parameter's formula. */
  static final int MAX_LENGTH = 10_000;

  /** The most brackets, calls, signs and exponents inside one another. */
  static final int MAX_NESTING = 100;

  private final Cursor in;
  private final Vocabulary vocabulary;

  /** The arguments of the let, and the indices of the sums, that enclose the position. */
  private final List<String> locals;

  private int nesting;

  private Parser(Cursor in, Vocabulary vocabulary, List<String> locals) {
    this.in = in;
    this.vocabulary = vocabulary;
    this.locals = new ArrayList<>(locals);
  }

  /** An expression in a form. */
  static Syntax parse(Cursor text, Vocabulary vocabulary, List<String> arguments) {
    return new Parser(text.copy(), vocabulary, arguments).whole();
  }

  /** The formula of a parameter. If it seems pasted from another notation, the error says so. */
  static Syntax parse(String parameter, String text, Vocabulary vocabulary) {
    if (text.length() > MAX_LENGTH) {
      throw new FormulaException(
          parameter,
          parameter,
          "the formula has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    if (text.chars().allMatch(c -> Cursor.isSpace((char) c))) {
      throw new FormulaException(parameter, parameter, "the formula is empty");
    }
    try {
      return parseAll(parameter, text, vocabulary);
    } catch (FormulaException e) {
      String respelt = Respelling.of(text, Set.copyOf(vocabulary.listedNames()));
      try {
        parseAll(parameter, respelt, vocabulary);
      } catch (FormulaException stillWrong) {
        throw e;
      }
      throw e.suggesting(respelt);
    }
  }

  private static Syntax parseAll(String parameter, String text, Vocabulary vocabulary) {
    return parse(
        new Cursor(Source.ofParameter(parameter, text), 0, text.length()), vocabulary, List.of());
  }

  /** A region, as a word whose one part names a wall if there is such a name. */
  static Syntax region(Cursor in) {
    String name = in.oneOf("a region", Place.REGIONS);
    int start = in.position - name.length();
    List<Syntax> wall = new ArrayList<>();
    if (name.equals("walls") && in.accept("(")) {
      String text = in.takeUntil(")").rest().replaceAll("^[\"']|[\"']$", "");
      if (text.isEmpty()) {
        throw in.unexpected("the name of a wall", "");
      }
      wall.add(new Syntax(Kind.WORD, text, 0, List.of(), in.source, start));
      in.expect(")");
    }
    return new Syntax(Kind.WORD, name, 0, wall, in.source, start);
  }

  /** A parameter and one of its choices, as a word whose one part is the choice. */
  static Syntax condition(Cursor in) {
    String parameter =
        in.oneOf("a parameter with choices", List.copyOf(Vocabulary.CHOICES.keySet()));
    int start = in.position - parameter.length();
    in.expect("=");
    String choice =
        in.oneOf("a choice of " + parameter, Vocabulary.CHOICES.getOrDefault(parameter, List.of()));
    Syntax word = new Syntax(Kind.WORD, choice, 0, List.of(), in.source, start);
    return new Syntax(Kind.WORD, parameter, 0, List.of(word), in.source, start);
  }

  private Syntax whole() {
    List<Syntax> components = new ArrayList<>();
    do {
      components.add(sum());
    } while (!in.source.isFile && in.accept(";") && !in.atEnd());
    if (!in.atEnd()) {
      throw unexpected("an operator");
    }
    return joined(Kind.COMPONENTS, components);
  }

  private Syntax sum() {
    List<Syntax> terms = new ArrayList<>(List.of(product()));
    while (true) {
      if (in.accept("+")) {
        terms.add(product());
      } else if (in.accept("-")) {
        terms.add(node(Kind.NEGATIVE, in.position - 1, "", List.of(product())));
      } else {
        return joined(Kind.SUM, terms);
      }
    }
  }

  private Syntax product() {
    List<Syntax> factors = new ArrayList<>(List.of(signed()));
    while (true) {
      if (in.accept("*")) {
        factors.add(signed());
      } else if (in.accept("/")) {
        factors.add(node(Kind.DIVISOR, in.position - 1, "", List.of(signed())));
      } else {
        return joined(Kind.PRODUCT, factors);
      }
    }
  }

  private Syntax signed() {
    if (nesting++ > MAX_NESTING) {
      throw in.source.error(in.position, "nesting deeper than the limit of " + MAX_NESTING, "");
    }
    Syntax result;
    if (in.accept("-")) {
      result = node(Kind.NEGATIVE, in.position - 1, "", List.of(signed()));
    } else if (in.accept("+")) {
      result = signed();
    } else {
      result = atom();
      if (in.accept("^") || in.accept("**")) {
        result = node(Kind.POWER, result.at(), "", List.of(result, signed()));
      }
    }
    nesting--;
    return result;
  }

  private Syntax atom() {
    if (in.accept("(")) {
      int opening = in.position - 1;
      Syntax inner = sum();
      close(opening, ")");
      return inner;
    }
    int start = in.position;
    if (vocabulary.hasTensors() && in.accept("[")) {
      List<Syntax> entries = new ArrayList<>();
      do {
        entries.add(sum());
      } while (in.accept(","));
      close(start, "]");
      return node(Kind.LIST, start, "", entries);
    }
    if (in.isDigit(0) || (in.peek() == '.' && in.isDigit(1))) {
      return number();
    }
    if (!Names.startsName(in.peek())) {
      throw unexpected("a number, a name or '('");
    }
    String name = in.name("a name");
    return in.accept("(") ? call(name, start) : variable(name, start);
  }

  private Syntax number() {
    int start = in.position;
    boolean nonZero = skipDigits();
    if (in.peek() == '.') {
      in.position++;
      nonZero |= skipDigits();
    }
    int toDigits = in.peek(1) == '+' || in.peek(1) == '-' ? 2 : 1;
    if ((in.peek() == 'e' || in.peek() == 'E') && in.isDigit(toDigits)) {
      in.position += toDigits;
      skipDigits();
    }
    double value = Double.parseDouble(in.source.text.substring(start, in.position));
    if (Double.isInfinite(value) || (nonZero && value == 0)) {
      throw in.source.error(start, "a number outside the range of double precision", "");
    }
    return new Syntax(Kind.NUMBER, "", value, List.of(), in.source, start);
  }

  /** Returns whether any digit was not 0. */
  private boolean skipDigits() {
    boolean nonZero = false;
    for (; in.isDigit(0); in.position++) {
      nonZero |= in.peek() != '0';
    }
    return nonZero;
  }

  private Syntax variable(String name, int start) {
    boolean isLocal = locals.contains(name);
    if (!isLocal && !vocabulary.hasName(name)) {
      throw in.source.error(
          start,
          "unknown name " + Names.quoted(name),
          vocabulary.adviceOnName(name, in.peek() == '[', locals));
    }
    return node(
        !isLocal && vocabulary.isParam(name) ? Kind.PARAM : Kind.NAME, start, name, List.of());
  }

  private Syntax call(String name, int start) {
    Vocabulary.Arity arity = vocabulary.function(name);
    if (arity == null) {
      throw in.source.error(
          start,
          "unknown function " + Names.quoted(name),
          vocabulary.adviceOnFunction(name, locals));
    }
    int opening = in.position - 1;
    int outerLocals = locals.size();
    List<Syntax> arguments = new ArrayList<>();
    do {
      if (arity.first() == Vocabulary.First.INDEX && arguments.size() == 3) {
        locals.add(arguments.get(0).name());
      }
      boolean special = arguments.isEmpty() || arity.first() == Vocabulary.First.TERMS;
      arguments.add(special ? first(arity.first()) : sum());
    } while (in.accept(","));
    locals.subList(outerLocals, locals.size()).clear();
    close(opening, ")");
    if (arguments.size() < arity.least() || arguments.size() > arity.most()) {
      throw in.source.error(
          start,
          name
              + " takes "
              + arity.words()
              + ", not "
              + arguments.size()
              + (in.source.isFile ? "" : ","),
          "");
    }
    return node(Kind.CALL, start, name, arguments);
  }

  private Syntax first(Vocabulary.First kind) {
    return switch (kind) {
      case EXPRESSION -> sum();
      case REGION -> region(in);
      case CONDITION -> condition(in);
      case INDEX, TERMS -> {
        String name =
            in.name(
                kind == Vocabulary.First.INDEX ? "the name of the index" : "the name of a term");
        yield node(Kind.WORD, in.position - name.length(), name, List.of());
      }
    };
  }

  private void close(int opening, String closer) {
    if (!in.accept(closer)) {
      throw in.atEnd()
          ? in.source.error(
              opening,
              "unclosed '" + in.source.text.charAt(opening) + "'",
              in.source.isFile ? " A line that continues a statement must be indented." : "")
          : unexpected("an operator or '" + closer + "'");
    }
  }

  private Syntax joined(Kind kind, List<Syntax> parts) {
    return parts.size() == 1 ? parts.get(0) : node(kind, parts.get(0).at(), "", parts);
  }

  private Syntax node(Kind kind, int at, String name, List<Syntax> parts) {
    return new Syntax(kind, name, 0, parts, in.source, at);
  }

  private FormulaException unexpected(String wanted) {
    char c = in.atEnd() ? ' ' : in.peek();
    String advice = "";
    if (c == ',' && in.isDigit(1)) {
      advice = " The decimal separator is a point.";
    } else if (c == '(' || Names.continuesName(c) || c == '·' || c == '×') {
      advice =
          " Write * for a product."
              + (in.source.isFile ? " A new statement starts in the first column." : "");
    } else if (c == ',' || c == ';') {
      advice =
          in.source.isFile
              ? " Write a vector as [a, b, c]."
              : " Separate the components of a vector by semicolons.";
    } else if (c == '[' && in.source.isFile) {
      advice = " Take a component with dot, as in dot(u, ex).";
    } else if (c == '\\' || c == '[' || c == '{') {
      advice = " Write plain names and round brackets: sqrt(x).";
    } else if ("“”‘’\"'".indexOf(c) >= 0) {
      advice = " The quotes became part of the formula; quote it with straight ones, once.";
    } else if (Character.getType(c) == Character.OTHER_NUMBER) {
      advice = " Write ^ for a power.";
    }
    return in.unexpected(wanted, advice);
  }
}
