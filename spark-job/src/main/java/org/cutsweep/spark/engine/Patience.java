package org.cutsweep.spark.engine;

/** When a case counts as slow: after so many seconds, and so many times its estimate. */
public record Patience(double leastSeconds, double factor) {
  /** Well beyond what a slow machine, scalar kernels or a cold JVM explain. */
  public static final Patience DEFAULT = new Patience(10, 10);

  boolean isExceeded(double seconds, double estimate) {
    return seconds > Math.max(leastSeconds, factor * estimate);
  }
}
