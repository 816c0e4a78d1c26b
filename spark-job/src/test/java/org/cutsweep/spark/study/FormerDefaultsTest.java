package org.cutsweep.spark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.spark.study.Studies.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cutsweep.spark.model.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The penalty of domain and stokes was 20 by default, and stays so where a directory has it. */
class FormerDefaultsTest {
  private static final List<Study> BEGUN = List.of(storedByRelease2("\"equation\":[\"domain\"]"));

  private static Study storedByRelease2(String block) {
    return Study.fromJson("{\"name\":\"old\",\"meshes\":{},\"sweep\":[{" + block + "}]}");
  }

  @Test
  void aStoredStudyKeepsItsCases() {
    assertThat(BEGUN.get(0).cases()).containsExactly(Studies.only("equation=domain", "penalty=20"));
    assertThat(values(Study.fromJson(Studies.of("equation=domain").toJson()), Parameter.PENALTY))
        .containsExactly(100.0);
  }

  @Test
  void aStudyGoesOnWithTheOldPenaltyAndSaysSo() {
    Study study =
        Studies.of("equation=domain,stokes,surface", "sample.count=2", "sample.shift_x=0,0.2")
            .continuingDefaultsOf(BEGUN);

    assertThat(values(study, Parameter.PENALTY))
        .containsExactly(20.0, 20.0, 20.0, 20.0, null, null);
    assertThat(study.warnings()).singleElement().asString().contains("old default penalty = 20");
    assertThat(Studies.ids(Study.fromJson(study.toJson()))).isEqualTo(Studies.ids(study));
    assertThat(Study.hasFormerDefaults(study.toJson())).isTrue();
  }

  @Test
  void soDoSearchesAndEmptyCells(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("t.csv"), "k,penalty\n1,\n1,20\n1,100\n");
    Study study =
        Studies.fromFile(
                directory,
                """
                defaults { equation = domain }
                sweep = [
                  { table = t.csv }
                  { search { maximize = error_l2, budget = 5, shift_x = [0, 0.2] } }
                ]
                """)
            .continuingDefaultsOf(BEGUN);

    assertThat(values(study, Parameter.PENALTY)).containsExactly(20.0, 100.0);
    assertThat(study.searches().get(0).example().get(Parameter.PENALTY)).isEqualTo(20.0);
  }

  @Test
  void stokesGoesOnWithoutCoercivityWhereItWasIgnored() {
    String[] mixed = {"equation=interface,stokes", "coercivity=true", "penalty=50"};
    Study stored =
        storedByRelease2(
            "\"equation\":[\"interface\",\"stokes\"],\"coercivity\":[true],\"penalty\":[50]");

    assertThat(values(Studies.of(mixed), Parameter.COERCIVITY)).containsExactly(true, true);
    assertThat(values(stored, Parameter.COERCIVITY)).containsExactly(true, false);
    assertThat(Studies.ids(Studies.of(mixed).continuingDefaultsOf(List.of(stored))))
        .isEqualTo(Studies.ids(stored));
  }

  @Test
  void aDirectoryThatNeverUsedTheOldDefaultGetsTheNewOne() {
    Study study = Studies.of("equation=domain");
    assertThat(study.continuingDefaultsOf(List.of(storedByRelease2("\"k\":[1]")))).isSameAs(study);
    Study explicit = Studies.of("equation=domain", "penalty=50");
    assertThat(explicit.continuingDefaultsOf(BEGUN)).isSameAs(explicit);
  }
}
