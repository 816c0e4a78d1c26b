package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Collects what there is to say about one {@link Parameter}: its type, meaning and default, where
 * it applies, and how it reaches the solver.
 *
 * @param <T> the type of its values in the solver's API
 */
final class Declaration<T> {
  /** What the rest of the program needs to know about a parameter. */
  enum Trait {
    /** It decides which other parameters apply, or what their defaults are. */
    STRUCTURAL,
    FORMULA,
    /** It only changes how the interface cuts the mesh. */
    CUT,
    /** It chooses among ways to solve one problem. */
    METHOD,
    /** It changes the time or the memory of a solve. A real value does so by being 0 or not. */
    COST,
    /** It asks for something, so where it cannot apply it is refused and not just ignored. */
    REQUEST,
    /** It states the problem, so where it cannot apply it is refused too. */
    PROBLEM,
    /** It is computed, and nobody can give it. */
    COLUMN_ONLY
  }

  final ValueType type;
  final String meaning;
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final List<CaseKind> scopes = new ArrayList<>();
  List<String> choices = List.of();
  String defaultText = Absent.NONE.toString();
  Function<Structure, @Nullable Object> defaultRule = structure -> null;
  List<Parameter> defaultDeciders = List.of();
  @Nullable Parameter leader;
  @Nullable Function<Object, T> fromLeader;
  BiConsumer<Problem.Builder, Object> toProblem = (problem, value) -> {};
  BiConsumer<Settings.Builder, Object> toSettings = (settings, value) -> {};

  private final Function<Object, T> fromColumn;

  private Declaration(ValueType type, String meaning, Function<Object, T> fromColumn) {
    this.type = type;
    this.meaning = meaning;
    this.fromColumn = fromColumn;
  }

  static Declaration<Integer> integer(String meaning) {
    return new Declaration<>(ValueType.INTEGER, meaning, Integer.class::cast);
  }

  static Declaration<Long> seed(String meaning) {
    return new Declaration<>(ValueType.LONG, meaning, Long.class::cast);
  }

  static Declaration<Double> real(String meaning) {
    return new Declaration<>(ValueType.REAL, meaning, Double.class::cast);
  }

  static Declaration<Object> namedReals(String meaning) {
    return new Declaration<>(ValueType.REAL_MAP, meaning, value -> value);
  }

  static Declaration<Boolean> flag(String meaning) {
    return new Declaration<>(ValueType.BOOLEAN, meaning, Boolean.class::cast).byDefault(false);
  }

  static Declaration<String> text(String meaning) {
    return new Declaration<>(ValueType.TEXT, meaning, String.class::cast);
  }

  /** A formula, which reaches the problem under the parameter's own name. */
  static Declaration<String> formula(String meaning) {
    return text(meaning).is(Trait.FORMULA, Trait.STRUCTURAL);
  }

  /** Hands one named formula to the problem. */
  interface EntrySetter {
    void set(Problem.Builder problem, String name, String text);
  }

  static Declaration<Map<?, ?>> namedFormulas(String meaning, EntrySetter setter) {
    return new Declaration<Map<?, ?>>(ValueType.TEXT_MAP, meaning, value -> (Map<?, ?>) value)
        .is(Trait.FORMULA, Trait.STRUCTURAL)
        .inProblem(
            (problem, entries) ->
                entries.forEach(
                    (name, text) -> setter.set(problem, name.toString(), text.toString())));
  }

  static <E extends Enum<E>> Declaration<E> choice(Class<E> type, String meaning) {
    Map<String, E> byName = new LinkedHashMap<>();
    EnumSet.allOf(type).forEach(constant -> byName.put(Spelling.of(constant), constant));
    Declaration<E> declaration =
        new Declaration<>(
            ValueType.TEXT, meaning, name -> Objects.requireNonNull(byName.get(name)));
    declaration.choices = List.copyOf(byName.keySet());
    return declaration;
  }

  Declaration<T> byDefault(T value) {
    Object column = toColumn(value);
    defaultText = Numbers.valueText(column);
    defaultRule = structure -> column;
    return this;
  }

  /** A default that depends on some structural parameters. */
  Declaration<T> byDefault(String text, Function<Structure, T> rule, Parameter... deciders) {
    defaultText = text;
    defaultRule = structure -> toColumn(rule.apply(structure));
    defaultDeciders = List.of(deciders);
    return this;
  }

  /** Tells the reader of the manual that shipped forms have other defaults. */
  Declaration<T> unlessTheFormSays() {
    defaultText = "the form's, else " + defaultText;
    return this;
  }

  /**
   * Says where the value comes from if none is given, for a default that is not ours to fill in.
   */
  Declaration<T> otherwise(String text, Parameter... deciders) {
    defaultText = text;
    defaultDeciders = List.of(deciders);
    return this;
  }

  /** The default is another parameter's value. */
  Declaration<T> following(Parameter other) {
    leader = other;
    return otherwise(other.key(), other);
  }

  /** The default is a function of another parameter's value. */
  Declaration<T> computedFrom(Parameter other, String text, Function<Object, T> rule) {
    leader = other;
    fromLeader = rule;
    return otherwise(text, other);
  }

  Declaration<T> only(CaseKind... required) {
    scopes.addAll(List.of(required));
    return this;
  }

  Declaration<T> is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  Declaration<T> inProblem(BiConsumer<Problem.Builder, T> setter) {
    toProblem = (problem, value) -> setter.accept(problem, fromColumn.apply(value));
    return this;
  }

  Declaration<T> inSettings(BiConsumer<Settings.Builder, T> setter) {
    toSettings = (settings, value) -> setter.accept(settings, fromColumn.apply(value));
    return this;
  }

  private static Object toColumn(Object value) {
    return value instanceof Enum<?> constant ? Spelling.of(constant) : value;
  }
}
