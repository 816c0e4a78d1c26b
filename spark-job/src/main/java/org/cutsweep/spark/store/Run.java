package org.cutsweep.spark.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.store.fs.Storage;
import org.cutsweep.spark.study.Study;

/** The right to write a results directory, held by a driver from before Spark starts to the end. */
public final class Run implements AutoCloseable {
  /** What an empty directory may hold: a run's first file, and what operating systems add. */
  private static final Set<String> NOT_FOREIGN =
      Set.of(Layout.INTERNAL, ".DS_Store", "lost+found", "Thumbs.db", "desktop.ini");

  private final ResultsDirectory directory;
  private final RunLock lock;
  private final Study study;

  private Run(ResultsDirectory directory, RunLock lock, Study study) {
    this.study = study;
    this.directory = directory;
    this.lock = lock;
  }

  /**
   * Creates or locks the directory, and records the study with its meshes and tables in it.
   *
   * @param notes takes remarks for the user, such as why this is waiting
   * @throws BadInputException if it holds other files, has a newer format, or is in use
   */
  public static Run start(String location, Study given, Consumer<String> notes) throws IOException {
    Storage storage = Storage.of(location);
    existingManifest(storage, location);
    RunLock lock = RunLock.acquire(storage, RunLock.SILENCE, notes);
    try {
      // Read again, now that nobody else can change it.
      Manifest earlier = existingManifest(storage, location);
      Study study = earlier.continued(given);
      Manifest next = earlier.withRunOf(study);
      if (!next.cuts().equals(earlier.cuts())) {
        // The summary has other groups now, so it is published again even if no case is new.
        storage.delete(new Layout(storage.root()).receipt());
      }
      record(storage, next, study);
      Manifest manifest = existingManifest(storage, location);
      if (Compactor.isCrowded(storage)) {
        merge(storage, lock, notes);
      }
      return new Run(new ResultsDirectory(location, storage, manifest), lock, study);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Merges a journal of many thousands of files, as release 1 left them, unless a run is writing to
   * it. That changes no row, and lets every command read the directory in little memory.
   */
  public static void mergeIfCrowded(ResultsDirectory directory, Consumer<String> notes)
      throws IOException {
    if (Compactor.isCrowded(directory.storage) && !directory.hasLiveRun()) {
      try (RunLock lock = RunLock.acquire(directory.storage, RunLock.SILENCE, notes)) {
        merge(directory.storage, lock, notes);
      }
    }
  }

  private static void merge(Storage storage, RunLock lock, Consumer<String> notes)
      throws IOException {
    notes.accept("Merging the journal's many small files. This is needed once, and loses nothing.");
    try (Compactor compactor = new Compactor(storage, lock)) {
      compactor.compact();
    }
  }

  private static Manifest existingManifest(Storage storage, String location) throws IOException {
    List<String> others =
        storage.list(storage.root()).stream()
            .map(entry -> entry.getPath().getName())
            .filter(name -> !NOT_FOREIGN.contains(name))
            .sorted()
            .toList();
    Optional<Manifest> manifest = ResultsDirectory.readManifest(storage, location);
    if (manifest.isEmpty() && !others.isEmpty()) {
      throw new BadInputException(
          location
              + " is not a results directory, and holds other files such as "
              + others.get(0)
              + ". Choose a new or empty directory with --out.");
    }
    return manifest.orElse(Manifest.EMPTY);
  }

  private static void record(Storage storage, Manifest manifest, Study study) throws IOException {
    Layout layout = new Layout(storage.root());
    storage.delete(layout.scratch());
    storage.delete(layout.readers());
    Map<Path, byte[]> inputs = new HashMap<>();
    study.meshFiles().forEach((hash, content) -> inputs.put(layout.mesh(hash), content));
    study.tableFiles().forEach((hash, content) -> inputs.put(layout.table(hash), content));
    for (Map.Entry<Path, byte[]> input : inputs.entrySet()) {
      if (!storage.exists(input.getKey())) {
        storage.write(input.getKey(), input.getValue(), layout.scratch());
      }
    }
    if (storage.isObjectStore()) {
      storage.write(layout.manifest(), manifest.toBytes());
      return;
    }
    if (storage.exists(layout.nextManifest())) {
      storage.replace(layout.nextManifest(), layout.manifest());
    }
    storage.write(layout.nextManifest(), manifest.toBytes(), layout.scratch());
    storage.replace(layout.nextManifest(), layout.manifest());
  }

  /** The directory, for reading. */
  public ResultsDirectory directory() {
    return directory;
  }

  /** The study as it runs here, with the defaults that the directory was begun with. */
  public Study study() {
    return study;
  }

  /** Keeps the journal small once it is started. Close it before publishing. */
  public Compactor compactor() {
    return new Compactor(directory.storage, lock);
  }

  /** What executors need to store rows for this run. */
  public JournalAddress journalAddress() {
    return new JournalAddress(
        directory.storage.address(), directory.manifest().runs(), lock.token());
  }

  /**
   * Rebuilds {@code cases} and {@code summary} from all stored rows. Returns false if they were
   * current.
   */
  public boolean publish(Supplier<SparkSession> spark) throws IOException {
    return new Publisher(directory, lock).publish(spark);
  }

  /** Throws, with the reason, if the directory is no longer this run's. */
  public void verify() throws IOException {
    lock.verify();
  }

  /** Releases the directory. Safe to call twice, and from a shutdown hook. */
  @Override
  public void close() {
    lock.close();
  }
}
