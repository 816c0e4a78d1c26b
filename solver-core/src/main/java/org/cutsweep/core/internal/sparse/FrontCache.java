package org.cutsweep.core.internal.sparse;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps eliminated plain fronts from one case on a mesh to the next. Thread-safe. A front is filed
 * under the fingerprint of all that it is computed from, so a case gets the very bits that it would
 * have computed itself, whatever ran before it.
 */
public final class FrontCache {
  /** The cache never holds more. */
  public static final long MOST_BYTES = 256_000_000;

  /** Nor more than so many times what the largest case has used. */
  public static final int CASES_HELD = 2;

  private final Map<Fingerprint, Eliminated> fronts = new HashMap<>();
  private long bytes;
  private long limit;

  /** A front's share of the factor, and its Schur complement if that was worth keeping. */
  @SuppressWarnings("ArrayRecordComponent")
  record Eliminated(FrontColumns columns, double @Nullable [] complement) {
    /** The arrays' headers, the key and the entry of the map. */
    private static final int OVERHEAD = 160;

    long bytes() {
      long doubles = complement == null ? 0 : complement.length;
      return OVERHEAD + columns.bytes() + Double.BYTES * doubles;
    }
  }

  /** The memory that it holds now. */
  public synchronized long bytes() {
    return bytes;
  }

  synchronized @Nullable Eliminated get(Fingerprint key) {
    return fronts.get(key);
  }

  /** Takes the fronts of a case, children first. If they do not fit, they replace all others. */
  synchronized void keep(Map<Fingerprint, Eliminated> used) {
    long all = 0;
    long added = 0;
    for (Map.Entry<Fingerprint, Eliminated> front : used.entrySet()) {
      all += front.getValue().bytes();
      added += growth(front.getKey(), front.getValue());
    }
    limit = Math.max(limit, Math.min(MOST_BYTES, CASES_HELD * all));
    if (bytes + added > limit) {
      fronts.clear();
      bytes = 0;
    }
    for (Map.Entry<Fingerprint, Eliminated> front : used.entrySet()) {
      long growth = growth(front.getKey(), front.getValue());
      if (bytes + growth > limit) {
        return;
      }
      if (growth > 0) {
        fronts.put(front.getKey(), front.getValue());
        bytes += growth;
      }
    }
  }

  private long growth(Fingerprint key, Eliminated front) {
    Eliminated held = fronts.get(key);
    return Math.max(0, front.bytes() - (held == null ? 0 : held.bytes()));
  }
}
