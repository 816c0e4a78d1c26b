/**
 * Internal. The stages of a solve, and the drivers that put them together: Newton's method and time
 * stepping.
 */
@NullMarked
package org.cutsweep.core.internal.stage;

import org.jspecify.annotations.NullMarked;
