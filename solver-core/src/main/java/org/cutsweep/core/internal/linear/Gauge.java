package org.cutsweep.core.internal.linear;

/**
 * Fixes a constant that the matrix leaves open, such as that of a pressure, by mᵀx = 0. The system
 * gains the term λ m, which takes up what the load lacks to have a solution.
 *
 * @param nullVector z with A z = 0, such as the ones of one field's unknowns on one connected
 *     piece; its entries for fixed unknowns are ignored
 * @param weights m, such as the integrals of those unknowns' functions
 */
@SuppressWarnings("ArrayRecordComponent")
public record Gauge(double[] nullVector, double[] weights) {}
