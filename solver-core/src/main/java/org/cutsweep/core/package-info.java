/**
 * The public API of the solver: a {@link Problem}, a {@link Mesh} and {@link Settings} go into
 * {@link Solver#solve}, and a {@link Solution} comes out.
 *
 * <p>Everything under {@code org.cutsweep.core.internal} may change in any release.
 */
@NullMarked
package org.cutsweep.core;

import org.jspecify.annotations.NullMarked;
