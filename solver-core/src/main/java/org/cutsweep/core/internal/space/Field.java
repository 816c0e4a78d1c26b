package org.cutsweep.core.internal.space;

import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.language.Derivative;
import org.cutsweep.core.internal.language.FieldPlan;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Slot;

/**
 * One unknown function on one side: continuous, piecewise polynomial, and defined on all of each
 * cell that it lives on.
 */
public final class Field {
  private final FieldPlan plan;
  private final int index;
  private final ReferenceElement element;

  /** The index is its place among the fields of a form. */
  public Field(FieldPlan plan, int index, int dim) {
    this.plan = plan;
    this.index = index;
    element = ReferenceElement.of(dim, plan.degree());
  }

  /** Its name in the form, without a side. */
  public String name() {
    return plan.name();
  }

  /** Its place among the fields of a form. */
  public int index() {
    return index;
  }

  /** The polynomials of each component on a cell. */
  public ReferenceElement element() {
    return element;
  }

  /** The side whose data it takes. */
  public int side() {
    return plan.side();
  }

  /** One for a scalar. */
  public int components() {
    return plan.components();
  }

  /** Whether it lives on the band alone, and its trace on the interface is what counts. */
  public boolean isOnCutCellsOnly() {
    return plan.onInterface();
  }

  /** Where it is a part of the solution. */
  public IntegrationRegion region() {
    return plan.onInterface() ? IntegrationRegion.INTERFACE : IntegrationRegion.ofSide(side());
  }

  /** The value of one of its components, in the solution. */
  public Slot slot(int component) {
    return new Slot(Slot.Role.TRIAL, index, component, Derivative.NONE, Slot.OWN);
  }
}
