package org.cutsweep.core.internal.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyRuleIsPositiveInteriorAndExact(int dim) {
    for (int degree = 1; degree <= (dim == 3 ? 14 : 24); degree++) {
      Points rule = Quadrature.rule(dim, degree);
      assertThat(Arrays.stream(rule.weights(), 0, rule.count()).min().orElseThrow()).isPositive();
      assertThat(Arrays.stream(rule.barycentric()).min().orElseThrow()).isPositive();
      // The Bernstein polynomials span the degree, and share the volume equally.
      double share = 1 / Simplex.factorial(dim) / Simplex.polynomials(dim, degree);
      for (int[] index : Simplex.multiIndices(dim + 1, degree)) {
        double integral = 0;
        for (int q = 0; q < rule.count(); q++) {
          double[] point = new double[dim + 1];
          int column = q;
          Arrays.setAll(point, vertex -> rule.barycentric()[vertex * rule.width() + column]);
          integral += rule.weights()[q] * BernsteinBasis.value(index, point);
        }
        assertThat(integral / share).as("degree %d", degree).isCloseTo(1, within(2e-13));
      }
    }
  }
}
