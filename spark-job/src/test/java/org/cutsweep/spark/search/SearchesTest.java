package org.cutsweep.spark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches over made-up errors, whose extremes are known in closed form. */
class SearchesTest {
  private final List<CaseRow> solved = new ArrayList<>();
  private int rounds;

  private static Study study(String goal, String... others) {
    List<String> overrides = new ArrayList<>(List.of(others));
    overrides.add("search={" + goal + ", shift_x=[0,1], shift_y=[0,1], angle=[0,1]}");
    return Study.load(null, overrides);
  }

  /** 125 peaks, of which the highest is 1, at (0.3, 0.7, 0.5). */
  private static double peaks(Case c) {
    double height = 1;
    for (double offset :
        new double[] {
          c.real(Parameter.SHIFT_X) - 0.3,
          c.real(Parameter.SHIFT_Y) - 0.7,
          c.real(Parameter.ANGLE) - 0.5
        }) {
      height *= (0.95 + 0.05 * Math.cos(10 * Math.PI * offset)) * (1 - 0.4 * offset * offset);
    }
    return height;
  }

  private static CaseRow ok(Case c, double error) {
    return CaseRow.unsolved(c, Status.OK, "")
        .with("error_h1", error)
        .with("h", Math.pow(0.5, c.level()));
  }

  private List<SearchOutcome> run(Searches searches, Function<Case, CaseRow> solver)
      throws IOException {
    return searches.run(
        cases -> {
          List<CaseRow> rows = cases.stream().map(solver).toList();
          solved.addAll(rows);
          rounds++;
          return rows;
        });
  }

  private List<SearchOutcome> run(Study study, Function<Case, CaseRow> solver) throws IOException {
    return run(new Searches(study.searches(), Redo.NOTHING), solver);
  }

  private static List<String> ids(List<CaseRow> rows) {
    return rows.stream().map(CaseRow::caseId).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itClimbsTheHighestOfManyPeaks(int seed) throws IOException {
    SearchOutcome outcome =
        run(study("maximize=error_h1, budget=2000, seed=" + seed), c -> ok(c, peaks(c))).get(0);

    // The second highest peak is below 0.985.
    assertThat(outcome.best().orElseThrow().value()).isCloseTo(1, within(1e-4));
    assertThat(ids(solved)).hasSize(2000).doesNotHaveDuplicates();
  }

  @Test
  void itFindsAMinimumInACornerOfItsRanges() throws IOException {
    Function<Case, CaseRow> slope =
        c -> ok(c, c.real(Parameter.SHIFT_X) + c.real(Parameter.SHIFT_Y) - c.real(Parameter.ANGLE));

    SearchOutcome outcome = run(study("minimize=error_h1, budget=2000"), slope).get(0);

    assertThat(outcome.best().orElseThrow().value()).isBetween(-1.0, -0.999);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 10, 33, 200})
  void aSmallBudgetIsSpentExactly(int budget) throws IOException {
    SearchOutcome outcome =
        run(study("maximize=error_h1, budget=" + budget), c -> ok(c, peaks(c))).get(0);

    assertThat(solved).hasSize(budget);
    assertThat(outcome.finished()).isTrue();
  }

  @Test
  void allSearchesShareEachRoundAndNoneDependsOnAnother() throws IOException {
    run(study("maximize=error_h1, budget=100", "k=3"), c -> ok(c, c.k() * peaks(c)));
    List<String> alone = ids(solved);
    int roundsAlone = rounds;
    solved.clear();

    run(study("maximize=error_h1, budget=100", "k=1..4"), c -> ok(c, c.k() * peaks(c)));

    assertThat(rounds).isEqualTo(2 * roundsAlone);
    assertThat(ids(solved)).hasSize(400).containsAll(alone);
  }

  @Test
  void itResumesFromAnyStoredPartAndSolvesOnlyTheRest() throws IOException {
    Study study = study("maximize=error_h1, budget=200");
    run(study, c -> ok(c, peaks(c)));
    List<CaseRow> whole = List.copyOf(solved);

    for (int stored : new int[] {0, 10, 64, 131, 200}) {
      solved.clear();
      SearchOutcome read = Searches.read(List.of(study, study), whole.subList(0, stored)).get(0);
      run(
          new Searches(study.searches(), Redo.NOTHING).resuming(whole.subList(0, stored)),
          c -> ok(c, peaks(c)));

      assertThat(read.solves()).isEqualTo(stored);
      assertThat(read.finished()).isEqualTo(stored == 200);
      assertThat(ids(solved)).isEqualTo(ids(whole.subList(stored, 200)));
    }
  }

  @Test
  void aSearchThatMeetsAFailureComesFirstAndGoesOn() throws IOException {
    List<SearchOutcome> outcomes =
        run(
            study("maximize=error_h1, budget=100", "k=1,2"),
            c ->
                c.k() == 2 && c.real(Parameter.ANGLE) > 0.9
                    ? CaseRow.unsolved(c, Status.INDEFINITE, "why")
                    : ok(c, peaks(c)));

    assertThat(outcomes)
        .extracting(outcome -> outcome.search().example().k())
        .containsExactly(2, 1);
    assertThat(outcomes.get(0).solves()).isEqualTo(100);
    assertThat(outcomes.get(0).failures())
        .isNotEmpty()
        .allSatisfy(trial -> assertThat(trial.row().message()).isEqualTo("why"));
    assertThat(outcomes.get(1).failures()).isEmpty();
  }

  @Test
  void aColumnThatNoCaseHasEndsTheSearchAfterItsSample() throws IOException {
    SearchOutcome outcome = run(study("maximize=error_l2, budget=100"), c -> ok(c, 1)).get(0);

    assertThat(outcome.best()).isEmpty();
    assertThat(rounds).isOne();
  }

  @Test
  void anOrderIsSearchedWithPairsOfLevels() throws IOException {
    List<SearchOutcome> outcomes =
        run(
            study("minimize=eoc_h1, budget=2000", "level=0,1"),
            c -> ok(c, Math.pow(0.5, c.level() * (3 - peaks(c)))));

    assertThat(outcomes).hasSize(1);
    assertThat(outcomes.get(0).best().orElseThrow().value()).isCloseTo(2, within(1e-3));
    assertThat(solved).hasSize(2000).filteredOn(row -> row.level() == 0).hasSize(1000);
  }

  @Test
  void theOrderOfAMeasureTakesThreeLevelsOfEachCut() throws IOException {
    Study study = study("minimize=eoc_measured.Drag, budget=600", "level=1..2", "measures.Drag=1");
    // The order is 1 + shift_x.
    Function<Case, CaseRow> solver =
        c -> {
          double drag = 5 + Math.pow(0.5, c.level() * (1 + c.real(Parameter.SHIFT_X)));
          return ok(c, 1).with("measured", Map.of("Drag", drag));
        };

    List<SearchOutcome> outcomes = run(study, solver);

    assertThat(outcomes).hasSize(1);
    assertThat(outcomes.get(0).best().orElseThrow().value()).isBetween(1 - 1e-9, 1.01);
    assertThat(solved).extracting(CaseRow::level).contains(0, 1, 2).hasSizeLessThanOrEqualTo(600);
  }
}
