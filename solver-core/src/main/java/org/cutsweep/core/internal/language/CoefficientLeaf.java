package org.cutsweep.core.internal.language;

/**
 * A diffusion or a reaction that varies. Terms take it as given at each point, since it must be
 * continued where a cell reaches beyond its side.
 *
 * @param name such as {@code diffusion1}
 */
public record CoefficientLeaf(String name, int side, boolean atFoot) {}
