package org.cutsweep.spark.store;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FileStatus;
import org.cutsweep.spark.store.fs.Storage;

/**
 * Checks whole files, each once. Parquet's own checksums cover only the pages, and most of a small
 * file is headers and its footer.
 */
final class Checksums {
  /** Beyond this, reading everything would slow down a query that needs only a few columns. */
  private static final long MOST_BYTES = 64L << 20;

  private final Storage storage;
  private final Set<FileStamp> sound = ConcurrentHashMap.newKeySet();

  Checksums(Storage storage) {
    this.storage = storage;
  }

  static long of(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content);
    return sum.getValue();
  }

  static boolean areWorthReading(List<FileStatus> files) {
    return files.stream().mapToLong(FileStatus::getLen).sum() <= MOST_BYTES;
  }

  /** True also if no checksum is known. */
  boolean holds(FileStatus file, OptionalLong expected) throws IOException {
    if (expected.isEmpty() || sound.contains(FileStamp.of(file))) {
      return true;
    }
    if (of(storage.read(file.getPath())) != expected.getAsLong()) {
      return false;
    }
    sound.add(FileStamp.of(file));
    return true;
  }

  /** Throws, with the name of the file, unless it holds. */
  void require(FileStatus file, OptionalLong expected) throws IOException {
    if (!holds(file, expected)) {
      throw new IOException(
          Storage.display(file.getPath())
              + " is damaged: its checksum is wrong. Restore it from a copy, or delete it, and the"
              + " next run solves its cases again.");
    }
  }
}
