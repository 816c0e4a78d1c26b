package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cutsweep.core.ReferenceTable.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the published table and a separate implementation. */
class ReferenceResultsTest {
  static List<Row> independentRows() {
    return ReferenceTable.rows("independent.csv");
  }

  @ParameterizedTest
  @MethodSource("independentRows")
  void meetsTheSeparateImplementation(Row row) {
    Solution solution =
        solved(
            Problem.builder()
                .dim(row.whole("dim"))
                .shape(Shape.valueOf(row.text("shape").toUpperCase(Locale.ROOT)))
                .alpha(1, row.number("alpha_ratio"))
                .shift(row.number("shift_x"), row.number("shift_y"), row.number("shift_z"))
                .angle(row.number("angle")),
            box(row.whole("dim"), row.whole("level")),
            degree(row.whole("k"))
                .weights(Settings.Weights.valueOf(row.text("weights").toUpperCase(Locale.ROOT)))
                .ghostPenalty(row.number("ghost_penalty")));

    assertThat(value(solution, Measure.UNKNOWNS)).isEqualTo(row.number("unknowns"));
    assertThat(ratio(solution, Measure.ERROR_L2, row)).isBetween(0.97, 1.03);
    assertThat(ratio(solution, Measure.ERROR_H1, row)).isBetween(0.97, 1.03);
    assertThat(ratio(solution, Measure.ERROR_GEOMETRY, row)).isBetween(0.5, 2.0);
    assertThat(ratio(solution, Measure.ERROR_JUMP, row)).isBetween(0.5, 2.0);
    assertThat(solution.message()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void staysNearThePapersErrorsAndReachesItsOrders(int k) {
    List<Row> rows =
        ReferenceTable.rows("paper-table.csv").stream().filter(r -> r.whole("k") == k).toList();
    assertThat(rows).isNotEmpty();
    for (Row row : rows) {
      Solution solution = solved(Problem.builder(), box(2, row.whole("level")), degree(k));
      assertThat(ratio(solution, Measure.ERROR_L2, row)).as("L2 of %s", row).isLessThan(2.5);
      assertThat(ratio(solution, Measure.ERROR_H1, row)).as("H1 of %s", row).isLessThan(2.5);
      assertThat(solution.message()).isEmpty();
    }

    Solution coarse = solved(Problem.builder(), box(2, 1), degree(k));
    Solution fine = solved(Problem.builder(), box(2, 3), degree(k));
    assertThat(order(coarse, fine, Measure.ERROR_L2)).isBetween(k + 0.5, k + 1.6);
    for (Measure error : List.of(Measure.ERROR_H1, Measure.ERROR_FLUX, Measure.ERROR_ENERGY)) {
      assertThat(order(coarse, fine, error)).as("%s", error).isBetween(k - 0.4, k + 0.6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theGeometryErrorAndTheJumpOfTheWorstCutHaveOrderKPlusOne(int k) {
    // A few cells at the corners decide both, so for one position their constants are erratic.
    List<Solution> coarse = solvedAtTwelveShifts(k, 1);
    List<Solution> fine = solvedAtTwelveShifts(k, 2);
    for (Measure error : List.of(Measure.ERROR_GEOMETRY, Measure.ERROR_JUMP)) {
      double order = Math.log(worst(coarse, error) / worst(fine, error)) / Math.log(2);
      assertThat(order).as("%s", error).isBetween(k + 0.5, k + 1.6);
    }
  }

  private static List<Solution> solvedAtTwelveShifts(int k, int level) {
    Mesh mesh = box(2, level);
    return IntStream.range(0, 12)
        .mapToObj(i -> solved(Problem.builder().shift(0.0137 * i, 0.0089 * i, 0), mesh, degree(k)))
        .toList();
  }

  private static double worst(List<Solution> solutions, Measure error) {
    return solutions.stream().mapToDouble(solution -> value(solution, error)).max().orElseThrow();
  }

  private static double ratio(Solution solution, Measure error, Row row) {
    return value(solution, error) / row.number(error.name().toLowerCase(Locale.ROOT));
  }
}
