package org.cutsweep.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.store.fs.Storage;

/** A results directory that is known to be one. Opening it needs no Spark and changes nothing. */
public final class ResultsDirectory {
  final Storage storage;
  final Layout layout;
  final Checksums checksums;
  private final String location;
  private final Manifest manifest;

  ResultsDirectory(String location, Storage storage, Manifest manifest) {
    this.location = location;
    this.storage = storage;
    this.layout = new Layout(storage.root());
    this.checksums = new Checksums(storage);
    this.manifest = manifest;
  }

  /**
   * Opens a local path or Hadoop URI.
   *
   * @throws BadInputException if it is no results directory, or one of a newer format
   */
  public static ResultsDirectory open(String location) throws IOException {
    Storage storage = Storage.of(location);
    Optional<Manifest> manifest = readManifest(storage, location);
    if (manifest.isEmpty()) {
      throw new BadInputException(
          storage.exists(storage.root())
              ? location + " is not a results directory: it has no manifest.json"
              : "there is no results directory " + location);
    }
    return new ResultsDirectory(location, storage, manifest.get());
  }

  static Optional<Manifest> readManifest(Storage storage, String location) throws IOException {
    if (storage.isFile(storage.root())) {
      throw new BadInputException(location + " is a file, not a results directory");
    }
    Layout layout = new Layout(storage.root());
    // The third place is the first again: a run may have finished its rename meanwhile.
    for (Path file : List.of(layout.manifest(), layout.nextManifest(), layout.manifest())) {
      if (storage.isFile(file)) {
        return Optional.of(
            Manifest.parse(storage.read(file), location, hash -> table(storage, hash)));
      }
    }
    return Optional.empty();
  }

  private static byte[] table(Storage storage, String hash) {
    Path file = new Layout(storage.root()).table(hash);
    try {
      return storage.read(file);
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "the stored table " + Storage.display(file) + " is missing. Run its study again.", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The directory as the user named it. */
  public String location() {
    return location;
  }

  /** The manifest as it was when the directory was opened. */
  public Manifest manifest() {
    return manifest;
  }

  /** What the summary of its cases ranges over. */
  public Cuts cuts() {
    return Cuts.of(manifest.cuts());
  }

  /** The content of a mesh file that a study here used, by its {@code mesh_hash}. */
  public byte[] mesh(String hash) throws IOException {
    try {
      return storage.read(layout.mesh(hash));
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "the stored mesh " + Storage.display(layout.mesh(hash)) + " is missing", e);
    }
  }

  /** Creates or replaces a file at the top of the directory, and returns its name for the user. */
  public String write(String fileName, byte[] content) throws IOException {
    storage.write(new Path(layout.root(), fileName), content);
    return location + (location.endsWith("/") ? "" : "/") + fileName;
  }

  /** False while rows wait in the journal, which other readers of {@code cases} do not see. */
  public boolean isPublished() throws IOException {
    return Snapshot.take(this).isPublished();
  }

  /** How the datasets differ from those that a run published, as after a copy over an older one. */
  public Optional<String> flaw() throws IOException {
    return Snapshot.read(this, snapshot -> snapshot.flaw(this));
  }

  /** A sentence on each case of the latest run that is far past its estimate, by case id. */
  public Map<String, String> slowCases(int most) throws IOException {
    Map<String, String> sentences = new TreeMap<>();
    for (FileStatus note : storage.list(layout.slowCases()).stream().limit(most).toList()) {
      try {
        sentences.put(note.getPath().getName(), new String(storage.read(note.getPath()), UTF_8));
      } catch (FileNotFoundException ignored) {
        // The case has just ended.
      }
    }
    return sentences;
  }

  /** Whether a run holds the directory, as far as that can be told without waiting. */
  public boolean hasLiveRun() throws IOException {
    return RunLock.seemsHeld(storage);
  }
}
