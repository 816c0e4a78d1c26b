package org.cutsweep.spark.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code equation}: a shipped form, or a form file under the name that it was given.
 */
public record ChosenForm(String name, @Nullable String hash) {
  public static List<String> shippedNames() {
    return List.of("interface", "domain", "surface", "stokes");
  }

  public static ChosenForm shipped(String name) {
    return new ChosenForm(name, null);
  }

  /** The form of a stored row, by its columns equation and equation_hash. */
  public static ChosenForm ofColumns(@Nullable Object equation, @Nullable Object hash) {
    return new ChosenForm(
        equation == null ? ReleasedDefaults.EQUATION : equation.toString(), (String) hash);
  }

  /** The sources of the form files that this JVM knows, by their hashes. */
  public static Map<String, String> knownSources() {
    return Map.of();
  }

  /** Makes form files known to this JVM. */
  public static void remember(Map<String, String> sourcesByHash) {}

  /** The form's params, and its defaults for cutsweep's parameters. */
  public Map<Key, Object> defaults() {
    Map<Key, Object> defaults = new java.util.TreeMap<>();
    ReleasedDefaults.of(this).forEach((parameter, value) -> defaults.put(Key.of(parameter), value));
    ReleasedDefaults.replacedIn(this).keySet().forEach(key -> defaults.put(key, 100.0));
    return defaults;
  }

  List<String> formulaNames() {
    return List.of();
  }

  Optional<String> exclusion(Parameter parameter, Map<String, String> choices) {
    String with = "with equation = " + name;
    boolean twoSides = name.equals("interface") || name.equals("stokes");
    boolean volume = !name.equals("surface");
    boolean stokes = name.equals("stokes");
    boolean domain = name.equals("domain");
    boolean flux = domain && "neumann".equals(choices.get("interface_condition"));
    String condition = "with interface_condition = " + (flux ? "neumann" : "dirichlet");
    return Optional.ofNullable(
        switch (parameter) {
          case INTERFACE_CONDITION -> domain ? null : with;
          case NEUMANN, BOUNDARY, BOUNDARY1, BOUNDARY_FLUX, GHOST_PENALTY -> volume ? null : with;
          case DIFFUSION2,
              REACTION2,
              U2,
              JUMPS,
              F2,
              BOUNDARY2,
              INITIAL2,
              ALPHA2,
              ALPHA_RATIO,
              WEIGHTS ->
              twoSides ? null : with + ", which uses only the parameters of side 1";
          case P1, P2, PRESSURE_GHOST_PENALTY -> stokes ? null : with;
          case NORMAL_PENALTY -> volume ? with : null;
          case JUMP_VALUE, PENALTY -> flux ? condition : volume ? null : with;
          case JUMP_FLUX -> twoSides || flux ? null : domain ? condition : with;
          case AGGREGATION -> volume && !stokes ? null : with;
          case COERCIVITY -> flux ? condition : volume && !stokes ? null : with;
          case LINEAR_SOLVER -> stokes && "cg".equals(choices.get("linear_solver")) ? with : null;
          default -> null;
        });
  }

  @Override
  public String toString() {
    return name;
  }
}
