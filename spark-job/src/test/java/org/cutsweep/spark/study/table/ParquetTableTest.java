package org.cutsweep.spark.study.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cutsweep.spark.study.Studies.only;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet tables as pandas and Spark write them. */
class ParquetTableTest {
  private static final String LEVEL = "required int32 level;";

  @TempDir Path directory;

  /** Writes a file with one column of 32-bit integers. */
  private Path write(String name, String column, Map<String, String> notes, int... values)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { " + column + " }");
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withExtraMetaData(notes)
            .build()) {
      for (int value : values) {
        writer.write(new SimpleGroup(schema).append(schema.getFieldName(0), value));
      }
    }
    return file;
  }

  private static Map<String, String> range(String name, int start, int stop, int step) {
    return Map.of(
        "pandas",
        "{\"index_columns\": [{\"kind\": \"range\", \"name\": %s, \"start\": %d, \"stop\": %d, \"step\": %d}]}"
            .formatted(name, start, stop, step));
  }

  @Test
  void aRangeIndexIsAColumnIfItHasAName() throws IOException {
    assertThat(Studies.of("table=" + write("a", LEVEL, range("\"k\"", 5, 0, -2), 0, 1, 2)).cases())
        .containsExactly(only("k=5"), only("k=3", "level=1"), only("k=1", "level=2"));
    Study unnamed = Studies.of("table=" + write("b", LEVEL, range("null", 0, 1, 1), 1));
    assertThat(unnamed.cases()).containsExactly(only("level=1"));
    assertThat(unnamed.warnings()).isEmpty();
    Path part = write("c", LEVEL, range("\"k\"", 1, 4, 1), 0);
    assertThatThrownBy(() -> Studies.of("table=" + part)).hasMessageContaining("reset_index()");
  }

  @Test
  void foldersOfPartsAndPartitionsAreOneTable() throws IOException {
    Path part = write("t/k=1/level_set=x%2F2+y/part-0.parquet", LEVEL, Map.of(), 0);
    write("t/k=3/level_set=__HIVE_DEFAULT_PARTITION__/part-0.parquet", LEVEL, Map.of(), 0);
    write("t/k=3/level_set=__HIVE_DEFAULT_PARTITION__/part-1.parquet", LEVEL, Map.of(), 1);
    Files.writeString(directory.resolve("t/_SUCCESS"), "");
    Files.writeString(directory.resolve("t/k=3/.notes.crc"), "");

    for (String path : new String[] {directory + "/t/", "file:" + directory + "/t"}) {
      assertThat(Studies.of("table=" + path).cases())
          .containsExactly(only("k=1", "level_set=x/2+y"), only("k=3"), only("k=3", "level=1"));
    }
    Study single = Studies.of("table=" + part);
    assertThat(single.cases()).containsExactly(only("k=1", "level_set=x/2+y"));
    assertThat(single.warnings()).anyMatch(warning -> warning.contains("every row k = 1"));

    Files.writeString(directory.resolve("t/more.csv"), "k\n1\n");
    assertThatThrownBy(() -> Studies.of("table=" + directory + "/t"))
        .hasMessageContaining("more.csv: a folder that is a table may hold only Parquet");
  }

  @Test
  void anUnsignedIntegerKeepsItsSign() throws IOException {
    Path file = write("a", "required int32 mesh_seed (UINT_32);", Map.of(), (int) 4_000_000_000L);
    assertThat(Studies.values(Studies.of("table=" + file), Parameter.MESH_SEED))
        .containsExactly(4_000_000_000L);
  }

  @Test
  void aMissingCodecIsNamed() throws IOException {
    Path file = write("a", LEVEL, Map.of(), 1);
    claimCodec(file, CompressionCodec.BROTLI);
    assertThatThrownBy(() -> Studies.of("table=" + file))
        .hasMessageContaining("compressed with brotli")
        .hasMessageNotContaining("damaged");
  }

  /** A file ends with its footer, the footer's length and four magic bytes. */
  private static void claimCodec(Path file, CompressionCodec codec) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    int start = bytes.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
    footer.getRow_groups().get(0).getColumns().get(0).getMeta_data().setCodec(codec);
    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, changed);
    System.arraycopy(changed.toByteArray(), 0, bytes, start, length);
    Files.write(file, bytes);
  }
}
