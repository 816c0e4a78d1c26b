/** Internal. The isoparametric mapping Θ_h: point search, averaging, extension, limiter. */
@NullMarked
package org.cutsweep.core.internal.mapping;

import org.jspecify.annotations.NullMarked;
