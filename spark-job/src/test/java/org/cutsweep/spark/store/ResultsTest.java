package org.cutsweep.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.Status;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.CaseRow;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One directory of made-up rows from three runs. Each test has a degree k to itself. */
class ResultsTest {
  private static SparkSession spark;
  private static Path root;
  private static ResultsDirectory directory;
  private static List<Row> unpublished;
  private static List<Row> cases;
  private static List<Row> summary;

  @BeforeAll
  static void storeAndPublish(@TempDir Path temporary) throws IOException {
    spark = Sessions.open("test", "local[2]");
    root = temporary.resolve("résultats [1] {a,b}* 12:00 50%");
    try (Run run = Rows.start(root)) {
      Rows.store(
          run,
          Rows.ok("k=1 level=0", 1, 64),
          Rows.of("k=1 level=1", Status.FAILED, Map.of("h", 0.5, "error_l2", 1e9)),
          Rows.ok("k=1 level=2", 0.25, 4),
          Rows.ok("k=2 level=0", 1, 1),
          Rows.ok("k=2 level=1", 0.5, 0),
          Rows.ok("k=2 level=2", 0.25, 1e-300),
          Rows.ok("k=2 level=3", 0.125, 1e300),
          failed("k=3 level=0", "first"),
          failed("k=3 level=1", "first"),
          Rows.ok("k=3 level=2", 0.25, 1),
          Rows.of("k=5", Status.OK, Map.of("solver_version", "0.0.1")));
      run.publish(() -> spark);
    }
    try (Run run = Rows.start(root)) {
      Rows.store(run, Rows.ok("k=3 level=0", 1, 16), failed("k=3 level=1", "second"));
      Rows.store(run, Rows.ok("k=3 level=0", 1, 16), failed("k=3 level=2", "second"));
    }
    try (Run run = Rows.start(root)) {
      Rows.store(run, failed("k=3 level=1", "third"), failed("k=4 angle=1", "at (0.5, -1e-3)"));
      Rows.store(
          run, failed("k=4 angle=2", "at (12.25, 7)"), Rows.ok("k=4 params.radius=0.9", 1, 1));
      Rows.store(
          run,
          IntStream.rangeClosed(1, 10)
              .mapToObj(i -> Rows.ok("k=4 shift_x=" + i, 1, i))
              .toArray(CaseRow[]::new));
      directory = run.directory();
      unpublished = Results.read(spark, directory, results -> results.cases().collectAsList());
      run.publish(() -> spark);
    }
    cases = Results.read(spark, directory, results -> results.cases().collectAsList());
    summary = Results.read(spark, directory, results -> results.summary().collectAsList());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void anOrderSkipsCasesThatAreNotOk() {
    assertThat(column(1, "eoc_l2")).containsExactly(null, null, 2.0);
  }

  @Test
  void anOrderThatIsNotFiniteIsNull() {
    assertThat(column(2, "eoc_l2")).hasSize(4).containsOnlyNulls();
  }

  @Test
  void ofSeveralRowsOfACaseAnOkOneCountsAndElseTheLatest() {
    assertThat(column(3, "status")).containsExactly("ok", "failed", "ok");
    assertThat(column(3, "message")).containsExactly("", "third", "");
    assertThat(column(3, "eoc_h1")).containsExactly(null, null, 2.0);
  }

  @Test
  void anUnfinishedStudyReadsLikeAFinishedOne() {
    assertThat(unpublished).hasSize(24).containsExactlyInAnyOrderElementsOf(cases);
  }

  @Test
  void sparkAndTheDriverAgreeOnTheCounts() throws IOException {
    assertThat(Results.read(spark, directory, (Results results) -> Tally.of(results.cases())))
        .isEqualTo(Tally.of(StoredCases.ifFew(directory).orElseThrow()));
  }

  @Test
  void theSummaryGroupsOverCutsButNotOverParams() {
    List<Row> groups = summary.stream().filter(row -> row.getAs("k").equals(4)).toList();
    assertThat(groups).extracting(row -> row.<Long>getAs("cases")).containsOnly(1L, 12L);
    Row cuts =
        groups.stream().filter(row -> row.getAs("cases").equals(12L)).findAny().orElseThrow();

    assertThat(cuts.<Long>getAs("ok")).isEqualTo(10);
    assertThat(cuts.<Long>getAs("failed")).isEqualTo(2);
    assertThat(cuts.<Double>getAs("error_h1_min")).isEqualTo(1);
    assertThat(cuts.<Double>getAs("error_h1_median")).isEqualTo(5.5);
    assertThat(cuts.<Double>getAs("error_h1_p99")).isCloseTo(9.91, within(1e-12));
    assertThat(cuts.<Double>getAs("error_h1_max")).isEqualTo(10);
    assertThat(cuts.<Double>getAs("condition_number_max")).isNull();
    assertThat(cuts.<String>getAs("worst_case_id"))
        .isEqualTo(Rows.ok("k=4 shift_x=10", 1, 10).caseId());
  }

  @Test
  void causesThatDifferOnlyInNumbersAreOne() throws IOException {
    Tally tally = Results.read(spark, directory, results -> Tally.of(results.cases()));

    assertThat(tally.notOk()).isEqualTo(4);
    assertThat(tally.causes())
        .filteredOn(cause -> cause.exampleMessage().startsWith("at ("))
        .extracting(Tally.Cause::cases)
        .containsExactly(2L);
  }

  @Test
  void rowsOfAnotherSolverAreKeptAndFound() throws IOException {
    assertThat(column(5, "solver_version")).containsExactly("0.0.1");
    assertThat(Results.read(spark, directory, Results::otherSolverVersions))
        .containsExactly(Map.entry("0.0.1", 1L));
  }

  @Test
  void aSmallDatasetIsOneParquetFileAndNothingElse() {
    for (String dataset : List.of("cases", "summary")) {
      assertThat(root.resolve(dataset).toFile().list())
          .singleElement()
          .asString()
          .endsWith(".parquet");
    }
  }

  @Test
  void aPublishedRowIsFoundWithoutSpark() throws IOException {
    CaseRow wanted = Rows.ok("k=1 level=2", 0.25, 4);

    assertThat(StoredCases.find(directory, wanted.caseId().substring(0, 8)))
        .singleElement()
        .satisfies(row -> assertThat(row.get("eoc_l2")).isEqualTo(2.0))
        .satisfies(row -> assertThat(row.get("params")).isEqualTo(wanted.get("params")));
    assertThat(StoredCases.find(directory, "")).hasSize(10);
    assertThat(StoredCases.find(directory, "xyz")).isEmpty();
  }

  private static CaseRow failed(String overrides, String message) {
    return Rows.of(overrides, Status.FAILED, Map.of("message", message));
  }

  /** By level. */
  private static List<Object> column(int k, String name) {
    return cases.stream()
        .filter(row -> row.getAs("k").equals(k))
        .sorted((a, b) -> Integer.compare(a.getAs("level"), b.getAs("level")))
        .map(row -> row.<Object>getAs(name))
        .toList();
  }
}
