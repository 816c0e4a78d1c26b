package org.cutsweep.spark.report.digest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.Cases;
import org.cutsweep.spark.report.digest.Shortlist.Rank;
import org.cutsweep.spark.report.judge.Counts;
import org.cutsweep.spark.report.judge.CutMap;
import org.cutsweep.spark.report.judge.CutProfile;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Margin;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Spread;
import org.junit.jupiter.api.Test;

class DigestTest {
  private static Group onlyGroup(Cases cases) {
    return cases.digest().series().get(0).groups().get(0);
  }

  @Test
  void comparesCutsWithinAProblemOnly() {
    Cases cases = new Cases();
    for (int cut = 1; cut <= 5; cut++) {
      cases.add(2, 0, "shift_x", 0.1 * cut, "error_h1", 100.0 * cut, "penalty", 5.0);
      cases.add(2, 0, "shift_x", 0.1 * cut, "error_h1", cut == 2 ? 7.0 : 1.0);
    }
    cases.add(2, 0, "shift_x", 0.9, "error_h1", 1e9, "status", "failed");
    List<Extreme> worst = cases.digest().worstErrorCuts();
    assertThat(worst).extracting(Extreme::score).containsExactly(7.0, 500.0 / 300);
    assertThat(worst.get(0).outcome().parameters()).containsEntry("shift_x", 0.2);
    assertThat(worst.get(0).group().cases()).isEqualTo(6);
    assertThat(worst.get(1).group().spreads().get(Metric.of(Measure.ERROR_H1)))
        .isEqualTo(new Spread(100, 300, 500, Double.POSITIVE_INFINITY));
  }

  @Test
  void searchedCasesAreCountedButEnterNoStatistic() {
    Cases cases = new Cases().add(2, 0, "error_h1", 1.0).add(2, 0, "error_h1", 3.0, "angle", 1.0);
    for (int i = 2; i < 7; i++) {
      cases.add(2, 0, "error_h1", 50.0, "angle", 1.0 * i, "searched", true);
    }
    Digest digest = cases.add(3, 0, "error_h1", 1.0, "searched", true).digest();

    assertThat(digest.tallies.counts.statuses()).isEqualTo(Map.of("ok", 8L));
    assertThat(digest.series()).hasSize(1);
    assertThat(onlyGroup(cases).median(Measure.ERROR_H1)).isEqualTo(2);
    assertThat(digest.worstErrorCuts()).extracting(Extreme::score).containsExactly(1.5);
  }

  @Test
  void countsWarningsByTheirCodesAndNotByTheirWords() {
    Cases cases = new Cases().add(1, 0, "message", "the interface is under-resolved");
    cases.add(1, 1, "warnings", List.of("round_off", "mesh_file"));
    cases.add(1, 2, "warnings", List.of("round_off"));
    cases.add(1, 3, "warnings", List.of("round_off"), "status", "failed");

    Counts tallies = cases.digest().tallies.counts;

    assertThat(tallies.warned()).isEqualTo(2);
    assertThat(tallies.warnings()).containsOnlyKeys(Warning.ROUND_OFF, Warning.MESH_FILE);
    assertThat(tallies.warnings().get(Warning.ROUND_OFF)).isEqualTo(2);
  }

  @Test
  void aStatisticThatRestsOnASaturatedConditionNumberIsALowerBound() {
    Metric condition = Metric.of(Measure.CONDITION_NUMBER);
    Cases cases = new Cases().add(1, 0, "condition_number", 10.0);
    cases.add(
        1, 0, "angle", 1.0, "condition_number", 1e15, "warnings", List.of("condition_saturated"));

    Spread ofTwo = onlyGroup(cases).spreads().get(condition);
    Spread ofThree =
        onlyGroup(cases.add(1, 0, "angle", 2.0, "condition_number", 20.0)).spreads().get(condition);

    assertThat(ofTwo.boundedFrom()).isGreaterThan(ofTwo.min()).isLessThanOrEqualTo(ofTwo.median());
    assertThat(ofThree.boundedFrom()).isGreaterThan(ofThree.median()).isEqualTo(ofThree.max());
  }

  @Test
  void theCriticalPenaltyOfAnIndefiniteCaseCounts() {
    Cases cases = new Cases().add(1, 0, "critical_penalty", 3.0);
    cases.add(1, 0, "angle", 1.0, "critical_penalty", 25.0, "status", "indefinite");

    Margin margin = cases.digest().margin;

    assertThat(onlyGroup(cases).max(Metric.of(Measure.CRITICAL_PENALTY))).isEqualTo(25);
    assertThat(List.of(margin.cases(), margin.tooSmall())).containsExactly(2L, 1L);
    assertThat(margin.tightest().orElseThrow().status).isEqualTo("indefinite");
  }

  @Test
  void doesNotRankCutsByTheirRoundOff() {
    Cases cases = new Cases().add(2, 0, "error_h1", 1e-16);
    cases.add(2, 0, "error_h1", 2e-16, "angle", 1.0).add(2, 0, "error_h1", 1e-13, "angle", 2.0);
    assertThat(cases.digest().worstErrorCuts()).isEmpty();
  }

  @Test
  void keepsExactExtremesBeyondTheSampleForTheMedian() {
    Spread.Builder builder = new Spread.Builder();
    new Random(1).doubles(3L * Spread.SAMPLE_SIZE).forEach(value -> builder.add(value, false));
    List.of(-1.0, Double.NaN, 9.0).forEach(value -> builder.add(value, false));
    Spread spread = builder.build();
    assertThat(List.of(spread.min(), spread.max())).containsExactly(-1.0, 9.0);
    // Four standard deviations of the median of a uniform sample.
    assertThat(spread.median()).isCloseTo(0.5, within(2 / Math.sqrt(Spread.SAMPLE_SIZE)));
  }

  @Test
  void mapsListedShiftsOneToACell() {
    Cases cases = new Cases();
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 2; j++) {
        cases.add(1, 0, "shift_x", 0.1 * i, "shift_y", 0.5 * j, "error_l2", 1.0 + i + 10 * j);
      }
    }
    cases.last().put("status", "indefinite");
    CutMap map = onlyGroup(cases).profile().map();
    assertThat(map.axes()).extracting(CutMap.Axis::name).containsExactly("shift_x", "shift_y");
    assertThat(map.largest(Metric.of(Measure.ERROR_L2)))
        .containsExactly(1, 2, 3, 11, 12, Double.NaN);
    assertThat(map.cellsNotOk()).containsExactly(5);
  }

  @Test
  void binsSampledCutsWithoutLosingAnyOrTheWorst() {
    Random random = new Random(2);
    Cases cases = new Cases();
    for (int i = 0; i < 1000; i++) {
      double fraction = i == 0 ? 0 : Math.pow(10, -8 * random.nextDouble());
      double x = random.nextDouble();
      cases.add(1, 0, "shift_x", x, "shift_y", random.nextDouble(), "error_l2", 1 + x);
      cases.last().put("min_cut_fraction", fraction);
    }
    Group group = onlyGroup(cases);
    List<CutProfile.Bin> bins = group.profile().bins();
    assertThat(bins).hasSizeBetween(20, 30);
    assertThat(bins.stream().mapToLong(CutProfile.Bin::ok).sum()).isEqualTo(1000);
    assertThat(bins.get(0).spreads().get(Metric.of(Measure.MIN_CUT_FRACTION)).max()).isZero();

    CutMap map = group.profile().map();
    List<Double> centres = map.axes().get(0).centres();
    double[] cells = map.largest(Metric.of(Measure.ERROR_L2));
    assertThat(cells).contains(group.max(Metric.of(Measure.ERROR_L2)));
    for (int cell = 0; cell < cells.length; cell++) {
      if (!Double.isNaN(cells[cell])) {
        assertThat(cells[cell] - 1)
            .isCloseTo(centres.get(cell % centres.size()), within(0.5 / centres.size()));
      }
    }
  }

  @Test
  void countsMessagesThatDifferInNumbersAsOneCause() {
    Cases cases = new Cases().add(1, 0);
    cases.add(1, 1, "status", "failed", "message", "u1 is not finite at (0.5, -1e-3)");
    cases.add(1, 2, "status", "failed", "message", "u1 is not finite at (-2, 7)");
    cases.add(1, 3, "status", "failed", "message", "u2 is not finite at (-2, 7)");
    assertThat(cases.digest().tallies.causes())
        .extracting(cause -> cause.example().status, Tallies.Count::cases)
        .containsExactly(tuple("failed", 2L), tuple("failed", 1L));
  }

  @Test
  void countsEveryCaseWhenCausesAreTooManyToList() {
    Cases cases = new Cases();
    IntStream.range(0, 2000)
        .forEach(i -> cases.add(1, 0, "angle", 1.0 * i, "status", "failed", "message", "x" + i));
    List<Tallies.Count> causes = cases.digest().tallies.causes();
    assertThat(causes).hasSizeLessThan(600);
    assertThat(causes.stream().mapToLong(Tallies.Count::cases).sum()).isEqualTo(2000);
  }

  @Test
  void aShortlistIsTheSameHoweverItsItemsAreSplit() {
    Random random = new Random(3);
    List<Integer> items = new ArrayList<>(IntStream.range(0, 60).boxed().toList());
    for (int trial = 0; trial < 200; trial++) {
      Collections.shuffle(items, random);
      List<Shortlist<Integer>> parts = List.of(new Shortlist<>(50), new Shortlist<>(50));
      for (int item : items) {
        Rank rank = new Rank(-item, 0, 0);
        parts.get(random.nextInt(2)).offer(rank, item, item % 2 == 0 ? 1 : 10);
      }
      // Nine items weigh 45 and the tenth 10. The lighter one after it does not slip in.
      assertThat(parts.get(0).merge(parts.get(1)).items())
          .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }
  }
}
