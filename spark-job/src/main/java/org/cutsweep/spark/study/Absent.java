package org.cutsweep.spark.study;

/** The value of an optional parameter that is not set. */
enum Absent {
  NONE;

  @Override
  public String toString() {
    return "none";
  }
}
