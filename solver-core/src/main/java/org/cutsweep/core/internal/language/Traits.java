package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.Node;

/** What an expression can depend on, as the bits that {@link Node#has} asks for. */
public final class Traits {
  /** A coordinate of the point or of its foot. */
  public static final int POSITION = Node.POSITION;

  /** t. */
  public static final int TIME = 1 << 1;

  /** A test function. */
  public static final int TEST = 1 << 2;

  /** The solution. */
  public static final int TRIAL = 1 << 3;

  /** The earlier time steps. */
  public static final int PAST = 1 << 4;

  /** The reference solution. */
  public static final int REFERENCE = 1 << 5;

  /** The size or the cut of the cell. */
  public static final int CELL = 1 << 6;

  /** The mapped normal. */
  public static final int NORMAL = 1 << 7;

  /** Nitsche's penalty. */
  public static final int PENALTY = 1 << 8;

  /** The factor of the new solution in ∂u/∂t. */
  public static final int LEADING = 1 << 9;

  /** The result of an integral. */
  public static final int RESULT = 1 << 10;

  /** Any discrete function. */
  public static final int FUNCTIONS = TEST | TRIAL | PAST | REFERENCE;

  private Traits() {}
}
