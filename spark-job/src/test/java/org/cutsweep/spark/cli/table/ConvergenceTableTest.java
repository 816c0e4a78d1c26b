package org.cutsweep.spark.cli.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Numbers that cannot be taken at their face are marked. */
class ConvergenceTableTest {
  /** Levels 0 to 2 with errors that fall at order 2, and a warning on the last. */
  private static List<CaseRow> series(Warning onTheLast) {
    return Studies.of("level=0..2")
        .cases()
        .map(
            c ->
                CaseRow.unsolved(c, Status.OK, "")
                    .with("h", Math.pow(2, -c.level()))
                    .with("error_l2", Math.pow(4, -c.level()))
                    .with("condition_number", Math.pow(1e7, c.level()))
                    .with(Columns.WARNINGS, c.level() == 2 ? List.of(onTheLast.code()) : List.of()))
        .toList();
  }

  private static String table(List<CaseRow> rows, Format format) {
    StringWriter out = new StringWriter();
    ConvergenceTable.write(Orders.addTo(rows), format, new PrintWriter(out));
    return out.toString();
  }

  @Test
  void anOrderAtRoundOffHasAStar() {
    assertThat(table(series(Warning.ROUND_OFF), Format.TABLE))
        .containsOnlyOnce("2.00*")
        .contains("2.00 ", "* Round-off");
    assertThat(table(series(Warning.ROUND_OFF), Format.LATEX)).containsOnlyOnce("($2.0$)$^*$");
    assertThat(table(series(Warning.MESH_FILE), Format.TABLE)).doesNotContain("*");
  }

  @Test
  void theOrderOfAnExactGeometryHasAStarAndTheOthersHaveNone() {
    List<CaseRow> rows =
        series(Warning.MESH_FILE).stream().map(row -> row.with("error_geometry", 2e-16)).toList();
    assertThat(table(rows, Format.TABLE)).contains("0.00*", "* Round-off").doesNotContain("2.00*");
  }

  private static String tableOf(Study study) {
    return table(study.cases().map(c -> CaseRow.unsolved(c, Status.OK, "")).toList(), Format.TABLE);
  }

  @Test
  void valuesThatDifferOnlyInLateDigitsAreToldApart() {
    assertThat(tableOf(Studies.of("shift_x=0.1,0.1000000001"))).contains("0.1000000001");
    assertThat(tableOf(Studies.of("shift_x=0.1,0.2000000001"))).doesNotContain("0.2000000001");
  }

  @Test
  void noCaseIsLabelledWithJumpsThatItDoesNotHave(@TempDir Path directory) {
    String table =
        tableOf(
            Studies.fromFile(
                directory,
                """
                sweep = [
                  { u1 = "exp(x)*sin(y)", u2 = "x*y", jumps = exact }
                  { jump_flux = "curvature", jump_value = "nx*ny" }
                ]
                """));
    assertThat(table).contains("jump_flux = curvature").doesNotContain("jump_flux = 0", "zero");
  }

  @Test
  void aSaturatedConditionNumberIsALowerBound() {
    assertThat(table(series(Warning.CONDITION_SATURATED), Format.TABLE))
        .containsOnlyOnce(">=")
        .contains(">=1.000e+14");
    assertThat(table(series(Warning.CONDITION_SATURATED), Format.LATEX)).containsOnlyOnce("\\geq");
  }

  /** A drag of 5 − h² and an error entry of h. */
  private static List<CaseRow> measured(String... overrides) {
    List<CaseRow> rows = new ArrayList<>();
    for (Case c : Studies.of(overrides).cases().toList()) {
      double h = 1.0 / c.integer(Parameter.DIVISIONS);
      rows.add(
          CaseRow.unsolved(c, Status.OK, "")
              .with("h", h)
              .with("unknowns", 100L)
              .with("measured", Map.of("drag", 5 - h * h, "slip_1", h))
              .with("measured_errors", List.of("slip_1")));
    }
    return rows;
  }

  @Test
  void aSeriesInDivisionsShowsEveryEntryWithItsOrderAndLimit() {
    List<CaseRow> rows = measured("divisions=40,10,20", "k=1,2");
    List<String> lines = table(rows, Format.TABLE).replaceAll(" +", " ").lines().toList();

    assertThat(lines.get(0))
        .isEqualTo("k divisions level unknowns measured.slip_1 eoc measured.drag eoc extrapolated");
    assertThat(lines.subList(4, 6))
        .containsExactly("1 40 0 100 2.500e-02 1.00 4.99937500000 2.00 5.00000000000", "");
    assertThat(table(rows, Format.LATEX))
        .contains("$L$ & $h$ & unknowns & slip\\_1 & (eoc) & drag & (eoc) & extrapolated");
  }

  @Test
  void csvHasAColumnForEachKeyAndKeepsParams() {
    List<String> header =
        List.of(
            table(measured("divisions=10,20,40"), Format.CSV).split("\r\n", -1)[0].split(",", -1));

    assertThat(header)
        .contains(
            "measured.drag", "eoc_measured.slip_1", "extrapolated.drag", "params", "params.radius")
        .doesNotContain("measured", "extrapolated.slip_1");
  }

  @Test
  void estimatesAndTheBasisAreNamed() {
    assertThat(table(measured("boundary=x", "reference=2"), Format.TABLE))
        .contains("estimates", "k + 2");
    assertThat(table(measured("boundary=x"), Format.TABLE)).doesNotContain("estimates", "basis");
    assertThat(table(series(Warning.MESH_FILE), Format.LATEX)).contains("basis = hierarchical");
  }

  @Test
  void warningsAreCountedByCodeWithAdvice() {
    StringWriter err = new StringWriter();
    CaseNotes.print(series(Warning.NEAR_BOUNDARY), new PrintWriter(err));
    assertThat(err.toString())
        .contains(
            "1 of 3 cases carries a warning", "1 near_boundary", Warning.NEAR_BOUNDARY.advice());
  }
}
