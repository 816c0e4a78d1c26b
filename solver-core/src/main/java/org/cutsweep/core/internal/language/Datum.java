package org.cutsweep.core.internal.language;

import org.jspecify.annotations.Nullable;

/**
 * A datum that a term or a wall value uses.
 *
 * @param name with the number of its side, if it has one
 * @param given the name under which the study gives it, if it does
 */
public record Datum(String name, @Nullable String given, IntegrationRegion region, Tensor value) {}
