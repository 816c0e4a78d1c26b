/**
 * The language of forms and formulas: from text to statements, and from those to tensors of
 * expressions. It needs no mesh.
 */
@NullMarked
package org.cutsweep.core.internal.language;

import org.jspecify.annotations.NullMarked;
