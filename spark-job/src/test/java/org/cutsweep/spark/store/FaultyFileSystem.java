package org.cutsweep.spark.store;

import java.io.IOException;
import java.net.URI;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme faulty, with the rename of HDFS and faults on demand. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  static final String PROPERTY = "spark.hadoop.fs.faulty.impl";

  static volatile boolean full;
  static volatile Predicate<Path> refusesRenameTo = target -> false;

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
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
    return super.create(path, overwrite, buffer, replication, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !refusesRenameTo.test(to) && !exists(to) && super.rename(from, to);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
