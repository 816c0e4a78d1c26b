package org.cutsweep.spark.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "penatly=1, penalty",
    "levle=1, level",
    "kk=1, k",
    "ghost=1, ghost_penalty",
    "degree=1, k",
    "measure.drag=1, measures.drag",
    "params.raduis=1, params.radius",
    "equation=stoks, stokes",
    "weights=harmonik, harmonic",
    "level_set=sqqrt(x), sqrt"
  })
  void aSlipGetsASuggestion(String override, String meant) {
    assertThat(catchThrowable(() -> Studies.of(override)))
        .hasMessageContaining("Did you mean '" + meant + "'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nitsche=1",
        "equation=maxwell",
        "shape=banana",
        "params.height=1",
        "mesh=../conf/meshes/cube.msh",
        "level_set=foo(x)",
        "sample.shift_x={from=0,until=1}"
      })
  void anotherWordGetsNone(String override) {
    assertThat(catchThrowable(() -> Studies.of(override)))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("Did you mean");
  }
}
