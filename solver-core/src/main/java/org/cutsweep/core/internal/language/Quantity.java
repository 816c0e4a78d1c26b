package org.cutsweep.core.internal.language;

import java.util.List;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Node;

/** What is given at each point, beside its coordinates and the {@link Slot}s. */
public enum Quantity {
  NORMAL_X(Traits.NORMAL),
  NORMAL_Y(Traits.NORMAL),
  NORMAL_Z(Traits.NORMAL),
  /** A move by round-off along the normal at the foot, which picks a side of a kink there. */
  NUDGE_X(Traits.CELL),
  NUDGE_Y(Traits.CELL),
  NUDGE_Z(Traits.CELL),
  SHARE1(Traits.CELL),
  SHARE2(Traits.CELL),
  /** 1 where the side holds the larger part of the cell, and else 0. */
  LARGER1(Traits.CELL),
  LARGER2(Traits.CELL),
  SIZE(Traits.CELL);

  private static final List<Quantity> ALL = List.of(values());

  private final int traits;

  Quantity(int traits) {
    this.traits = traits;
  }

  /** The one that is so many axes or sides further on. */
  public Quantity plus(int index) {
    return ALL.get(ordinal() + index);
  }

  /** The leaf that stands for it. */
  public Node in(Graph graph) {
    return graph.input(this, traits);
  }
}
