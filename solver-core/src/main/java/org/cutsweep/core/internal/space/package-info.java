/** Internal. The doubled finite element space: its unknowns, and values on mapped cells. */
@NullMarked
package org.cutsweep.core.internal.space;

import org.jspecify.annotations.NullMarked;
