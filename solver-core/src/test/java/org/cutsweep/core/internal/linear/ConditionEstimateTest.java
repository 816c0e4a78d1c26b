package org.cutsweep.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.internal.linear.Systems.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.linear.SystemInBasis.Basis;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.SparseRows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/** Against ojAlgo's singular values of the matrix that a user would be given. */
class ConditionEstimateTest {
  private static final ReferenceElement ELEMENT = ReferenceElement.of(2, 4);
  private static final int CELLS = 6;
  private static final int SIZE = ELEMENT.size();
  private static final List<FieldLayout> LAYOUTS =
      List.of(
          new FieldLayout(
              ELEMENT,
              IntStream.range(0, CELLS).toArray(),
              IntStream.range(0, CELLS * SIZE).toArray()));

  /** Cells with unknowns of their own. The rows of each sum to the reaction. */
  private static ElementSum cells(double skew, double reaction) {
    SplittableRandom random = new SplittableRandom(2);
    ElementSum sum = new ElementSum(CELLS * SIZE);
    for (int cell = 0; cell < CELLS; cell++) {
      ElementMatrix matrix = new ElementMatrix(SIZE);
      double[] entries = matrix.entries();
      int width = matrix.width();
      for (int i = 0; i < SIZE; i++) {
        entries[i * width + i] += reaction;
        for (int j = 0; j < i; j++) {
          double spring = (1 + cell) * random.nextDouble();
          double other = spring + skew * random.nextDouble();
          entries[i * width + j] -= spring;
          entries[i * width + i] += spring;
          entries[j * width + i] -= other;
          entries[j * width + j] += other;
        }
      }
      if (skew == 0) {
        matrix.complete(false);
      } else {
        matrix.completeUnsymmetric();
      }
      sum.add(cell, matrix, LAYOUTS.get(0).unknowns(), cell * SIZE);
    }
    return sum;
  }

  private static double[] singularValues(SparseRows matrix) {
    double[][] dense = new double[matrix.height()][matrix.width()];
    for (int row = 0; row < dense.length; row++) {
      for (int at = matrix.starts()[row]; at < matrix.starts()[row + 1]; at++) {
        dense[row][matrix.columns()[at]] = matrix.values()[at];
      }
    }
    SingularValue<Double> decomposition = SingularValue.R064.make();
    decomposition.decompose(RawStore.wrap(dense));
    return Arrays.stream(decomposition.getSingularValues().toRawCopy1D()).sorted().toArray();
  }

  @ParameterizedTest
  @CsvSource({"0,0.1,false", "0,0,false", "0,-9,true", "0,0,true", "20,0.1,true", "20,0,true"})
  void findsBothExtremesInEveryBasis(double skew, double reaction, boolean lu) {
    int gauges = reaction == 0 ? CELLS : 0;
    SparseSystem system =
        Systems.system(
            cells(skew, reaction), new boolean[CELLS * SIZE], Systems.gauges(CELLS * SIZE, gauges));
    Factoriser factoriser = new Factoriser(workspace(2));
    DirectSolver solver = lu ? factoriser.lu(system) : factoriser.cholesky(system).orElseThrow();
    for (Basis basis : Basis.values()) {
      for (boolean scaled : new boolean[] {false, true}) {
        SystemInBasis view = new SystemInBasis(system, LAYOUTS, basis, scaled, workspace(2));
        double[] values = singularValues(view.freeMatrix());
        ConditionEstimate found = ConditionEstimate.of(view, solver);
        assertThat(found.smallest()).isCloseTo(values[gauges], withinPercentage(1));
        assertThat(found.largest()).isCloseTo(values[values.length - 1], withinPercentage(1));
        assertThat(found.saturated()).isFalse();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Basis.class)
  void theSolutionSolvesTheSystemInEveryBasis(Basis basis) {
    boolean[] fixed = new boolean[CELLS * SIZE];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = ELEMENT.node(i % SIZE)[2] == 0;
    }
    SparseSystem system = Systems.system(cells(5, 0), fixed, List.of());
    SystemInBasis view = new SystemInBasis(system, LAYOUTS, basis, true, workspace(2));
    assertThat(view.freeMatrix().times(view.freeCoefficients(Systems.denseSolution(system))))
        .containsExactly(view.freeLoad(), within(1e-10));
    assertThat(view.freeMatrix().diagonal()).containsOnly(new double[] {1}, within(1e-12));
  }
}
