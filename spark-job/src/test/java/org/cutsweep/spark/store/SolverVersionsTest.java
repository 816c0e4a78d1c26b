package org.cutsweep.spark.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.Solver;
import org.cutsweep.core.Status;
import org.cutsweep.spark.Cutsweep;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Redo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of an older and of this solver in one directory, published by the driver and by Spark. */
class SolverVersionsTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Sessions.open("test", "local[2]");
  }

  @AfterAll
  static void stop() {
    Rows.treatAsLarge(false);
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void versionsStayApartAndANewRowReplacesAnOldUnlessItGaveUp(boolean large, @TempDir Path out)
      throws IOException {
    Rows.treatAsLarge(large);
    try (Run run = Rows.start(out)) {
      Rows.store(
          run,
          old(Rows.ok("level=0", 1, 64)),
          Rows.ok("level=1", 0.5, 8),
          old(Rows.ok("level=2", 0.25, 4)),
          Rows.of("level=2", Status.STOPPED, Map.of()),
          old(Rows.ok("level=3", 0.125, 1)),
          Rows.of("level=3", Status.INDEFINITE, Map.of()),
          Rows.ok("level=0 shift_x=0.1", 1, 1));
      run.publish(() -> spark);
    }

    List<Row> series =
        Cutsweep.cases(spark, out.toString()).where("shift_x = 0").orderBy("level").collectAsList();
    assertThat(series)
        .extracting(row -> row.<String>getAs("status"))
        .containsExactly("ok", "ok", "ok", "indefinite");
    assertThat(series)
        .extracting(row -> row.<Double>getAs("eoc_l2"))
        .containsExactly(null, null, 2.0, null);
    assertThat(Cutsweep.summary(spark, out.toString()).where("level = 0").collectAsList())
        .extracting(group -> group.<String>getAs("solver_version"))
        .containsExactlyInAnyOrder("1", Solver.VERSION);
    ResultsDirectory directory = ResultsDirectory.open(out.toString());
    assertThat(Results.read(spark, directory, Results::otherSolverVersions))
        .isEqualTo(Map.of("1", 2L));
    long fresh = Results.read(spark, directory, rows -> rows.ids(new Redo(false, true)).count());
    assertThat(fresh).isEqualTo(3);
  }

  private static CaseRow old(CaseRow row) {
    return row.with("solver_version", "1");
  }
}
