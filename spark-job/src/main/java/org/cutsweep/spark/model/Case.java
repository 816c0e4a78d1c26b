package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cutsweep.core.Shape;
import org.jspecify.annotations.Nullable;

/** One solve: every parameter, typed, with defaults filled in. Cases are equal if their ids are. */
public final class Case {
  private static final List<Parameter> FOLLOWERS =
      Parameter.ALL.stream()
          .filter(one -> one.leader().isPresent() && !one.isStructural())
          .toList();

  /** The structure speaks for the others, and the second coefficient counts as alpha2. */
  private static final List<Parameter> COUNTED_BY_VALUE =
      Parameter.ALL.stream()
          .filter(one -> one.isSettable() && !one.isStructural() && !one.isMap())
          .filter(one -> one != Parameter.ALPHA_RATIO)
          .toList();

  private static final List<Key> MATRIX =
      List.of(Key.of(Parameter.BASIS), Key.of(Parameter.SCALING));

  /** The case in which nothing is given: the paper's example at degree 2. */
  public static final Case DEFAULT = fromColumns(name -> null);

  private final Structure structure;

  private final Map<Parameter, @Nullable Object> values;

  private final boolean choosesMatrix;
  private final String id;
  private final String seriesId;

  /** Completes the values, which must hold the structure's columns and what was given. */
  private Case(Structure structure, Map<Parameter, @Nullable Object> values, boolean namesMatrix) {
    this.structure = structure;
    this.values = values;
    for (Parameter follower : FOLLOWERS) {
      // The box's third axis has its columns in 2D too.
      if (get(follower) == null && values.containsKey(follower)) {
        values.put(follower, follower.defaultIn(this));
      }
    }
    choosesMatrix =
        namesMatrix
            || MATRIX.stream()
                .anyMatch(key -> departsIn(key.parameter()) || form().defaults().containsKey(key));
    SortedMap<String, Object> identity = identity();
    id = Hashes.id("case", identity);
    identity.remove(Parameter.LEVEL.key());
    seriesId = Hashes.id("series", identity);
  }

  /** By name, the values that differ from those that every id leaves out. */
  private SortedMap<String, Object> identity() {
    SortedMap<String, Object> identity = new TreeMap<>();
    structure.identifying().forEach((parameter, value) -> spellOut(parameter, value, identity));
    spellOutParams(shape().defaultParams(), identity);
    for (Parameter parameter : COUNTED_BY_VALUE) {
      Object value = get(parameter);
      // Ids measure alpha2 against the default case's, whatever alpha1 is.
      Object usual =
          parameter == Parameter.ALPHA2
              ? Double.valueOf(Alphas.DEFAULT_RATIO)
              : structure.valueLeftOutOfIds(parameter, this::get);
      if (value != null && !value.equals(usual)) {
        identity.put(parameter.key(), value);
      }
    }
    identity.put(Parameter.DIM.key(), dim());
    return identity;
  }

  private static void spellOut(Parameter parameter, Object value, Map<String, Object> into) {
    if (value instanceof Map<?, ?> entries) {
      entries.forEach((name, entry) -> into.put(parameter.key() + "." + name, entry));
    } else {
      into.put(parameter.key(), value);
    }
  }

  private void spellOutParams(Map<String, Double> leftOut, Map<String, Object> into) {
    params()
        .forEach(
            (name, real) -> {
              if (!real.equals(leftOut.get(name))) {
                into.put(Key.PARAMS_PREFIX + name, real);
              }
            });
  }

  /** The case with this structure and these other values. Those that do not apply are left out. */
  public static Case of(Structure structure, Assignment given) {
    return new Case(
        structure,
        columns(structure, given.values(), Map.of()),
        MATRIX.stream().anyMatch(key -> given.get(key) != null));
  }

  /**
   * The case of a stored row. A column that the row lacks, being older, takes its default. A form
   * file must be known to this JVM, as {@link ChosenForm#ofColumns} describes.
   */
  public static Case fromColumns(Function<String, @Nullable Object> columnByName) {
    Map<Key, Object> stored = new HashMap<>();
    Map<String, Double> params = new HashMap<>();
    for (Parameter parameter : Parameter.ALL) {
      Object value = columnByName.apply(parameter.key());
      if (parameter == Parameter.PARAMS && value instanceof Map<?, ?> reals) {
        reals.forEach((name, real) -> params.put(name.toString(), realOf(real)));
      } else if (value instanceof Map<?, ?> texts) {
        texts.forEach(
            (name, text) -> stored.put(new Key(parameter, name.toString()), text.toString()));
      } else if (value != null) {
        stored.put(Key.of(parameter), typed(parameter.type(), value));
      }
    }
    Key equation = Key.of(Parameter.EQUATION);
    stored.put(
        equation,
        ChosenForm.ofColumns(stored.get(equation), stored.get(Key.of(Parameter.EQUATION_HASH))));
    if (stored.get(Key.of(Parameter.MESH_HASH)) instanceof String hash) {
      Key mesh = Key.of(Parameter.MESH);
      int dim = (Integer) stored.getOrDefault(Key.of(Parameter.DIM), 2);
      stored.put(mesh, new MeshFile(String.valueOf(stored.get(mesh)), hash, dim));
    }
    Structure structure = new Structure(stored);
    return new Case(structure, columns(structure, stored, params), false);
  }

  private static Map<Parameter, @Nullable Object> columns(
      Structure structure, Map<Key, Object> given, Map<String, Double> storedParams) {
    Map<Parameter, @Nullable Object> values = structure.copyOfColumns();
    SortedMap<String, Double> params = new TreeMap<>(structure.defaultParams());
    params.putAll(storedParams);
    given.forEach(
        (key, value) -> {
          if (value == Absent.NONE
              || key.parameter().isStructural()
              || !structure.isAffectedBy(key)) {
            return;
          }
          if (key.isParam()) {
            params.put(key.entry(), (Double) value);
          } else {
            values.put(key.parameter(), value);
          }
        });
    values.put(Parameter.PARAMS, Collections.unmodifiableSortedMap(params));
    completeAlphas(values, given);
    return values;
  }

  private static void completeAlphas(
      Map<Parameter, @Nullable Object> values, Map<Key, Object> given) {
    if (!(values.get(Parameter.ALPHA1) instanceof Double alpha1
        && values.get(Parameter.ALPHA_RATIO) instanceof Double ratio)) {
      return;
    }
    boolean ratioIsGiven = given.get(Key.of(Parameter.ALPHA_RATIO)) instanceof Double;
    if (values.get(Parameter.ALPHA2) instanceof Double alpha2 && !ratioIsGiven) {
      values.put(Parameter.ALPHA_RATIO, Alphas.ratio(alpha1, alpha2));
    } else if (!(given.get(Key.of(Parameter.ALPHA2)) instanceof Double)) {
      values.put(Parameter.ALPHA2, Alphas.alpha2(alpha1, ratio));
    }
  }

  private static Double realOf(Object number) {
    return ((Number) number).doubleValue() + 0.0;
  }

  private static Object typed(ValueType type, Object value) {
    return switch (type) {
      case INTEGER -> Integer.valueOf(((Number) value).intValue());
      case LONG -> Long.valueOf(((Number) value).longValue());
      case REAL -> realOf(value);
      case TEXT -> value.toString();
      default -> value;
    };
  }

  /** The shell command that solves a stored case again. */
  public static String replayCommand(String dir, String caseId) {
    return "cutsweep solve --from " + shellWord(dir) + " " + shellWord(caseId);
  }

  /** The text as one word of a POSIX shell. */
  public static String shellWord(String text) {
    return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  public String id() {
    return id;
  }

  /** Shared by the cases that differ only in their level. */
  public String seriesId() {
    return seriesId;
  }

  /** The value of the parameter's column; null if it is not set or does not apply. */
  public @Nullable Object get(Parameter parameter) {
    return values.get(parameter);
  }

  /** The value of a parameter or of one entry of a map; null if it is not set or does not apply. */
  public @Nullable Object get(Key key) {
    Object value = get(key.parameter());
    return key.isEntry() && value instanceof Map<?, ?> entries ? entries.get(key.entry()) : value;
  }

  public Structure structure() {
    return structure;
  }

  public ChosenForm form() {
    return structure.form();
  }

  public int dim() {
    return structure.dim();
  }

  public int k() {
    return integer(Parameter.K);
  }

  public int level() {
    return integer(Parameter.LEVEL);
  }

  /** The name=value arguments that give this case when there is no study. */
  public List<String> overrides() {
    Map<String, Object> departures = departures();
    departures.remove(Parameter.MESH_HASH.key());
    departures.remove(Parameter.EQUATION_HASH.key());
    Map<Key, Object> formDefaults = form().defaults();
    // With another alpha1, only alpha2 says the second coefficient exactly.
    if (real(Parameter.ALPHA1) == 1 && !formDefaults.containsKey(Key.of(Parameter.ALPHA2))) {
      departures.remove(Parameter.ALPHA2.key());
    } else if (get(Parameter.ALPHA2) instanceof Double alpha2) {
      departures.remove(Parameter.ALPHA_RATIO.key());
      departures.put(Parameter.ALPHA2.key(), alpha2);
    }
    List<String> overrides = new ArrayList<>();
    if (dim() != 2 || formDefaults.containsKey(Key.of(Parameter.DIM))) {
      overrides.add("dim=" + dim());
    }
    departures.forEach((name, value) -> overrides.add(name + "=" + asOverride(value)));
    return overrides;
  }

  /** Without quotes, the brackets of a vector could be read as those of a list. */
  private static String asOverride(Object value) {
    String text = Numbers.valueText(value);
    return text.startsWith("[") ? '"' + text + '"' : text;
  }

  /** By name, the values other than dim that are not the default. A param is named params.NAME. */
  public Map<String, Object> departures() {
    Map<String, Object> departures = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.ALL) {
      if (parameter == Parameter.PARAMS) {
        spellOutParams(structure.defaultParams(), departures);
      } else if (parameter != Parameter.DIM && departsIn(parameter)) {
        spellOut(parameter, required(parameter), departures);
      }
    }
    return departures;
  }

  /** Whether the parameter has a value other than its default. */
  public boolean departsIn(Parameter parameter) {
    Object value = get(parameter);
    if (value == null) {
      return false;
    }
    if (parameter.isStructural()) {
      return structure.given().containsKey(parameter);
    }
    Object usual = parameter.defaultIn(this);
    return !value.equals(
        parameter == Parameter.ALPHA2 && usual == null
            ? Double.valueOf(Alphas.DEFAULT_RATIO)
            : usual);
  }

  /**
   * Whether basis or scaling is given, if only at its default. That changes no result, but it
   * changes the matrix that is written.
   */
  public boolean choosesMatrix() {
    return choosesMatrix;
  }

  public Shape shape() {
    return structure.shape();
  }

  @SuppressWarnings("unchecked") // Both factories store this type.
  public Map<String, Double> params() {
    return (Map<String, Double>) required(Parameter.PARAMS);
  }

  public Object required(Parameter parameter) {
    return Objects.requireNonNull(get(parameter), parameter.key());
  }

  public int integer(Parameter parameter) {
    return (Integer) required(parameter);
  }

  public double real(Parameter parameter) {
    return (Double) required(parameter);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Case that && id.equals(that.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return overrides().stream().map(Case::shellWord).collect(Collectors.joining(" "));
  }
}
