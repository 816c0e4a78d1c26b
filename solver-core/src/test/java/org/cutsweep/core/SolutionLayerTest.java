package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With data alone, a layer that the mesh does not resolve is warned of, on every cut. */
class SolutionLayerTest {
  private static List<Solution> onSeveralCuts(String text) {
    Random random = new Random(18);
    return random
        .doubles(text.contains("sphere") ? 1 : 6, 0, 0.25)
        .mapToObj(x -> solved(text + " shift_x=" + x + " shift_y=" + random.nextDouble(0.25)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=domain shape=circle reaction1=1e6 jump_value=1",
        "equation=domain shape=circle reaction1=1e6 jump_flux=1 interface_condition=neumann",
        "equation=domain shape=circle diffusion1=1.0001-x^2-y^2 f1=1",
        "equation=domain shape=circle reaction1=1e10 f1=1e10*x",
        "equation=domain shape=sphere reaction1=1e6 jump_value=1",
        "equation=domain shape=sphere diffusion1=1.0001-x^2-y^2-z^2 f1=1",
        "equation=nonsymmetric shape=circle reaction1=1e6 jump_value=1",
        "equation=robin shape=circle reaction1=1e6 ambient=1",
        "equation=convection shape=circle alpha1=1e-3 f1=1",
        "equation=convection shape=circle alpha1=1e-7 f1=1",
        "shape=circle reaction1=1e6 reaction2=1e6 jump_flux=1",
        "shape=circle reaction1=1e6 reaction2=1e6 boundary=1",
        "shape=circle reaction1=1e6 reaction2=1e6 boundary_flux=1 neumann=xmax"
      })
  void warnsOfALayer(String text) {
    for (int k : text.contains("sphere") ? new int[] {1, 2} : new int[] {1, 2, 4}) {
      for (Solution solution : onSeveralCuts(text + " k=" + k)) {
        assertThat(solution.warnings()).as("k = %d", k).contains(Warning.UNRESOLVED_SOLUTION);
      }
    }
  }

  @Test
  void warnsOfBrinkmansLayerAtTheWalls() {
    assertThat(solved("equation=stokes reaction1=1e6 reaction2=1e6 f1=-y;x f2=-y;x").warnings())
        .contains(Warning.UNRESOLVED_SOLUTION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shape=circle f1=1 f2=1 k=1",
        "shape=circle f1=1 f2=1 k=5 vertex_gap=1e-12",
        "shape=circle f1=1 f2=1 k=1 alpha_ratio=1e6",
        "shape=circle f1=1 f2=1 alpha_ratio=1e-6",
        "shape=circle jump_value=1",
        "shape=circle jump_value=1 reference=2",
        "shape=circle jump_value=nx*ny k=1",
        "shape=circle boundary=300+1e-3*x k=3",
        "shape=circle equation=domain f1=1 k=1",
        "shape=circle equation=domain f1=1 k=3 ghost_penalty=0 aggregation=0.3",
        "shape=circle equation=nonsymmetric f1=1 k=1",
        "shape=circle equation=domain interface_condition=neumann f1=1 reaction1=1",
        "shape=circle equation=surface f1=1",
        "shape=circle equation=surface f1=x*y k=1",
        "shape=circle equation=bulk-surface surface_source=1",
        "shape=sphere equation=domain f1=1 k=1",
        "shape=circle equation=stokes jump_flux=-curvature*nx;-curvature*ny",
        "shape=circle equation=stokes jump_flux=-curvature*nx;-curvature*ny boundary=1;0",
        "shape=circle equation=stokes jump_flux=-curvature*nx;-curvature*ny alpha_ratio=1e-3",
        "shape=circle equation=stokes f1=0;1 f2=0;1"
      })
  void doesNotWarnOfASmoothSolution(String text) {
    for (Solution solution : onSeveralCuts(text)) {
      assertThat(solution.warnings())
          .as(solution.message())
          .doesNotContain(Warning.UNRESOLVED_SOLUTION);
    }
  }

  /** u = I₀(mr)/I₀(m) has the energy 2πm I₁(m)/I₀(m), which is π(2m − 1 − 1/4m) for a large m. */
  @Test
  void refiningRemovesTheWarningOnlyOnceTheEnergyIsRight() {
    String text =
        "equation=domain shape=circle shift_x=0.013 reaction1=1e4 jump_value=1 k=3 level=";
    for (int level = 0; level <= 3; level++) {
      Solution solution = solved(text + level);
      if (level == 3 || solution.warnings().isEmpty()) {
        assertThat(solution.warnings()).isEmpty();
        assertThat(value(solution, "energy")).isCloseTo(199 * Math.PI, withinPercentage(10));
      }
    }
  }
}
