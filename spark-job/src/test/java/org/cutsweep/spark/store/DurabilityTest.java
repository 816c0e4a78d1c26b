package org.cutsweep.spark.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.cutsweep.spark.Cutsweep;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.engine.StudyRun;
import org.cutsweep.spark.engine.Sweep;
import org.cutsweep.spark.model.CaseRow;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DurabilityTest {
  private static final CaseRow COARSE = Rows.ok("level=0", 1, 8);
  private static final CaseRow FINE = Rows.ok("level=1", 0.5, 1);

  private static SparkSession spark;

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    spark = Sessions.open("test", "local[2]");
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    hadoop.set("fs.faulty.impl", FaultyFileSystem.class.getName());
    hadoop.set("fs.gs.impl", FaultyFileSystem.Bucket.class.getName());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void repair() {
    FaultyFileSystem.repair();
    Rows.treatAsLarge(false);
  }

  @Test
  @Timeout(60)
  void aRowReachesStorageWhileItsTaskIsBusy() throws Exception {
    try (Run run = Rows.start(directory);
        Journal journal = run.journalAddress().open(0, Duration.ofMillis(20))) {
      journal.add(COARSE);

      while (StoredCases.find(run.directory(), "").isEmpty()) {
        Thread.sleep(20);
      }

      assertThat(StoredCases.find(run.directory(), COARSE.caseId().substring(0, 6)))
          .singleElement()
          .satisfies(row -> assertThat(row.get("params")).isEqualTo(COARSE.get("params")))
          .satisfies(row -> assertThat(row.get("error_l2")).isEqualTo(8.0));
    }
  }

  @Test
  void aFullDiskIsAnErrorAndSparesWhatIsStored() throws IOException {
    try (Run run = Rows.start("faulty://" + directory)) {
      Rows.store(run, COARSE);
      FaultyFileSystem.full = true;

      assertThatThrownBy(() -> Rows.store(run, FINE)).hasMessageContaining("No space left");

      assertThat(StoredCases.find(run.directory(), ""))
          .extracting(CaseRow::caseId)
          .containsExactly(COARSE.caseId());
    }
  }

  @Test
  void anExecutorThatCannotSeeTheDirectorySaysSo() throws IOException {
    JournalAddress address;
    try (Run run = Rows.start(directory.resolve("out"))) {
      address = run.journalAddress();
    }
    Files.move(directory.resolve("out"), directory.resolve("elsewhere"));

    assertThatThrownBy(() -> address.open(0, Duration.ofHours(1)))
        .hasMessageContaining("storage that all machines share");
  }

  @Test
  void publishingMayStopAtAnyRename() throws IOException {
    List<String> targets =
        List.of("part-", "published-", "summary", "cases", "published.txt", "journal");
    try (Run run = Rows.start("faulty://" + directory)) {
      Rows.store(run, COARSE);
      run.publish(() -> spark);
      Rows.store(run, FINE);
      for (String name : targets) {
        FaultyFileSystem.refusesRenameTo = target -> target.getName().startsWith(name);
        assertThatThrownBy(() -> run.publish(() -> spark)).hasMessageContaining("cannot rename");
        assertThat(orders(run)).as("after failing at " + name).containsExactly(null, 3.0);
      }
      repair();
      run.publish(() -> spark);
    }
    String cases = directory.resolve("cases").toString();
    assertThat(spark.read().schema("case_id string").parquet(cases).count()).isEqualTo(2);
    assertThat(directory.resolve("_cutsweep/journal")).doesNotExist();
  }

  @Test
  void aQueryThatARunOvertakesIsRepeated() throws IOException {
    try (Run run = Rows.start(directory)) {
      Rows.store(run, COARSE, FINE);
      AtomicInteger attempts = new AtomicInteger();

      long rows =
          Results.read(
              spark,
              run.directory(),
              results -> {
                attempts.incrementAndGet();
                run.publish(() -> spark);
                return results.cases().count();
              });

      assertThat(rows).isEqualTo(2);
      assertThat(attempts).hasValue(2);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theNewDatasetsAreSyncedBeforeTheJournalGoes(boolean large) throws IOException {
    Rows.treatAsLarge(large);
    try (Run run = Rows.start("faulty://" + directory)) {
      Rows.store(run, COARSE, FINE);
      FaultyFileSystem.refusesRenameTo = target -> target.getName().equals("journal");

      assertThatThrownBy(() -> run.publish(() -> spark)).hasMessageContaining("cannot rename");

      assertThat(directory.resolve("cases/part-00000.parquet")).isNotEmptyFile();
      assertThat(FaultyFileSystem.UNSYNCED).allMatch(file -> file.toString().contains("/locks/"));
    }
  }

  @Test
  void onAnObjectStoreOnlyPublishingRenames() throws IOException {
    FaultyFileSystem.refusesRenameTo = target -> true;
    try (Run run = Rows.start("gs://" + directory)) {
      Rows.store(run, COARSE, FINE);
      repair();
      run.publish(() -> spark);

      assertThat(orders(run)).containsExactly(null, 3.0);
    }
  }

  @Test
  void aLockThatCannotBeDeletedDoesNotBlockTheNextRun() throws IOException {
    FaultyFileSystem.refusesDeleting = path -> path.getParent().getName().equals("locks");
    Rows.start("faulty://" + directory).close();
    repair();
    assertThat(directory.resolve("_cutsweep/locks")).isNotEmptyDirectory();

    List<String> notes = new ArrayList<>();
    Run.start("faulty://" + directory, Rows.STUDY, notes::add).close();

    assertThat(notes).isEmpty();
    assertThat(directory.resolve("_cutsweep/locks")).isEmptyDirectory();
  }

  @Test
  void aReadOnlyDirectoryIsCalledSo() {
    FaultyFileSystem.readOnly = true;

    assertThatThrownBy(() -> Rows.start("faulty://" + directory))
        .hasMessageContainingAll(directory.toString(), "read-only");
  }

  @Test
  void aDirectoryThatIsMovedDuringARunIsCalledSoAndNotMadeAgain() throws IOException {
    Path out = directory.resolve("out");
    try (Run run = Rows.start(out)) {
      Journal journal = run.journalAddress().open(0, Duration.ofHours(1));
      journal.add(COARSE);
      Files.move(out, directory.resolve("elsewhere"));

      assertThatThrownBy(journal::close).isInstanceOf(IOException.class);
      assertThatThrownBy(
              () -> StudyRun.complete(spark, run, StudyRun.Options.DEFAULT, Sweep::solve))
          .hasMessageContaining(out + " was moved or deleted during the run");
    }
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "spark.hadoop."})
  void theApiTakesStorageSettingsFromTheSessionThatItIsGiven(String prefix) throws IOException {
    SparkSession notebook = spark.newSession();
    notebook.conf().set(prefix + "fs.locked.impl", FaultyFileSystem.Locked.class.getName());
    notebook.conf().set(prefix + "fs.locked.impl.disable.cache", "true");
    notebook.conf().set(prefix + "fs.locked.key", "open sesame");
    Path study = Files.writeString(directory.resolve("a.conf"), "sweep { k = 1, level = 0 }");
    String out = "locked://" + directory.resolve("out");
    Rows.treatAsLarge(prefix.isEmpty());

    Cutsweep.run(notebook, "locked://" + study, out);

    assertThat(Cutsweep.cases(notebook, out).where("status = 'ok'").count()).isEqualTo(1);
    String mesh = "locked://" + Path.of("../conf/meshes/disc.msh").toAbsolutePath().normalize();
    Dataset<Row> onMesh = notebook.range(1).select(functions.lit(mesh).as("mesh"));
    assertThat(Cutsweep.solve(onMesh).first().<String>getAs("status")).isEqualTo("ok");
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("sesame");
      }
    }
  }

  @Test
  void aDatasetThatARunHasReplacedFailsAndGivesNoPartOfTheRows() throws IOException {
    try (Run run = Rows.start(directory)) {
      Rows.store(run, COARSE);
      run.publish(() -> spark);
      Dataset<Row> kept = Cutsweep.cases(spark, directory.toString());
      assertThat(kept.count()).isEqualTo(1);
      Rows.store(run, FINE);
      run.publish(() -> spark);

      assertThatThrownBy(() -> kept.where("k = 2").count()).isInstanceOf(SparkException.class);
    }
  }

  @Test
  void aJournalThatSparkListsInAJobIsPublished() throws IOException {
    Rows.treatAsLarge(true);
    SparkSession site = spark.newSession();
    site.conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", 32);
    try (Run run = Rows.start(directory)) {
      for (int folder = 0; folder < 34; folder++) {
        try (Journal journal = run.journalAddress().open(1000 * folder, Duration.ofHours(1))) {
          journal.add(Rows.ok("shift_x=" + folder, 1, 1));
        }
      }
      run.publish(() -> site);
    }
    assertThat(Cutsweep.cases(spark, directory.toString()).count()).isEqualTo(34);
  }

  private static List<Object> orders(Run run) throws IOException {
    return Results.read(
        spark,
        run.directory(),
        results ->
            results.cases().orderBy("level").select("eoc_l2").collectAsList().stream()
                .map((Row row) -> row.get(0))
                .toList());
  }
}
