/** Internal. Nested dissection and multifrontal Cholesky on sums of element matrices. */
@NullMarked
package org.cutsweep.core.internal.sparse;

import org.jspecify.annotations.NullMarked;
