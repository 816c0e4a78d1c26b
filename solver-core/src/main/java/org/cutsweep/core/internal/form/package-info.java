/**
 * Internal. A form as the assembly and the measures run it: compiled once for a sweep, and then
 * bound to the numbers and the space of a case.
 */
@NullMarked
package org.cutsweep.core.internal.form;

import org.jspecify.annotations.NullMarked;
