package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A study's own measures, on problems that are posed by data and have a closed form. */
class MeasuresTest {
  private static final String SHIFTED = "shift_x=0.013 shift_y=0.037 shift_z=0.021 ";
  private static final String TORSION = SHIFTED + "equation=domain shape=circle f1=1 k=4 level=1 ";
  private static final String BALL = SHIFTED + "equation=domain shape=sphere f1=1 k=3 ";

  /** Two layers, 1.6 and 1.4 thick, with α = 1 and 10. In the formulas they meet at x = 0. */
  private static final String LAYERS =
      "shape=plane shift_x=0.1 alpha_ratio=10 boundary1=0 boundary2=1 neumann=ymin+ymax";

  /** Solves a case, and compares each expression with the number that follows it. */
  private static void assertMeasures(String text, double tolerance, Object... pairs) {
    StringBuilder all = new StringBuilder(text);
    for (int i = 0; i < pairs.length; i += 2) {
      all.append(" measures.m").append(i).append('=').append(pairs[i]);
    }
    Solution solution = solved(all.toString());
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(value(solution, "m" + i))
          .as("%s", pairs[i])
          .isCloseTo(((Number) pairs[i + 1]).doubleValue(), within(tolerance));
    }
  }

  @Test
  void theTorsionOfADisc() {
    for (String turn : List.of("", "angle=1")) {
      assertMeasures(
          TORSION + turn,
          1e-5,
          "at(u,0,0)",
          0.25,
          "integral(side1,u)/volume1",
          0.125,
          "-integral(interface,flux(u))",
          Math.PI,
          "at(u,0.6,0.8)",
          0,
          "at(dot(grad(u),ex),0.5,0.1)",
          -0.25,
          "norm(side1,grad(u))^2",
          Math.PI / 8);
    }
  }

  @Test
  void theTorsionOfABall() {
    assertMeasures(
        BALL, 1e-3, "at(u,0,0,0)", 1.0 / 6, "at(u,0,0.6,0.8)", 0, "at(u,0.5,0,0.5)", 1.0 / 12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"at(u,1.4,1.4)", "at(u,7,0)"})
  void aPointOutsideTheFieldIsRefused(String measure) {
    assertThatThrownBy(() -> solved(TORSION + "k=1 measures.probe=" + measure))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("measures.probe");
  }

  @Test
  void layersInSeriesWithAContactResistance() {
    double flux = 1 / (1.6 + 0.14 + 1.0 / 5);
    for (String walls : List.of("", "+zmin+zmax dim=3 k=1")) {
      double area = walls.isEmpty() ? 3 : 9;
      assertMeasures(
          "equation=contact " + LAYERS + walls,
          1e-10,
          "integral(walls(xmax),alpha*dot(grad(u),n))",
          area * flux,
          "integral(walls(xmin),alpha*dot(grad(u),n))",
          -area * flux,
          "integral(walls(ymax),1)",
          area,
          "integral(neumann_walls,1)+integral(dirichlet_walls,1)",
          walls.isEmpty() ? 12 : 54,
          "at(jump(u),0,0.3,0.2)",
          -flux / 5,
          "at(u1,0,0.3,0.2)",
          1.6 * flux,
          "at(u,-0.01,0.3,0.2)",
          1.59 * flux,
          "at(u,0.01,0.3,0.2)",
          1 - 0.139 * flux,
          "at(u,1.4,1.5,1.5)",
          1);
    }
  }

  /** u = (1 − r²)/4 + 1/(2 transfer) + ambient. */
  @Test
  void aDiscWithARobinCondition() {
    assertMeasures(
        TORSION + "equation=robin params.transfer=4 ambient=2",
        1e-6,
        "at(u,0,0)",
        2.375,
        "at(u,1,0)",
        2.125);
  }

  /** u is A r inside and A/r outside, where 2(λ₁ + μ₁ + μ₂) A is the pressure. */
  @Test
  void anElasticInclusionUnderPressure() {
    String walls = "boundary=x/(x^2+y^2);y/(x^2+y^2)";
    assertMeasures(
        SHIFTED
            + "equation=elasticity shape=circle alpha_ratio=10 k=4 jump_flux=25*nx;25*ny "
            + walls,
        1e-3,
        "at(div(u),0,0)",
        2,
        "at(dot(u,ey),0,1)",
        1,
        "integral(side1,trace(stress(u)))",
        10 * Math.PI);
  }

  /** The walls take Kirsch's displacement for a unit tension along x, with 3 − 4ν = 1.8. */
  @Test
  void aHoleTriplesTheStress() {
    String walls =
        ("boundary=(2.8*R*cos(T)+(2.8*cos(T)+cos(3*T))/(2*R)-cos(3*T)/(8*R^3))/8;"
                + "(-1.2*R*sin(T)+(-0.8*sin(T)+sin(3*T))/(2*R)-sin(3*T)/(8*R^3))/8")
            .replace("R", "hypot(x,y)")
            .replace("T", "atan2(y,x)");
    for (String turn : List.of("", " angle=0.6")) {
      assertMeasures(
          SHIFTED + "equation=elastic-domain level_set=0.25-x^2-y^2 k=4 level=1 " + walls + turn,
          0.03,
          "at(inner(stress(u),outer(ex,ex)),0,0.5)",
          3,
          "at(inner(stress(u),outer(ey,ey)),0.5,0)",
          -1);
    }
  }

  @Test
  void inTheFrameOfTheMeshOnlyTheShapeMoves() {
    assertMeasures(
        "equation=domain shape=circle k=4 f1=1 jump_value=x frame=mesh shift_x=0.2 angle=1",
        1e-4,
        "at(u,0.2,0)",
        0.45,
        "at(dot(grad(u),ex),0.2,0)",
        1,
        "integral(side1,x)/volume1",
        0.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shape=circle equation=domain k=1 level=1 | u1=exp(x)*sin(y)            | jump_value=exp(x)*sin(y)
          shape=circle equation=domain k=2 level=1 | u1=exp(x)*sin(y)            | jump_value=exp(x)*sin(y)
          shape=sphere equation=domain k=1 level=1 | u1=exp(x)*sin(y)            | jump_value=exp(x)*sin(y)
          shape=circle equation=surface level=1    | u1=x*y                      | f1=5*x*y
          shape=sphere equation=surface k=1 level=1 | u1=x*y                     | f1=7*x*y
          shape=circle level=1 alpha_ratio=3       | u1=1.5*x u2=x+0.5*x/(x^2+y^2) jumps=exact | boundary=x+0.5*x/(x^2+y^2)
          shape=circle equation=elastic-domain interface_condition=dirichlet level=1 | u1=exp(x)*sin(y);exp(x)*cos(y) | jump_value=exp(x)*sin(y);exp(x)*cos(y)
          shape=circle equation=stokes alpha_ratio=1 | u1=exp(x)*sin(y);exp(x)*cos(y) u2=exp(x)*sin(y);exp(x)*cos(y) | boundary=exp(x)*sin(y);exp(x)*cos(y)
          """)
  void aReferenceSolutionEstimatesTheErrors(String common, String solution, String data) {
    Solution known = solved(SHIFTED + common + " " + solution);
    Solution estimated = solved(SHIFTED + common + " reference=2 " + data);
    for (String error : List.of("error_l2", "error_h1")) {
      assertThat(value(estimated, error))
          .as(error)
          .isCloseTo(value(known, error), withinPercentage(5));
    }
    assertThat(estimated.warnings()).as(estimated.message()).isEmpty();
  }
}
