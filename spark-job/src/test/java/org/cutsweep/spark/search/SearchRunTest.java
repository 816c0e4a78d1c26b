package org.cutsweep.spark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.engine.StudyRun;
import org.cutsweep.spark.engine.Sweep;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.store.StoredCases;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real search through Spark and a results directory. */
class SearchRunTest {
  private static final Study STUDY =
      Studies.of(
          "k=1",
          "shape=circle",
          "sample={count=4, shift_x=[0,0.25]}",
          "search={maximize=error_h1, budget=24, shift_x=[0,0.25]}");

  @TempDir Path results;

  /** Interrupts the run once the search has this many rows. */
  private record StopAt(long rows) implements StudyRun.Watcher {
    @Override
    public void solve(Sweep sweep) throws IOException {
      sweep.solve();
    }

    @Override
    public void searching(long done) {
      if (done >= rows) {
        throw new IllegalStateException("stopped");
      }
    }
  }

  @Test
  void anInterruptedSearchOnSparkEndsWithTheCasesOfOneThreadAndStaysOutOfTheSummary()
      throws IOException {
    CaseSolver solver = new CaseSolver(hash -> new byte[0], 1 << 24);
    SearchOutcome alone =
        new Searches(STUDY.searches(), Redo.NOTHING)
            .run(cases -> cases.stream().map(c -> solver.solve(c, () -> false, 1 << 28)).toList())
            .get(0);

    try (SparkSession spark = Sessions.open("test", "local[3]")) {
      assertThatThrownBy(() -> complete(spark, STUDY, 10)).hasMessage("stopped");
      SearchOutcome partial = Searches.read(List.of(STUDY), rows()).get(0);
      assertThat(partial.finished()).isFalse();
      assertThat(partial.solves()).isBetween(10, 23);

      assertThat(ids(complete(spark, STUDY, 99).get(0))).hasSize(24).isEqualTo(ids(alone));
      assertThat(rows()).hasSize(28).filteredOn(CaseRow::isSearched).hasSize(24);
      Row summary = read(spark, all -> all.summary().first());
      assertThat(summary.<Long>getAs("cases")).isEqualTo(4);
      assertThat(summary.<Double>getAs("error_h1_max"))
          .isLessThan(alone.best().orElseThrow().value());

      // A study that asks for the worst case makes it an ordinary one, and the search stays whole.
      Case worst = alone.best().orElseThrow().solved();
      complete(
          spark, Studies.of("k=1", "shape=circle", "shift_x=" + worst.get(Parameter.SHIFT_X)), 0);
      assertThat(rows()).hasSize(28).filteredOn(CaseRow::isSearched).hasSize(23);
      assertThat(ids(read(spark, all -> Searches.read(List.of(STUDY), all)).get(0)))
          .isEqualTo(ids(alone));
      assertThat(complete(spark, STUDY, 0).get(0).finished()).isTrue();
    }
  }

  private List<SearchOutcome> complete(SparkSession spark, Study study, long stopAt)
      throws IOException {
    try (Run run = Run.start(results.toString(), study, note -> {})) {
      return StudyRun.complete(spark, run, StudyRun.Options.DEFAULT, new StopAt(stopAt));
    }
  }

  private List<CaseRow> rows() throws IOException {
    return StoredCases.ifFew(ResultsDirectory.open(results.toString())).orElseThrow();
  }

  private <T> T read(SparkSession spark, Results.Query<T> query) throws IOException {
    return Results.read(spark, ResultsDirectory.open(results.toString()), query);
  }

  private static List<String> ids(SearchOutcome outcome) {
    return outcome.trials().stream().map(trial -> trial.solved().id()).toList();
  }
}
