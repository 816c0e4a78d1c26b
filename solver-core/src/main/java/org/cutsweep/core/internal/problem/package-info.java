/**
 * The continuous problem: level set, coefficients, data and solution, placed in space. Internal.
 */
package org.cutsweep.core.internal.problem;
