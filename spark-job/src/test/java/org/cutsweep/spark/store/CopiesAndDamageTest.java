package org.cutsweep.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.Cutsweep;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.CaseRow;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users and disks do to a directory between two runs. */
class CopiesAndDamageTest {
  private static final double ERROR = 0.123456789;
  private static final CaseRow COARSE = Rows.ok("level=0", 1, 8 * ERROR);
  private static final CaseRow FINE = Rows.ok("level=1", 0.5, ERROR);
  private static final String PART = "part-00000.parquet";

  private static SparkSession spark;

  @TempDir Path remote;
  @TempDir Path local;

  @BeforeAll
  static void start() {
    spark = Sessions.open("test", "local[2]");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @BeforeEach
  void fetchTwice() throws IOException {
    for (CaseRow row : List.of(COARSE, FINE)) {
      try (Run run = Rows.start(remote)) {
        Rows.store(run, row);
        run.publish(() -> spark);
      }
      FileUtils.copyDirectory(remote.toFile(), local.toFile());
    }
  }

  @AfterEach
  void treatAsSmall() {
    Rows.treatAsLarge(false);
  }

  @Test
  void aSecondCopyReplacesTheFilesOfTheFirst() throws IOException {
    assertThat(spark.read().parquet(local.resolve("cases").toString()).count()).isEqualTo(2);
    assertThat(spark.read().parquet(local.resolve("summary").toString()).count()).isEqualTo(2);
    assertThat(Snapshot.take(open()).isCurrent(open())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void filesOfTwoCopiesCountOnceAndTheNextRunRepairsThem(boolean large) throws IOException {
    Rows.treatAsLarge(large);
    for (String dataset : List.of("cases", "summary")) {
      Path files = local.resolve(dataset);
      Files.copy(files.resolve(PART), files.resolve("part-00000-of-release-2.snappy.parquet"));
    }
    if (large) {
      Files.delete(local.resolve("_cutsweep/published.txt"));
    }

    assertThat(open().flaw().orElseThrow()).contains("more than one copy");
    assertThat(Cutsweep.cases(spark, local.toString()).count()).isEqualTo(2);
    assertThat(casesInEachGroup()).containsExactly(1L, 1L);
    try (Run run = Rows.start(local)) {
      assertThat(run.publish(() -> spark)).isTrue();
    }
    assertThat(open().flaw()).isEmpty();
    assertThat(local.resolve("cases").toFile().list()).containsExactly(PART);
    Rows.treatAsLarge(false);
    assertThat(StoredCases.ifFew(open()).orElseThrow())
        .extracting(row -> row.get("eoc_l2"))
        .containsExactly(null, 3.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cases", "_cutsweep/journal"})
  void anyFlippedBitOfASmallDirectoryIsNamed(String folder) throws IOException {
    try (Run run = Rows.start(local)) {
      Rows.store(run, Rows.ok("level=2", 0.25, ERROR / 8));
    }
    Path file =
        FileUtils.listFiles(local.resolve(folder).toFile(), null, true).iterator().next().toPath();
    byte[] sound = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      Files.write(file, flipped(sound, random.nextInt(sound.length), random.nextInt(8)));

      assertThatThrownBy(() -> StoredCases.ifFew(open()))
          .hasMessageContaining(file + " is damaged");
    }
  }

  @Test
  void withoutAReceiptThePagesOwnChecksumsNameTheFile() throws IOException {
    Files.delete(local.resolve("_cutsweep/published.txt"));
    Path file = local.resolve("cases").resolve(PART);
    byte[] sound = Files.readAllBytes(file);
    byte[] value =
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(8 * ERROR).array();
    int at =
        new String(sound, StandardCharsets.ISO_8859_1)
            .indexOf(new String(value, StandardCharsets.ISO_8859_1));
    Files.write(file, flipped(sound, at, 0));

    assertThatThrownBy(() -> StoredCases.ifFew(open())).hasMessageContainingAll(PART, "checksum");
    assertThatThrownBy(() -> Cutsweep.cases(spark, local.toString()).collectAsList())
        .hasStackTraceContaining(PART)
        .hasStackTraceContaining("checksum");
  }

  @Test
  void aDamagedSummaryIsNamedAndComputedAnew() throws IOException {
    Path file = local.resolve("summary").resolve(PART);
    Files.write(file, flipped(Files.readAllBytes(file), 100, 0));

    assertThat(open().flaw()).contains("summary/" + PART + " is damaged");
    assertThat(casesInEachGroup()).containsExactly(1L, 1L);
  }

  private List<Long> casesInEachGroup() {
    return Cutsweep.summary(spark, local.toString()).collectAsList().stream()
        .map((Row group) -> group.<Long>getAs("cases"))
        .toList();
  }

  private static byte[] flipped(byte[] content, int at, int bit) {
    byte[] copy = content.clone();
    copy[at] ^= (byte) (1 << bit);
    return copy;
  }

  private ResultsDirectory open() throws IOException {
    return ResultsDirectory.open(local.toString());
  }
}
