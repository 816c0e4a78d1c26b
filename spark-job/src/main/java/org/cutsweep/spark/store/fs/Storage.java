package org.cutsweep.spark.store.fs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.security.AccessControlException;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.study.input.HadoopFiles;

/** A directory on a Hadoop file system, with file operations that mean the same on all of them. */
public final class Storage {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*");

  /** Azure's connectors are not among these, because they show a file while it is written. */
  private static final Set<String> OBJECT_STORES =
      Set.of("s3", "s3a", "s3n", "gs", "oss", "obs", "cosn");

  /** What another JVM needs to open the directory. The settings may hold secrets. */
  public record Address(String root, Map<String, String> settings) implements Serializable {
    /** Opens the directory with these settings alone. */
    public Storage open() throws IOException {
      Configuration configuration = new Configuration(false);
      settings.forEach(configuration::set);
      return of(root, configuration);
    }

    @Override
    public String toString() {
      return display(new Path(root));
    }
  }

  /** The content of a new file. */
  public interface Content {
    /** Must not close the stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final FileSystem files;
  private final Configuration configuration;
  private final Path root;

  private Storage(FileSystem files, Configuration configuration, Path root) {
    this.files = files;
    this.configuration = configuration;
    this.root = root;
  }

  /** Opens a local path or a Hadoop URI with the settings of {@link HadoopFiles#configuration}. */
  public static Storage of(String pathOrUri) throws IOException {
    return of(pathOrUri, HadoopFiles.configuration());
  }

  /** The directory need not exist. A path without a scheme is on the default file system. */
  public static Storage of(String pathOrUri, Configuration configuration) throws IOException {
    if (pathOrUri.isEmpty()) {
      throw new BadInputException("the name of the directory is empty");
    }
    try {
      // Without "./" Hadoop reads the start of a name like "12:00" as a scheme.
      boolean relative = !pathOrUri.startsWith("/") && !URI.matcher(pathOrUri).matches();
      Path path = new Path(relative ? "./" + pathOrUri : pathOrUri);
      FileSystem files = HadoopFiles.fileSystem(path, configuration);
      Path root = files.makeQualified(path);
      if (files instanceof LocalFileSystem) {
        FileSystem plain = new PlainLocalFileSystem();
        plain.initialize(files.getUri(), configuration);
        files = plain;
      }
      return new Storage(files, configuration, root);
    } catch (BadInputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new BadInputException("cannot use " + pathOrUri + ": " + e.getMessage(), e);
    }
  }

  /** On an object store a new file appears whole or not at all, and renaming copies every byte. */
  public boolean isObjectStore() {
    return OBJECT_STORES.contains(root.toUri().getScheme());
  }

  public Address address() {
    Map<String, String> settings = new HashMap<>();
    configuration.forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    return new Address(root.toString(), settings);
  }

  /** The directory, with its scheme and authority. */
  public Path root() {
    return root;
  }

  /** The Hadoop configuration that reaches the directory. */
  public Configuration configuration() {
    return configuration;
  }

  /** The whole content of a file. */
  public byte[] read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return in.readAllBytes();
    } catch (FSError e) {
      throw failure("read", file, e);
    }
  }

  /** Creates or replaces a file, so that no reader ever sees a part of it. */
  public void write(Path file, byte[] content) throws IOException {
    write(file, content, file.getParent());
  }

  /** The same, with the temporary file in {@code scratch}. */
  public void write(Path file, byte[] content, Path scratch) throws IOException {
    if (isObjectStore()) {
      overwrite(file, content);
      return;
    }
    Path temporary = new Path(scratch, "." + UUID.randomUUID() + ".tmp");
    try {
      overwrite(temporary, content);
      replace(temporary, file);
    } catch (IOException e) {
      try {
        delete(temporary);
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
  }

  /** Writes in place, and through to the disk where the file system can. */
  public void overwrite(Path file, byte[] content) throws IOException {
    overwrite(file, out -> out.write(content));
  }

  /** The same for a content that need not fit in memory. */
  public void overwrite(Path file, Content content) throws IOException {
    try {
      FSDataOutputStream out = files.create(file, true);
      if (isObjectStore()) {
        upload(content, out);
        return;
      }
      try (out) {
        content.writeTo(out);
        if (out.hasCapability(StreamCapabilities.HSYNC)) {
          out.hsync();
        }
      }
    } catch (FSError e) {
      // This Error is how Hadoop reports a full local disk.
      throw failure("write in", file.getParent(), e);
    } catch (IOException e) {
      throw isRefused(file, e) ? readOnly(e) : e;
    }
  }

  /** Closing stores the object, so a stream that got only a part is never closed. */
  private static void upload(Content content, FSDataOutputStream out) throws IOException {
    try {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      if (out.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
        out.abort();
      }
      throw e;
    }
    out.close();
  }

  /** Of a local directory Hadoop says only that it failed, so the disk is asked why. */
  private static boolean isRefused(Path file, IOException failure) {
    if (failure instanceof AccessControlException || failure instanceof AccessDeniedException) {
      return true;
    }
    java.nio.file.Path existing = onDisk(file).orElse(null);
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    return existing != null && !Files.isWritable(existing);
  }

  private IOException readOnly(IOException cause) {
    IOException failure =
        new IOException(
            "cannot write in "
                + display(root)
                + ": it is read-only for you. Get the right to write there, or work on a copy.");
    failure.addSuppressed(cause);
    return failure;
  }

  /** Renames a file over another: in one step on a local disk, in two where rename refuses. */
  public void replace(Path from, Path to) throws IOException {
    if (!(files instanceof PlainLocalFileSystem) && exists(to)) {
      files.delete(to, false);
    }
    move(from, to);
  }

  /** Renames a file or directory to a name that is free, which then outlasts a power cut. */
  public void move(Path from, Path to) throws IOException {
    try {
      if (!files.mkdirs(to.getParent()) || !files.rename(from, to)) {
        throw new IOException("cannot rename " + display(from) + " to " + display(to));
      }
    } catch (FSError e) {
      throw failure("write in", to.getParent(), e);
    }
    onDisk(to.getParent()).ifPresent(Storage::syncNames);
  }

  private static void syncNames(java.nio.file.Path directory) {
    try (FileChannel names = FileChannel.open(directory)) {
      names.force(true);
    } catch (IOException ignored) {
      // Windows and some network file systems cannot sync a directory.
    }
  }

  /** The same path for Java's own file operations, if it is on a disk of this machine. */
  public static Optional<java.nio.file.Path> onDisk(Path path) {
    return "file".equals(path.toUri().getScheme())
        ? Optional.of(java.nio.file.Path.of(path.toUri().getPath()))
        : Optional.empty();
  }

  /** Deletes a file or a whole directory, if it is there. */
  public void delete(Path path) throws IOException {
    if (!files.delete(path, true) && exists(path)) {
      throw new IOException("cannot delete " + display(path));
    }
  }

  public boolean exists(Path path) throws IOException {
    return files.exists(path);
  }

  public boolean isFile(Path path) throws IOException {
    try {
      return files.getFileStatus(path).isFile();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  /** The entries of a directory, none if it does not exist. */
  public List<FileStatus> list(Path directory) throws IOException {
    try {
      return List.of(files.listStatus(directory));
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** The Parquet files in and below a directory. */
  public List<FileStatus> parquetFiles(Path directory) throws IOException {
    return parquetFiles(directory, file -> true, Integer.MAX_VALUE);
  }

  /** The first of them that are wanted. Listing stops once there are enough. */
  public List<FileStatus> parquetFiles(Path directory, Predicate<FileStatus> wanted, int most)
      throws IOException {
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus entry : list(directory)) {
      if (found.size() >= most) {
        break;
      }
      String name = entry.getPath().getName();
      if (entry.isDirectory()) {
        found.addAll(parquetFiles(entry.getPath(), wanted, most - found.size()));
      } else if (name.matches("[^._].*\\.parquet") && wanted.test(entry)) {
        found.add(entry);
      }
    }
    return found;
  }

  /** A path as a user would type it, but without a password. */
  public static String display(Path path) {
    return "file".equals(path.toUri().getScheme())
        ? path.toUri().getPath()
        : path.toString().replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@");
  }

  private static IOException failure(String action, Path path, FSError error) {
    Throwable cause = error.getCause() == null ? error : error.getCause();
    IOException failure =
        new IOException("cannot " + action + " " + display(path) + ": " + cause.getMessage());
    failure.addSuppressed(error);
    return failure;
  }
}
