package org.cutsweep.core.internal.language;

import java.util.List;

/** Where each number of a case stands in the array that compiled expressions read. */
public final class Constants {
  /** α₁, and then α₂. */
  public static final int ALPHA = 0;

  /** t. */
  public static final int TIME = 2;

  /** The shape's shift along each axis. */
  public static final int SHIFT = 3;

  /** Its rotation, row after row of three. */
  public static final int ROTATION = 6;

  /** The numbers of {@link #METHOD}, in that order. */
  public static final int FIRST_OF_METHOD = 15;

  /** 1/Δt. */
  public static final int STEP_RATE = 19;

  /** The factor of the new solution in ∂u/∂t. */
  public static final int LEADING = 20;

  /** The params, sorted by name. The results of a measure's integrals follow them. */
  public static final int PARAMS = 21;

  /** The parameters of the method that a form can use as numbers. */
  public static final List<String> METHOD =
      List.of("penalty", "ghost_penalty", "pressure_ghost_penalty", "normal_penalty");

  private Constants() {}
}
