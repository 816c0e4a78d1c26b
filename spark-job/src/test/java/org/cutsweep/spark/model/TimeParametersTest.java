package org.cutsweep.spark.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cutsweep.spark.study.Studies.only;
import static org.cutsweep.spark.study.Studies.values;

import java.nio.file.Path;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parameters of time apply only with an end time, and bring defaults of their own. */
class TimeParametersTest {
  @Test
  void stepsMultiplyOnlyTheCasesThatHaveAnEndTime() {
    Study study = Studies.of("end_time=none,0.5", "steps=4,8");
    assertThat(values(study, Parameter.STEPS)).containsExactly(null, 4, 8);
    assertThat(study.caseAt(0)).isEqualTo(only());
    assertThatThrownBy(() -> Studies.of("equation=elasticity", "end_time=1"))
        .hasMessageContaining("has no dt term");
  }

  @Test
  void onlyAMovingInterfaceGetsAGhostPenalty() {
    assertThat(values(Studies.of("end_time=1", "level_set=x-0.1,x-t/10"), Parameter.GHOST_PENALTY))
        .containsExactly(0.0, 0.1);
  }

  @Test
  void anEndTimeCanBeSampled() {
    Study study = Studies.of("sample.count=3", "sample.end_time=0.1,1");
    assertThat(values(study, Parameter.END_TIME))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .doesNotContainNull();
  }

  @Test
  void theOrderInTimeFollowsTheDegree(@TempDir Path directory) {
    assertThat(values(Studies.of("end_time=1", "k=1..4"), Parameter.TIME_ORDER))
        .containsExactly(2, 3, 4, 4);
    assertThat(only("end_time=1", "time_order=3")).isEqualTo(only("end_time=1"));
    Study study =
        Studies.fromFile(
            directory, "defaults { end_time = 1, k = [1, 2] }\nsweep = [{}, { time_order = 2 }]");
    assertThat(study.caseCount()).isEqualTo(3);
    assertThat(study.cases()).hasSize(3).doesNotHaveDuplicates();
  }
}
