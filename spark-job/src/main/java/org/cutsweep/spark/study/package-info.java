/**
 * What is to be solved: the parameters and result columns, study files and their expansion into
 * cases, case ids, and the function from one case to one row. Knows nothing of Spark.
 */
@NullMarked
package org.cutsweep.spark.study;

import org.jspecify.annotations.NullMarked;
