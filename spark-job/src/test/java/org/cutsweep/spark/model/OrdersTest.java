package org.cutsweep.spark.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cutsweep.core.Status;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;

class OrdersTest {
  /** A row whose L² error is h³ and whose jump error is 0. */
  private static CaseRow row(int level, Status status, String... overrides) {
    List<String> all = new ArrayList<>(List.of(overrides));
    all.add("level=" + level);
    double h = Math.pow(2, -level);
    return CaseRow.unsolved(Study.load(null, all).caseAt(0), status, "")
        .with("h", h)
        .with("error_l2", h * h * h)
        .with("error_jump", 0.0);
  }

  @Test
  void anOrderIsAgainstTheNextCoarserOkRowOfTheSeries() {
    List<CaseRow> rows =
        Orders.addTo(
            List.of(
                row(3, Status.OK),
                row(0, Status.OK),
                row(2, Status.INDEFINITE).with("error_l2", 7.0),
                row(1, Status.OK, "k=3")));
    assertThat((Double) rows.get(0).get("eoc_l2")).isCloseTo(3, within(1e-14));
    assertThat(rows.subList(1, 4)).allSatisfy(row -> assertThat(row.get("eoc_l2")).isNull());
    assertThat(rows.get(0).get("eoc_jump")).isNull();
    assertThat(rows.get(0).get("eoc_h1")).isNull();
  }

  /** Rows with an L² error of s³, a drag of 5 − s², and an error entry of s, for a size s. */
  private static List<CaseRow> series(ToDoubleFunction<CaseRow> size, String... overrides) {
    return Orders.addTo(
        Study.load(null, List.of(overrides))
            .cases()
            .map(c -> CaseRow.unsolved(c, Status.OK, ""))
            .map(
                row -> {
                  double s = size.applyAsDouble(row);
                  return row.with("h", h(row))
                      .with("error_l2", s * s * s)
                      .with("error_geometry", h(row))
                      .with("energy", 1 + s * s)
                      .with("measured", Map.of("drag", 5 - s * s, "slip", s))
                      .with("measured_errors", List.of("slip"));
                })
            .toList());
  }

  private static double h(CaseRow row) {
    double cells = number(row, "divisions_x") * number(row, "divisions_y");
    return Math.pow(2, -row.level()) / Math.sqrt(cells);
  }

  private static double number(CaseRow row, String name) {
    return Columns.numberOf(row::get, name);
  }

  private static void assertHasAllOrders(CaseRow row, String refinedBy) {
    assertThat(row.get("refined_by")).isEqualTo(refinedBy);
    Map.of(
            "eoc_l2", 3.0,
            "eoc_measured.slip", 1.0,
            "eoc_measured.drag", 2.0,
            "eoc_measured.energy", 2.0,
            "extrapolated.drag", 5.0,
            "extrapolated.energy", 1.0)
        .forEach(
            (name, value) -> assertThat(number(row, name)).as(name).isCloseTo(value, within(1e-9)));
    assertThat(row.get("extrapolated.slip")).isNull();
  }

  @Test
  void anErrorNeedsTwoLevelsAndAMeasureThree() {
    List<CaseRow> rows = series(OrdersTest::h, "level=0..2");

    assertThat(rows.get(0).get("eoc_measured")).isEqualTo(Map.of());
    assertThat(rows.get(1).get("eoc_measured")).isEqualTo(Map.of("slip", 1.0));
    assertThat(rows.get(1).get("extrapolated")).isEqualTo(Map.of());
    assertHasAllOrders(rows.get(2), "level");
  }

  @Test
  void theSizesNeedNotHalve() {
    assertHasAllOrders(series(OrdersTest::h, "level=0,2,3").get(2), "level");
    assertHasAllOrders(series(OrdersTest::h, "divisions=8,12,30").get(2), "divisions");
  }

  @Test
  void divisionsMakeASeriesOnlyInProportionAndWithoutLevels() {
    assertThat(series(OrdersTest::h, "divisions_x=8,16,32"))
        .allSatisfy(row -> assertThat(row.get("eoc_l2")).isNull());
    assertThat(series(OrdersTest::h, "divisions=8,12", "level=0,1"))
        .allSatisfy(
            row -> assertThat(row.get("refined_by")).isEqualTo(row.level() == 0 ? null : "level"));
    assertThat(series(OrdersTest::h, "divisions=8,12", "shift_x=0,0.1", "k=1,2"))
        .filteredOn(row -> row.get("eoc_l2") != null)
        .hasSize(4);
  }

  @Test
  void stepsAloneGiveTheOrderInTime() {
    CaseRow finest = series(row -> 1 / number(row, "steps"), "end_time=1", "steps=4,8,12").get(2);

    assertHasAllOrders(finest, "steps");
    assertThat(finest.get("eoc_geometry")).isNull();
  }

  @Test
  void divisionsAndStepsMayGrowTogether() {
    List<CaseRow> rows = new ArrayList<>();
    for (int n : new int[] {4, 6, 12}) {
      rows.addAll(series(OrdersTest::h, "end_time=1", "divisions=" + 2 * n, "steps=" + n));
    }

    assertHasAllOrders(Orders.addTo(rows).get(2), "divisions and steps");
  }
}
