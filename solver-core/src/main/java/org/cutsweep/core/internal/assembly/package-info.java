/** Internal. The terms of the discrete problem, one class each. */
@NullMarked
package org.cutsweep.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
