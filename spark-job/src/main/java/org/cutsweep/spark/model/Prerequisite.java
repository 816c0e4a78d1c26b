package org.cutsweep.spark.model;

import java.util.Optional;

/** The value that a parameter must have for an optional column to be filled. */
public record Prerequisite(Parameter parameter, Object value) {
  /** Empty for a column that no setting has to ask for. */
  public static Optional<Prerequisite> of(String column) {
    return switch (column) {
      case "condition_number", "matrix_min", "matrix_max" ->
          Optional.of(new Prerequisite(Parameter.CONDITION, true));
      case "critical_penalty" -> Optional.of(new Prerequisite(Parameter.COERCIVITY, true));
      case "iterations" -> Optional.of(new Prerequisite(Parameter.LINEAR_SOLVER, "cg"));
      default -> Optional.empty();
    };
  }

  public boolean isMetBy(Case c) {
    return value.equals(c.get(parameter));
  }

  /** As a study file writes it. */
  @Override
  public String toString() {
    return parameter.key() + " = " + value;
  }
}
