package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cutsweep.core.internal.stage.Notice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoughDataTest {
  /** The words of all rough_data notices. */
  private static String roughness(String text, int degree) {
    Overrides given = new Overrides(text);
    return given.problem.build().notices(given.mesh().background(), degree).stream()
        .filter(notice -> notice.code() == Warning.ROUGH_DATA)
        .map(Notice::text)
        .collect(Collectors.joining("; "));
  }

  /** The case as it stands, and at seeded small shifts and turns. */
  private static List<String> placements(String text) {
    Random random = new Random(1);
    return random
        .doubles(2, -0.1, 0.1)
        .mapToObj(
            x -> "shift_x=" + x + " shift_y=" + random.nextDouble(0.1) + " angle=" + x / 2 + " ")
        .map(placement -> placement + text)
        .collect(Collectors.toCollection(() -> new ArrayList<>(List.of(text))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shape=plane shift_x=0.1 boundary=min(x,0)/alpha1+max(x,0)/alpha2 | boundary1 and boundary2
          shape=plane shift_x=0.1 dim=3 boundary=abs(x)             | has a kink
          shape=circle boundary=sign(y)                             | has a jump
          shape=sphere boundary=hypot(x,y)                          | boundary =
          shape=circle f1=abs(x-0.3) f2=0                           | f1 =
          shape=circle f1=0 f2=1e-20*max(x+y,1.9)                   | f2 =
          shape=circle f1=1/hypot(x,y) f2=0                         | a singularity
          shape=circle u1=log(x^2+2*y^2) u2=0 jumps=exact           | u1 =
          shape=circle u1=(x^2+y^2)*sin(4*atan2(y,x)) u2=0 jumps=exact | u1 =
          shape=circle u1=0 u2=atan2(y,x) jumps=exact               | u2 = 'atan2(y,x)' has a jump
          shape=circle u1=(-phi)^1.5 u2=0 jumps=exact               | u1 =
          shape=plane shift_x=0.1 u1=-abs(x) u2=x jumps=exact       | on the outer boundary
          shape=circle diffusion1=2+sign(x)                         | diffusion1 =
          shape=circle reaction2=abs(y)                             | reaction2 =
          shape=circle jump_value=abs(nx)                           | jump_value =
          shape=sphere jump_flux=sign(z)                            | jump_flux =
          shape=circle neumann=xmax boundary_flux=sign(y)           | boundary_flux =
          shape=circle equation=surface f1=abs(x)                   | f1 =
          shape=circle equation=stokes u1=abs(y);0 u2=0             | u1 =
          shape=circle equation=stokes p1=abs(x)                    | p1 =
          level_set=sqrt(x^2+y^2)-1                                 | the default solution
          level_set=hypot(x,y,z)-1 dim=3 equation=domain            | the default solution
          level_set=max(abs(x),abs(y))-0.9 f1=1 f2=1                | level_set =
          level_set=min(hypot(x-0.4,y),hypot(x+0.4,y))-0.7 f1=1 equation=domain | level_set =
          level_set=hypot(x,y)-1e3 box_min=-1500 box_max=1500 f1=abs(x) f2=0 | f1 =
          """)
  void namesTheRoughFormula(String text, String words) {
    for (String placed : placements(text)) {
      for (int k : new int[] {2, 4, 8}) {
        assertThat(roughness(placed, k)).as("%s k=%d", placed, k).contains(words, "near (");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shape=flower",
        "shape=flower equation=stokes",
        "shape=flower jump_value=nx jump_flux=curvature",
        "shape=flower equation=surface u1=phi+x",
        "shape=torus jump_flux=curvature",
        "shape=plane boundary1=x/alpha1 boundary2=x/alpha2",
        "shape=plane neumann=ymin+ymax boundary=min(x,0)/alpha1+max(x,0)/alpha2",
        "shape=plane f1=sign(x) f2=abs(x) diffusion1=1+abs(x)",
        "shape=circle boundary=abs(x+3)+log(x^2+y^2)",
        "shape=circle f1=abs(x-1.3) f2=1/hypot(x,y)",
        "shape=circle equation=domain f1=1 boundary=abs(x)",
        "shape=circle u1=x u2=log(hypot(x,y))+sin(3*atan2(y,x)) jumps=exact",
        "shape=circle u1=asinh(3*x)+abs(y)^2+sqrt(2+sin(x)) u2=1-cos(phi) jumps=exact",
        "shape=circle u1=(x^2+y^2)^1.5*cos(3*atan2(y,x)) u2=tan(x/2) jumps=exact",
        "shape=circle params.n=3 u1=x^n u2=max(x,x-1) jumps=exact",
        "shape=circle f1=sin(hypot(x,y))/hypot(x,y) f2=0",
        "shape=circle f1=abs(x^2+y^2-1) f2=max(phi,0)",
        "level_set=x^2+y^2-1",
        "level_set=sqrt(x^2+y^2)^4-1",
        "level_set=sqrt(1+x^2)-y-1",
        "level_set=sqrt(x^2+y^2)-1 f1=1 f2=0",
        "level_set=sqrt(x^2+y^2)-1 equation=surface",
        "level_set=hypot(x,y)-1-0.2*sin(5*atan2(y,x)) f1=1 equation=domain",
        "level_set=min(hypot(x-0.7,y),hypot(x+0.7,y))-0.4 f1=1 equation=domain"
      })
  void raisesNoAlarmWhereTheFormulasAreSmooth(String text) {
    for (String placed : placements(text)) {
      for (int k : new int[] {1, 2, 4, 8}) {
        assertThat(roughness(placed, k)).as("%s k=%d", placed, k).isEmpty();
      }
    }
  }

  @Test
  void weighsASingularityAgainstTheDegree() {
    // The source of r³ is 9r, whose cone costs quadrature an error of h³.
    String cone = "shape=circle shift_x=0.03 u1=hypot(x,y)^3 u2=0 jumps=exact";
    assertThat(roughness(cone, 2)).isEmpty();
    assertThat(roughness(cone, 3)).contains("u1 =", "near (0.0300, 0)");
    String spline = "shape=circle shift_x=0.03 f1=max(x,0)^3 f2=0";
    assertThat(roughness(spline, 3)).isEmpty();
    assertThat(roughness(spline, 4)).contains("a kink in a derivative");
  }
}
