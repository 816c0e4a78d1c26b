package org.cutsweep.spark.store;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;

/**
 * A file of the journal. Its name tells which batches it may hold rows of: {@code batch-7-...} as a
 * task wrote it, and {@code batches-3-9-...} once it has been merged. It ends with the checksum of
 * the content.
 */
record JournalFile(FileStatus status, int firstBatch, int lastBatch) {
  private static final Pattern NAME =
      Pattern.compile("batch-(\\d{1,9})-.*|batches-(\\d{1,9})-(\\d{1,9})-.*");

  private static final Pattern CHECKSUM = Pattern.compile(".*-crc(\\d{1,10})\\.parquet");

  /** Empty for a file with another name, such as one of the former {@code cases}. */
  static Optional<JournalFile> of(FileStatus status) {
    Matcher name = NAME.matcher(status.getPath().getName());
    if (!name.matches()) {
      return Optional.empty();
    }
    boolean single = name.group(1) != null;
    return Optional.of(
        new JournalFile(
            status,
            Integer.parseInt(name.group(single ? 1 : 2)),
            Integer.parseInt(name.group(single ? 1 : 3))));
  }

  /** A name that no other file has. */
  static String newName(int firstBatch, int lastBatch, byte[] content) {
    String batches =
        firstBatch == lastBatch ? "batch-" + firstBatch : "batches-" + firstBatch + "-" + lastBatch;
    return batches + "-" + UUID.randomUUID() + "-crc" + Checksums.of(content) + ".parquet";
  }

  /** Empty for the files of releases 1 and 2. */
  static OptionalLong checksumOf(FileStatus file) {
    Matcher name = CHECKSUM.matcher(file.getPath().getName());
    return name.matches() ? OptionalLong.of(Long.parseLong(name.group(1))) : OptionalLong.empty();
  }

  boolean mayHold(int batch) {
    return firstBatch <= batch && batch <= lastBatch;
  }
}
