package org.cutsweep.spark.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cutsweep.core.Status;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  /** The row of the last of these values of a drag, on levels with a geometry that changes so. */
  private static CaseRow finest(String measure, int k, double geometryChange, double... values) {
    List<CaseRow> rows = new ArrayList<>();
    for (int level = 0; level < values.length; level++) {
      rows.add(
          row(level, Status.OK, "k=" + k)
              .with("measures", Map.of("drag", measure))
              .with("volume1", 1 + geometryChange * Math.pow(-0.1, level))
              .with("measured", Map.of("drag", values[level])));
    }
    return Orders.addTo(rows).get(values.length - 1);
  }

  private static double[] falling(double order, int levels) {
    return IntStream.range(0, levels)
        .mapToDouble(level -> 1 + 0.01 * Math.pow(2, -order * level))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    // The measure, k, how much the geometry changes, the order, the levels, and whether it has a
    // limit.
    "integral(), 2, 0, 4, 3, true",
    "integral(), 2, 1e-3, 4, 3, false",
    "integral(), 3, 1e-3, 4, 3, true",
    "integral(), 1, 0, 5, 3, false",
    "integral(), 1, 0, -1, 4, false",
    "integral(), 2, 0, 1.33, 3, false",
    "integral(), 2, 0, 1.33, 4, true",
    "at(), 1, 0, 2, 3, true",
    "at(), 2, 0, 4, 3, false",
    "at(), 2, 0, 4, 4, true"
  })
  void aLimitNeedsAnOrderThatHasACause(
      String measure, int k, double geometryChange, double order, int levels, boolean given) {
    CaseRow row = finest(measure, k, geometryChange, falling(order, levels));

    assertThat(number(row, "eoc_measured.drag")).isCloseTo(order, within(1e-6));
    assertThat(Math.abs(number(row, "extrapolated.drag") - 1) < 1e-12).isEqualTo(given);
    assertThat(row.get("extrapolated.drag") != null).isEqualTo(given);
  }

  @Test
  void valuesThatTurnHaveNoLimitAndRoundOffHasNoOrder() {
    assertThat(finest("", 1, 0, 1.16, 0.96, 1.01).get("extrapolated")).isEqualTo(Map.of());
    assertThat(finest("", 1, 0, 1 + 2e-14, 1 + 4e-15, 1).get("eoc_measured")).isEqualTo(Map.of());
  }

  @Test
  void aRowKeepsWhatItsFormSaysOfItsErrors() {
    CaseRow row = row(0, Status.OK, "equation=elasticity", "k=3", "errors.mine=norm(side1, u)");
    assertThat(row.get("measured_errors")).isEqualTo(List.of("error_stress", "mine"));
    assertThat(Quantity.of("error_stress", true).expectedOrder(row::get)).hasValue(3);
    assertThat(Quantity.of("mine", true).expectedOrder(row::get)).isEmpty();

    CaseRow inTime = row(0, Status.OK, "k=2", "end_time=1", "time_order=1");
    assertThat(Stream.of("error_l2", "error_l2_max", "error_geometry"))
        .map(error -> inTime.get("expected_order." + error))
        .containsExactly(1.0, 1.0, 3.0);
  }
}
