package org.cutsweep.spark.store.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static CaseRow row(double angle, Status status) {
    return CaseRow.unsolved(Studies.only("angle=" + angle), status, "");
  }

  private static Object cell(Object[] group, String name) {
    return group[Summary.COLUMNS.stream().map(Column::name).toList().indexOf(name)];
  }

  @Test
  void searchedCasesCountNowhereAndWarnedCountsOkCases() {
    List<String> codes = List.of("under_resolved", "round_off");
    List<CaseRow> rows =
        List.of(
            row(1, Status.OK).with("error_h1", 1.0),
            row(2, Status.OK).with("error_h1", 3.0).with("warnings", codes),
            row(3, Status.FAILED).with("warnings", codes),
            row(4, Status.OK)
                .with("error_h1", 99.0)
                .with("warnings", codes)
                .with("searched", true));

    Object[] group = Summary.ofRows(rows, Cuts.USUAL).get(0);

    assertThat(List.of("cases", "ok", "warned", "error_h1_median", "error_h1_max", "worst_case_id"))
        .map(name -> cell(group, name))
        .containsExactly(3L, 2L, 1L, 2.0, 3.0, rows.get(1).caseId());
    assertThat(Summary.ofRows(rows.subList(3, 4), Cuts.USUAL)).isEmpty();
  }

  @Test
  void theCriticalPenaltyOfIndefiniteCasesCounts() {
    Object[] group =
        Summary.ofRows(
                List.of(
                    row(1, Status.OK).with("critical_penalty", 5.0).with("iterations", 7L),
                    row(2, Status.INDEFINITE)
                        .with("critical_penalty", 50.0)
                        .with("iterations", 9L)),
                Cuts.USUAL)
            .get(0);

    assertThat(cell(group, "critical_penalty_max")).isEqualTo(50.0);
    assertThat(cell(group, "iterations_max")).isEqualTo(7.0);
  }

  @Test
  void aGroupIsTheSameHoweverItIsSplit() {
    Random random = new Random(1);
    GroupStatistics whole = new GroupStatistics();
    List<GroupStatistics> parts = List.of(new GroupStatistics(), new GroupStatistics());
    for (int i = 0; i < 200; i++) {
      double[] measures = new double[Summary.MEASURES.size()];
      Arrays.setAll(measures, unused -> random.nextInt(5) == 0 ? Double.NaN : random.nextInt(9));
      String status = random.nextInt(4) == 0 ? "indefinite" : "ok";
      Map<String, Double> entries = Map.of("measured.m" + i % 3, random.nextDouble());
      whole.add("id" + i, status, i % 3 == 0, measures, entries);
      parts.get(random.nextInt(2)).add("id" + i, status, i % 3 == 0, measures, entries);
    }

    GroupStatistics merged = new GroupStatistics();
    parts.forEach(part -> merged.merge(part.toBytes()));

    assertThat(merged.toRow(new Object[0])).isEqualTo(whole.toRow(new Object[0]));
  }
}
