package org.cutsweep.spark.report.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Status;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.report.scan.MemoryScan;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare} follows the equation, the shape and the measures of the cases at hand. */
class BaselinesTest {
  /** In these rows the drag is −1 times the penalty. */
  private static List<CaseRow> rows(String study) {
    return Studies.of(study.split(" ", -1))
        .cases()
        .map(c -> CaseRow.unsolved(c, Status.OK, "").with("condition_number", 9.0))
        .map(row -> row.with("measured", Map.of("drag", -(Double) row.get("penalty"))))
        .toList();
  }

  private static ComparisonTable table(String study, String by, String measure, String... cuts) {
    return new ComparisonTable(
        new MemoryScan(rows(study)),
        ComparisonRequest.parse(by, null, measure),
        Cuts.of(List.of(cuts)));
  }

  private static List<String> cells(ComparisonTable table, String... columns) {
    List<String> rows = new ArrayList<>();
    table.rows(List.of(columns)).forEachRemaining(row -> rows.add(row.toString()));
    return rows;
  }

  @Test
  void theBaselineIsTheDefaultOfTheEquation() {
    ComparisonTable table =
        table("equation=domain ghost_penalty=0,0.01,0.1", "ghost_penalty", "measured.drag");

    assertThat(cells(table, "ghost_penalty", "baseline"))
        .containsExactly("[0.0, 0.1]", "[0.01, 0.1]");
    assertThat(table.caption()).contains("ghost_penalty = 0.1");
  }

  @Test
  void eachEquationHasItsOwn() {
    ComparisonTable table =
        table("equation=domain,interface penalty=20,100", "penalty", "measured.drag");

    assertThat(cells(table, "equation", "baseline", "ratio_median", "wins"))
        .containsExactly("[domain, 100.0, 0.2, 1]", "[interface, 20.0, 5.0, 0]");
    assertThat(table.columns(true)).contains("baseline");
  }

  @Test
  void soDoEachShapeAndDimension() {
    assertThat(
            cells(
                table("shape=flower params.petals=3,5", "params.petals", "measured.drag"),
                "baseline"))
        .containsExactly("[5.0]");
    assertThat(cells(table("dim=3 divisions=4,6,12", "divisions", "measured.drag"), "baseline"))
        .containsOnly("[6]");
  }

  @Test
  void theStudysOwnCutsAreRangedOver() {
    String study = "shape=circle params.radius=0.7,0.8,0.9 penalty=20,40";

    assertThat(cells(table(study, "penalty", "measured.drag"), "pairs")).hasSize(3);
    assertThat(cells(table(study, "penalty", "measured.drag", "params.radius"), "pairs"))
        .containsExactly("[3]");
  }

  @Test
  void twoVersionsOfOneFormFileAreToldApart(@TempDir Path directory) throws IOException {
    Path form = directory.resolve("mine.form");
    List<CaseRow> rows = new ArrayList<>();
    for (int penalty : new int[] {200, 400}) {
      Files.writeString(form, "extends domain\ndefault penalty = " + penalty);
      rows.addAll(rows("equation=" + form + " angle=0,1"));
    }
    rows.addAll(rows("equation=domain angle=0,1"));
    ComparisonRequest request = ComparisonRequest.parse("equation", "domain", "measured.drag");

    ComparisonTable table = new ComparisonTable(new MemoryScan(rows), request, Cuts.USUAL);

    assertThat(cells(table, "pairs", "ratio_median"))
        .containsExactlyInAnyOrder("[2, 2.0]", "[2, 4.0]");
    assertThat(table.columns(true)).contains("equation_hash");
  }

  @Test
  void aMissingEntryIsAnsweredWithThoseThatExist() {
    assertThatThrownBy(() -> table("penalty=20,40", "penalty", "measured.darg"))
        .hasMessageContainingAll("no stored case has measured.darg", "measured.drag");
  }

  @Test
  void aConditionNumberComesWithItsBasis() {
    assertThat(table("penalty=20,40 condition=true", "penalty", "condition_number").caption())
        .contains("basis = hierarchical and scaling = diagonal");
  }
}
