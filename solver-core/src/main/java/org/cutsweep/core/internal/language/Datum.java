package org.cutsweep.core.internal.language;

/**
 * A datum that a term or a wall value uses.
 *
 * @param name with the number of its side, if it has one
 */
public record Datum(String name, IntegrationRegion region, Tensor value) {}
