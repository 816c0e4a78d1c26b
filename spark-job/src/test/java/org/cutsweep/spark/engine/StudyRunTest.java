package org.cutsweep.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.store.StoredCases;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run inside a session of the caller's, whose settings are not cutsweep's. */
class StudyRunTest {
  private static SparkSession spark;

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.ansi.enabled", "true")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void itResumesAndLeavesTheSessionAsItWas() throws IOException {
    StudyRun.complete(spark, study("level=0,2"), directory.toString());
    List<CaseRow> first = stored();
    StudyRun.complete(spark, study("level=0..2"), directory.toString());

    assertThat(stored()).extracting(CaseRow::level).containsExactly(0, 1, 2);
    assertThat(stored().get(2).get("seconds")).isEqualTo(first.get(1).get("seconds"));
    assertThat(spark.sparkContext().isStopped()).isFalse();
    assertThat(spark.conf().get("spark.sql.ansi.enabled")).isEqualTo("true");
    assertThat(SparkSession.active()).isSameAs(spark);
    assertThat(Sessions.own(spark).conf().get("spark.sql.ansi.enabled")).isEqualTo("false");
  }

  @Test
  void casesThatWerePutOffAreSolvedInTheEnd() throws IOException {
    Study study = study("shift_x=0.01,0.02,0.03,0.04", "shift_y=0,0.01,0.02,0.03", "angle=0,1");
    try (Run run = Run.start(directory.toString(), study, note -> {})) {
      StudyRun.complete(
          spark,
          run,
          new StudyRun.Options(Redo.NOTHING, Double.POSITIVE_INFINITY, new Patience(0, 0)),
          Sweep::solve);

      assertThat(run.directory().slowCases(1)).isEmpty();
    }
    assertThat(stored()).hasSize(32).allMatch(CaseRow::isOk);
  }

  @Test
  void aLeaseDoesNotStopTheCallersSession() {
    Sessions.lease("test", null).close();
    assertThat(spark.sparkContext().isStopped()).isFalse();
  }

  @Test
  void aRoundReturnsItsRowsInOrderAndStoresThem() throws IOException {
    List<Case> cases =
        study("level=0..1", "shift_x=0.01,0.02", "params.radius=0.9").cases().toList();
    try (Run run = Run.start(directory.toString(), study(), note -> {})) {
      List<CaseRow> rows =
          new CaseRounds(spark, ship(run)).solve(cases, Map.of(Columns.SEARCHED, true));

      assertThat(rows.stream().map(CaseRow::caseId))
          .containsExactlyElementsOf(cases.stream().map(Case::id).toList());
      assertThat(rows).allMatch(CaseRow::isOk).allMatch(CaseRow::isSearched);
      assertThat(stored().stream().map(row -> Arrays.asList(row.values(Columns.STORED))))
          .containsExactlyInAnyOrderElementsOf(
              rows.stream().map(row -> Arrays.asList(row.values(Columns.STORED))).toList());
    }
  }

  @Test
  void sparkFindsTheSameMissingCasesAsTheDriver() throws IOException {
    StudyRun.complete(spark, study("shift_x=0.02,0.04"), directory.toString());
    Study larger = study("shift_x=0.01,0.02,0.03,0.04,0.05");
    try (Run run = Run.start(directory.toString(), larger, note -> {})) {
      Shipped<Workload> workload = ship(run);
      Map<Integer, BitSet> onDriver =
          MissingCases.find(spark, run.directory(), workload, Redo.NOTHING);

      assertThat(onDriver.values().stream().mapToInt(BitSet::cardinality).sum()).isEqualTo(3);
      assertThat(MissingCases.onSpark(spark, run.directory(), workload, Redo.NOTHING))
          .isEqualTo(onDriver);
    }
  }

  @Test
  void aWorkloadCrossesTheWireWhole() throws IOException {
    Study study = study("mesh=../conf/meshes/disc.msh", "level=0..2");
    try (Run run = Run.start(directory.toString(), study, note -> {})) {
      Workload sent = ship(run).value();
      Workload received = KryoClasses.unpack(KryoClasses.pack(sent), Workload.class);

      assertThat(received.schedule()).usingRecursiveComparison().isEqualTo(sent.schedule());
      assertThat(received.meshFiles()).usingRecursiveComparison().isEqualTo(study.meshFiles());
      assertThat(received.journalAddress())
          .usingRecursiveComparison()
          .isEqualTo(sent.journalAddress());
      assertThat(received.caseAt(2)).isEqualTo(sent.caseAt(2));
      assertThat(received.timeoutSeconds()).isInfinite();
    }
  }

  @Test
  void aTableTravelsToExecutorsAndStaysWithTheResults(@TempDir Path inputs) throws IOException {
    Path table = Files.writeString(inputs.resolve("cases.csv"), "shift_x\n0.01\n0.02\n");
    Path file = Files.writeString(inputs.resolve("a.conf"), "sweep { k = 1, table = cases.csv }");
    Study study = Study.load(file.toString(), List.of());
    Files.delete(table);
    StudyRun.complete(spark, study, directory.toString());

    Study received = KryoClasses.unpack(KryoClasses.pack(study), Study.class);
    Study reopened = ResultsDirectory.open(directory.toString()).manifest().studies().get(0);
    assertThat(received.cases().toList()).hasSize(2).isEqualTo(study.cases().toList());
    assertThat(reopened.cases().toList()).isEqualTo(study.cases().toList());
  }

  @Test
  void onlyLostExecutorsAreOutlasted() throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    assertThat(LostExecutors.outlast(() -> failSixTimes(attempts, "ExecutorLostFailure")))
        .isEqualTo(7);

    attempts.set(0);
    assertThatThrownBy(() -> LostExecutors.outlast(() -> failSixTimes(attempts, "No space left")))
        .isInstanceOf(IOException.class);
    assertThat(attempts).hasValue(1);
  }

  private static int failSixTimes(AtomicInteger attempts, String reason) throws IOException {
    if (attempts.incrementAndGet() <= 6) {
      throw new IOException(new SparkException("Job aborted: " + reason));
    }
    return attempts.get();
  }

  private static Shipped<Workload> ship(Run run) {
    return Shipped.of(
        spark, StudyRun.workload(spark, run, StudyRun.Options.DEFAULT), Workload.class);
  }

  private static Study study(String... overrides) {
    return Study.load(
        null, Stream.concat(Stream.of("k=1", "shape=circle"), Stream.of(overrides)).toList());
  }

  private List<CaseRow> stored() throws IOException {
    return StoredCases.ifFew(ResultsDirectory.open(directory.toString())).orElseThrow();
  }
}
