package org.cutsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import py4j.Gateway;
import py4j.Protocol;
import py4j.ReturnObject;

/** The API in a caller's own session, which has ANSI mode on and knows nothing of cutsweep. */
class CutsweepTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");

  private static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.ansi.enabled", "true")
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .getOrCreate();
    Cutsweep.register(spark);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static List<CaseRow> rows(Dataset<Row> solved) {
    return solved.collectAsList().stream().map(SparkRows::caseRow).toList();
  }

  @Test
  void columnsSetParametersOthersPassThroughAndBadValuesFail() {
    String mesh = FIXTURE.resolve("square.msh").toString();
    Dataset<Row> solved =
        Cutsweep.solve(
            spark.sql(
                "SELECT *, 0.013 AS shift_x, 'mine' AS status FROM VALUES"
                    + " ('a', 1.0, 'circle', 0.9, NULL), ('b', NULL, NULL, NULL, '"
                    + mesh
                    + "'),"
                    + " ('c', 1.5, NULL, NULL, NULL), ('d', 99, NULL, NULL, NULL),"
                    + " ('e', 1, 'cirle', NULL, NULL), ('f', 1, NULL, NULL, 'none.msh')"
                    + " AS t(`my.label`, K, shape, `params.radius`, mesh)"));
    List<Row> all = solved.collectAsList();
    List<CaseRow> rows = all.stream().map(SparkRows::caseRow).toList();

    assertThat(solved.columns())
        .containsExactlyElementsOf(
            Stream.concat(Stream.of("my.label"), Columns.ALL.stream().map(Column::name)).toList());
    assertThat(all)
        .extracting(row -> row.getString(0))
        .containsExactly("a", "b", "c", "d", "e", "f");
    assertThat(rows.subList(0, 2))
        .extracting(CaseRow::caseId)
        .containsExactly(
            Studies.only("k=1", "shape=circle", "params.radius=0.9", "shift_x=0.013").id(),
            Studies.only("mesh=" + mesh, "shift_x=0.013").id());
    assertThat((Double) rows.get(0).get("volume1")).isCloseTo(Math.PI * 0.81, within(0.05));
    assertThat(rows)
        .extracting(CaseRow::status)
        .containsExactly("ok", "ok", "failed", "failed", "failed", "failed");
    assertThat(rows.get(2).message()).contains("k", "1.5");
    assertThat(rows.get(3).message()).contains("k", "99");
    assertThat(rows.get(4).message()).contains("'circle'");
    assertThat(rows.get(5).message()).contains("none.msh");
  }

  @Test
  void aDataFrameGivesTheOrdersAndTheSummaryOfARun(@TempDir Path directory) {
    String results = directory.toString();
    Object settings = spark.conf().getAll();
    Cutsweep.run(spark, FIXTURE.resolve("study.conf").toString(), results, "k=1", "mesh=box");
    Dataset<Row> stored = Cutsweep.cases(spark, results);
    // The stored rows, solved again.
    Dataset<Row> again = Cutsweep.solve(stored).cache();

    String[] compared = {"series_id", "params", "status", "error_h1", "eoc_h1", "eoc_geometry"};
    List<Row> expected = stored.select("case_id", compared).collectAsList();
    assertThat(expected).filteredOn(row -> row.getAs("eoc_h1") != null).hasSize(1);
    assertThat(Cutsweep.withOrders(again.union(again)).select("case_id", compared).collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(expected.stream(), expected.stream()).toList());
    assertThat(Cutsweep.summarize(again).collectAsList())
        .containsExactlyInAnyOrderElementsOf(Cutsweep.summary(spark, results).collectAsList());
    assertThat(directory.resolve("report.html")).exists();
    assertThat(spark.conf().getAll()).isEqualTo(settings);
    assertThat(stored.sparkSession()).isSameAs(spark);
  }

  /** Makes the calls of a PySpark program through Py4J's own choice of methods. */
  @Test
  void everyMethodIsFoundByTheGatewayOfPySpark(@TempDir Path directory) {
    String study = FIXTURE.resolve("study.conf").toString();
    String results = directory.toString();
    // Spark makes longs of the integers in a pandas table.
    Dataset<Row> cases = spark.sql("SELECT 'circle' AS shape, 1L AS k, id AS level FROM range(2)");

    Dataset<?> solved =
        (Dataset<?>) throughGateway("withOrders", throughGateway("solve", cases.coalesce(1)));
    throughGateway("register", spark);
    throughGateway("run", spark, study, results, new String[] {"k=1", "mesh=box"});
    long before = ((Dataset<?>) throughGateway("cases", spark, results)).count();
    throughGateway("run", spark, study, results);

    assertThat(solved.where("eoc_h1 BETWEEN 0.7 AND 1.3").count()).isEqualTo(1);
    assertThat(((Dataset<?>) throughGateway("summarize", solved)).count()).isEqualTo(2);
    assertThat(((Dataset<?>) throughGateway("summary", spark, results)).count())
        .isGreaterThan(before);
  }

  private static Object throughGateway(String method, Object... arguments) {
    Gateway gateway = new Gateway(null);
    ReturnObject result =
        gateway.invoke(
            method, Protocol.STATIC_PREFIX + Cutsweep.class.getName(), Arrays.asList(arguments));
    return result.isReference() ? gateway.getObject(result.getName()) : null;
  }

  @Test
  void severalFieldsOfOneSolveComeFromOneSolve() {
    // Two solves of a case never take the same number of nanoseconds in every stage.
    String solve = "solve(named_struct('k', 1, 'angle', id / 10))";
    List<Row> rows =
        spark
            .sql(
                "SELECT "
                    + solve
                    + ".seconds, max("
                    + solve
                    + ".seconds), max(r.seconds)"
                    + " FROM (SELECT id, "
                    + solve
                    + " AS r FROM range(3)) WHERE r.status = 'ok' GROUP BY 1")
            .collectAsList();

    assertThat(rows)
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(row.getDouble(0))
                    .isPositive()
                    .isEqualTo(row.getDouble(1))
                    .isEqualTo(row.getDouble(2)));
  }

  @Test
  void theFunctionTakesParamsAndRefusesAMisspelledName() {
    List<CaseRow> rows =
        rows(
            spark.sql(
                "SELECT inline(array(solve(named_struct('shape', 'circle', 'params', map('radius', 0.5))),"
                    + " solve(named_struct('shape', 'circle', 'params', named_struct('radius', 0.5))),"
                    + " solve(named_struct('levle', 1))))"));

    String id = Studies.only("shape=circle", "params.radius=0.5").id();
    assertThat(rows).extracting(CaseRow::caseId).containsExactly(id, id, "");
    assertThat(rows.get(2).status()).isEqualTo("failed");
    assertThat(rows.get(2).message()).contains("'level'");
    assertThatThrownBy(() -> spark.sql("SELECT solve(3)").first())
        .hasStackTraceContaining("solve takes a struct");
  }

  @Test
  void rowsOfRelease1HaveTheColumnsThatTheirCasesGetToday() {
    List<CaseRow> old =
        Stream.of("results", "unfinished")
            .flatMap(name -> rows(Cutsweep.cases(spark, FIXTURE.resolve(name).toString())).stream())
            .toList();
    Row flowers = Cutsweep.summary(spark, FIXTURE.resolve("unfinished").toString()).first();

    assertThat(old).hasSize(9).noneMatch(row -> !Boolean.FALSE.equals(row.get("searched")));
    CaseRow today =
        CaseRow.unsolved(Studies.only("level=1", "shift_x=0.013", "shift_y=0.037"), Status.OK, "");
    assertThat(old)
        .filteredOn(row -> row.caseId().equals(today.caseId()))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.values(Columns.PARAMETERS))
                    .isEqualTo(today.values(Columns.PARAMETERS)));
    assertThat(old)
        .filteredOn(row -> row.message().contains("under-resolved"))
        .extracting(CaseRow::warnings)
        .contains(List.of("under_resolved"))
        .doesNotContain(List.of());
    assertThat(flowers.<Long>getAs("warned")).isEqualTo(2);
    assertThat(
            Cutsweep.summary(spark, FIXTURE.resolve("results").toString())
                .where("equation = 'interface' AND warned IS NOT NULL")
                .count())
        .isEqualTo(4);
  }
}
