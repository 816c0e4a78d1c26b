package org.cutsweep.core.internal.mesh;

import java.util.BitSet;

/** A set of facets on the outer boundary of a built mesh. Immutable. */
public final class BoundaryFacets {
  private final int facetsPerCell;
  private final BitSet slots;
  private final boolean empty;
  private final boolean whole;

  BoundaryFacets(int facetsPerCell, BitSet slots, boolean empty, boolean whole) {
    this.facetsPerCell = facetsPerCell;
    this.slots = slots;
    this.empty = empty;
    this.whole = whole;
  }

  /** Whether it holds a facet of a cell, numbered as by {@link SimplexMesh#neighbour}. */
  public boolean contains(int cell, int facet) {
    return slots.get(cell * facetsPerCell + facet);
  }

  /** Whether it holds no facet, even where a part of a mesh has left cells out. */
  public boolean isEmpty() {
    return empty;
  }

  /** Whether it holds every facet of the outer boundary. */
  public boolean isWholeBoundary() {
    return whole;
  }
}
