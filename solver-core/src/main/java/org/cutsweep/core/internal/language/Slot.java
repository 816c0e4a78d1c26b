package org.cutsweep.core.internal.language;

import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;
import org.jspecify.annotations.Nullable;

/**
 * The value or a derivative of one component of a function: what a form cannot know beforehand.
 *
 * @param field the index among the {@link FieldPlan}s
 * @param across {@link #OWN}, {@link #PATCH}, or j for the jump of the j-th normal derivative
 */
public record Slot(Role role, int field, int component, Derivative derivative, int across) {
  /** The cell's own function. */
  public static final int OWN = -2;

  /** That less the neighbour's extended function. */
  public static final int PATCH = -1;

  /** Which function it is taken of. */
  public enum Role {
    /** The test function. */
    TEST(Traits.TEST),
    /** The solution. */
    TRIAL(Traits.TRIAL),
    /** The part of ∂u/∂t that the earlier time steps give. */
    PAST(Traits.PAST),
    /** The solution of a higher degree that stands in for the exact one. */
    REFERENCE(Traits.REFERENCE);

    private final int trait;

    Role(int trait) {
      this.trait = trait;
    }
  }

  /** The leaf that stands for it. */
  public Node in(Graph graph) {
    return graph.input(this, role.trait);
  }

  /** The same of another function. */
  public Slot as(Role other) {
    return new Slot(other, field, component, derivative, across);
  }

  /** Another derivative of the same function. */
  public Slot with(Derivative other) {
    return new Slot(role, field, component, other, across);
  }

  Slot across(int other) {
    return new Slot(role, field, component, derivative, other);
  }

  /** Whether it is the plain value. */
  public boolean isValue() {
    return derivative == Derivative.NONE && across == OWN;
  }

  /** A number that the slots on the same unknowns share, and that orders them as a cell does. */
  public int unknowns() {
    return 3 * field + component;
  }

  // Written out, since generated methods take tens of milliseconds to link at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot && number() == slot.number();
  }

  @Override
  public int hashCode() {
    return number();
  }

  /** A number that no two slots share. It orders them by their unknowns, and derivatives first. */
  @SuppressWarnings("EnumOrdinal") // It is never stored.
  int number() {
    return ((unknowns() * 32 + across - OWN) * 8 + derivative.ordinal()) * 4 + role.ordinal();
  }
}
