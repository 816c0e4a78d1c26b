package org.cutsweep.spark.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cutsweep.core.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The values of the structural parameters: the form, the shape, the mesh and the formulas, and
 * whether there is an end time. They decide which other parameters apply to a case, and what their
 * defaults are. Immutable.
 */
public final class Structure {
  private static final Pattern NAME =
      Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*+(?!\\s*\\()");

  /** A moving interface needs a ghost penalty, which extends the solution to the next cells. */
  private static final double GHOST_PENALTY_WHEN_MOVING = 0.1;

  private final ChosenForm form;
  private final Map<Key, Object> formDefaults;
  private final Map<Parameter, Object> releasedDefaults;
  private final int dim;
  private final Shape shape;
  private final @Nullable MeshFile meshFile;
  private final boolean dependsOnTime;
  private final boolean moves;
  private final Map<String, String> choices;
  private final SortedMap<String, Double> defaultParams;
  private final Map<Parameter, Object> given = new EnumMap<>(Parameter.class);
  private final Map<Parameter, Object> identifying = new EnumMap<>(Parameter.class);
  private final Set<String> names = new TreeSet<>();
  private final Set<String> namesInEntries = new TreeSet<>();
  private final Set<String> levelSetNames;
  private final Map<Parameter, String> exclusions = new EnumMap<>(Parameter.class);

  /** The columns of the case in which nothing else is given. */
  private final Map<Parameter, @Nullable Object> columns = new EnumMap<>(Parameter.class);

  /** What {@link CaseQuantities} has worked out for its cases. */
  final Map<List<Integer>, CaseQuantities.Expectations> expectations = new ConcurrentHashMap<>();

  /**
   * Takes the stated values, in which the equation is a {@link ChosenForm} and a mesh that is not
   * the box a {@link MeshFile}. One that is missing or {@link Absent} has its default.
   */
  Structure(Map<Key, Object> stated) {
    form =
        stated.get(Key.of(Parameter.EQUATION)) instanceof ChosenForm chosen
            ? chosen
            : ChosenForm.shipped(ReleasedDefaults.EQUATION);
    formDefaults = form.defaults();
    releasedDefaults = ReleasedDefaults.of(form);
    Key condition = Key.of(Parameter.INTERFACE_CONDITION);
    choices =
        Map.of(
            condition.toString(),
            stated.get(condition) instanceof String chosen
                ? chosen
                : formDefaults
                    .getOrDefault(condition, condition.parameter().defaultText())
                    .toString());
    Map<Parameter, Object> own = byParameter(stated);
    Map<Parameter, Object> values = byParameter(formDefaults);
    own.forEach((parameter, value) -> values.merge(parameter, value, Structure::overlaid));

    meshFile = own.get(Parameter.MESH) instanceof MeshFile file ? file : null;
    shape = shapeIn(own).or(() -> shapeIn(values)).orElse(Shape.SMOOTHED_SQUARE);
    dim = own.get(Parameter.DIM) instanceof Integer number ? number : impliedDimension();
    defaultParams = new TreeMap<>(shape.defaultParams());
    formDefaults.forEach(
        (key, value) -> {
          if (key.isParam()) {
            defaultParams.put(key.entry(), (Double) value);
          }
        });
    names.addAll(defaultParams.keySet());
    dependsOnTime =
        values.containsKey(Parameter.END_TIME) && exclusionByForm(Parameter.END_TIME).isEmpty();
    moves =
        dependsOnTime
            && shape == Shape.CUSTOM
            && namesIn(values.getOrDefault(Parameter.LEVEL_SET, "")).contains("t");

    // A parameter's scopes and default depend only on parameters that are declared before it.
    for (Parameter parameter : Parameter.ALL) {
      CaseKind excluding = noteExclusion(parameter);
      // A 2D case is a 3D one with the third axis at its default, so it keeps those columns.
      if (excluding == null || excluding == CaseKind.THREE_D) {
        fill(
            parameter,
            switch (parameter) {
              case DIM -> dim;
              case EQUATION -> form.name();
              case EQUATION_HASH -> form.hash();
              case SHAPE -> Spelling.of(shape);
              case LEVEL_SET -> shape == Shape.CUSTOM ? values.get(parameter) : null;
              case MESH -> meshFile == null ? null : meshFile.name();
              case MESH_HASH -> meshFile == null ? null : meshFile.hash();
              default -> parameter.isStructural() ? values.get(parameter) : null;
            });
      }
    }
    if (shape != Shape.CUSTOM) {
      columns.put(
          Parameter.LEVEL_SET, shape.dimensions().contains(dim) ? shape.levelSet(dim) : null);
    }
    levelSetNames = Set.copyOf(namesIn(Objects.toString(column(Parameter.LEVEL_SET), "")));
    // Files count by their content.
    identifying.remove(Parameter.MESH);
    if (form.hash() != null) {
      identifying.remove(Parameter.EQUATION);
    }
  }

  /** The values with the entries of each map of formulas gathered, and without the params. */
  private Map<Parameter, Object> byParameter(Map<Key, Object> values) {
    Map<Parameter, Object> gathered = new EnumMap<>(Parameter.class);
    Map<Key, Object> spelt = new HashMap<>();
    values.forEach(
        (key, value) -> {
          if (value != Absent.NONE && !key.isParam()) {
            // A formula for one side takes the place of that for both.
            for (Key one : spelledOut(key)) {
              spelt.merge(one, value, (earlier, now) -> one.equals(key) ? now : earlier);
            }
          }
        });
    spelt.forEach(
        (key, value) ->
            gathered.merge(
                key.parameter(),
                key.isEntry() ? overlaid(Map.of(), Map.of(key.entry(), value)) : value,
                Structure::overlaid));
    return gathered;
  }

  /** What a key sets in this form. So formulas.f sets f1 and f2, and an unknown formula nothing. */
  private List<Key> spelledOut(Key key) {
    return key.parameter() != Parameter.FORMULAS
        ? List.of(key)
        : formulasNamedBy(key).stream()
            .filter(one -> form.exclusion(one, choices).isEmpty())
            .toList();
  }

  private List<Key> formulasNamedBy(Key key) {
    List<Key> bySide =
        Stream.of(key.entry() + "1", key.entry() + "2")
            .filter(form.formulaNames()::contains)
            .map(Key::formula)
            .toList();
    boolean hasShortNames = bySide.stream().anyMatch(one -> !one.isEntry());
    return form.formulaNames().contains(key.entry()) && !hasShortNames ? List.of(key) : bySide;
  }

  /** The later value, or for two maps the entries of both. */
  private static Object overlaid(Object earlier, Object later) {
    if (!(earlier instanceof Map<?, ?> some && later instanceof Map<?, ?> more)) {
      return later;
    }
    SortedMap<Object, Object> all = new TreeMap<>(some);
    all.putAll(more);
    return Collections.unmodifiableSortedMap(all);
  }

  private static Optional<Shape> shapeIn(Map<Parameter, Object> values) {
    if (values.get(Parameter.SHAPE) instanceof String name) {
      return Optional.of(Spelling.constant(Shape.class, name));
    }
    return values.containsKey(Parameter.LEVEL_SET) ? Optional.of(Shape.CUSTOM) : Optional.empty();
  }

  private int impliedDimension() {
    if (shape.dimensions().size() > 1 && meshFile != null) {
      return meshFile.dim();
    }
    return formDefaults.get(Key.of(Parameter.DIM)) instanceof Integer usual
            && shape.dimensions().contains(usual)
        ? usual
        : shape.dimensions().get(0);
  }

  /** The first scope of the parameter that this structure is not in; null if it applies. */
  private @Nullable CaseKind noteExclusion(Parameter parameter) {
    for (CaseKind scope : parameter.scopes()) {
      Optional<String> reason = scope.exclusion(parameter, this);
      if (reason.isPresent()) {
        exclusions.put(parameter, reason.get());
        return scope;
      }
    }
    return null;
  }

  /** A parameter that the form never uses still applies if one of the user's formulas does. */
  Optional<String> exclusionByForm(Parameter parameter) {
    boolean isNamed =
        switch (parameter) {
          case ALPHA2, ALPHA_RATIO -> names.contains(Parameter.ALPHA2.key());
          default -> parameter.isMethodChoice() && namesInEntries.contains(parameter.key());
        };
    return isNamed ? Optional.empty() : form.exclusion(Key.of(parameter), choices);
  }

  private void fill(Parameter parameter, @Nullable Object stated) {
    // A follower of a parameter that is not structural is filled in each case.
    Function<Parameter, @Nullable Object> leaders = one -> one.isStructural() ? column(one) : null;
    Object usual = parameter.isMap() ? null : defaultOf(parameter, leaders);
    columns.put(parameter, stated == null ? usual : stated);
    if (stated == null) {
      return;
    }
    if (!stated.equals(usual)) {
      given.put(parameter, stated);
    }
    if (stated.equals(valueLeftOutOfIds(parameter, leaders))) {
      return;
    }
    identifying.put(parameter, stated);
    if (stated instanceof Map<?, ?> entries) {
      entries.values().forEach(text -> namesInEntries.addAll(namesIn(text)));
      names.addAll(namesInEntries);
    } else if (parameter.isFormula()) {
      names.addAll(namesIn(stated));
    }
  }

  private static List<String> namesIn(Object formula) {
    return NAME.matcher(formula.toString()).results().map(MatchResult::group).toList();
  }

  /** The form's default, or else the declared one, which may follow from the other values. */
  @Nullable Object defaultOf(Parameter parameter, Function<Parameter, @Nullable Object> others) {
    Object usual = formDefaults.get(Key.of(parameter));
    if (usual == null) {
      usual = parameter.declaredDefault(this, others);
    }
    return parameter == Parameter.GHOST_PENALTY && moves && Objects.equals(usual, 0.0)
        ? Double.valueOf(GHOST_PENALTY_WHEN_MOVING)
        : usual;
  }

  /** It does not depend on the form's defaults, so those may change and ids keep their meaning. */
  @Nullable Object valueLeftOutOfIds(
      Parameter parameter, Function<Parameter, @Nullable Object> others) {
    Object released = releasedDefaults.get(parameter);
    return released != null ? released : parameter.declaredDefault(this, others);
  }

  public int dim() {
    return dim;
  }

  public Shape shape() {
    return shape;
  }

  public ChosenForm form() {
    return form;
  }

  public boolean hasMeshFile() {
    return meshFile != null;
  }

  public boolean dependsOnTime() {
    return dependsOnTime;
  }

  /** The structural values that apply and differ from their default. */
  public Map<Parameter, Object> given() {
    return Collections.unmodifiableMap(given);
  }

  /** The structural values that count in the id of a case. */
  Map<Parameter, Object> identifying() {
    return identifying;
  }

  /** Equal for two structures exactly when their cases can be the same. */
  public List<Object> identity() {
    return List.of(Map.copyOf(identifying), dependsOnTime);
  }

  /**
   * The params of the shape and the form, and every name but a function's in the user's formulas.
   */
  public Set<String> names() {
    return Collections.unmodifiableSet(names);
  }

  /** Every name but a function's in the level set. */
  public Set<String> levelSetNames() {
    return levelSetNames;
  }

  /** The params of the shape and the form, at their defaults. */
  public Map<String, Double> defaultParams() {
    return Collections.unmodifiableSortedMap(defaultParams);
  }

  /** Whether the key can change the result. */
  public boolean isAffectedBy(Key key) {
    return switch (key.parameter()) {
      case PARAMS -> names.contains(key.entry());
      case FORMULAS -> !key.isEntry() || !spelledOut(key).isEmpty();
      default -> !exclusions.containsKey(key.parameter());
    };
  }

  /** Why a key has no effect here, as words that follow "has no effect". */
  public String exclusionOf(Key key) {
    return switch (key.parameter()) {
      case PARAMS -> "on these shapes and forms";
      case FORMULAS ->
          formulasNamedBy(key).stream()
              .flatMap(one -> form.exclusion(one, choices).stream())
              .findFirst()
              .orElse("with equation = " + form.name());
      default -> exclusions.getOrDefault(key.parameter(), "here");
    };
  }

  /** Why one value cannot serve although its key applies, as cg cannot solve every form. */
  public Optional<String> exclusionOf(Key key, Object value) {
    if (!key.parameter().isRequest() || !key.parameter().choices().contains(value.toString())) {
      return Optional.empty();
    }
    Map<String, String> chosen = new HashMap<>(choices);
    chosen.put(key.toString(), value.toString());
    return form.exclusion(key, chosen);
  }

  /** The message for a value that has no effect here, and that must not be ignored. */
  public Optional<String> refusalOf(Key key, Object value) {
    Parameter parameter = key.parameter();
    if (isAffectedBy(key)) {
      return exclusionOf(key, value).map(reason -> key + " cannot be used " + reason);
    }
    boolean asksForNothing =
        value == Absent.NONE
            || value.equals(Case.DEFAULT.get(key))
            || (parameter.isFormula() && !key.isEntry() && value.equals("0"));
    if (asksForNothing || !(parameter.isRequest() || parameter.statesTheProblem())) {
      return Optional.empty();
    }
    if (parameter == Parameter.FORMULAS && formulasNamedBy(key).isEmpty()) {
      return Optional.of(
          form.name()
              + " has no formula "
              + Spelling.quoted(key.entry())
              + "."
              + Spelling.didYouMean(key.entry(), form.formulaNames())
              + " Its formulas are "
              + String.join(", ", form.formulaNames())
              + ".");
    }
    return Optional.of(
        parameter.isRequest()
            ? key + " cannot be used " + exclusionOf(key)
            : key
                + " has no effect "
                + exclusionOf(key)
                + ", so another problem would be solved than the one you state");
  }

  /** The default of each key that is not structural, applies here, and has a default of its own. */
  public Map<Key, Object> defaults() {
    Map<Key, Object> defaults = new TreeMap<>();
    for (Parameter parameter : Parameter.ALL) {
      Object value = column(parameter);
      if (value != null
          && parameter.isSettable()
          && !parameter.isStructural()
          && !exclusions.containsKey(parameter)) {
        defaults.put(Key.of(parameter), value);
      }
    }
    if (defaults.containsKey(Key.of(Parameter.ALPHA2))) {
      defaults.remove(Key.of(Parameter.ALPHA_RATIO));
    }
    defaults.putIfAbsent(Key.of(Parameter.VERTEX_GAP), Absent.NONE);
    defaultParams.forEach((name, value) -> defaults.put(Key.param(name), value));
    return defaults;
  }

  /** The keys that apply here and had another default in cutsweep 0.1, each with that default. */
  public Map<Key, Object> formerDefaults() {
    Map<Key, Object> former = new TreeMap<>(ReleasedDefaults.replacedIn(form));
    former.keySet().removeIf(key -> !isAffectedBy(key));
    return former;
  }

  /** Whether the key applies here, but did not in cutsweep 0.1. */
  public boolean formerlyIgnored(Key key) {
    return isAffectedBy(key) && ReleasedDefaults.ignored(form, key.parameter());
  }

  @Nullable Object column(Parameter parameter) {
    return columns.get(parameter);
  }

  Map<Parameter, @Nullable Object> copyOfColumns() {
    return new EnumMap<>(columns);
  }
}
