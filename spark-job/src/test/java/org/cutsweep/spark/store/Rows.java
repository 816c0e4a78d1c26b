package org.cutsweep.spark.store;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.study.Study;

/** Made-up rows of real cases, for testing the store without solving anything. */
final class Rows {
  static final Study STUDY = Study.load(null, List.of());

  private Rows() {}

  /** The one case that the overrides, separated by spaces, describe. */
  static CaseRow of(String overrides, Status status, Map<String, Object> columns) {
    Study study = Study.load(null, List.of(overrides.split(" ", -1)));
    CaseRow bare = CaseRow.unsolved(study.caseAt(0), status, "");
    return CaseRow.of(name -> columns.getOrDefault(name, bare.get(name)));
  }

  static CaseRow ok(String overrides, double h, double error) {
    return of(overrides, Status.OK, Map.of("h", h, "error_l2", error, "error_h1", error));
  }

  /** Sends even the smallest directory through Spark SQL, or ends that. */
  static void treatAsLarge(boolean large) {
    if (large) {
      System.setProperty("cutsweep.fewRows", "0");
    } else {
      System.clearProperty("cutsweep.fewRows");
    }
  }

  static Run start(Object location) throws IOException {
    return Run.start(location.toString(), STUDY, note -> {});
  }

  static void store(Run run, CaseRow... rows) throws IOException {
    try (Journal journal = run.journalAddress().open(0, Duration.ofHours(1))) {
      for (CaseRow row : rows) {
        journal.add(row);
      }
    }
  }
}
