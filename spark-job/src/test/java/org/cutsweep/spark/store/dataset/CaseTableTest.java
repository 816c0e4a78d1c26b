package org.cutsweep.spark.store.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.Status;
import org.cutsweep.spark.Cutsweep;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Spark's orders and summary are those that the driver computes for a small study. */
class CaseTableTest {
  /** A drag of radius + h², on series in level, divisions and steps. */
  private static final List<CaseRow> ROWS =
      Stream.of("level=0..2", "k=1 divisions=8,12,30", "k=3 end_time=1 steps=2,4")
          .map(series -> "shape=circle params.radius=0.7,0.8,0.9 " + series)
          .flatMap(study -> Studies.of(study.split(" ", -1)).cases())
          .map(c -> measured(CaseRow.unsolved(c, Status.OK, "")))
          .toList();

  private static SparkSession spark;

  private static CaseRow measured(CaseRow row) {
    double h = Math.pow(2, -row.level()) / (Integer) row.get("divisions");
    double step = row.get("steps") instanceof Integer steps ? 1.0 / steps : 0;
    return row.with("h", h)
        .with("error_l2", h * h + step)
        .with("measured", Map.of("drag", (Double) row.get("params.radius") + h * h));
  }

  @BeforeAll
  static void start() {
    spark = Sessions.open("test", "local[2]");
    spark.conf().set("spark.sql.shuffle.partitions", 2);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> dataset(List<CaseRow> rows) {
    return spark.createDataFrame(
        rows.stream().map(row -> SparkRows.of(row.values(Columns.ALL))).toList(),
        Schemas.spark(Columns.ALL));
  }

  private static List<Object> cells(CaseRow row) {
    return Arrays.asList(row.values(Columns.ALL));
  }

  @Test
  void ordersAreTheSameAlsoWithRepeatedRows() {
    List<CaseRow> rows = new ArrayList<>(ROWS);
    rows.addAll(ROWS.subList(0, 5));
    List<CaseRow> expected = Orders.addTo(rows);

    assertThat(expected)
        .extracting(row -> row.get("refined_by"))
        .contains("level", "divisions", "steps");
    assertThat(Cutsweep.withOrders(dataset(rows)).collectAsList())
        .map(row -> cells(SparkRows.caseRow(row)))
        .containsExactlyInAnyOrderElementsOf(expected.stream().map(CaseTableTest::cells).toList());
  }

  @Test
  void aCallerMayHaveDroppedMostColumns() {
    Dataset<Row> few =
        dataset(ROWS).select("series_id", "level", "divisions_x", "status", "h", "error_l2");

    assertThat(Cutsweep.withOrders(few).where("eoc_l2 IS NOT NULL").collectAsList())
        .hasSize(6)
        .allSatisfy(row -> assertThat(row.<Double>getAs("eoc_l2")).isCloseTo(2, within(1e-9)));
  }

  @Test
  void theSummaryRangesOverTheStudysCutsAndHasEveryEntry() {
    List<Row> finest =
        Cutsweep.summarize(dataset(ROWS), "params.radius")
            .where("level = 2")
            .selectExpr(
                "cases",
                "size(params)",
                "round(measured.drag_max - 1D / 48 / 48, 9)",
                "round(eoc_measured.drag_min, 6)",
                "round(extrapolated.drag_median, 9)",
                "extrapolated.drag_count")
            .collectAsList();

    assertThat(finest).map(Row::toString).containsExactly("[3,0,0.9,2.0,0.8,3.0]");
  }
}
