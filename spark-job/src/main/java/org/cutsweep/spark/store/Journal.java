package org.cutsweep.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.store.dataset.Schemas;
import org.cutsweep.spark.store.fs.Storage;

/**
 * Makes the rows of one task durable, as small Parquet files that appear by rename under names of
 * their own. A timer writes them, so they do not wait for the end of a long next solve. Spark's own
 * write path publishes nothing before a whole job ends, and loses everything with the driver.
 */
public final class Journal implements AutoCloseable {
  /** Runs before the hooks that stop Spark (40) and close the file systems (10). */
  private static final int SHUTDOWN_PRIORITY = 100;

  private static final int MOST_WAITING_ROWS = 20_000;
  private static final Set<Journal> OPEN = ConcurrentHashMap.newKeySet();

  static {
    ShutdownHookManager.get().addShutdownHook(Journal::flushAll, SHUTDOWN_PRIORITY);
  }

  private final Storage storage;
  private final Layout layout;
  private final int batch;
  private final int run;
  private final String token;
  private final Ticker timer = new Ticker("cutsweep-journal");
  private final List<CaseRow> waiting = new ArrayList<>();
  private boolean behind;

  Journal(Storage storage, int run, String token, int batch, Duration flushInterval)
      throws IOException {
    this.storage = storage;
    this.layout = new Layout(storage.root());
    this.run = run;
    this.token = token;
    this.batch = batch;
    requireLock();
    OPEN.add(this);
    timer.every(flushInterval, this::flush);
  }

  /** On a disk of its own, or where the directory used to be, nobody would find the rows. */
  private void requireLock() throws IOException {
    if (!storage.exists(new Path(layout.locks(), token))) {
      throw new IOException(
          "an executor cannot see this run's lock in "
              + Storage.display(storage.root())
              + ". On a cluster, --out must be on storage that all machines share, such as HDFS.");
    }
  }

  /** Leaves a sentence on a case that is slow, for the driver and the command status. */
  public void noteSlow(String caseId, String sentence) throws IOException {
    requireLock();
    storage.write(new Path(layout.slowCases(), caseId), sentence.getBytes(UTF_8), layout.scratch());
  }

  /** Withdraws that sentence. */
  public void noLongerSlow(String caseId) throws IOException {
    storage.delete(new Path(layout.slowCases(), caseId));
  }

  /** The ids that this run has stored, with at least those of earlier attempts at this batch. */
  public Set<String> storedIds() throws IOException {
    Set<String> ids = new HashSet<>();
    // In this order a row is found even if its file is merged meanwhile.
    for (Path directory : List.of(layout.journalOf(run, batch), layout.merged())) {
      for (FileStatus file : storage.parquetFiles(directory)) {
        if (JournalFile.of(file).filter(named -> named.mayHold(batch)).isPresent()) {
          addIds(file, ids);
        }
      }
    }
    return ids;
  }

  private void addIds(FileStatus file, Set<String> ids) throws IOException {
    try (ParquetSource source = new ParquetSource(storage, file)) {
      source.forEachRow(
          Set.of(Columns.CASE_ID, Schemas.RUN)::contains,
          row -> {
            if (Objects.equals(row.get(Schemas.RUN), run)) {
              ids.add(String.valueOf(row.get(Columns.CASE_ID)));
            }
          });
    } catch (FileNotFoundException ignored) {
      // It has just been merged. At worst its cases are solved twice, and one row of each counts.
    }
  }

  /** Adds a row. Throws if storage keeps failing, so that no more work is done in vain. */
  public synchronized void add(CaseRow row) throws IOException {
    waiting.add(row);
    if (behind || waiting.size() >= MOST_WAITING_ROWS) {
      flush();
    }
  }

  private synchronized void flush() throws IOException {
    if (waiting.isEmpty()) {
      return;
    }
    behind = true;
    requireLock();
    byte[] content = ParquetRows.journal(waiting, run, storage.configuration());
    storage.write(
        new Path(layout.journalOf(run, batch), JournalFile.newName(batch, batch, content)),
        content,
        layout.scratch());
    waiting.clear();
    behind = false;
  }

  private static void flushAll() {
    IOException failure = null;
    for (Journal journal : OPEN) {
      try {
        journal.flush();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Stores the waiting rows, also for a task that is being killed. */
  @Override
  public void close() throws IOException {
    timer.close();
    // HDFS refuses to write from an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      flush();
    } finally {
      OPEN.remove(this);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
