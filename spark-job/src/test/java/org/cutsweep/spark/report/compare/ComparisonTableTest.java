package org.cutsweep.spark.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.report.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTableTest {
  private static List<Map<String, Object>> compare(Cases cases, String by, String baseline) {
    ComparisonTable table =
        new ComparisonTable(
            cases.scan(), ComparisonRequest.parse(by, baseline, "error_h1"), Cuts.USUAL);
    List<String> columns = table.columns(false);
    List<Map<String, Object>> rows = new ArrayList<>();
    table
        .rows(columns)
        .forEachRemaining(
            cells -> {
              Map<String, Object> row = new HashMap<>();
              columns.forEach(name -> row.put(name, cells.get(columns.indexOf(name))));
              rows.add(row);
            });
    return rows;
  }

  /** With the ghost penalty, the error at the three cuts is 0.5, 2 and 8 times that without. */
  private static Cases threeCuts() {
    Cases cases = new Cases();
    for (int cut = 0; cut < 3; cut++) {
      double error = Math.pow(10, -cut);
      cases.add(2, 0, "angle", 1.0 * cut, "error_h1", error);
      cases.add(2, 0, "angle", 1.0 * cut, "ghost_penalty", 0.1);
      cases.last().put("error_h1", error * 0.5 * Math.pow(4, cut));
    }
    return cases;
  }

  @Test
  void takesRatiosCutByCutAndNotOfTheMedians() {
    Cases cases = threeCuts();
    Object worst = cases.last().get("case_id");

    assertThat(compare(cases, "ghost_penalty", null))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsAllEntriesOf(
                        Map.of("k", 2, "ghost_penalty", 0.1, "baseline", 0.0, "pairs", 3L))
                    .containsAllEntriesOf(
                        Map.of("ratio_min", 0.5, "ratio_median", 2.0, "ratio_max", 8.0))
                    .containsAllEntriesOf(Map.of("wins", 1L, "worst_case_id", worst)));
    assertThat(compare(cases, "ghost_penalty", "1e-1").get(0))
        .containsAllEntriesOf(Map.of("ghost_penalty", 0.0, "ratio_min", 0.125, "wins", 2L));
  }

  @Test
  void countsCutsWhereOnlyOneIsOkAndLeavesOutSearchedCases() {
    Cases cases = threeCuts();
    for (int cut = 3; cut < 8; cut++) {
      String own = cut == 3 || cut == 4 ? "ok" : "indefinite";
      cases.add(2, 0, "angle", 1.0 * cut, "status", cut == 5 ? "ok" : "failed", "error_h1", 1.0);
      cases.add(2, 0, "angle", 1.0 * cut, "ghost_penalty", 0.1, "status", own, "error_h1", 99.0);
    }
    cases.add(2, 0, "angle", 9.0, "error_h1", 1.0, "searched", true);
    cases.add(2, 0, "angle", 9.0, "error_h1", 1e3, "searched", true, "ghost_penalty", 0.1);

    assertThat(compare(cases, "ghost_penalty", null).get(0))
        .containsAllEntriesOf(
            Map.of("pairs", 3L, "ratio_max", 8.0, "only_ok", 2L, "only_baseline_ok", 1L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k             | k=1,2 shift_x=0.01,0.02",
        "level         | k=1 level=0,1 shift_x=0.01,0.02",
        "angle         | k=1 angle=0,0.3 shift_x=0.01,0.02",
        "alpha_ratio   | k=1 alpha_ratio=2,10 shift_x=0.01,0.02",
        "alpha2        | k=1 alpha2=2,10 shift_x=0.01,0.02",
        "alpha1        | k=1 alpha1=1,3 shift_x=0.01,0.02",
        "alpha1        | k=1 alpha1=1,3 alpha2=5 shift_x=0.01,0.02",
        "shape         | k=1 shape=circle,ellipse shift_x=0.01,0.02",
        "params.radius | k=1 shape=circle params.radius=0.8,0.9 shift_x=0.01,0.02",
        "divisions     | k=1 divisions=8,10 shift_x=0.01,0.02",
        "box_max       | k=1 box_max=1.5,2 shift_x=0.01,0.02",
      })
  void pairsOverTheColumnsThatFollowFromTheParameter(String by, String study) {
    assertThat(compare(new Cases().addSolved(study), by, null))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("pairs", 2L));
  }

  @Test
  void keepsGroupsApartAndShowsPeopleOnlyWhatVaries() {
    Cases cases =
        threeCuts().add(1, 0, "error_h1", 4.0).add(1, 0, "error_h1", 1.0, "ghost_penalty", 0.1);
    ComparisonRequest request = ComparisonRequest.parse("ghost_penalty", null, "error_h1");

    assertThat(compare(cases, "ghost_penalty", null))
        .extracting(row -> row.get("k"), row -> row.get("ratio_median"))
        .containsExactly(tuple(1, 0.25), tuple(2, 2.0));
    assertThat(new ComparisonTable(cases.scan(), request, Cuts.USUAL).columns(true))
        .startsWith("k", "ghost_penalty", "pairs");
  }

  @Test
  void namesTheParametersThatChangeTogether() {
    Cases cases = new Cases().add(2, 0, "error_h1", 1.0);
    cases.add(2, 0, "error_h1", 3.0, "weights", "harmonic", "ghost_penalty", 0.1);

    assertThatThrownBy(() -> compare(cases, "weights", null))
        .hasMessageContaining("--by weights,ghost_penalty");
    assertThat(compare(cases, "weights,ghost_penalty", "heaviside,0").get(0))
        .containsEntry("ratio_median", 3.0);
  }

  @Test
  void saysWhyThereIsNothingToCompare() {
    Cases cases = threeCuts();

    assertThatThrownBy(() -> compare(cases, "ghost_penality", null))
        .hasMessageContaining("'ghost_penalty'");
    assertThatThrownBy(() -> compare(cases, "penalty", null))
        .hasMessageContainingAll("penalty is 20 in every case", "ghost_penalty");
    assertThatThrownBy(() -> compare(cases, "ghost_penalty", "0.2")).hasMessageContaining("0; 0.1");
    assertThatThrownBy(() -> ComparisonRequest.parse("k", null, "eror_l2"))
        .hasMessageContaining("'error_l2'");
    assertThatThrownBy(
            () ->
                new ComparisonTable(
                    cases.scan(),
                    ComparisonRequest.parse("angle", null, "condition_number"),
                    Cuts.USUAL))
        .hasMessageContaining("condition = true");
  }

  @Test
  void neverPairsSolverVersions() {
    Cases cases =
        new Cases().add(1, 0, "error_h1", 1.0).add(2, 0, "error_h1", 1.0, "solver_version", "2");

    assertThatThrownBy(() -> compare(cases, "k", null)).hasMessageContaining("solver versions");
  }
}
