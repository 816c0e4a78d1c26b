/**
 * The results directory: its layout and lock, the journal that makes finished solves durable, and
 * the {@code cases} and {@code summary} datasets that are published from it. Internal.
 */
package org.cutsweep.spark.store;
