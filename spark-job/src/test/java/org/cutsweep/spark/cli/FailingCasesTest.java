package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One case that cannot be solved never takes the others with it. */
class FailingCasesTest {
  private static Cli solve(String arguments) {
    return Cli.run(("solve --format=json shape=plane shift_x=0.1 " + arguments).split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation=stokes boundary=1+c*x;0 params.c=1,0 | params.c = 1
      equation=stokes boundary=1+x;0,1;0            | boundary = '1+x;0'
      diffusion1=c boundary=x params.c=-1,1         | params.c = -1
      """)
  void dataWithNoSolutionAtOneValueFailThatCase(String arguments, String value) throws IOException {
    Cli cli = solve(arguments);

    assertThat(cli.code()).as(cli.err()).isZero();
    List<JsonNode> rows = cli.json();
    assertThat(rows)
        .extracting(row -> row.get("status").asText())
        .containsExactlyInAnyOrder("failed", "ok");
    assertThat(rows)
        .filteredOn(row -> row.get("status").asText().equals("failed"))
        .allSatisfy(row -> assertThat(row.get("message").asText()).contains(value));
    assertThat(cli.err()).contains("some cases will fail");
  }

  @Test
  void dataWithNoSolutionAnywhereAndWrongNamesAreRefused() {
    assertThat(solve("equation=stokes boundary=1+x;0 level=0,1 k=2,3").code()).isEqualTo(2);
    assertThat(solve("boundary=x neumann=ymin,top").code()).isEqualTo(2);
  }

  @Test
  void aCaseWhoseEstimateBreaksIsLeftOutOfThePlan() {
    // A study that is read back has no mesh files, which the solver takes for a bug.
    Study study = Study.fromJson(Studies.of("mesh=box,../conf/meshes/disc.msh").toJson());

    StudyCost cost = new StudyCost(study, Long.MAX_VALUE);

    assertThat(cost.whole().orElseThrow().solves).isEqualTo(1);
    assertThat(cost.omission().orElseThrow()).contains("leaves out 1 case", "a bug in cutsweep");
  }
}
