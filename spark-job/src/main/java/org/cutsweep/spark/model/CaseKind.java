package org.cutsweep.spark.model;

import java.util.List;
import java.util.Optional;

/** A scope of a parameter, which applies only to the cases that are in all of its scopes. */
enum CaseKind {
  /** The form uses the parameter. */
  FORM,
  /** The mesh is the box. */
  BOX,
  /** There is a third axis. */
  THREE_D,
  /** Some wall takes a given flux. */
  WALL_FLUX,
  /** The problem depends on time. */
  TIME;

  /** What puts a structure outside this scope, as words that follow "has no effect". */
  Optional<String> exclusion(Parameter parameter, Structure structure) {
    return switch (this) {
      case FORM -> structure.exclusionByForm(parameter);
      case BOX -> unless(!structure.hasMeshFile(), "with a mesh file");
      case THREE_D -> unless(structure.dim() == 3, "in 2D");
      case WALL_FLUX ->
          unless(structure.column(Parameter.NEUMANN) != null, "without a wall named in neumann");
      case TIME ->
          structure
              .exclusionByForm(Parameter.END_TIME)
              .or(() -> unless(structure.dependsOnTime(), "without end_time"));
    };
  }

  private static Optional<String> unless(boolean holds, String exclusion) {
    return holds ? Optional.empty() : Optional.of(exclusion);
  }

  /** The parameters that decide whether a case is in this scope. */
  List<Parameter> deciders() {
    return switch (this) {
      case FORM -> List.of(Parameter.EQUATION, Parameter.INTERFACE_CONDITION);
      case BOX -> List.of(Parameter.MESH);
      case THREE_D -> List.of(Parameter.DIM);
      case WALL_FLUX -> List.of(Parameter.NEUMANN);
      case TIME -> List.of(Parameter.EQUATION, Parameter.END_TIME);
    };
  }
}
