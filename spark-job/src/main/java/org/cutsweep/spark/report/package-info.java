/**
 * Pictures of results: the HTML report of a study, and the VTK files of one solution.
 *
 * <p>A report is made in three steps. {@code Aggregation} reduces the cases, in Spark, to a {@code
 * Digest} of bounded size. {@code PageData} turns the digest into JSON. {@code Page} joins the JSON
 * with the scripts among this package's resources, which draw the plots.
 */
package org.cutsweep.spark.report;
