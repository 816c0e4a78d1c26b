package org.cutsweep.core.internal.problem;

import java.util.List;

/**
 * −div(αᵢ∇u) = fᵢ on side 0, where φ is negative, and side 1, with Dirichlet data. Immutable and
 * thread-safe; each {@link Evaluator} that it returns is new, and belongs to one thread.
 */
public final class InterfaceProblem {
  /** What holds for [u] and [α ∂ₙu] on the interface. */
  public enum Jumps {
    /** Both are zero, by the construction of the solution or because none is given. */
    ZERO,
    /** Both are meant to be zero, but the solution is the user's and may break that. */
    CLAIMED_ZERO,
    /** Both are those of the solution. */
    DERIVED
  }

  private final Formulas formulas;
  private final double[] constants;
  private final Placement placement;
  private final Jumps jumps;
  private final List<String> warnings;

  /** The constants are α₁, α₂ and then the params, in the order that the formulas were given. */
  public InterfaceProblem(
      Formulas formulas,
      double[] constants,
      Placement placement,
      Jumps jumps,
      List<String> warnings) {
    this.formulas = formulas;
    this.constants = constants.clone();
    this.placement = placement;
    this.jumps = jumps;
    this.warnings = List.copyOf(warnings);
  }

  /** 2 or 3. */
  public int dim() {
    return formulas.dim;
  }

  /** The coefficient of this side. */
  public double alpha(int side) {
    return constants[side];
  }

  /** Whether the exact solution is known. */
  public boolean hasSolution() {
    return !formulas.solutions.isEmpty();
  }

  /** Whether the jumps across the interface are to be taken from the solution. */
  public boolean derivedJumps() {
    return jumps == Jumps.DERIVED;
  }

  /** What the user should know before trusting the results. */
  public List<String> warnings() {
    return warnings;
  }

  /** The same problem with the shape and all its formulas moved further by {@code delta}. */
  public InterfaceProblem translated(double[] delta) {
    return new InterfaceProblem(formulas, constants, placement.translated(delta), jumps, warnings);
  }

  /**
   * Checks that a user's solution has zero jumps, if it should, at points of the interface in this
   * bounding box.
   *
   * @throws IllegalArgumentException naming the broken condition and the point
   */
  public void checkInterfaceConditions(double[] lower, double[] upper) {
    if (jumps == Jumps.CLAIMED_ZERO) {
      new InterfaceConditions(this, new InterfaceSamples(this, lower, upper, placement.shift))
          .check();
    }
  }

  /** φ. */
  public Evaluator levelSet() {
    return evaluator(formulas.levelSet);
  }

  /** φ and ∇φ. */
  public Evaluator levelSetAndGradient() {
    return evaluator(formulas.levelSetAndGradient);
  }

  /** f of this side. */
  public Evaluator source(int side) {
    return evaluator(formulas.sources.get(side));
  }

  /** The Dirichlet value of this side. */
  public Evaluator boundary(int side) {
    return evaluator(formulas.boundaries.get(side));
  }

  /** u and ∇u of this side; only if {@link #hasSolution}. */
  public Evaluator solution(int side) {
    if (!hasSolution()) {
      throw new IllegalStateException("this problem has no known solution");
    }
    return evaluator(formulas.solutions.get(side));
  }

  private Evaluator evaluator(Field field) {
    return new Evaluator(dim(), field, constants, placement);
  }
}
