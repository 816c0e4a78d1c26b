package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that cannot be right are refused before any solve, by the name of their parameter. */
class BadDataTest {
  private static void check(String text) {
    Overrides given = new Overrides(text);
    given.problem.build().check(given.mesh());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          difusion1=2                                    | difusion1     | mean 'diffusion1'?
          diffusion1=0                                   | diffusion1    | is 0.00 everywhere
          diffusion2=1.4-x                               | diffusion2    | at (1.4
          diffusion1=x^2+y^2                             | diffusion1    | at (0.0, 0.0)
          diffusion1=(x-0.3)^2                           | diffusion1    | is 0.00 at (0.
          diffusion2=hypot(x-1.2,y+0.7)-0.001            | diffusion2    | at (1.
          shape=sphere diffusion1=-phi                   | diffusion1    | is 0.00 at
          diffusion1=c params.c=-2                       | diffusion1    | must be positive
          equation=surface diffusion1=0.9+x              | diffusion1    | at (-
          reaction2=sqrt(x)                              | reaction2     | must be finite
          equation=domain f1=1 f2=0                      | f2            | not used by equation = domain
          equation=domain u1=x u2=x                      | u2            | not used
          equation=surface diffusion2=2                  | diffusion2    | not used by equation = surface
          equation=surface f1=1 boundary=0               | boundary      | not used
          equation=surface jump_flux=1                   | jump_flux     | not used
          equation=surface neumann=xmin                  | neumann       | not used
          equation=surface jumps=derived                 | jumps         | not used
          equation=domain jump_flux=1                    | jump_flux     | interface_condition = neumann
          equation=domain interface_condition=neumann jump_value=1 | jump_value | give jump_flux
          interface_condition=neumann                    | interface_condition | do not depend on it
          p1=x                                           | p1            | has no use for it
          boundary_flux=1                                | boundary_flux | neumann
          f1=1                                           | f2            | f2 is missing
          u2=1                                           | u1            | u1 is missing
          u1=x u2=x jump_value=1                         | jump_value    | conflicts with u1
          equation=stokes p1=1 f1=0 f2=0                 | f1            | conflicts with p1
          f1=1 f2=1 jumps=exact                          | jumps         | jump_value and jump_flux
          diffusion1=2 jumps=zero                        | jumps         | equal flux
          f1=nx f2=0                                     | f1            | Only data on the interface
          jump_flux=nz                                   | jump_flux     | no nz in 2D
          jump_flux=nx params.nx=1                       | params.nx     | another name
          u1=x;y u2=x                                    | u1            | must have 1
          equation=stokes u1=y u2=0                      | u1            | has 1 component, but
          equation=stokes boundary=1;0;0                 | boundary      | must have 2
          equation=stokes dim=3 jump_flux=nx;ny          | jump_flux     | must have 3
          equation=stokes p2=x;y                         | p2            | must have 1
          equation=stokes u1=y;x u2=x;-0.999*y           | u2            | not free of divergence
          equation=stokes u1=1e-30*x;0 u2=0              | u1            | not free of divergence
          equation=stokes u1=y;-x u2=y;-x p1=1 jumps=zero | jumps        | equal stress
          """)
  void refuses(String text, String parameter, String words) {
    assertThatThrownBy(() -> check(text))
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.parameter()).isEqualTo(parameter))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=domain f1=1",
        "equation=surface f1=1 reaction2=0",
        "shape=circle diffusion1=1.01-x^2-y^2 diffusion2=x^2+y^2-0.99",
        "shape=circle equation=surface diffusion1=1-100*abs(phi)",
        "diffusion1=exp(-40*x) diffusion2=1e-6+y^2",
        "level_set=x-nx params.nx=0.1",
        "shape=circle mesh=disc.msh diffusion2=2.3-x^2-y^2",
        "equation=stokes u1=y;-x u2=y;-x jumps=zero angle=1",
        "equation=stokes u1=1e9*sin(x)*cos(y);-1e9*cos(x)*sin(y) u2=0 angle=1",
        "equation=stokes shape=circle u1=0 u2=x/(x^2+y^2);y/(x^2+y^2)",
        "equation=stokes shape=plane u1=0;x/alpha1 u2=0;x/alpha2 jumps=zero"
      })
  void accepts(String text) {
    assertThatCode(() -> check(text)).doesNotThrowAnyException();
  }
}
