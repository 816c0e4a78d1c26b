package org.cutsweep.spark.report.digest;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cutsweep.spark.report.judge.Counts;
import org.cutsweep.spark.report.judge.Outcome;

/** Counts every case by its status, the ok ones by warning, and the others by cause. */
public final class Tallies implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_CAUSES = 500;
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w.])-?\\d++(,\\d{3})*+(\\.\\d++)?([eE][-+]?\\d++)?");

  /**
   * Some cases that have one thing in common.
   *
   * @param example the one with the smallest id, so that it does not depend on their order
   * @param mixed whether it stands for all the causes that there was no room for
   */
  public record Count(Outcome example, long cases, boolean mixed) implements Serializable {
    private Count plus(Count other) {
      Outcome first = example.id.compareTo(other.example.id) <= 0 ? example : other.example;
      return new Count(first, cases + other.cases, mixed);
    }
  }

  public final Counts counts = new Counts();
  private final Map<String, Count> causes = new HashMap<>();
  private long searched;

  /** The same for cases whose messages differ only in their numbers. */
  public static String causeOf(Outcome failure) {
    return failure.status + ":" + NUMBER.matcher(failure.message).replaceAll("#");
  }

  void add(Outcome outcome) {
    counts.add(outcome);
    searched += outcome.searched ? 1 : 0;
    if (!outcome.isOk()) {
      addCause(causeOf(outcome), new Count(outcome, 1, false));
    }
  }

  void merge(Tallies other) {
    counts.merge(other.counts);
    other.causes.forEach(this::addCause);
    searched += other.searched;
  }

  private void addCause(String key, Count count) {
    if (causes.size() < MOST_CAUSES || causes.containsKey(key)) {
      causes.merge(key, count, Count::plus);
    } else {
      causes.merge(count.example.status, new Count(count.example, count.cases, true), Count::plus);
    }
  }

  /** How many cases only a search chose. */
  public long searched() {
    return searched;
  }

  /** The cases that are not ok, with the most frequent cause first. */
  public List<Count> causes() {
    return causes.values().stream()
        .sorted(
            Comparator.comparingLong((Count count) -> -count.cases)
                .thenComparing(count -> count.example.id))
        .toList();
  }
}
