package org.cutsweep.spark.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cutsweep.spark.study.Studies.only;
import static org.cutsweep.spark.study.Studies.values;

import java.nio.file.Path;
import org.cutsweep.core.Status;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where parameters apply, and the defaults that follow other parameters. */
class ParameterTest {
  private static final String EVERY_EQUATION = "equation=interface,domain,surface,stokes";

  @Test
  void defaultsFollowTheEquationAndUnusedParametersAreNull() {
    Study study = Studies.of(EVERY_EQUATION);
    assertThat(values(study, Parameter.GHOST_PENALTY)).containsExactly(0.0, 0.1, null, 0.1);
    assertThat(values(study, Parameter.PENALTY)).containsExactly(20.0, 100.0, null, 100.0);
    assertThat(values(study, Parameter.WEIGHTS))
        .containsExactly("heaviside", null, null, "harmonic");
    assertThat(values(study, Parameter.REACTION1)).containsExactly("0", "0", "1", "0");
    assertThat(values(study, Parameter.JUMPS)).containsExactly("zero", null, null, "exact");
    assertThat(values(study, Parameter.ALPHA2)).containsExactly(2.0, null, null, 2.0);
    assertThat(only("diffusion2=2+x").get(Parameter.JUMPS)).isEqualTo("exact");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alpha_ratio=2,10                      | 6
      normal_penalty=1,2,3                  | 6
      interface_condition=dirichlet,neumann reaction1=1 | 5
      penalty=20,40                         | 7
      linear_solver=direct,cg               | 7
      reaction2=0,x                         | 6
      """)
  void aParameterMultipliesOnlyTheEquationsThatUseIt(String overrides, int cases) {
    Study study = Studies.of((EVERY_EQUATION + " " + overrides).split(" ", -1));
    assertThat(study.warnings()).isEmpty();
    assertThat(study.caseCount()).isEqualTo(cases);
    assertThat(Studies.ids(study)).hasSize(cases).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation=domain alpha_ratio=10  | alpha_ratio has no effect with equation = domain
      equation=domain f1=1 f2=0       | f2 has no effect with equation = domain
      equation=surface penalty=5      | penalty has no effect with equation = surface
      divisions_z=3                   | divisions_z has no effect in 2D
      """)
  void aParameterThatNoCaseUsesIsNamed(String overrides, String warning) {
    assertThat(Studies.of(overrides.split(" ", -1)).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation=stokes interface_condition=dirichlet | interface_condition has no effect with equation = stokes
      interface_condition=neumann      | interface_condition has no effect with equation = interface
      equation=surface neumann=xmin    | neumann has no effect with equation = surface
      equation=surface boundary=x      | boundary has no effect with equation = surface
      equation=domain f2=1             | f2 has no effect with equation = domain
      p1=x                             | p1 has no effect with equation = interface
      equation=domain f1=1 jump_flux=1 | jump_flux has no effect with interface_condition = dirichlet
      f1=1 f2=1 boundary_flux=1        | boundary_flux has no effect without a wall named in neumann
      initial=x                        | initial has no effect without end_time
      steps=16                         | steps has no effect without end_time
      """)
  void aPartOfTheProblemThatNoCaseUsesIsRefused(String overrides, String message) {
    assertThatThrownBy(() -> Studies.of(overrides.split(" ", -1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyAnOverrideThatMakesItIdleExcusesAPartOfTheProblem(@TempDir Path directory) {
    String domain = "sweep { equation = domain, interface_condition = neumann, reaction1 = 1 }";
    assertThat(Studies.fromFile(directory, domain, "equation=surface").warnings())
        .singleElement()
        .asString()
        .contains("interface_condition has no effect");
    assertThatThrownBy(
            () -> Studies.fromFile(directory, domain.replace("domain", "stokes"), "shape=circle"))
        .hasMessageContaining("interface_condition has no effect");
  }

  @Test
  void aRequestThatCannotBeMetIsRefused() {
    assertThatThrownBy(() -> Studies.of("equation=stokes", "linear_solver=cg"))
        .hasMessageContaining("linear_solver cannot be used with equation = stokes");
    assertThatThrownBy(() -> Studies.of("equation=surface", "coercivity=true"))
        .hasMessageContaining("coercivity cannot be used with equation = surface");
  }

  @Test
  void newParametersAtTheirDefaultsLeaveAnIdAsItWas() {
    String defaults =
        "equation=interface outer_boundary=fixed diffusion1=1 diffusion2=1 reaction1=0 reaction2=0 jump_value=0 jump_flux=0"
            + " neumann=none box_min_x=-1.5 box_max_y=1.5 divisions_x=12 aggregation=0 coercivity=false linear_solver=direct";
    assertThat(only(defaults.split(" ", -1)).id()).isEqualTo("c71740503bde32ab5612");
    assertThat(only("boundary=x", "boundary1=x")).isEqualTo(only("boundary=x"));
    assertThat(only("box_min=-2", "box_min_y=-2")).isEqualTo(only("box_min=-2"));
  }

  @Test
  void anIdIsMeasuredAgainstItsOwnEquationsDefaults() {
    assertThat(only("equation=domain", "ghost_penalty=0.1")).isEqualTo(only("equation=domain"));
    assertThat(only("equation=domain", "ghost_penalty=0")).isNotEqualTo(only("equation=domain"));
    assertThat(only("neumann=xmin  ymax")).isEqualTo(only("neumann=ymax xmin"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=domain ghost_penalty=0 alpha1=3",
        "equation=domain penalty=20",
        "equation=surface reaction1=2",
        "diffusion1=2+x jumps=derived",
        "equation=stokes weights=heaviside",
        "boundary=x boundary2=y neumann=xmin boundary_flux=1",
        "box_max=2 box_max_x=1.5 divisions_y=5"
      })
  void aCaseSurvivesItsRowAndItsOverrides(String overrides) {
    Case c = only(overrides.split(" ", -1));
    assertThat(Case.fromColumns(CaseRow.unsolved(c, Status.FAILED, "")::get)).isEqualTo(c);
    assertThat(Study.load(null, c.overrides()).caseAt(0)).isEqualTo(c);
  }
}
