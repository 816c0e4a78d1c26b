package org.cutsweep.spark.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.MessageType;
import org.cutsweep.spark.store.fs.Storage;

/**
 * Keeps the journal small while a run goes on, by merging its small files into larger ones.
 *
 * <p>A merged file is complete before its sources are deleted, so a crash leaves at worst two rows
 * of a case, of which one counts. Only the holder of the directory's lock may compact it.
 */
public final class Compactor implements AutoCloseable {
  /** Fewer small files than this are not worth merging. */
  static final int FEW_FILES = 200;

  /** A journal with this many small files is slow to read, and is merged whoever is reading. */
  static final int CROWDED_FILES = 5_000;

  private static final Duration PERIOD = Duration.ofSeconds(5);

  /** A reader's marker that outlasts so many rounds, ten minutes, is taken to be left over. */
  private static final int MOST_ROUNDS_POSTPONED = 120;

  private static final long SMALL_BYTES = 4L << 20;
  private static final long MOST_BYTES_IN_A_MERGE = 16L << 20;
  private static final int MOST_FILES_IN_A_MERGE = 100;

  /** The threads mostly wait for storage, where each file costs a few round trips. */
  private static final int THREADS = 8;

  private final Storage storage;
  private final Layout layout;
  private final RunLock lock;
  private final Ticker ticker = new Ticker("cutsweep-compactor");

  /** These stay as they are, and whoever needs their rows reports them by name. */
  private final Set<Path> unreadable = ConcurrentHashMap.newKeySet();

  private int roundsPostponed;
  private volatile boolean closed;

  Compactor(Storage storage, RunLock lock) {
    this.storage = storage;
    this.layout = new Layout(storage.root());
    this.lock = lock;
  }

  /** Whether the journal has so many small files that it should be merged before it is read. */
  static boolean isCrowded(Storage storage) throws IOException {
    Path journal = new Layout(storage.root()).journal();
    return storage.parquetFiles(journal, Compactor::isSmall, CROWDED_FILES).size() == CROWDED_FILES;
  }

  private static boolean isSmall(FileStatus file) {
    return file.getLen() < SMALL_BYTES && JournalFile.of(file).isPresent();
  }

  /** Compacts every few seconds on a thread of its own, until it is closed. */
  public void start() {
    ticker.every(PERIOD, this::compact);
  }

  /** Merges until few small files are left. It holds a bounded part of the listing at a time. */
  synchronized void compact() throws IOException {
    while (!closed) {
      List<FileStatus> small =
          storage.parquetFiles(
              layout.journal(),
              file -> isSmall(file) && !unreadable.contains(file.getPath()),
              CROWDED_FILES);
      if (small.size() < FEW_FILES || (small.size() < CROWDED_FILES && yieldsToReaders())) {
        return;
      }
      lock.verify();
      if (!mergeAll(small)) {
        return;
      }
    }
  }

  /** A reader has to start again if one of its files is deleted, so merging waits for it. */
  private boolean yieldsToReaders() throws IOException {
    if (storage.list(layout.readers()).isEmpty()) {
      roundsPostponed = 0;
      return false;
    }
    if (++roundsPostponed <= MOST_ROUNDS_POSTPONED) {
      return true;
    }
    storage.delete(layout.readers());
    return false;
  }

  /** Returns whether that left fewer files to merge. */
  private boolean mergeAll(List<FileStatus> files) throws IOException {
    List<Callable<Boolean>> merges = new ArrayList<>();
    groups(files).forEach(group -> merges.add(() -> !closed && merge(group)));
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      boolean fewer = false;
      for (Future<Boolean> merged : threads.invokeAll(merges)) {
        fewer |= merged.get();
      }
      return fewer;
    } catch (ExecutionException e) {
      throw new IOException("cannot merge the journal", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while merging the journal");
    } finally {
      threads.shutdown();
    }
  }

  /** Neighbouring batches stay together, so that a repeated task has few files to look in. */
  private static List<List<JournalFile>> groups(List<FileStatus> files) {
    List<JournalFile> byBatch =
        files.stream()
            .flatMap(file -> JournalFile.of(file).stream())
            .sorted(Comparator.comparingInt(JournalFile::firstBatch))
            .toList();
    List<List<JournalFile>> groups = new ArrayList<>();
    List<JournalFile> group = new ArrayList<>();
    long bytes = 0;
    for (JournalFile file : byBatch) {
      group.add(file);
      bytes += file.status().getLen();
      if (group.size() == MOST_FILES_IN_A_MERGE || bytes >= MOST_BYTES_IN_A_MERGE) {
        groups.add(group);
        group = new ArrayList<>();
        bytes = 0;
      }
    }
    groups.add(group);
    return groups;
  }

  /** Rows keep the columns of the release that wrote them, so each schema gets its own file. */
  private boolean merge(List<JournalFile> group) throws IOException {
    boolean fewer = false;
    for (List<JournalFile> left = new ArrayList<>(group); left.size() > 1; ) {
      List<JournalFile> sources = new ArrayList<>();
      byte[] content;
      try {
        content = encodeLikeFirst(left, sources);
      } catch (IOException | RuntimeException e) {
        JournalFile culprit = sources.get(sources.size() - 1);
        unreadable.add(culprit.status().getPath());
        left.remove(culprit);
        continue;
      }
      left.removeAll(sources);
      if (sources.size() > 1) {
        replace(sources, content);
        fewer = true;
      }
    }
    return fewer;
  }

  /** Encodes the files with the schema of the first. Each joins the sources before it is read. */
  private byte[] encodeLikeFirst(List<JournalFile> files, List<JournalFile> sources)
      throws IOException {
    sources.add(files.get(0));
    try (ParquetSource first = open(files.get(0))) {
      MessageType schema = first.schema();
      return ParquetRows.encode(
          schema,
          writer -> {
            first.forEachRecord(schema, writer::write);
            for (JournalFile file : files.subList(1, files.size())) {
              sources.add(file);
              try (ParquetSource next = open(file)) {
                if (next.schema().equals(schema)) {
                  next.forEachRecord(schema, writer::write);
                } else {
                  sources.remove(file);
                }
              }
            }
          },
          storage.configuration());
    }
  }

  /** Damage must not pass into a merged file, whose checksums would vouch for it. */
  private ParquetSource open(JournalFile file) throws IOException {
    new Checksums(storage).require(file.status(), JournalFile.checksumOf(file.status()));
    return new ParquetSource(storage, file.status());
  }

  private void replace(List<JournalFile> sources, byte[] content) throws IOException {
    int lastBatch = sources.stream().mapToInt(JournalFile::lastBatch).max().orElseThrow();
    String name = JournalFile.newName(sources.get(0).firstBatch(), lastBatch, content);
    storage.write(new Path(layout.merged(), name), content, layout.scratch());
    for (JournalFile source : sources) {
      storage.delete(source.status().getPath());
    }
  }

  /** Waits for the merges in progress, so that the journal stands still afterwards. */
  @Override
  public void close() {
    closed = true;
    synchronized (this) {
      ticker.close();
    }
  }
}
