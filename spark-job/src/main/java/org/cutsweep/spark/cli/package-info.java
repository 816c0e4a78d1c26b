/** The command line: one class for each command, and the formats in which they print. */
@NullMarked
package org.cutsweep.spark.cli;

import org.jspecify.annotations.NullMarked;
