package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.shifted;
import static org.cutsweep.core.Cases.solved;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReproducibilityTest {
  private static List<OptionalDouble> numbers(Mesh mesh, int variant) {
    Solution solution =
        solved(
            shifted(2).shape(Shape.FLOWER).angle(variant),
            mesh,
            degree(2 + variant).ghostPenalty(0.01).condition(true));
    return Arrays.stream(Measure.values())
        .filter(measure -> !measure.name().startsWith("SECONDS"))
        .map(solution::get)
        .toList();
  }

  @Test
  void aCaseGivesTheSameBitsWhateverRanBeforeOrBesideIt() {
    List<List<OptionalDouble>> alone =
        IntStream.range(0, 3).mapToObj(variant -> numbers(box(2, 0), variant)).toList();
    Mesh shared = box(2, 0);
    IntStream.range(0, 90)
        .parallel()
        .forEach(i -> assertThat(numbers(shared, i % 3)).isEqualTo(alone.get(i % 3)));
  }
}
