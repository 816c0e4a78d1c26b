package org.cutsweep.spark.model;

import java.util.Map;
import org.cutsweep.core.Problem;

/**
 * The defaults that the first four equations had in cutsweep 0.1. Their case ids leave these values
 * out for ever, whatever their forms say today. Nothing else here knows an equation by its name.
 */
final class ReleasedDefaults {
  static final String EQUATION = "interface";

  private ReleasedDefaults() {}

  /** Those that differed from the defaults in {@link Parameter}. */
  static Map<Parameter, Object> of(ChosenForm form) {
    return switch (form.hash() == null ? form.name() : "") {
      case "domain" -> Map.of(Parameter.GHOST_PENALTY, 0.1);
      case "surface" -> Map.of(Parameter.REACTION1, "1");
      case "stokes" -> Map.of(Parameter.GHOST_PENALTY, 0.1, Parameter.WEIGHTS, "harmonic");
      default -> Map.of();
    };
  }

  /** The defaults of then that are no longer the form's. */
  static Map<Key, Object> replacedIn(ChosenForm form) {
    return switch (form.hash() == null ? form.name() : "") {
      case "domain", "stokes" -> Map.of(Key.of(Parameter.PENALTY), 20.0);
      default -> Map.of();
    };
  }

  /** Whether a parameter that applies today was ignored then, in a sweep over several equations. */
  static boolean ignored(ChosenForm form, Parameter parameter) {
    return parameter == Parameter.COERCIVITY && form.hash() == null && form.name().equals("stokes");
  }

  /** The built-in solutions have zero jumps only for the plain interface problem. */
  static Problem.Jumps jumps(Structure structure) {
    boolean plain =
        structure.form().hash() == null
            && structure.form().name().equals(EQUATION)
            && !structure.given().containsKey(Parameter.DIFFUSION1)
            && !structure.given().containsKey(Parameter.DIFFUSION2);
    return plain ? Problem.Jumps.ZERO : Problem.Jumps.EXACT;
  }
}
