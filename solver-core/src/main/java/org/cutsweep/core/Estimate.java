package org.cutsweep.core;

import org.cutsweep.core.internal.stage.CostModel;

/**
 * What a solve is expected to cost. It follows from the size of the mesh and from a few samples of
 * the level set, so no mesh is built for it.
 */
public final class Estimate {
  private final CostModel model;

  Estimate(CostModel model) {
    this.model = model;
  }

  /** About the number of unknowns. */
  public long unknowns() {
    return model.unknowns();
  }

  /**
   * The peak heap use, with the mesh and what it keeps for other cases. It errs on the high side.
   */
  public long bytes() {
    return model.bytes();
  }

  /** About the time on one warm core of a current server, for all time steps. */
  public double seconds() {
    return model.seconds();
  }
}
