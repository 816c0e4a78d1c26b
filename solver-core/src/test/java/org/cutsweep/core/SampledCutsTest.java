package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The errors and the conditioning of each equation hardly depend on how the mesh is cut. */
class SampledCutsTest {
  /** Run with -Dcuts=1000 for the full study, and with -Dseed=N for other cuts. Any seed passes. */
  private static final int CUTS = Integer.getInteger("cuts", 12);

  private static final String LONG_SLIVER =
      " shift_x=0.0119554208270507 shift_y=0.22908161894472717";

  /** Seeded shifts over one cell, and then cuts that pass through or graze a vertex. */
  private static List<Solution> overCuts(String text, int count) {
    Random random = new Random(Long.getLong("seed", 1));
    Stream<String> shifts =
        random
            .doubles(count, 0, 0.25)
            .mapToObj(x -> " shift_x=" + x + " shift_y=" + random.nextDouble(0.25));
    Stream<String> slivers =
        Stream.of("0", "1e-10", "-1e-10").map(gap -> " shift_x=0.03 vertex_gap=" + gap);
    return Stream.concat(Stream.concat(shifts, slivers), Stream.of(LONG_SLIVER))
        .map(cut -> Overrides.solved("shape=circle " + text + cut))
        .toList();
  }

  private static double[] sorted(List<Solution> solutions, Measure measure) {
    return solutions.stream().mapToDouble(solution -> value(solution, measure)).sorted().toArray();
  }

  private static double worstOverMedian(List<Solution> solutions, Measure measure) {
    double[] values = sorted(solutions, measure);
    return values[values.length - 1] / values[values.length / 2];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=domain k=1 level=1",
        "equation=domain k=2 level=1",
        "equation=domain k=4 level=1",
        "equation=surface k=2 level=1",
        "equation=surface k=4 level=1",
        "equation=stokes k=2",
        "equation=nonsymmetric k=2",
        "equation=convection k=2",
        "equation=navier-stokes k=2"
      })
  void theWorstErrorIsWithinTwiceTheMedian(String text) {
    List<Solution> solutions = overCuts(text, CUTS);
    assertThat(worstOverMedian(solutions, Measure.ERROR_H1)).isLessThan(2);
    if (text.contains("stokes")) {
      assertThat(worstOverMedian(solutions, Measure.ERROR_L2)).isLessThan(2);
      assertThat(worstOverMedian(solutions, Measure.ERROR_PRESSURE)).isLessThan(2);
    }
  }

  /**
   * This circle runs close along a diagonal edge, and leaves a long sliver. The critical penalties
   * are generalised eigenvalues of the dense matrices from a separate implementation of k = 1.
   */
  @ParameterizedTest
  @CsvSource({"0.1, 55.8835, INDEFINITE", "0.3, 21.6524, INDEFINITE", "1, 6.80475, OK"})
  void aGhostPenaltyTooWeakForALongSliverIsReported(double ghost, double critical, Status status) {
    Solution solution =
        new Overrides(
                "equation=domain shape=circle k=1 level=1 coercivity=true penalty=20"
                    + LONG_SLIVER
                    + " ghost_penalty="
                    + ghost)
            .solve();
    assertThat(solution.status()).isEqualTo(status);
    assertThat(value(solution, Measure.CRITICAL_PENALTY))
        .isCloseTo(critical, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "penalty=20, true",
    "penalty=20 coercivity=true, true",
    "penalty=30 coercivity=true, false",
    "penalty=100, false"
  })
  void aPenaltyJustAboveTheCriticalOneIsWarnedOf(String settings, boolean warns) {
    Solution solution =
        Overrides.solved(
            "equation=domain shape=circle k=1 level=1 shift_x=0.102368 shift_y=0.245252 "
                + settings);
    assertThat(solution.warnings().contains(Warning.NEAR_CRITICAL)).isEqualTo(warns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equation=domain", "equation=surface"})
  void theWorstConditionNumberGrowsNoFasterThanHToTheMinusTwo(String equation) {
    String text = equation + " k=2 condition=true level=";
    double[] coarse = sorted(overCuts(text + 0, 4), Measure.CONDITION_NUMBER);
    double[] fine = sorted(overCuts(text + 2, 4), Measure.CONDITION_NUMBER);
    // A quarter of h allows the factor 16; the constant may vary by 2 between the cuts.
    assertThat(fine[fine.length - 1] / coarse[coarse.length - 1]).isLessThan(2 * 16);
  }
}
