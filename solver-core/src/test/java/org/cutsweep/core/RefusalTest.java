package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting that cannot apply, or a problem without a unique solution, is refused by name. */
class RefusalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k              | have degree 0 | equation=stokes k=1
          k              | at most 6     | equation=stokes k=7
          aggregation    | inf-sup       | equation=stokes aggregation=0.5
          linear_solver  | definite      | equation=stokes linear_solver=cg
          boundary       | net flux      | equation=stokes boundary=x;0
          condition      | direct        | linear_solver=cg condition=true
          penalty        | no Nitsche    | equation=surface penalty=5
          coercivity     | no Nitsche    | equation=domain interface_condition=neumann reaction1=1 coercivity=true
          ghost_penalty  | do not use    | equation=surface ghost_penalty=0.1
          weights        | second side   | equation=domain weights=hansbo
          normal_penalty | do not use    | normal_penalty=2
          outer_boundary | known solution| f1=1 f2=1 outer_boundary=free
          f1             | sum to        | neumann=xmin+xmax+ymin+ymax f1=1 f2=0
          jump_flux      | sum to        | equation=domain interface_condition=neumann jump_flux=nx+0.05
          f1             | sum to        | equation=surface reaction1=0 f1=1+x
          boundary       | net flux      | equation=stokes level_set=y-0.1 boundary=1+0.06*x;0
          jump_value     | net flux      | equation=stokes shape=circle jump_value=-ny+0.05*nx;nx+0.05*ny
          neumann        | translation   | equation=elasticity neumann=xmin+xmax+ymin+ymax
          linear_solver  | symmetric     | equation=convection linear_solver=cg
          eigenvalues    | symmetric     | equation=nonsymmetric eigenvalues=1
          eigenvalues    | no dt term    | equation=elasticity eigenvalues=1
          reference      | at most 8     | f1=1 f2=1 k=7 reference=2
          ghost_penalty  | moving        | level_set=x-t end_time=1 ghost_penalty=0
          reaction1      | constant      | equation=domain interface_condition=neumann level_set=(x^2+y^2-0.3)*(1-x^2-y^2)
          level_set      | empty         | equation=domain shift_x=10
          level_set      | empty         | equation=surface shift_x=10
          """)
  void refuses(String parameter, String words, String text) {
    Overrides given = new Overrides(text);
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(() -> Solver.check(given.problem.build(), given.mesh(), given.settings.build()))
        .withMessageContaining(words)
        .satisfies(refusal -> assertThat(refusal.parameter()).isEqualTo(parameter));
    assertThatExceptionOfType(InvalidInputException.class).isThrownBy(given::solve);
  }
}
