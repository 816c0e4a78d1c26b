package org.cutsweep.spark.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A way in which the cases of a series get finer. Where several fit, the first one counts. */
public enum RefinedBy {
  LEVEL,
  /** The box's divisions, on all axes in proportion. */
  DIVISIONS,
  /** The time steps, on one mesh. */
  STEPS,
  /** Both, in proportion. */
  DIVISIONS_AND_STEPS;

  private static final List<Parameter> AXES =
      List.of(Parameter.DIVISIONS_X, Parameter.DIVISIONS_Y, Parameter.DIVISIONS_Z);

  /** The parameters that some refinement changes. */
  public static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.DIVISIONS,
          Parameter.DIVISIONS_X,
          Parameter.DIVISIONS_Y,
          Parameter.DIVISIONS_Z,
          Parameter.STEPS,
          Parameter.LEVEL);

  /** Its value in the column {@code refined_by}. */
  public String label() {
    return Spelling.of(this).replace('_', ' ');
  }

  /** Whether the parameter of this name changes along such a series. */
  public boolean changes(String name) {
    boolean divisions = name.startsWith(Parameter.DIVISIONS.key());
    boolean steps = name.equals(Parameter.STEPS.key());
    return switch (this) {
      case LEVEL -> name.equals(Parameter.LEVEL.key());
      case DIVISIONS -> divisions;
      case STEPS -> steps;
      case DIVISIONS_AND_STEPS -> divisions || steps;
    };
  }

  /** The place of a row in its series. It is larger for a finer case. */
  public int rankOf(Function<String, @Nullable Object> row) {
    return count(
        row,
        switch (this) {
          case LEVEL -> Parameter.LEVEL;
          case DIVISIONS, DIVISIONS_AND_STEPS -> Parameter.DIVISIONS_X;
          case STEPS -> Parameter.STEPS;
        });
  }

  /** What orders are taken against: the mesh size, or the time step up to a factor. */
  public double sizeOf(Function<String, @Nullable Object> row) {
    return this == STEPS ? 1.0 / rankOf(row) : Columns.numberOf(row, "h");
  }

  /** Equal for two rows that agree in all but {@link #PARAMETERS}, if they are of one series. */
  Object keyOf(Function<String, @Nullable Object> row) {
    if (this == LEVEL) {
      return Objects.toString(row.apply(Columns.SERIES_ID));
    }
    // A quotient of integers is rounded correctly, so equal proportions give equal numbers.
    double rank = rankOf(row);
    double[] key = new double[5];
    for (int axis = 0; axis < count(row, Parameter.DIM); axis++) {
      key[axis] = count(row, AXES.get(axis)) / (this == STEPS ? 1 : rank);
    }
    key[3] = count(row, Parameter.STEPS) / (this == DIVISIONS ? 1 : rank);
    key[4] = count(row, Parameter.LEVEL);
    return Arrays.stream(key).boxed().toList();
  }

  private static int count(Function<String, @Nullable Object> row, Parameter parameter) {
    return row.apply(parameter.key()) instanceof Number number ? number.intValue() : 0;
  }
}
