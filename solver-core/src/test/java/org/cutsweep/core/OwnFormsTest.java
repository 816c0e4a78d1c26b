package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms as users write them have the orders of theory, and work with every option. */
class OwnFormsTest {
  private static final String SHIFTED = "shape=circle shift_x=0.013 shift_y=0.037 shift_z=0.021 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 1 | anisotropic.form angle=0.5
          3 | 1 | anisotropic.form level_set=0.5-x^2-y^2 interface_condition=neumann neumann=xmax
          2 | 1 | slip.form
          1 | 2 | streamline.form alpha1=1e-6 u1=sin(x+2*y)
          2 | 1 | mixed.form level_set=0.5-x^2-y^2
          2 | 1 | weak-walls.form alpha_ratio=100
          2 | 1 | multiplier.form u1=exp(x)*sin(y)
          2 | 1 | surface-vector.form angle=1
          1 | 1 | surface-vector.form shape=sphere tilt=1
          1 | 2 | gradient-jump.form
          2 | 1 | rollers.form shape=ellipse
          """)
  void hasTheOptimalOrders(int k, int level, String text) {
    String all =
        SHIFTED.replace("shape=circle", text.contains("level_set") ? "" : "shape=circle")
            + "equation="
            + text
            + " k="
            + k
            + " level=";
    Solution coarse = solved(all + level);
    Solution fine = solved(all + (level + 1));
    assertThat(order(coarse, fine, Measure.ERROR_L2)).as("L2").isGreaterThan(k + 0.75);
    assertThat(order(coarse, fine, Measure.ERROR_H1)).as("H1").isGreaterThan(k - 0.2);
    assertThat(fine.warnings()).as(fine.message()).isEmpty();
  }

  static List<String> shippedNames() {
    return Form.shippedNames();
  }

  @ParameterizedTest
  @MethodSource("shippedNames")
  void aCopyOfAShippedFormGivesTheSameNumbers(String name) {
    String text =
        SHIFTED
            + "equation="
            + name
            + (name.equals("elastic-domain") ? " interface_condition=dirichlet" : "");
    Solution shipped = solved(text);
    Overrides copy = new Overrides(text);
    copy.problem.equation(Form.parse(Form.shipped(name).text(), "copy.form"));
    Solution copied = copy.solve();
    for (String measure : Form.shipped(name).errors()) {
      assertThat(value(copied, measure))
          .as(measure)
          .isCloseTo(value(shipped, measure), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"elasticity", "bulk-surface", "contact", "surface-vector.form", "weak-walls.form"})
  void conjugateGradientsAgreeWithTheFactorisation(String name) {
    String text = SHIFTED + "equation=" + name;
    assertThat(value(solved(text + " linear_solver=cg"), "error_h1"))
        .isCloseTo(value(solved(text), "error_h1"), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"elasticity", "bulk-surface", "contact", "anisotropic.form"})
  void aggregationBoundsTheConditionNumberOnASliver(String name) {
    String text =
        SHIFTED
            + "equation="
            + name
            + " ghost_penalty=0 aggregation=0.3 condition=true vertex_gap=";
    Solution wide = solved(text + "1e-2");
    Solution sliver = solved(text + "1e-9");
    assertThat(value(sliver, "condition_number")).isLessThan(10 * value(wide, "condition_number"));
    assertThat(value(sliver, "error_h1")).isLessThan(2 * value(wide, "error_h1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"elasticity", "slip.form", "anisotropic.form", "weak-walls.form"})
  void theCriticalPenaltyPartsTheStableCasesFromTheOthers(String name) {
    String text = SHIFTED + "equation=" + name;
    double critical = value(solved(text + " coercivity=true"), "critical_penalty");
    assertThat(new Overrides(text + " penalty=" + 1.02 * critical).solve().status())
        .isEqualTo(Status.OK);
    assertThat(new Overrides(text + " penalty=" + 0.98 * critical).solve().status())
        .isEqualTo(Status.INDEFINITE);
  }
}
