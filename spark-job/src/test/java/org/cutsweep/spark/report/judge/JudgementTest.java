package org.cutsweep.spark.report.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.spark.report.Cases.orders;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JudgementTest {
  private static Judgement only(Cases cases) {
    List<Series> series = cases.digest().series();
    assertThat(series).hasSize(1);
    return series.get(0).judgement();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "order k for the gradient,              3, error_h1,       1,     2.6 2.9 3.0,     OPTIMAL",
    "order k is too low for the values,     3, error_l2,       1,     3.0 3.0 3.0,     SHORT",
    "better than theory,                    2, error_jump,     1,     3.5 3.5,         OPTIMAL",
    "half an order lost,                    4, error_h1,       1,     3.5 3.5 3.5,     SHORT",
    "half an order lost by the flux,        1, error_flux,     1,     0.5 0.5,         SHORT",
    "a re-entrant corner,                   1, error_h1,       1,     0.7 0.68 0.67,   SHORT",
    "an order that decays,                  4, error_energy,   1,     4.0 3.4 2.2,     SHORT",
    "rising to the wrong limit,             3, error_h1,       1,     1.0 1.3 1.45,    SHORT",
    "an error that grows,                   2, error_l2,       1,     3.0 -1.0,        SHORT",
    "rising to the right limit,             5, error_h1,       1,     2.5 3.8 4.4,     PRE_ASYMPTOTIC",
    "a smooth circle before it recovers,    4, error_h1,       1,     3.56 3.56,       PRE_ASYMPTOTIC",
    "a whole order lost twice,              4, error_h1,       1,     3.0 3.0,         SHORT",
    "geometry that scatters twice,          3, error_geometry, 1,     3.16 2.73,       PRE_ASYMPTOTIC",
    "still rising just under the floor,     5, error_h1,       2e-6,  3.94 4.5,        PRE_ASYMPTOTIC",
    "a gradient stalling above round-off,   6, error_h1,       1e-5,  6.0 0.1 0.0,     SHORT",
    "the sphere at k = 1 on three levels,   1, error_h1,       1,     0.65 0.72,       PRE_ASYMPTOTIC",
    "one refinement a little low,           5, error_h1,       1,     4.0,             PRE_ASYMPTOTIC",
    "one refinement far too low,            4, error_h1,       1,     1.5,             SHORT",
    "one noisy step of the geometry,        3, error_geometry, 1,     3.9 4.7 3.1,     OPTIMAL",
    "geometry of too low an order,          3, error_geometry, 1,     2.1 1.9 2.0,     SHORT",
    "stalling at round-off,                 6, error_l2,       1e-6,  7.0 7.0 0.3 -1,  ROUND_OFF",
    "round-off from the start,              2, error_l2,       1e-15, -0.5 -1.2,       ROUND_OFF",
    "short before round-off is reached,     6, error_l2,       1e-7,  2 2 2 2 2,       SHORT",
    "optimal into the range of round-off,   6, error_l2,       1e-7,  7.0 7.0,         OPTIMAL",
    "a flat interface is exact,             2, error_geometry, 1e-16, 0.1 -0.1,        NOT_JUDGED",
    "errors of exactly zero,                1, error_h1,       0,     0 0,             ROUND_OFF",
  })
  void judges(String story, int k, String error, double first, String orders, Verdict expected) {
    Judgement judgement = only(new Cases().addSeries(k, error, first, orders(orders)));
    assertThat(judgement.verdict()).as(story).isEqualTo(expected);
  }

  @Test
  void raisesNoAlarmOnThePapersTable() throws IOException {
    Cases cases = new Cases();
    try (InputStream in = getClass().getResourceAsStream("paper-table.csv")) {
      List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      String[] names = lines.get(1).split(",", -1);
      for (String line : lines.subList(2, lines.size())) {
        String[] fields = line.split(",", -1);
        cases.add(Integer.parseInt(fields[0]), Integer.parseInt(fields[1]));
        for (int i = 2; i < fields.length; i++) {
          cases.last().put(names[i], Double.valueOf(fields[i]));
        }
      }
    }
    // k = 5 has one refinement, at which the geometry is not yet asymptotic, and k = 6 has none.
    assertThat(cases.digest().seriesByVerdict)
        .isEqualTo(Map.of(Verdict.OPTIMAL, 4L, Verdict.PRE_ASYMPTOTIC, 1L, Verdict.NOT_JUDGED, 1L));
  }

  @Test
  void expectsLessOfAPlanarInterface() {
    Object[] planar = {"mapping", "none"};
    assertThat(only(new Cases().addSeries(4, "error_h1", 1, orders("1.5 1.5"), planar)).verdict())
        .isEqualTo(Verdict.OPTIMAL);
    assertThat(only(new Cases().addSeries(4, "error_l2", 1, orders("2 2"), planar)).verdict())
        .isEqualTo(Verdict.OPTIMAL);
    Judgement low = only(new Cases().addSeries(4, "error_h1", 1, orders("1 1"), planar));
    assertThat(low.verdict()).isEqualTo(Verdict.SHORT);
    assertThat(low.theory()).isEqualTo(1.5);
  }

  @Test
  void measuresRoundOffAgainstTheSolution() {
    double[] stall = orders("0.1 0.1");
    assertThat(only(new Cases().addSeries(2, "error_l2", 1e-12, stall, "norm_l2", 1e-9)).verdict())
        .isEqualTo(Verdict.SHORT);
    assertThat(only(new Cases().addSeries(2, "error_l2", 1e-4, stall, "norm_l2", 1e8)).verdict())
        .isEqualTo(Verdict.ROUND_OFF);
  }

  @Test
  void believesTheSolversWarningOfRoundOff() {
    Cases cases = new Cases().addSeries(3, "error_h1", 1, orders("3 0"));
    assertThat(only(cases).verdict()).isEqualTo(Verdict.SHORT);
    cases.last().put("message", "round-off in the linear solver limits the accuracy");
    assertThat(only(cases).verdict()).as("words decide nothing").isEqualTo(Verdict.SHORT);

    cases.last().put("warnings", List.of("round_off"));
    assertThat(only(cases).verdict()).isEqualTo(Verdict.ROUND_OFF);
  }

  @Test
  void judgesTheJumpOfAnUnknownSolution() {
    Object[] unknown = {"norm_l2", null, "norm_h1", null};
    double[] stall = orders("0 0 0");
    assertThat(only(new Cases().addSeries(2, "error_jump", 1e-3, stall, unknown)).verdict())
        .isEqualTo(Verdict.SHORT);
    assertThat(only(new Cases().addSeries(2, "error_jump", 1e-15, stall, unknown)).verdict())
        .isEqualTo(Verdict.NOT_JUDGED);
  }

  private static Map<Verdict, Long> verdictsOnSolved(String overrides) {
    return new Cases().addSolved(overrides).digest().seriesByVerdict;
  }

  @Test
  void agreesWithTheoryOnSolvedProblems() {
    assertThat(verdictsOnSolved("k=1,2 level=0..2 mapping=isoparametric,none"))
        .isEqualTo(Map.of(Verdict.OPTIMAL, 4L));
    // The square root of the distance from a corner of the box has 3/2 derivatives at most.
    String root = "((x+1.5)^2+(y+1.5)^2)^0.25";
    assertThat(
            verdictsOnSolved("level=0..2 level_set=x-0.1 alpha_ratio=1 u1=" + root + " u2=" + root))
        .isEqualTo(Map.of(Verdict.SHORT, 1L));
    assertThat(verdictsOnSolved("level=0..2 level_set=1e20*(x-0.1) u1=x-0.1 u2=(x-0.1)/2"))
        .isEqualTo(Map.of(Verdict.ROUND_OFF, 1L));
    // At k = 1 nothing is limited, so this rests on the codes of the solver's warnings. The circle
    // holds no vertex of level 0, and one of level 1.
    String bubble = "k=1 shape=circle params.radius=0.1 shift_x=0.12 shift_y=0.12";
    assertThat(verdictsOnSolved(bubble + " level=0..1")).isEqualTo(Map.of(Verdict.WITHHELD, 1L));
    assertThat(verdictsOnSolved(bubble + " level=1..2"))
        .isEqualTo(Map.of(Verdict.UNDER_RESOLVED, 1L));
  }

  @Test
  void knowsAFlatInterfaceWhateverTheScaleOfItsLevelSet() {
    Cases cases =
        new Cases().addSeries(2, "error_geometry", 1e4, orders("0 0"), "interface_area", 3.0);
    assertThat(only(cases).verdict()).isEqualTo(Verdict.NOT_JUDGED);
  }

  @Test
  void aWarningExcusesCoarseLevelsButNotAllOfThem() {
    Object[] warned = {"warnings", List.of("under_resolved")};
    assertThat(only(new Cases().addSeries(3, "error_h1", 1, orders("1 1"), warned)).verdict())
        .isEqualTo(Verdict.UNDER_RESOLVED);
    assertThat(only(new Cases().addSeries(3, "error_h1", 1, orders("1 1 1"), warned)).verdict())
        .isEqualTo(Verdict.SHORT);
  }

  @ParameterizedTest
  @CsvSource({
    "geometry_hidden,     WITHHELD",
    "no_interface,        WITHHELD",
    "unresolved_solution, WITHHELD",
    "under_resolved,      UNDER_RESOLVED",
    "round_off,           ROUND_OFF",
    "condition_saturated, OPTIMAL",
    "mesh_file,           OPTIMAL",
  })
  void doesNotPraiseOrdersThatAWarningDiscredits(String code, Verdict expected) {
    Judgement judgement =
        only(new Cases().addSeries(3, "error_h1", 1, orders("3 3"), "warnings", List.of(code)));

    assertThat(judgement.verdict()).isEqualTo(expected);
    assertThat(judgement.warnings()).extracting(Warning::code).containsExactly(code);
  }

  @Test
  void judgesTheLevelsAfterTheLastUnresolvedOne() {
    Cases cases = new Cases().addSeries(2, "error_h1", 1, orders("9 2"));
    cases.rows().get(0).put("warnings", List.of("unresolved_solution"));

    assertThat(only(cases).verdict()).isEqualTo(Verdict.OPTIMAL);
    assertThat(only(cases).orders()).hasSize(1);
  }

  @Test
  void aGoodL2OrderSpeaksAgainstALossInTheGradient() {
    Cases cases = new Cases().addSeries(1, "error_h1", 1, orders("0.7 0.7"));
    assertThat(only(cases).verdict()).isEqualTo(Verdict.SHORT);

    cases.rows().forEach(row -> row.put("error_l2", Math.pow((Double) row.get("h"), 1.9)));
    assertThat(only(cases).verdict()).isEqualTo(Verdict.PRE_ASYMPTOTIC);
    assertThat(List.of(only(cases).theory(), only(cases).tolerance())).containsExactly(1.0, 0.2);
  }

  @Test
  void takesOrdersAcrossALevelThatFailed() {
    Cases cases = new Cases().add(2, 0, "error_h1", 1.0).add(2, 1, "status", "indefinite");
    Judgement judgement = only(cases.add(2, 2, "error_h1", 1.0 / 16));
    assertThat(judgement.verdict()).isEqualTo(Verdict.OPTIMAL);
    assertThat(judgement.orders())
        .singleElement()
        .satisfies(p -> assertThat(p).isCloseTo(2, within(1e-12)));
  }

  @Test
  void findsOneCutThatFallsShortAmongManyThatDoNot() {
    Cases cases = new Cases();
    for (int cut = 0; cut < 9; cut++) {
      cases.addSeries(3, "error_h1", 1, orders(cut == 4 ? "1 1" : "3 3"), "shift_x", 0.01 * cut);
    }
    Judgement judgement = only(cases);
    assertThat(judgement.verdict()).isEqualTo(Verdict.SHORT);
    assertThat(judgement.worstCut()).isTrue();
  }

  @Test
  void theOrdersOfTheoryAreThoseThatTheFormStates() {
    Cases cases = new Cases();
    for (int level = 0; level < 3; level++) {
      cases.add(2, level, "expected_order", Map.of("slip", 3.0, "error_h1", 1.0));
      cases.last().put("error_h1", Cases.h(level));
      cases.last().put("measured", Map.of("slip", Cases.h(level), "free", 1.0));
      cases.last().put("measured_errors", List.of("slip", "free"));
    }

    assertThat(cases.digest().series().get(0).checks())
        .extracting(check -> check.error().column(), Judgement::verdict)
        .containsExactly(tuple("error_h1", Verdict.OPTIMAL), tuple("measured.slip", Verdict.SHORT));
  }

  private static Cases withDivisions(double order, int... divisions) {
    Cases cases = new Cases();
    for (int n : divisions) {
      cases.add(2, 0, "h", 3.0 / n, "error_h1", Math.pow(n, -order));
      Stream.of("", "_x", "_y", "_z").forEach(axis -> cases.last().put("divisions" + axis, n));
    }
    return cases;
  }

  @Test
  void aSeriesInDivisionsIsJudgedOnMeshesThatDifferEnough() {
    assertThat(only(withDivisions(2, 8, 12, 18)).verdict()).isEqualTo(Verdict.OPTIMAL);
    assertThat(only(withDivisions(1, 8, 12, 17, 18)).orders()).hasSize(2);
    assertThat(only(withDivisions(1, 8, 12, 18)).verdict()).isEqualTo(Verdict.SHORT);
    assertThat(only(withDivisions(0, 16, 17)).verdict()).isEqualTo(Verdict.NOT_JUDGED);
  }

  @Test
  void aSeriesInStepsHasTheOrderInTimeUntilTheErrorInSpaceTakesOver() {
    for (double inSpace : new double[] {0, 1}) {
      Cases cases = new Cases();
      for (int steps : new int[] {4, 8, 16}) {
        cases.add(3, 0, "end_time", 1.0, "time_order", 2, "steps", steps);
        cases.last().put("error_jump", 1e-3);
        cases.last().put("error_l2", inSpace + 1.0 / (steps * steps));
      }

      assertThat(only(cases).theory()).isEqualTo(2);
      assertThat(only(cases).verdict())
          .isEqualTo(inSpace > 0 ? Verdict.PARTLY_REFINED : Verdict.OPTIMAL);
    }
  }

  /** Errors as large as the solution on every mesh, for a solution of this wave number. */
  @ParameterizedTest
  @CsvSource({"3, 0, SHORT", "300, 0, WITHHELD", "3, 0.02, WITHHELD"})
  void largeErrorsAreTheMethodsFaultWhereTheMeshResolvesTheSolution(
      double waveNumber, double quadratureError, Verdict verdict) {
    Cases cases = new Cases();
    for (int level = 0; level < 3; level++) {
      cases.add(2, level, "warnings", List.of("unresolved_solution"), "error_h1", waveNumber);
      cases.last().put("error_l2", 1.0);
      cases.last().put("norm_h1", waveNumber * (1 + level * quadratureError));
    }

    assertThat(only(cases).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin(211*x)*cos(157*y)", "1000+sin(211*x)*cos(157*y)"})
  void aSolutionThatNoMeshResolvesGetsNoVerdict(String solution) {
    Cases cases =
        new Cases().addSolved("equation=domain shape=circle k=2 level=0..2 u1=" + solution);
    assertThat(only(cases).verdict()).isEqualTo(Verdict.WITHHELD);
  }
}
