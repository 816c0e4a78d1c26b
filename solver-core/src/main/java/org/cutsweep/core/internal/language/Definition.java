package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.internal.formula.FormulaException;
import org.cutsweep.core.internal.formula.Names;
import org.cutsweep.core.internal.language.Statement.Keyword;
import org.jspecify.annotations.Nullable;

/** A form with all that it inherits, parsed. Immutable. */
public final class Definition {
  /** The most fields of a form. */
  private static final int MAX_FIELDS = 8;

  /**
   * A field as the form declares it.
   *
   * @param sides those that it lives on; the interface counts as side 0
   */
  public record DeclaredField(
      String name, List<Integer> sides, boolean onInterface, boolean isVector) {}

  /**
   * A formula that a study can replace.
   *
   * @param place where a datum belongs; {@link Place#NODES} for a solution or a let
   * @param sides those for which it has a name with a number
   */
  public record Replaceable(
      String name, boolean isData, boolean isSolution, Place place, List<Integer> sides) {}

  private final String name;
  private final Source source;
  private final String canonicalText;
  private final List<Statement> written;

  /** The text of the terms, and of what they are made of. */
  private final Set<String> terms;

  /** Those, after the usual measures. */
  private final List<Statement> statements;

  private final Map<String, Statement> byKey = new HashMap<>();
  private final Map<String, Statement> byName = new HashMap<>();
  private final Map<Statement, Syntax> bodies = new HashMap<>();
  private final Map<Statement, Syntax> numbers = new HashMap<>();
  private final Map<String, Double> params = new TreeMap<>();
  private final Map<String, String> defaults = new TreeMap<>();
  private final List<DeclaredField> fields = new ArrayList<>();
  private final Map<String, Replaceable> replaceables = new LinkedHashMap<>();

  Definition(String name, Source source, List<Statement> stated, String canonicalText) {
    this.name = name;
    this.source = source;
    this.canonicalText = canonicalText;
    written = stated;
    Set<Keyword> posing = Set.of(Keyword.FIELD, Keyword.PARAM, Keyword.LET, Keyword.TERM);
    terms =
        stated.stream()
            .filter(one -> posing.contains(one.keyword))
            .map(Statement::canonicalText)
            .collect(Collectors.toUnmodifiableSet());
    statements = new ArrayList<>(UsualMeasures.of(stated));
    statements.addAll(stated);
    statements.forEach(this::register);
    if (fields.isEmpty()) {
      throw source.error(
          0,
          "the form has no field",
          " Start it with extends domain, or with field u, v on side1.");
    }
    Vocabulary vocabulary = Vocabulary.ofForm(statements);
    for (Statement statement : statements) {
      switch (statement.keyword) {
        case DEFAULT -> defaults.put(statement.name, StatementReader.unquoted(statement.body));
        case PARAM -> params.put(statement.name, number(statement));
        case FIELD -> {}
        default -> parse(statement, vocabulary);
      }
      if (statement.number != null) {
        numbers.put(
            statement,
            Parser.parse(statement.number, new Vocabulary(List.of("k", "dim")), List.of()));
      }
    }
    statements.forEach(this::noteReplaceable);
  }

  private void register(Statement statement) {
    byKey.put(statement.key(), statement);
    for (String defined : statement.isMeasure() ? List.<String>of() : statement.definedNames()) {
      if (statement.arguments.isEmpty()
          ? Vocabulary.FIXED_NAMES.contains(defined)
          : Vocabulary.isFixedFunction(defined)) {
        throw statement.error(
            Names.quoted(defined) + " is a name of the language", " Choose another.");
      }
      Statement other = byName.put(defined, statement);
      if (other != null) {
        throw statement.error(
            Names.quoted(defined) + " is defined twice",
            " The other is at " + other.source.place(other.from) + ".");
      }
    }
    if (statement.keyword == Keyword.FIELD) {
      if (fields.size() == MAX_FIELDS) {
        throw statement.error("a form has at most " + MAX_FIELDS + " fields", "");
      }
      List<Integer> sides = Stream.of(0, 1).filter(statement::covers).toList();
      fields.add(
          new DeclaredField(statement.name, sides, statement.isOnInterface(), statement.isVector));
    }
  }

  private void parse(Statement statement, Vocabulary vocabulary) {
    boolean ofField =
        statement.keyword == Keyword.SOLUTION || statement.keyword == Keyword.DIRICHLET;
    if (ofField && fieldOf(statement) == null) {
      List<String> names = fields.stream().map(DeclaredField::name).toList();
      throw statement.error(
          "no field is called " + Names.quoted(statement.name),
          " The fields are " + String.join(", ", names) + ".");
    }
    bodies.put(statement, Parser.parse(statement.body, vocabulary, statement.arguments));
  }

  private @Nullable DeclaredField fieldOf(Statement statement) {
    DeclaredField exact = field(statement.name);
    return exact != null ? exact : field(SideNames.stem(statement.name));
  }

  private static double number(Statement param) {
    double value =
        Arithmetic.evaluate(
            Parser.parse(param.body, new Vocabulary(List.of("pi")), List.of()), 0, 0);
    if (!Double.isFinite(value)) {
      throw param.error("the param " + param.name + " must be a finite number", "");
    }
    return value;
  }

  private void noteReplaceable(Statement statement) {
    boolean numbered = SideNames.side(statement.name) >= 0;
    if (statement.keyword == Keyword.FIELD) {
      List<Integer> sides =
          numbered ? List.of() : Objects.requireNonNull(field(statement.name)).sides();
      replaceables.put(
          statement.name, new Replaceable(statement.name, false, true, Place.NODES, sides));
    } else if (statement.keyword == Keyword.DATA) {
      List<Integer> sides =
          Stream.of(0, 1)
              .filter(
                  side ->
                      !numbered
                          && statement.covers(side)
                          && (statement.isOnInterface() ? !hasVolume() : hasSide(side)))
              .toList();
      Place place = Place.of(statement.region().name());
      replaceables.put(statement.name, new Replaceable(statement.name, true, false, place, sides));
    } else if (statement.keyword == Keyword.LET && statement.arguments.isEmpty()) {
      List<Integer> sides = isTwoSided() && !numbered ? List.of(0, 1) : List.of();
      replaceables.put(
          statement.name, new Replaceable(statement.name, false, false, Place.NODES, sides));
    }
  }

  /** The name of a shipped form, or of the file. */
  public String name() {
    return name;
  }

  /** Whether it comes with cutsweep. */
  public boolean isShipped() {
    return source.isShipped;
  }

  /** Whether its terms are word for word those of a shipped form, whose stability is known. */
  public boolean hasShippedTerms() {
    return isShipped() || FormFiles.ShippedTerms.ALL.contains(terms);
  }

  Set<String> terms() {
    return terms;
  }

  /** The text without comments and spacing, which extends nothing but a shipped form. */
  public String canonicalText() {
    return canonicalText;
  }

  /** The comment at the top of its file, on one line. */
  public String description() {
    return source
        .original
        .strip()
        .lines()
        .takeWhile(line -> line.startsWith("#"))
        .map(line -> line.replaceFirst("^#+", "").strip())
        .collect(Collectors.joining(" "));
  }

  /** One file with all its statements. */
  public String text() {
    if (written.stream().allMatch(statement -> statement.source.equals(source))) {
      return source.original.stripTrailing() + "\n";
    }
    StringBuilder text =
        new StringBuilder(description().isEmpty() ? "" : "# " + description() + "\n");
    for (Keyword keyword : Keyword.values()) {
      boolean startsGroup =
          List.of(Keyword.LET, Keyword.DATA, Keyword.TERM, Keyword.MEASURE).contains(keyword);
      text.append(startsGroup && !text.toString().endsWith("\n\n") ? "\n" : "");
      for (Statement statement : written) {
        text.append(statement.keyword == keyword ? statement.text() + "\n" : "");
      }
    }
    return text.toString().stripTrailing() + "\n";
  }

  /** The default of each of its params, sorted by name. */
  public Map<String, Double> params() {
    return Collections.unmodifiableMap(params);
  }

  /** Its defaults for cutsweep's parameters, as text. */
  public Map<String, String> defaults() {
    return Collections.unmodifiableMap(defaults);
  }

  /** A fault in its default for a parameter. */
  public FormulaException errorInDefault(String parameter, String cause) {
    return Objects.requireNonNull(byKey.get("default " + parameter)).error(cause, "");
  }

  /** Its fields, in the order of their statements. */
  public List<DeclaredField> fields() {
    return Collections.unmodifiableList(fields);
  }

  /** The field of this name, if there is one. */
  public @Nullable DeclaredField field(String fieldName) {
    for (DeclaredField field : fields) {
      if (field.name().equals(fieldName)) {
        return field;
      }
    }
    return null;
  }

  /** Whether a field lives on a side. */
  public boolean hasSide(int side) {
    for (DeclaredField field : fields) {
      if (field.sides().contains(side)) {
        return true;
      }
    }
    return false;
  }

  /** Whether fields live on both sides. */
  public boolean isTwoSided() {
    return hasSide(0) && hasSide(1);
  }

  /** Whether a field lives on a side, and not only on the interface. */
  public boolean hasVolume() {
    for (DeclaredField field : fields) {
      if (!field.onInterface()) {
        return true;
      }
    }
    return false;
  }

  /** Its data, solutions and lets without arguments. */
  public Collection<Replaceable> replaceables() {
    return Collections.unmodifiableCollection(replaceables.values());
  }

  /** The formula that a name replaces, with or without the number of a side. */
  public @Nullable Replaceable replaceable(String formula) {
    Replaceable exact = replaceables.get(formula);
    Replaceable stem = replaceables.get(SideNames.stem(formula));
    return exact != null
        ? exact
        : stem != null && stem.sides().contains(SideNames.side(formula)) ? stem : null;
  }

  /** The names under which a study can replace its formulas, or give a field its start. */
  public List<String> formulaNames() {
    List<String> names = new ArrayList<>();
    for (Replaceable formula : replaceables.values()) {
      names.add(formula.name());
      formula.sides().forEach(side -> names.add(SideNames.of(formula.name(), side)));
    }
    fields.stream().skip(1).forEach(field -> names.add("initial_" + field.name()));
    return names;
  }

  /** The field whose value at t = 0 a formula is: the first for initial, and s for initial_s. */
  public @Nullable DeclaredField fieldStartedBy(String formula) {
    for (DeclaredField field : fields) {
      String stem = field.equals(fields.get(0)) ? "initial" : "initial_" + field.name();
      if (formula.equals(stem)
          || (SideNames.stem(formula).equals(stem)
              && field.sides().contains(SideNames.side(formula)))) {
        return field;
      }
    }
    return null;
  }

  /** Whether it states a solution for a field on a side. */
  public boolean statesSolution(String field, int side) {
    return ofField(Keyword.SOLUTION, field, side) != null;
  }

  /** The names of its errors, or of its other measures. */
  public List<String> measures(boolean errors) {
    return statements(errors ? Keyword.ERROR : Keyword.MEASURE).stream()
        .map(measure -> measure.name)
        .toList();
  }

  /** The order at which one of its errors should fall, if it says so. */
  public OptionalDouble order(String error, int k, int dim) {
    Statement statement = byKey.get("measure " + error);
    return statement == null ? OptionalDouble.empty() : number(statement, k, dim);
  }

  /** Whether a condition in it names a parameter. */
  boolean asksAbout(String parameter) {
    return bodies.values().stream().anyMatch(body -> body.hasWord(parameter))
        || statements.stream()
            .anyMatch(
                statement -> statement.condition != null && statement.condition.hasWord(parameter));
  }

  /** The solution or the wall value of a field on a side. */
  @Nullable Statement ofField(Keyword keyword, String field, int side) {
    Statement ofSide = byKey.get(keyword.word() + " " + SideNames.of(field, side));
    return ofSide != null ? ofSide : byKey.get(keyword.word() + " " + field);
  }

  /** The field, param, let or datum with exactly this name. */
  @Nullable Statement defining(String defined) {
    return byName.get(defined);
  }

  @Nullable Statement term(String termName) {
    return byKey.get("term " + termName);
  }

  List<Statement> statements() {
    return statements;
  }

  List<Statement> statements(Keyword keyword) {
    List<Statement> chosen = new ArrayList<>(statements);
    chosen.removeIf(statement -> statement.keyword != keyword);
    return chosen;
  }

  Syntax body(Statement statement) {
    return Objects.requireNonNull(bodies.get(statement));
  }

  /** The degree of a field or the order of an error, if the statement gives one. */
  OptionalDouble number(Statement statement, int k, int dim) {
    Syntax number = numbers.get(statement);
    return number == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Arithmetic.evaluate(number, k, dim));
  }

  /** Whether a statement comes from a shipped form that a user's form extends. */
  boolean isInheritedFromShipped(Statement statement) {
    return statement.source.isShipped && !source.isShipped;
  }
}
