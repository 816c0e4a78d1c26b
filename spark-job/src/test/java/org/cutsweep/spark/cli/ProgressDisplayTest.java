package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cutsweep.spark.engine.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressDisplayTest {
  @Test
  void theTimeLeftIsShownOnceItIsKnown() {
    assertThat(ProgressDisplay.describe(new Sweep.Progress(0, 0), 5000, Double.NaN))
        .isEqualTo("0%, 0 of 5,000 cases");
    assertThat(ProgressDisplay.describe(new Sweep.Progress(1200, 0.5), 5000, 185))
        .isEqualTo("50%, 1,200 of 5,000 cases, about 3 min 05 s left");
  }

  @Test
  void theLongestLineFitsATerminal() {
    Sweep.Progress nearlyDone = new Sweep.Progress(99_000_000, 0.99);

    assertThat(
            ProgressDisplay.bar(0.99)
                + " "
                + ProgressDisplay.describe(nearlyDone, 99_999_999, 3599))
        .hasSizeLessThan(80);
  }

  @ParameterizedTest
  @CsvSource({"90, 90", "2.5s, 2.5", "10m, 600", "10 MIN, 600", "2h, 7200", "500ms, 0.5"})
  void timesHaveUnits(String text, double seconds) {
    assertThat(new Durations().convert(text)).isEqualTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-5", "soon", "1,5", "NaN", ""})
  void otherTimesAreRefused(String text) {
    assertThatThrownBy(() -> new Durations().convert(text)).hasMessageContaining("positive time");
  }
}
