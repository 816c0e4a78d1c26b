package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaps that the unknowns bridge. */
class ThinLayerTest {
  /** A poor conductor of width 2 w, between walls that are 3 apart in place and in value. */
  private static final String LAYER =
      "level_set=x^2-w^2 alpha1=1e-3 alpha2=1 boundary=x neumann=ymin+ymax ";

  private static final String GAP =
      "equation=domain level_set=w^2-x^2 interface_condition=neumann boundary=x neumann=ymin+ymax ";

  private static final String TWO_CIRCLES =
      "equation=surface level_set=min(hypot(x-0.7,y),hypot(x+0.7,y))-0.6 f1=x k=3 ";

  private static final String IN_3D = " dim=3 neumann=ymin+ymax+zmin+zmax";

  /** The layer and its banks are resistances in series. */
  private static double energyOfLayer(int dim, double w) {
    return 9 * Math.pow(3, dim - 1) / (3 - 2 * w + 2 * w / 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 2, k=1",
    "100, 2, k=3",
    "100, 2, k=2 ghost_penalty=0.1",
    "100, 2, k=2 aggregation=0.5",
    "100, 2, k=2 jitter=0.2",
    "20, 3, k=2" + IN_3D
  })
  void noEnergyOfALayerIsFarOffWithoutAWarning(int cases, int dim, String variant) {
    SplittableRandom random = new SplittableRandom(1);
    double h = dim == 2 ? 0.25 : 0.5;
    int unwarned = 0;
    for (int i = 0; i < cases; i++) {
      double w = random.nextDouble(0.5, 3) * h / 2;
      String text = LAYER + variant + " params.w=" + w + " shift_x=" + random.nextDouble(h);
      Solution solution = new Overrides(text).solve();
      if (solution.status() == Status.OK && solution.warnings().isEmpty()) {
        unwarned++;
        assertThat(value(solution, Measure.ENERGY))
            .as(text)
            .isCloseTo(energyOfLayer(dim, w), withinPercentage(10));
      }
    }
    assertThat(unwarned).isGreaterThan(cases / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k=1", "k=3", "k=2 ghost_penalty=0 aggregation=1", "k=2 jitter=0.2"})
  void nothingCrossesAGapWithoutAWarning(String variant) {
    SplittableRandom random = new SplittableRandom(2);
    int unwarned = 0;
    for (int i = 0; i < 100; i++) {
      String text =
          (GAP + variant)
              + (" params.w=" + random.nextDouble(0.5, 3) / 8)
              + (" shift_x=" + random.nextDouble(0.25));
      Solution solution = new Overrides(text).solve();
      if (solution.status() == Status.OK && solution.warnings().isEmpty()) {
        unwarned++;
        assertThat(value(solution, Measure.ENERGY)).as(text).isLessThan(1e-12);
      }
    }
    assertThat(unwarned).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LAYER + "params.w=0.1 k=3",
        LAYER + "params.w=0.1 k=3 level=1",
        LAYER + "params.w=0.2" + IN_3D,
        GAP + "params.w=0.1 k=3",
        GAP + "params.w=0.2" + IN_3D,
        TWO_CIRCLES,
        TWO_CIRCLES + "level=1",
        "equation=surface dim=3 level_set=x^2-0.09 f1=x",
        "equation=surface shape=circle params.radius=0.35 shift_x=0.0235 shift_y=0.2268 f1=x",
        "level_set=-0.98-cos(2*pi*x/3) periodic=x f1=1 f2=1"
      })
  void sharedUnknownsAreWarnedOf(String text) {
    assertThat(solved(text).warnings()).contains(Warning.THIN_LAYER);
  }

  /** On each circle u = ±0.7 + a cos θ, with a (1 + 1/r²) = r. */
  @Test
  void refiningEndsTheWarningAndTheLeak() {
    Solution layer = solved(LAYER + "params.w=0.1 k=3 level=2");
    Solution circles = solved(TWO_CIRCLES + "level=2");
    assertThat(layer.warnings()).isEmpty();
    assertThat(circles.warnings()).isEmpty();
    assertThat(value(layer, Measure.ENERGY)).isCloseTo(energyOfLayer(2, 0.1), withinPercentage(1));
    double r = 0.6;
    double energy = 2 * Math.PI * r * (2 * 0.7 * 0.7 + r * r / (1 + 1 / (r * r)));
    assertThat(value(circles, Measure.ENERGY)).isCloseTo(energy, withinPercentage(0.01));
  }

  /** Its two banks belong together, and no field lives beyond them. */
  @Test
  void aThinDomainIsNoGap() {
    assertThat(solved("equation=domain level_set=x^2-0.04 f1=1 k=2").warnings())
        .doesNotContain(Warning.THIN_LAYER);
  }
}
