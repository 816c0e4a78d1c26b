package org.cutsweep.spark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The key cuts, and the hints that point to it and to frame. */
class CutsTest {
  private static final String MOVING =
      "sweep { level_set = \"hypot(x - cx, y) - 1\", params.cx = [0, 0.1] }\n";

  @TempDir Path directory;

  @Test
  void cutsAreStoredWithTheStudyAndChangeNoCase() {
    Study study = Studies.fromFile(directory, MOVING + "cuts = [params.cx, shift_x, jitter]");

    assertThat(study.cuts()).containsExactly("params.cx", "jitter");
    assertThat(Study.fromJson(study.toJson()).cuts()).isEqualTo(study.cuts());
    assertThat(Study.cutsIn(study.toJson())).isEqualTo(study.cuts());
    assertThat(study.hints()).isEmpty();
    Study overridden = Studies.fromFile(directory, MOVING, "cuts=params.cx");
    assertThat(overridden.cuts()).containsExactly("params.cx");
    assertThat(Studies.ids(study)).isEqualTo(Studies.ids(Studies.fromFile(directory, MOVING)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cuts = [params.cxx]          | study.conf:2: no shape or formula here has params.cxx. Did you mean 'params.cx'?
      cuts = [radius]              | Did you mean 'params.radius'?
      cuts = level                 | level cannot count as the cut
      defaults.cuts = [params.cx]  | cuts belongs at the top of the study
      """)
  void aWrongCutIsRefused(String line, String message) {
    assertThatThrownBy(() -> Studies.fromFile(directory, MOVING + line))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      boundary=1-y^2 shift_y=0,0.1                          | also move boundary. To move only the interface, set frame = mesh
      equation=stokes boundary=1;0 angle=0,0.1              | frame = mesh
      level_set=x-cx params.cx=0.01,0.1                     | cuts = [params.cx]
      shape=circle sample.count=4 sample.params.radius=0.8,1 | cuts = [params.radius]
      """)
  void aStudyThatMovesAnInterfaceGetsAHint(String overrides, String hint) {
    assertThat(Studies.of(overrides.split(" ", -1)).hints())
        .singleElement()
        .asString()
        .contains(hint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shift_x=0,0.1",
        "boundary=1-y^2",
        "equation=domain f1=x shift_y=0.1",
        "boundary=1 shift_y=0,0.1",
        "boundary=1-y^2 shift_y=0,0.1 frame=shape",
        "shape=flower params.petals=3,5"
      })
  void otherStudiesGetNone(String overrides) {
    assertThat(Studies.of(overrides.split(" ", -1)).hints()).isEmpty();
  }
}
