package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.value;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nonlinear forms, against orders and closed forms on the unit disc. */
class NewtonTest {
  private static final Map<String, String> FORMS =
      Map.of(
          "cubic",
          """
          extends domain
          data f on side1 = dt(u) - div(grad(u)) + u^3
          term cubic on side1: u^3*v
          """,
          "p-laplace",
          """
          extends domain
          param p = 3
          param floor = 1
          let flow(w) = (floor + dot(grad(w), grad(w)))^(p/2 - 1)*grad(w)
          data f on side1 = -div(flow(u))
          term diffusion on side1: dot(flow(u), grad(v))
          term consistency on interface: -dot(flow(u), n)*v
          """,
          "bratu",
          """
          extends domain
          param lambda = 1
          term burning on side1: -lambda*exp(u)*v
          """,
          "radiation",
          """
          extends robin
          data ambient on interface = u + u^3 + flux(u)
          term robin on interface: (u + u^3 - ambient)*v
          term ghost on patches: ghost_penalty*(1 + u^2)/h^2*patch_jump(u)*patch_jump(v)
          """,
          "minimal-surface",
          """
          extends domain
          let flow(w) = grad(w)/sqrt(1 + dot(grad(u), grad(u)))
          let flux(w) = dot(flow(w), n)
          data f on side1 = -div(flow(u))
          data jump_flux on interface = flux(u)
          term diffusion on side1: dot(flow(u), grad(v))
          """,
          "saturation",
          """
          extends domain
          term sink on side1: 1000*atan(u - 5)*v
          """);

  private static final String DISC = "shape=circle shift_x=0.013 shift_y=0.037 k=2 ";

  private static Solution solve(String form, String text) {
    Overrides overrides = new Overrides(text);
    overrides.problem.equation(Form.parse(FORMS.getOrDefault(form, ""), form + ".form"));
    return overrides.solve();
  }

  private static Solution solved(String form, String text) {
    Solution solution = solve(form, text);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.OK);
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
    return solution;
  }

  @ParameterizedTest
  @CsvSource({
    "cubic, k=2",
    "cubic, aggregation=0.5 ghost_penalty=0",
    "cubic, linear_solver=cg",
    "p-laplace, k=2",
    "radiation, k=2",
    "minimal-surface, interface_condition=neumann"
  })
  void convergesInFewStepsAtTheOptimalOrder(String form, String more) {
    String text = DISC + "u1=sin(x)*cos(y)+x*y/2 " + more;
    Solution coarse = solved(form, text);
    Solution fine = solved(form, text + " level=1");
    assertThat(order(coarse, fine, Measure.ERROR_L2)).isGreaterThan(2.7);
    assertThat(value(fine, Measure.NEWTON_STEPS)).isBetween(3.0, 7.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.01})
  void navierStokesTakesThreeToSixSteps(double viscosity) {
    Solution solution = Overrides.solved(DISC + "equation=navier-stokes alpha1=" + viscosity);
    assertThat(value(solution, Measure.NEWTON_STEPS)).isBetween(3.0, 6.0);
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
  }

  @Test
  void aFluidAtRestConverges() {
    Solution solution =
        Overrides.solved(
            DISC + "equation=navier-stokes mapping=none f1=[0,1] measures.p=at(p,0,0.5)-at(p,0,0)");
    assertThat(value(solution, Measure.VELOCITY_MAX)).isLessThan(1e-12);
    assertThat(value(solution, "p")).isCloseTo(0.5, withinPercentage(1e-8));
  }

  /** u(0) = (p − 1)/p · 2^(−1/(p − 1)). At zero the Jacobian vanishes or is infinite. */
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 4})
  void solvesTheDegeneratePLaplacian(double p) {
    Solution solution =
        solved(
            "p-laplace", DISC + "level=1 f1=1 params.floor=0 measures.top=at(u,0,0) params.p=" + p);
    assertThat(value(solution, "top"))
        .isCloseTo((p - 1) / p * Math.pow(2, -1 / (p - 1)), withinPercentage(1));
  }

  /** Far from the rim the reaction alone balances the source. Whole steps would overshoot. */
  @ParameterizedTest
  @CsvSource({
    "cubic, f1=1e12, 1e4",
    "cubic, f1=8 interface_condition=neumann, 2",
    "saturation, f1=0 interface_condition=neumann, 5"
  })
  void dampsLongSteps(String form, String more, double expected) {
    // The first has a layer at the rim, and rightly warns of it.
    Solution solution = solve(form, DISC + "measures.top=at(u,0,0) " + more);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.OK);
    assertThat(value(solution, "top")).isCloseTo(expected, withinPercentage(0.01));
  }

  /** The lower branch has u(0) = 2 ln(1 + b), where λ = 8b / (1 + b)². */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.7})
  void findsTheLowerBranchOfBratusProblem(double b) {
    String lambda = "params.lambda=" + 8 * b / (1 + b) / (1 + b);
    Solution solution = solved("bratu", DISC + "level=1 f1=0 measures.top=at(u,0,0) " + lambda);
    assertThat(value(solution, "top")).isCloseTo(2 * Math.log(1 + b), withinPercentage(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"params.lambda=2.05", "params.lambda=50", "params.lambda=5 end_time=2"})
  void aProblemWithNoSolutionFailsWithItsResiduals(String more) {
    Solution solution = solve("bratu", DISC + "f1=0 " + more);
    assertThat(solution.status()).isEqualTo(Status.FAILED);
    assertThat(solution.message()).contains("Newton's method", "its last residuals were", "try ");
  }

  @Test
  void anUnstablePenaltyIsWarnedOf() {
    assertThat(solve("cubic", DISC + "penalty=0.5").warnings()).contains(Warning.NEAR_CRITICAL);
  }

  @Test
  void keepsTheOrderOnAMovingDomain() {
    String text = TimeSteppingTest.SWINGING + "k=2 level=";
    assertThat(order(solved("cubic", text + 0), solved("cubic", text + 1), Measure.ERROR_L2))
        .isGreaterThan(2.7);
  }
}
