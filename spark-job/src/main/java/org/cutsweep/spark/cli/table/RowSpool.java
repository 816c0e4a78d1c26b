package org.cutsweep.spark.cli.table;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds rows of text until all have been seen. What does not fit in memory goes to a file. */
final class RowSpool implements Closeable {
  private static final int ROWS_IN_MEMORY = 10_000;

  private final List<String[]> latest = new ArrayList<>();
  private @Nullable FileChannel file;
  private @Nullable ObjectOutputStream out;
  private int chunks;

  void add(String[] row) throws IOException {
    latest.add(row);
    if (latest.size() < ROWS_IN_MEMORY) {
      return;
    }
    if (out == null) {
      file =
          FileChannel.open(
              Files.createTempFile("cutsweep", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }
    out.writeObject(latest.toArray(String[][]::new));
    out.reset();
    out.flush();
    latest.clear();
    chunks++;
  }

  /** Hands over the rows in their order. */
  void forEach(Consumer<String[]> action) throws IOException {
    if (file != null) {
      ObjectInputStream in =
          new ObjectInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
      try {
        for (int chunk = 0; chunk < chunks; chunk++) {
          List.of((String[][]) in.readObject()).forEach(action);
        }
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
    latest.forEach(action);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
