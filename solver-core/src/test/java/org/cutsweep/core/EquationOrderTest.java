package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Overrides.solved;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On curved interfaces each equation has the orders k + 1 in L² and k in H¹. */
class EquationOrderTest {
  private static final String SHIFTED = "shift_x=0.013 shift_y=0.037 shift_z=0.021 ";
  private static final String OWN_SOLUTION = "shape=circle u1=exp(x)*sin(y) u2=x*y ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 | 1 | shape=ellipse angle=0.5 reaction1=10 reaction2=1+y^2
          2 | 0 | shape=sphere reaction1=10 reaction2=1+z^2 u1=sin(y+z) u2=cos(x*y+z) jumps=exact
          4 | 0 | shape=circle diffusion1=exp(x) diffusion2=2+sin(x*y) angle=1 u1=sin(2*y) u2=cos(x*y)
          2 | 0 | shape=sphere diffusion1=2+z diffusion2=2+sin(x*y) tilt=1 u1=sin(y+z) u2=cos(x*y+z)
          3 | 1 | shape=circle neumann=xmin+ymax
          3 | 0 | shape=circle equation=domain interface_condition=neumann reaction1=2+x
          3 | 1 | shape=ellipse equation=domain diffusion1=2+y angle=2 jitter=0.2
          3 | 1 | level_set=0.5-x^2-y^2 equation=domain neumann=xmax
          2 | 0 | shape=sphere equation=domain u1=exp(x)*sin(y+z)
          3 | 1 | shape=ellipse equation=surface diffusion1=2+x reaction1=2+y angle=1
          3 | 1 | shape=circle equation=surface mesh=disc.msh
          2 | 0 | shape=ellipsoid equation=surface diffusion1=2+z tilt=1
          2 | 0 | shape=circle equation=stokes alpha_ratio=1e6
          2 | 0 | shape=circle equation=stokes alpha_ratio=1e-6
          3 | 0 | shape=ellipse equation=stokes angle=1 neumann=xmax diffusion1=2+x
          """)
  void convergesAtTheOptimalOrder(int k, int level, String text) {
    String all = SHIFTED + text + " k=" + k + " level=";
    Solution coarse = solved(all + level);
    Solution fine = solved(all + (level + 1));
    assertThat(order(coarse, fine, Measure.ERROR_L2)).as("L2").isGreaterThan(k + 0.9);
    assertThat(order(coarse, fine, Measure.ERROR_H1)).as("H1").isGreaterThan(k - 0.1);
    if (text.contains("stokes")) {
      assertThat(order(coarse, fine, Measure.ERROR_PRESSURE)).as("p").isGreaterThan(k - 0.1);
    }
    assertThat(fine.warnings()).as(fine.message()).isEmpty();
  }

  @Test
  void exactJumpsShowTheGeometryErrorThatDerivedOnesHide() {
    String polygon = SHIFTED + OWN_SOLUTION + "k=4 mapping=none ";
    Solution coarse = solved(polygon + "jumps=exact");
    Solution fine = solved(polygon + "jumps=exact level=1");
    assertThat(order(coarse, fine, Measure.ERROR_L2)).isBetween(1.7, 2.3);
    assertThat(fine.warnings()).isEmpty();
    assertThat(solved(polygon + "jumps=derived").warnings())
        .containsExactly(Warning.GEOMETRY_HIDDEN);
  }
}
