package org.cutsweep.core.internal.mesh;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Names places in messages. */
public final class Places {
  private Places() {}

  /** A point to three digits, as in (1.50, 0.125). */
  public static String format(double[] point) {
    return Arrays.stream(point)
        .mapToObj(x -> String.format(Locale.ROOT, "%.3g", x))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
