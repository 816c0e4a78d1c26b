/** Internal. The reference simplex: bases and quadrature rules. */
@NullMarked
package org.cutsweep.core.internal.element;

import org.jspecify.annotations.NullMarked;
