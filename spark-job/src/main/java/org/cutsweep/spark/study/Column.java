package org.cutsweep.spark.study;

/** A column of the {@code cases} dataset. Any value may be null. */
public record Column(String name, ValueType type, String description) {}
