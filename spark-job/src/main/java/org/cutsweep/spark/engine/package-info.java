/**
 * Spreads a study over Spark: finds the cases that are missing, batches them by cost, and solves
 * them within each executor's memory. Internal.
 */
package org.cutsweep.spark.engine;
