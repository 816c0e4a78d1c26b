package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.cutsweep.core.Warning;

/** How some cases ended: all of them by status, and the ok ones by warning. */
public final class Counts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, Long> statuses = new TreeMap<>();
  private final Map<Warning, Long> warnings = new TreeMap<>();
  private final Map<Warning, String> examples = new TreeMap<>();
  private long warned;

  public void add(Outcome outcome) {
    statuses.merge(outcome.status, 1L, Long::sum);
    if (outcome.isOk() && !outcome.warnings.isEmpty()) {
      warned++;
      outcome.warnings.forEach(warning -> add(warning, 1, outcome.id));
    }
  }

  /** The example is the case with the smallest id, so that it does not depend on their order. */
  private void add(Warning warning, long cases, String id) {
    warnings.merge(warning, cases, Long::sum);
    examples.merge(warning, id, (one, other) -> one.compareTo(other) <= 0 ? one : other);
  }

  public void merge(Counts other) {
    other.statuses.forEach((status, cases) -> statuses.merge(status, cases, Long::sum));
    other.examples.forEach((code, id) -> add(code, other.warnings.getOrDefault(code, 0L), id));
    warned += other.warned;
  }

  public Map<String, Long> statuses() {
    return statuses;
  }

  public long cases() {
    return statuses.values().stream().mapToLong(Long::longValue).sum();
  }

  public long ok() {
    return statuses.getOrDefault("ok", 0L);
  }

  /** How many ok cases carry each warning. */
  public Map<Warning, Long> warnings() {
    return warnings;
  }

  /** The id of one ok case with each warning. */
  public Map<Warning, String> examples() {
    return examples;
  }

  /** How many ok cases carry any warning. */
  public long warned() {
    return warned;
  }
}
