package org.cutsweep.spark.store;

import java.util.Locale;
import org.apache.hadoop.fs.Path;

/**
 * Where everything lies in a results directory.
 *
 * <p>The stored rows are those of {@link #cases()} together with those below {@link #journal()}. No
 * step of a run takes a case out of that union, so a run may die at any point.
 */
record Layout(Path root) {
  /** Holds everything that is not for users. */
  static final String INTERNAL = "_cutsweep";

  Path manifest() {
    return new Path(root, "manifest.json");
  }

  /** The manifest while it replaces the old one, on file systems where that takes two steps. */
  Path nextManifest() {
    return internal("manifest.next");
  }

  Path cases() {
    return new Path(root, "cases");
  }

  Path summary() {
    return new Path(root, "summary");
  }

  /** The {@link Receipt} of the two datasets. */
  Path receipt() {
    return internal("published.txt");
  }

  /** Holds a file for each case that is running far past its estimate. */
  Path slowCases() {
    return new Path(scratch(), "slow");
  }

  /** Rows that are stored but not yet published. */
  Path journal() {
    return internal("journal");
  }

  /** A thousand batches share a directory, which keeps it within what HDFS allows. */
  Path journalOf(int run, int batch) {
    return new Path(journal(), String.format(Locale.ROOT, "run-%d/%d", run, batch / 1000));
  }

  /** Journal files that each replace many small ones. */
  Path merged() {
    return new Path(journal(), "merged");
  }

  /** Holds an empty file for each command that is reading the journal of a live run. */
  Path readers() {
    return internal("readers");
  }

  Path mesh(String hash) {
    return internal("meshes/" + hash + ".msh");
  }

  /** A table of cases that a study names, in the form that {@code Study.tableFiles} gives. */
  Path table(String hash) {
    return internal("tables/" + hash);
  }

  Path locks() {
    return internal("locks");
  }

  /** Unfinished and discarded files. They hold no result, and the next run deletes them. */
  Path scratch() {
    return internal("scratch");
  }

  private Path internal(String name) {
    return new Path(root, INTERNAL + "/" + name);
  }
}
