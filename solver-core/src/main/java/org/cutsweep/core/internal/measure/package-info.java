/** Internal. Error norms, diagnostics and samples of a solution. */
@NullMarked
package org.cutsweep.core.internal.measure;

import org.jspecify.annotations.NullMarked;
