package org.cutsweep.spark.store;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;

/** Tells a file from the one that replaces it under the same name. */
record FileStamp(String path, long bytes, long modified) implements Serializable {
  static FileStamp of(FileStatus file) {
    return new FileStamp(file.getPath().toString(), file.getLen(), file.getModificationTime());
  }

  static Set<FileStamp> ofAll(List<FileStatus> files) {
    return files.stream().map(FileStamp::of).collect(Collectors.toSet());
  }
}
