package org.cutsweep.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads the tables and meshes among the test resources. */
final class ReferenceTable {
  private ReferenceTable() {}

  record Row(List<String> header, List<String> cells) {
    String text(String column) {
      return cells.get(header.indexOf(column));
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    int whole(String column) {
      return Integer.parseInt(text(column));
    }

    @Override
    public String toString() {
      return String.join(",", cells);
    }
  }

  static List<Row> rows(String name) {
    List<List<String>> lines =
        new String(resource("/reference/" + name), StandardCharsets.UTF_8)
            .lines()
            .map(line -> List.of(line.split(",")))
            .toList();
    return lines.stream().skip(1).map(cells -> new Row(lines.get(0), cells)).toList();
  }

  static byte[] resource(String path) {
    try (InputStream in = ReferenceTable.class.getResourceAsStream(path)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
