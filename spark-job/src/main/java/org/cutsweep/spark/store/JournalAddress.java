package org.cutsweep.spark.store;

import java.io.IOException;
import java.time.Duration;
import org.cutsweep.spark.store.fs.Storage;
import org.jspecify.annotations.Nullable;

/** Tells an executor where the journal of a run is, and opens it there. */
public final class JournalAddress {
  private final Storage.Address directory;
  private final int run;
  private final String token;

  private @Nullable Storage storage;

  /**
   * Makes an address from its parts.
   *
   * @param run the number of the run in that directory
   * @param token the name of the run's lock
   */
  public JournalAddress(Storage.Address directory, int run, String token) {
    this.directory = directory;
    this.run = run;
    this.token = token;
  }

  public Storage.Address directory() {
    return directory;
  }

  public int run() {
    return run;
  }

  public String token() {
    return token;
  }

  /** Opens the journal of one batch of cases, in which no row waits longer than the interval. */
  public Journal open(int batch, Duration flushInterval) throws IOException {
    return new Journal(storage(), run, token, batch, flushInterval);
  }

  private synchronized Storage storage() throws IOException {
    if (storage == null) {
      storage = directory.open();
    }
    return storage;
  }
}
