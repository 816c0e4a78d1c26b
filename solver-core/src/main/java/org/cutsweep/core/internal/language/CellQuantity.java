package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;

/** What is given at each point, beside its coordinates and the {@link Slot}s. */
public enum CellQuantity {
  NORMAL_X(Traits.NORMAL, 0),
  NORMAL_Y(Traits.NORMAL, 1),
  NORMAL_Z(Traits.NORMAL, 2),
  /** A move by round-off along the normal at the foot, which picks a side of a kink there. */
  NUDGE_X(Traits.CELL, 0),
  NUDGE_Y(Traits.CELL, 1),
  NUDGE_Z(Traits.CELL, 2),
  SHARE1(Traits.CELL, 0),
  SHARE2(Traits.CELL, 1),
  /** 1 where the side holds the larger part of the cell, and else 0. */
  LARGER1(Traits.CELL, 0),
  LARGER2(Traits.CELL, 1),
  SIZE(Traits.CELL, 0);

  private static final List<CellQuantity> ALL = List.of(values());

  private final int traits;
  private final int index;

  CellQuantity(int traits, int index) {
    this.traits = traits;
    this.index = index;
  }

  /** Its axis or its side. */
  public int index() {
    return index;
  }

  /** Whether it is a component of the nudge. */
  public boolean isNudge() {
    return this == NUDGE_X || this == NUDGE_Y || this == NUDGE_Z;
  }

  /** The one that is so many axes or sides further on. */
  public CellQuantity plus(int steps) {
    return ALL.get(ALL.indexOf(this) + steps);
  }

  /** The leaf that stands for it. */
  public Node in(Graph graph) {
    return graph.input(this, traits);
  }
}
