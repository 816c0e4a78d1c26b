package org.cutsweep.spark.model;

/** The type of a column, and the Java class of its values. */
public enum ValueType {
  /** {@link Integer}. */
  INTEGER,
  /** {@link Long}. */
  LONG,
  /** {@link Double}, always finite. */
  REAL,
  /** {@link Boolean}. */
  BOOLEAN,
  /** {@link String}. */
  TEXT,
  /** A {@link java.util.Map} from String to Double. */
  REAL_MAP,
  /** A {@link java.util.Map} from String to String. */
  TEXT_MAP,
  /** A {@link java.util.List} of strings. */
  TEXT_LIST;

  public boolean isNumeric() {
    return this == INTEGER || this == LONG || this == REAL;
  }
}
