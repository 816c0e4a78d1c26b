package org.cutsweep.core.internal.stage;

import org.cutsweep.core.Status;

/** Ends a solve with a status other than OK. It never leaves the solver. */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final Status status;

  /** The cause is meant for the user. */
  public Abort(Status status, String cause) {
    super(cause, null, false, false);
    this.status = status;
  }
}
