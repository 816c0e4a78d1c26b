package org.cutsweep.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.cutsweep.spark.store.fs.Storage;

/**
 * The files that a run published, by names such as {@code cases/part-00000.parquet}. Only datasets
 * that agree with their receipt are taken as they are. Releases 1 and 2 left none.
 */
record Receipt(Map<String, Item> files) {
  private static final Pattern LINE =
      Pattern.compile("^(\\S+) (\\d{1,18}) (\\d{1,10})$", Pattern.MULTILINE);

  /** The length and the CRC-32 of a file. */
  record Item(long bytes, long checksum) {}

  static Receipt read(Storage storage) throws IOException {
    Map<String, Item> files = new TreeMap<>();
    try {
      LINE.matcher(new String(storage.read(new Layout(storage.root()).receipt()), UTF_8))
          .results()
          .forEach(
              line ->
                  files.put(
                      line.group(1),
                      new Item(Long.parseLong(line.group(2)), Long.parseLong(line.group(3)))));
    } catch (FileNotFoundException ignored) {
      // An empty receipt vouches for nothing.
    }
    return new Receipt(files);
  }

  byte[] toBytes() {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(files)
        .forEach((name, item) -> text.append(name + " " + item.bytes + " " + item.checksum + "\n"));
    return text.toString().getBytes(UTF_8);
  }

  /** Whether these are exactly the files that were published. */
  boolean lists(List<FileStatus> present) {
    return !files.isEmpty() && objectionTo(present).isEmpty();
  }

  /** The first sign that these files are not those of one publication, in words. */
  Optional<String> objectionTo(List<FileStatus> present) {
    Set<String> missing = new TreeSet<>(files.keySet());
    Set<String> parts = new HashSet<>();
    for (FileStatus file : present) {
      String name = nameOf(file);
      Item item = files.get(name);
      boolean foreign =
          files.isEmpty() ? !parts.add(name.replaceFirst("(/part-\\d+).*", "$1")) : item == null;
      if (foreign) {
        return Optional.of(
            file.getPath().getParent().getName()
                + " holds files of more than one copy of the results");
      }
      if (item != null && (item.bytes != file.getLen() || !missing.remove(name))) {
        return Optional.of(name + " has changed");
      }
    }
    return missing.stream().findFirst().map(name -> name + " is missing");
  }

  /** Empty if the file is not one that was published. */
  OptionalLong checksumOf(FileStatus file) {
    Item item = files.get(nameOf(file));
    return item != null && item.bytes == file.getLen()
        ? OptionalLong.of(item.checksum)
        : OptionalLong.empty();
  }

  static String nameOf(FileStatus file) {
    return file.getPath().getParent().getName() + "/" + file.getPath().getName();
  }
}
