package org.cutsweep.core.internal.assembly;

/**
 * The constants of the bilinear form.
 *
 * @param penalty λ in σ = ᾱ λ / h_T
 * @param ghostPenalty γ, or 0 for none
 * @param ruleDegree the degree of every quadrature rule
 */
public record Forms(Averaging averaging, double penalty, double ghostPenalty, int ruleDegree) {}
