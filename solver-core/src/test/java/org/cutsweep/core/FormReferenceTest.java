package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cutsweep.core.ReferenceTable.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The shipped forms against a separate interpreter of the language. */
class FormReferenceTest {
  static List<Row> rows() {
    return ReferenceTable.rows("forms.csv");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void meetsTheSeparateInterpreter(Row row) {
    String text = row.text("case").replace("'", "");
    Solution solution = Overrides.solved(text);
    boolean steady = !text.contains("end_time");
    boolean low = steady && new Overrides(text).settings.build().degree <= 2;
    for (int column = steady ? 1 : 2; column < row.cells().size(); column++) {
      String name = row.header().get(column);
      if (!row.text(name).isEmpty()) {
        double tolerance = name.equals("unknowns") ? 0 : 0.03;
        boolean loose = name.startsWith("error") && !low;
        assertThat(Cases.value(solution, name) / row.number(name))
            .as(name)
            .isBetween(loose ? 0.5 : 1 - tolerance, loose ? 1.3 : 1 + tolerance);
      }
    }
    // Six cubes a side are too few for the sphere, and the case says so.
    if (!text.matches(".*dim=3.*level=0")) {
      assertThat(solution.warnings()).as(solution.message()).isEmpty();
    }
  }
}
