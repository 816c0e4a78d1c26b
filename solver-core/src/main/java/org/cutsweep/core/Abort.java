package org.cutsweep.core;

/** Ends a solve with a status other than OK. It never leaves the solver. */
final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Status status;

  Abort(Status status, String cause) {
    super(cause, null, false, false);
    this.status = status;
  }
}
