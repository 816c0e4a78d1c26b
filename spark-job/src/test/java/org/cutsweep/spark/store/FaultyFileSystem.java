package org.cutsweep.spark.store;

import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme faulty, with the rename of HDFS and faults on demand. */
public class FaultyFileSystem extends RawLocalFileSystem {
  static volatile boolean full;
  static volatile Predicate<Path> refusesRenameTo = target -> false;

  static volatile Predicate<Path> refusesDeleting = path -> false;
  static volatile boolean readOnly;

  /** The files that were created and never synced. */
  static final Set<Path> UNSYNCED = ConcurrentHashMap.newKeySet();

  /** The same disk under the scheme of an object store. */
  public static final class Bucket extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("gs:///");
    }
  }

  /** The same disk, for those who have its key. */
  public static final class Locked extends FaultyFileSystem {
    @Override
    public URI getUri() {
      return URI.create("locked:///");
    }

    @Override
    public void initialize(URI uri, Configuration configuration) throws IOException {
      if (!"open sesame".equals(configuration.get("fs.locked.key"))) {
        throw new IOException("no key");
      }
      super.initialize(uri, configuration);
    }
  }

  static void repair() {
    full = false;
    readOnly = false;
    refusesRenameTo = target -> false;
    refusesDeleting = path -> false;
    UNSYNCED.clear();
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    return !refusesDeleting.test(path) && super.delete(path, recursive);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    // The superclass finds permissions lazily, and only for the scheme file.
    FileStatus status = super.getFileStatus(path);
    return new FileStatus(
        status.getLen(),
        status.isDirectory(),
        1,
        status.getBlockSize(),
        status.getModificationTime(),
        status.getPath());
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int buffer,
      short replication,
      long block,
      Progressable progress)
      throws IOException {
    if (full) {
      throw new IOException("No space left on device");
    }
    if (readOnly) {
      throw new AccessControlException("Permission denied");
    }
    UNSYNCED.add(path);
    return new FSDataOutputStream(
        super.create(path, overwrite, buffer, replication, block, progress), null) {
      @Override
      public void hsync() throws IOException {
        super.hsync();
        UNSYNCED.remove(path);
      }
    };
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !refusesRenameTo.test(to) && !exists(to) && super.rename(from, to);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
