package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.value;

import java.util.List;
import java.util.Locale;
import org.cutsweep.core.ReferenceTable.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every equation and option against a separate implementation. */
class EquationReferenceTest {
  static List<Row> rows() {
    return ReferenceTable.rows("equations.csv");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void meetsTheSeparateImplementation(Row row) {
    String text = row.text("case");
    Solution solution = Overrides.solved("penalty=20 " + text);
    // The choice of a root among equally near ones is free, and changes the space a little.
    boolean aggregated = text.contains("aggregation");
    if (!aggregated) {
      assertThat(value(solution, Measure.UNKNOWNS)).isEqualTo(row.number("unknowns"));
    }
    boolean low = new Overrides(text).settings.build().degree <= 2;
    for (Measure error : List.of(Measure.ERROR_L2, Measure.ERROR_H1, Measure.ERROR_PRESSURE)) {
      assertRatio(solution, error, row, low ? 0.97 : 0.5, low ? 1.03 : aggregated ? 1.3 : 1.15);
    }
    assertRatio(solution, Measure.CRITICAL_PENALTY, row, 0.98, 1.02);
    assertRatio(solution, Measure.ERROR_GEOMETRY, row, 0.5, 2);
    assertRatio(solution, Measure.ERROR_JUMP, row, 0.5, 2);
    // Six cubes a side are too few for the sphere, and the case says so.
    if (!text.matches(".*dim=3.*level=0")) {
      assertThat(solution.warnings()).as(solution.message()).isEmpty();
    }
  }

  private static void assertRatio(
      Solution solution, Measure measure, Row row, double least, double most) {
    String column = measure.name().toLowerCase(Locale.ROOT);
    if (row.header().indexOf(column) < row.cells().size() && !row.text(column).isEmpty()) {
      assertThat(value(solution, measure) / row.number(column)).as(column).isBetween(least, most);
    }
  }
}
