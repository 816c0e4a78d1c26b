package org.cutsweep.spark.report.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cutsweep.spark.report.Cases;
import org.junit.jupiter.api.Test;

class MethodComparisonsTest {
  private static List<Comparison> of(Cases cases) {
    return MethodComparisons.of(cases.scan(), cases.digest()).largest();
  }

  private static double median(Comparison comparison, String measure) {
    return comparison.ratios().get(measure).median();
  }

  @Test
  void comparesZippedMethodsWithTheDefaultOneAndRanksTheLargestDifferenceFirst() {
    Cases cases = new Cases();
    for (double contrast : new double[] {1, 1e4}) {
      cases.add(2, 0, "alpha2", contrast, "error_flux", contrast > 1 ? 22.0 : 1.0);
      cases.add(
          2, 0, "alpha2", contrast, "error_flux", 1.0, "weights", "harmonic", "ghost_penalty", 0.1);
    }

    List<Comparison> comparisons = of(cases);

    assertThat(comparisons)
        .extracting(one -> median(one, "error_flux"))
        .containsExactly(1 / 22.0, 1.0);
    assertThat(comparisons.get(0).baseline())
        .isEqualTo(Map.of("weights", "heaviside", "ghost_penalty", 0.0));
  }

  @Test
  void theDefaultMethodIsThatOfTheEquation() {
    Cases cases = new Cases();
    for (double ghost : new double[] {0, 0.1}) {
      cases.add(2, 0, "equation", "domain", "ghost_penalty", ghost, "error_h1", 1 + ghost);
    }

    assertThat(of(cases))
        .extracting(Comparison::baseline)
        .containsExactly(Map.of("ghost_penalty", 0.1));
  }

  @Test
  void changesOneParameterAtATimeWhereTheStudyIsAGrid() {
    Cases cases = new Cases();
    for (double penalty : new double[] {20, 40}) {
      for (double ghost : new double[] {0, 0.1}) {
        double error = (penalty > 20 ? 2.0 : 1.0) * (ghost > 0 ? 5 : 1);
        cases.add(2, 0, "penalty", penalty, "ghost_penalty", ghost, "error_h1", error);
      }
    }

    assertThat(of(cases))
        .extracting(one -> median(one, "error_h1"))
        .containsExactly(5.0, 5.0, 2.0 / 5, 2.0, 2.0);
  }

  @Test
  void rivalsOfTheDefaultMethodMeetEachOther() {
    Cases cases = new Cases().add(2, 0, "error_h1", 1.0);
    cases.add(2, 0, "error_h1", 2.0, "ghost_penalty", 0.1);
    cases.add(2, 0, "error_h1", 32.0, "aggregation", 0.25);

    assertThat(of(cases))
        .extracting(one -> median(one, "error_h1"))
        .containsExactly(32.0, 2.0 / 32, 2.0);
  }

  @Test
  void aFormFileIsComparedWithTheShippedFormOverTheStudysOwnCuts() {
    Cases cases = new Cases().withCuts("params.cx");
    for (double centre : new double[] {0.1, 0.2, 0.3}) {
      cases.add(2, 0, "params", Map.of("cx", centre), "error_h1", centre);
      cases.add(2, 0, "params", Map.of("cx", centre), "error_h1", 4 * centre);
      cases.last().putAll(Map.of("equation", "mine.form", "equation_hash", "0123456789"));
    }

    assertThat(of(cases))
        .singleElement()
        .satisfies(
            one -> {
              assertThat(one.baseline()).isEqualTo(Map.of("equation", "interface"));
              assertThat(one.ratios().get("error_h1").pairs()).isEqualTo(3);
              assertThat(median(one, "error_h1")).isEqualTo(4);
            });
  }

  @Test
  void aRatioToASaturatedConditionNumberIsAnUpperBound() {
    Cases cases =
        new Cases().add(2, 0, "condition_number", 1e15, "warnings", List.of("condition_saturated"));
    cases.add(2, 0, "condition_number", 1e4, "ghost_penalty", 0.1);

    assertThat(of(cases).get(0).ratios().get("condition_number").bound())
        .isEqualTo(Ratios.Bound.AT_MOST);
  }

  @Test
  void errorsThatAreBothRoundOffAreEqual() {
    Cases cases =
        new Cases().add(2, 0, "error_l2", 1e-16).add(2, 0, "error_l2", 1e-14, "penalty", 99.0);

    assertThat(median(of(cases).get(0), "error_l2")).isEqualTo(1);
  }

  @Test
  void aProblemsParameterIsNoChoiceOfMethod() {
    assertThat(of(new Cases().add(2, 0, "error_l2", 1.0).add(3, 0, "error_l2", 2.0, "alpha2", 9.0)))
        .isEmpty();
  }
}
