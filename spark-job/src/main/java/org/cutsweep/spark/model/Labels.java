package org.cutsweep.spark.model;

import java.util.Map;
import java.util.function.Function;
import org.cutsweep.core.Shape;
import org.jspecify.annotations.Nullable;

/** The parameter columns that only name what another column holds, and so tell no cases apart. */
public final class Labels {
  /** Each counts only where the other column is null. */
  public static final Map<String, String> NAMING =
      Map.of(
          Parameter.MESH.key(), Parameter.MESH_HASH.key(),
          Parameter.EQUATION.key(), Parameter.EQUATION_HASH.key(),
          Parameter.ALPHA_RATIO.key(), Parameter.ALPHA2.key());

  /**
   * The only shape whose level_set counts. Another release may write a built-in one differently.
   */
  public static final String CUSTOM = Spelling.of(Shape.CUSTOM);

  private Labels() {}

  /** The row's value in a column, or null if that is only a label there. */
  public static @Nullable Object identifying(
      Function<String, @Nullable Object> row, String column) {
    String named = NAMING.get(column);
    boolean isLabel =
        column.equals(Parameter.LEVEL_SET.key())
            ? !CUSTOM.equals(row.apply(Parameter.SHAPE.key()))
            : named != null && row.apply(named) != null;
    return isLabel ? null : row.apply(column);
  }
}
