package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Eigenvalues and resonances. Those of the disc are squares of zeros of Bessel's functions. */
class SpectrumTest {
  private static final String DISC = "shape=circle shift_x=0.013 shift_y=0.037 level=1 ";
  private static final String BALL =
      "dim=3 shape=sphere shift_x=0.013 shift_y=0.037 shift_z=0.021 level=1 k=2 ";

  /**
   * The last of the sphere's splits a group of seven. The square's is 52.344691 for a unit side.
   */
  @ParameterizedTest
  @CsvSource({
    DISC + "k=3 equation=domain, 1e-5, 5.783186 14.681971 14.681971 26.374616 26.374616 30.471262",
    DISC + "k=3 equation=domain aggregation=0.5 ghost_penalty=0, 1e-5, 5.783186 14.681971",
    DISC + "k=3 equation=domain interface_condition=neumann, 1e-5, 0 3.389958 3.389958 9.328363",
    DISC + "k=3 equation=domain reaction1=-10 linear_solver=lu, 1e-5, -4.216814 4.681971",
    DISC + "k=3 equation=surface, 1e-6, 1 2 2 5 5",
    DISC + "k=3 level=0 equation=stokes alpha_ratio=1, 1e-4, 5.816077",
    BALL + "equation=domain, 5e-3, 9.869604 20.190729 20.190729 20.190729",
    BALL + "equation=surface reaction1=0, 1e-3, 0 2 2 2 6 6 6 6 6 12"
  })
  void eigenvaluesComeAsOftenAsTheyAreMultiple(String text, double tolerance, String values) {
    String[] expected = values.split(" ", -1);
    Solution solution = Overrides.solved(text + " eigenvalues=" + expected.length);
    assertThat(solution.eigenfunctions()).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      double exact = Double.parseDouble(expected[i]);
      assertThat(value(solution, "eigenvalue_" + (i + 1)))
          .isCloseTo(exact, within(tolerance * Math.abs(exact)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=domain reaction1=-5.78318596",
        "equation=domain reaction1=-5.78318596 linear_solver=lu",
        "equation=domain reaction1=-14.68197064 linear_solver=lu",
        "equation=nonsymmetric reaction1=-5.78318596",
        "equation=convection wind=[-y,x] reaction1=-5.78318596",
        "equation=surface reaction1=-4 linear_solver=lu"
      })
  void aResonanceIsNeverOkWithoutAWarning(String text) {
    for (int k = 1; k <= 4; k++) {
      Solution solution = new Overrides(DISC + text + " f1=1+x k=" + k).solve();
      assertThat(solution.status() != Status.OK || !solution.warnings().isEmpty())
          .as("k = %d", k)
          .isTrue();
    }
  }

  /** u(0) = (1 / J₀(κ) − 1) / κ², with J₀(2) = 0.2238908 and J₀(6.3) = 0.2238120. */
  @ParameterizedTest
  @CsvSource({"2, 0.2238908, direct", "6.3, 0.2238120, lu"})
  void solvesHelmholtzsEquation(double waveNumber, double bessel, String solver) {
    double square = waveNumber * waveNumber;
    Solution solution =
        Overrides.solved(
            DISC
                + "equation=domain k=3 f1=1 measures.top=at(u,0,0)"
                + (" reaction1=" + -square + " linear_solver=" + solver));
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
    assertThat(value(solution, "top")).isCloseTo((1 / bessel - 1) / square, withinPercentage(0.1));
  }

  @Test
  void anIndefiniteCaseNamesTheLu() {
    Solution solution = new Overrides(DISC + "equation=domain reaction1=-5.9").solve();
    assertThat(solution.status()).isEqualTo(Status.INDEFINITE);
    assertThat(solution.message()).contains("linear_solver = lu");
  }

  @ParameterizedTest
  @ValueSource(strings = {"alpha1=1e-3", "alpha1=1e-5", "alpha1=1e-3 wind=[-y,x]"})
  void strongConvectionIsNoResonance(String more) {
    for (int k = 1; k <= 3; k++) {
      Solution solution =
          Overrides.solved(DISC + "equation=convection u1=sin(x)*cos(y) k=" + k + " " + more);
      assertThat(solution.warnings()).as(solution.message()).isEmpty();
    }
  }
}
