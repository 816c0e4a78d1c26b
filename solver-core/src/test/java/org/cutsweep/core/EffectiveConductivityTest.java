package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Periodic cells of side 3, against what is known of composites. */
class EffectiveConductivityTest {
  /** Discs that fill half of the plane. */
  private static final String DISCS =
      "level_set=hypot(atan(tan(pi*x/3)),atan(tan(pi*y/3)))-sqrt(pi/2) k=3 level=2 ";

  /** Rayleigh's series for these discs, at ten times the conductivity of the rest. */
  private static final double OF_DISCS = 2.41547;

  /** If the cell is symmetric in x, the potential is constant on the walls across x. */
  private static double betweenElectrodes(String cell, double ratio) {
    Solution solution = solved(cell + " periodic=y boundary=x alpha2=1 alpha1=" + ratio);
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
    return value(solution, Measure.ENERGY) / 9;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.71, 1.47})
  void aLatticeOfDiscsHasRayleighsConductivityAtAnyShift(double shift) {
    assertThat(betweenElectrodes(DISCS + "shift_y=" + shift, 10)).isCloseTo(OF_DISCS, within(1e-5));
  }

  /**
   * The potential is x + u with a periodic u, whose energy is what the arithmetic mean of the two
   * conductivities exceeds the effective one by. A faint reaction fixes the constant in u.
   */
  @ParameterizedTest
  @ValueSource(strings = {"shift_x=0.1 shift_y=0.03", "shift_x=1.4 shift_y=1.13"})
  void theCellProblemGivesTheSameWhereTheDiscCoversACorner(String shift) {
    Solution solution =
        solved(
            DISCS
                + "periodic=x+y alpha1=10 alpha2=1 jump_flux=-9*nx reaction1=1e-6 reaction2=1e-6 "
                + shift);
    assertThat(5.5 - value(solution, Measure.ENERGY) / 9).isCloseTo(OF_DISCS, within(1e-5));
  }

  @Test
  void kellersIdentityHolds() {
    String cell = "level_set=0.6-cos(2*pi*x/3)-cos(2*pi*y/3) k=3 level=2 shift_y=1.1";
    assertThat(betweenElectrodes(cell, 7) * betweenElectrodes(cell, 1.0 / 7))
        .isCloseTo(1, within(1e-5));
  }
}
