package org.cutsweep.spark.model;

/**
 * Which stored cases a run solves again.
 *
 * @param notOk those with any status but ok
 * @param stale those that an older solver computed
 */
public record Redo(boolean notOk, boolean stale) {
  public static final Redo NOTHING = new Redo(false, false);

  /** Whether the case of this row needs no new solve. */
  public boolean keeps(CaseRow row) {
    return (!notOk || row.isOk()) && (!stale || !SolverVersions.isStale(row.solverVersion()));
  }
}
