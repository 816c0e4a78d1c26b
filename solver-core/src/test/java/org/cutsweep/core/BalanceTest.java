package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data with no solution are refused, and data that balance are solved, on every cut. */
class BalanceTest {
  private static final String JET = "max(0,1-((y-0.02-0.3*x)/0.6)^2)";
  private static final String INSULATED =
      "equation=domain shape=circle interface_condition=neumann ";

  private static List<String> shifts(int count) {
    Random random = new Random(3);
    return random
        .doubles(count, 0, 0.25)
        .mapToObj(x -> " shift_x=" + x + " shift_y=" + random.nextDouble(0.25))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          net flux    | equation=stokes level_set=y-0.1 boundary=1+0.06*x;0
          net flux    | equation=stokes shape=circle jump_value=-ny+0.05*nx;nx+0.05*ny
          net flux    | equation=stokes shape=sphere boundary=1+0.06*x;0;0
          net flux    | equation=navier-stokes level_set=0.25-x^2-y^2 boundary=1+0.06*x;0
          net flux    | equation=navier-stokes level_set=0.25-x^2-y^2 jump_value=0.1*nx;0.1*ny
          no solution | equation=domain shape=circle interface_condition=neumann jump_flux=nx+0.01
          no solution | equation=domain shape=circle interface_condition=neumann f1=1 jump_flux=-0.49 k=1
          no solution | equation=surface shape=circle reaction1=0 f1=x+0.01
          no solution | shape=circle neumann=xmin+xmax+ymin+ymax boundary_flux=nx+0.01
          """)
  void refuses(String words, String text) {
    for (String shift : shifts(3)) {
      assertThatThrownBy(() -> new Overrides(text + shift).solve())
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(words);
    }
  }

  @Test
  void aJetWithNoNetFluxIsAccepted() {
    for (String shift : shifts(30)) {
      solved("equation=stokes shape=circle boundary=" + JET + ";0.3*" + JET + shift);
    }
  }

  @Test
  void aPureNeumannProblemHasItsEnergy() {
    for (String shift : shifts(8)) {
      assertEnergy(INSULATED + "jump_flux=nx k=3" + shift, Math.PI, 0.01);
      assertEnergy(INSULATED + "f1=1 jump_flux=-0.5 k=3" + shift, Math.PI / 8, 0.1);
      assertEnergy(INSULATED + "f1=1 jump_flux=-0.5 k=1 level=1" + shift, Math.PI / 8, 5);
    }
    assertEnergy(
        INSULATED + "shape=sphere jump_flux=nz shift_x=0.01 level=1", 4 * Math.PI / 3, 0.1);
  }

  @Test
  void theFluxOnAWallKnowsItsNormal() {
    String box = "shape=circle alpha_ratio=1 boundary_flux=nx+2*ny neumann=xmin+xmax+ymin+ymax";
    assertEnergy(box, 5 * 9, 1e-3);
    assertEnergy(box + " angle=0.7", 5 * 9, 1e-3);
    assertEnergy(box + "+zmin+zmax shape=sphere k=1 boundary_flux=nz", 27, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-2", "1e-3", "1e-4", "1e-6"})
  void aSmallReactionLeavesTheEnergyRightOrWarned(String reaction) {
    for (String shift : shifts(4)) {
      for (String method : List.of(" k=1 level=1", " k=2", " k=3")) {
        String text = INSULATED + "f1=1 jump_flux=-0.5 reaction1=" + reaction + method + shift;
        Solution solution = solved(text);
        if (solution.warnings().isEmpty()) {
          assertThat(value(solution, "energy"))
              .as(text)
              .isCloseTo(Math.PI / 8, withinPercentage(10));
        }
      }
    }
  }

  @Test
  void aSmallReactionMagnifiesTheErrorOfAPolygon() {
    Solution solution = solved(INSULATED + "f1=1 jump_flux=-0.5 reaction1=1e-6 k=1");
    assertThat(solution.warnings()).contains(Warning.UNDER_RESOLVED);
    assertThat(solution.message()).contains("small reaction");
  }

  /** The data of side 1 balance, so that u₁ = c − r²/4, and nothing flows into side 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "jump_flux=-0.5 alpha2=1e-6",
        "jump_flux=-0.5 alpha2=1e-3",
        "equation=contact supply1=-0.5 params.conductance=1e-6"
      })
  void soDoesAnInclusionThatIsWeaklyHeld(String coupling) {
    String text =
        "shape=circle shift_x=0.013 shift_y=0.037 f1=1 f2=0 measures.rim=at(u1,1,0) " + coupling;
    assertThat(solved(text + " k=1").warnings()).contains(Warning.UNDER_RESOLVED);
    Solution fine = solved(text + " k=5 level=1");
    assertThat(fine.warnings()).as(fine.message()).doesNotContain(Warning.UNDER_RESOLVED);
    assertThat(value(fine, "rim")).isCloseTo(0, within(0.025));
  }

  @Test
  void aPenaltyJustAboveTheCriticalOneIsWarnedOf() {
    String cut =
        "equation=domain shape=circle k=1 level=1 shift_x=0.102368 shift_y=0.245252 coercivity=true";
    assertThat(solved(cut + " penalty=20").warnings()).containsExactly(Warning.NEAR_CRITICAL);
    assertThat(solved(cut).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=elastic-domain shape=circle jump_flux=nx;ny",
        "equation=elastic-domain shape=circle f1=1;0",
        "equation=elastic-domain shape=circle",
        "equation=elastic-domain shape=sphere jump_flux=nx;ny;nz",
        "equation=elasticity shape=circle neumann=xmin+xmax+ymin+ymax boundary_flux=nx;0",
        "equation=elastic-domain level_set=(x^2+y^2-0.25)*(1-x^2-y^2) level=1 boundary=x;0",
        "equation=stokes shape=circle neumann=xmin+xmax+ymin+ymax f1=0;1 f2=0;0",
        "equation=contact shape=circle params.conductance=0 f1=1 f2=1",
        "equation=robin shape=circle params.transfer=0 f1=1",
        "equation=bulk-surface shape=circle params.exchange=0 f1=1",
        "equation=rollers.form shape=circle f1=x;y",
        "equation=rollers.form shape=sphere f1=x;y;z k=1",
        "equation=slip.form shape=circle params.friction=0 boundary=y;0",
        "equation=rollers.form shape=circle f1=-y;x k=3 linear_solver=lu",
        "equation=rollers.form shape=circle f1=-y;x linear_solver=cg"
      })
  void aSingularProblemIsNeverOk(String text) {
    Solution solution;
    try {
      solution = new Overrides(text + " shift_x=0.013 shift_y=0.037").solve();
    } catch (InvalidInputException refusal) {
      assertThat(refusal).hasMessageFindingMatch("nothing fixes|no solution");
      return;
    }
    assertThat(solution.status()).as(solution.message()).isNotEqualTo(Status.OK);
  }

  private static void assertEnergy(String text, double expected, double percent) {
    Solution solution = solved(text);
    assertThat(value(solution, "energy")).as(text).isCloseTo(expected, withinPercentage(percent));
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
  }
}
