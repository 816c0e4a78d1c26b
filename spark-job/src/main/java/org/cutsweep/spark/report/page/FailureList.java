package org.cutsweep.spark.report.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.spark.report.digest.Tallies;
import org.cutsweep.spark.report.judge.Outcome;

/** The cases that are not ok, one by one, as JSON values within a budget of bytes. */
final class FailureList {
  private static final int MOST_BYTES = 300_000;

  private FailureList() {}

  /** Cases with the same cause get the same number under {@code cause}. */
  static List<Map<String, Object>> json(List<Outcome> failures, FindingData findings) {
    Map<String, Integer> causes = new HashMap<>();
    List<Map<String, Object>> list = new ArrayList<>();
    int bytes = 0;
    for (int i = 0; i < failures.size() && bytes < MOST_BYTES; i++) {
      Outcome failure = failures.get(i);
      causes.putIfAbsent(Tallies.causeOf(failure), causes.size());
      Map<String, Object> json =
          PageJson.object(
              "id",
              failure.id,
              "status",
              failure.status,
              "message",
              PageJson.message(failure.message),
              "cause",
              causes.get(Tallies.causeOf(failure)),
              "searched",
              failure.searched ? true : null,
              "values",
              findings.values(failure.labels()));
      list.add(json);
      bytes += PageJson.bytes(json);
    }
    return list;
  }
}
