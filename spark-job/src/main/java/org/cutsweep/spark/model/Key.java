package org.cutsweep.spark.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cutsweep.core.Shape;

/** What a study can set: a parameter, or one entry of a map such as {@code params}. */
public record Key(Parameter parameter, String entry) implements Comparable<Key> {
  public static final String PARAMS_PREFIX = "params.";

  /** What people call a parameter when they have not yet learnt its name. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("degree", "k"),
          Map.entry("order", "k"),
          Map.entry("p", "k"),
          Map.entry("refinements", "level"),
          Map.entry("contrast", "alpha_ratio"),
          Map.entry("gamma", "ghost_penalty"),
          Map.entry("lambda", "penalty"),
          Map.entry("phi", "level_set"),
          Map.entry("seed", "mesh_seed"),
          Map.entry("dimension", "dim"),
          Map.entry("viscosity", "alpha1"),
          Map.entry("solver", "linear_solver"),
          Map.entry("dirichlet", "boundary"),
          Map.entry("surface_tension", "jump_flux"),
          Map.entry("source", "f1"),
          Map.entry("pressure", "p1"),
          Map.entry("form", "equation"));

  private static final Map<String, Parameter> BY_NAME = settableByName();

  private static final Map<String, Parameter> MAPS =
      Parameter.ALL.stream()
          .filter(Parameter::isMap)
          .collect(Collectors.toMap(Parameter::key, parameter -> parameter));

  private static Map<String, Parameter> settableByName() {
    Map<String, Parameter> byName = new LinkedHashMap<>();
    Parameter.ALL.stream()
        .filter(parameter -> parameter.isSettable() && !parameter.isMap())
        .forEach(parameter -> byName.put(parameter.key(), parameter));
    return byName;
  }

  public static Key of(Parameter parameter) {
    return new Key(parameter, "");
  }

  /** The key of formulas.NAME. Where NAME is a parameter, as f1 is, that is the same key. */
  public static Key formula(String name) {
    Parameter same = BY_NAME.get(name);
    return same != null && same.isFormula() ? of(same) : new Key(Parameter.FORMULAS, name);
  }

  /** The key of a name such as params.radius or measures.drag; empty for any other name. */
  public static Optional<Key> ofEntry(String name) {
    int dot = name.indexOf('.');
    String entry = name.substring(dot + 1);
    return mapNamed(name.substring(0, Math.max(dot, 0)))
        .map(map -> map == Parameter.FORMULAS ? formula(entry) : new Key(map, entry));
  }

  /** The parameter behind a valid name, which is params for params.radius. */
  public static Parameter parameterOf(String name) {
    return ofEntry(name)
        .map(Key::parameter)
        .orElseGet(() -> Spelling.constant(Parameter.class, name));
  }

  /** The parameter of this name, if it is a map. */
  public static Optional<Parameter> mapNamed(String name) {
    return Optional.ofNullable(MAPS.get(name));
  }

  public static Key param(String entry) {
    return new Key(Parameter.PARAMS, entry);
  }

  /** The key of a name. A misspelling is compared with the other words valid there, too. */
  public static Key named(String name, String place, List<String> otherWords) {
    Optional<Key> key = ofEntry(name);
    if (key.isPresent()) {
      String entry = name.substring(name.indexOf('.') + 1);
      if (!entry.matches("[\\p{L}_][\\p{L}\\d_]*")) {
        throw BadInputException.at(
            place,
            Spelling.quoted(entry)
                + " cannot name "
                + (key.get().isParam() ? "a param" : "one of the " + key.get().parameter.key())
                + ": use letters, digits and _, and start with a letter");
      }
      return key.get();
    }
    Parameter parameter = BY_NAME.get(name);
    if (parameter != null) {
      return of(parameter);
    }
    if (MAPS.containsKey(name)) {
      throw BadInputException.at(place, name + " needs a name, as in " + exampleOf(name));
    }
    List<String> valid = new ArrayList<>(BY_NAME.keySet());
    valid.addAll(otherWords);
    throw BadInputException.at(
        place,
        "unknown parameter "
            + Spelling.quoted(name)
            + "."
            + suggestion(name, valid)
                .map(Spelling::didYouMean)
                .orElse(" 'cutsweep solve --help' lists the parameters."));
  }

  private static String exampleOf(String map) {
    return switch (map) {
      case "params" -> "params.radius = 0.8";
      case "formulas" -> "formulas.wind = \"1; 0\"";
      case "errors" -> "errors.trace = \"norm(interface, u1 - exact(u1))\"";
      default -> "measures.total = \"integral(side1, u)\"";
    };
  }

  /** The valid name that a misspelt one stands for; empty if none is close. */
  public static Optional<String> nearestTo(String name) {
    return suggestion(name, List.copyOf(BY_NAME.keySet()));
  }

  /** Whether a name is so near a valid one that it is probably a mistake for it. */
  public static boolean resemblesOne(String name) {
    return nearestTo(name)
        .filter(
            meant ->
                SYNONYMS.containsKey(name) || meant.contains(".") || Spelling.isNear(name, meant))
        .isPresent();
  }

  private static Optional<String> suggestion(String name, List<String> valid) {
    if (isParamOfAShape(name)) {
      return Optional.of(PARAMS_PREFIX + name);
    }
    int dot = name.indexOf('.');
    Optional<String> map =
        name.startsWith("param")
            ? Optional.of(Parameter.PARAMS.key())
            : Spelling.closest(name.substring(0, Math.max(dot, 0)), MAPS.keySet());
    if (dot > 0 && map.isPresent() && name.substring(dot + 1).matches("\\w+")) {
      return Optional.of(map.get() + name.substring(dot));
    }
    return Optional.ofNullable(SYNONYMS.get(name)).or(() -> Spelling.closest(name, valid));
  }

  /** A name in lower case, but for the name of an entry, in which letter case counts. */
  public static String inLowerCase(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int dot = lower.indexOf('.');
    return ofEntry(lower).isPresent() ? lower.substring(0, dot) + name.substring(dot) : lower;
  }

  /** Whether some built-in shape has a param of this name. */
  public static boolean isParamOfAShape(String name) {
    return Arrays.stream(Shape.values()).anyMatch(shape -> shape.defaultParams().containsKey(name));
  }

  public boolean isParam() {
    return parameter == Parameter.PARAMS;
  }

  /** Whether it is one entry of a map. */
  public boolean isEntry() {
    return !entry.isEmpty();
  }

  public ValueType type() {
    return switch (parameter.type()) {
      case REAL_MAP -> ValueType.REAL;
      case TEXT_MAP -> ValueType.TEXT;
      default -> parameter.type();
    };
  }

  @Override
  public int compareTo(Key other) {
    int order = parameter.compareTo(other.parameter);
    return order != 0 ? order : entry.compareTo(other.entry);
  }

  @Override
  public String toString() {
    return isEntry() ? parameter.key() + "." + entry : parameter.key();
  }
}
