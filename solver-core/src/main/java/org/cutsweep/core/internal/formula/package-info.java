/**
 * Formulas as data: parsing, exact differentiation and evaluation over batches of points. Internal.
 */
package org.cutsweep.core.internal.formula;
