/** Internal. Dense kernels, each with a Vector API form and a scalar twin. */
@NullMarked
package org.cutsweep.core.internal.dense;

import org.jspecify.annotations.NullMarked;
