package org.cutsweep.spark.report.judge;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Collects the spread of every metric over some cases. */
final class Spreads {
  private final Spread.Builder[] builders = new Spread.Builder[Metric.BUILT_IN.size()];
  private final Map<Metric, Spread.Builder> entries = new TreeMap<>();
  private long ok;
  private long notOk;

  Spreads() {
    Arrays.setAll(builders, unused -> new Spread.Builder());
  }

  void add(Outcome outcome) {
    ok += outcome.isOk() ? 1 : 0;
    notOk += outcome.isOk() ? 0 : 1;
    for (Metric metric : Metric.BUILT_IN) {
      builders[metric.index()].add(outcome.valid(metric), metric.isLowerBound(outcome.warnings));
    }
    for (Metric entry : outcome.entries()) {
      entries
          .computeIfAbsent(entry, unused -> new Spread.Builder())
          .add(outcome.valid(entry), false);
    }
  }

  /** How many of the cases were ok. */
  long ok() {
    return ok;
  }

  long notOk() {
    return notOk;
  }

  /** A metric that no case has is left out. */
  Map<Metric, Spread> build() {
    Map<Metric, Spread> spreads = new LinkedHashMap<>();
    for (Metric metric : Metric.BUILT_IN) {
      spreads.compute(metric, (key, unused) -> builders[key.index()].build());
    }
    entries.forEach((entry, builder) -> spreads.compute(entry, (key, unused) -> builder.build()));
    return spreads;
  }
}
