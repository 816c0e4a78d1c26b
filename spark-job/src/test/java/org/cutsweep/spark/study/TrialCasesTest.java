package org.cutsweep.spark.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.read.StudyReader;
import org.junit.jupiter.api.Test;

class TrialCasesTest {
  @Test
  void aBugWhileCheckingOneCaseDoesNotRefuseTheStudy() {
    List<Grid> grids =
        Grid.of(StudyReader.read(null, List.of("mesh=box,../conf/meshes/disc.msh")).blocks());

    // Without the content of the mesh file, its case throws.
    assertThat(TrialCases.check(grids, Map.of()))
        .singleElement()
        .asString()
        .contains("disc.msh", "a bug in cutsweep")
        .hasLineCount(1);
  }
}
