/** Internal. Where the planar interface cuts the mesh, and quadrature on the pieces. */
@NullMarked
package org.cutsweep.core.internal.cut;

import org.jspecify.annotations.NullMarked;
