package org.cutsweep.core.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One field on one side. The plans of a form are ordered by side, as a cell lists its unknowns. */
public record FieldPlan(String name, int side, int components, int degree, boolean onInterface) {
  /** The plans of a form's fields at a degree k. */
  public static List<FieldPlan> of(Definition form, int dim, int k) {
    List<FieldPlan> plans = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      for (Statement field : form.statements(Statement.Keyword.FIELD)) {
        double degree = form.number(field, k, dim).orElse(k);
        if (degree != Math.rint(degree) || Double.isInfinite(degree)) {
          throw field.error(
              "the degree of " + field.name + " must be a whole number, not " + degree, "");
        }
        if (field.covers(side)) {
          plans.add(
              new FieldPlan(
                  field.name,
                  side,
                  field.isVector ? dim : 1,
                  (int) Math.max(1, degree),
                  field.isOnInterface()));
        }
      }
    }
    return plans;
  }

  /** The degree that a form asks for a field, which may be below 1. */
  public static double statedDegree(Definition form, String field, int dim, int k) {
    return form.number(Objects.requireNonNull(form.defining(field)), k, dim).orElse(k);
  }
}
