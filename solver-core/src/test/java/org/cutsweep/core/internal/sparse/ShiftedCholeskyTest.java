package org.cutsweep.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;

/** The sparse solver against ojAlgo's dense Cholesky, on sums of random graph Laplacians. */
class ShiftedCholeskyTest {
  private final SplittableRandom random = new SplittableRandom(11);

  /** Element e covers the unknowns from e · step on, in random order. */
  private ElementSum chain(int elements, int size, int step, double lastSign) {
    ElementSum sum = new ElementSum((elements - 1) * step + size, elements, elements * size);
    for (int element = 0; element < elements; element++) {
      ElementMatrix matrix = new ElementMatrix(size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          double weight = random.nextDouble() * (element == elements - 1 && i == 1 ? lastSign : 1);
          matrix.entries[i * matrix.width + j] -= weight;
          matrix.entries[i * matrix.width + i] += weight;
          matrix.entries[j * matrix.width + j] += weight;
        }
      }
      matrix.complete();
      int first = element * step;
      sum.add(
          element, matrix, random.ints(first, first + size).distinct().limit(size).toArray(), 0);
    }
    return sum;
  }

  private Optional<ShiftedCholesky> factor(ElementSum sum, boolean[] fixed, int leafCells) {
    double[] centres = IntStream.range(0, sum.elements()).asDoubleStream().toArray();
    Dissection tree = new CoordinateBisection(1, centres).dissection();
    SymbolicFactor structure = new SymbolicFactor(sum, fixed, tree, leafCells);
    return ShiftedCholesky.factor(sum, structure, KernelProvider.create(), () -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "1,2,1,1",
    "40,3,1,1",
    "37,9,2,3",
    "20,30,7,1",
    "9,131,45,2",
    "3,700,150,1",
    "2,530,500,2"
  })
  void agreesWithTheDenseSolver(int elements, int size, int step, int leafCells) {
    ElementSum sum = chain(elements, size, step, 1);
    int n = sum.unknowns();
    boolean[] fixed = new boolean[n];
    double[] x = new double[n];
    for (int i = 0; i < n; i += 17) {
      fixed[i] = true;
      x[i] = random.nextDouble();
    }
    double[] load = random.doubles(n, -1, 1).toArray();
    double[] expected = denseSolution(sum, fixed, x, load);
    boolean[] watched = new boolean[n];
    Arrays.fill(watched, true);

    ShiftedCholesky.Accuracy accuracy =
        factor(sum, fixed, leafCells).orElseThrow().solve(load, x, watched, 1);

    assertThat(x).containsExactly(expected, within(1e-11));
    assertThat(accuracy.residual()).isLessThan(1e-13);
  }

  private static double[] denseSolution(
      ElementSum sum, boolean[] fixed, double[] given, double[] load) {
    double[][] dense = new double[load.length][load.length];
    double[][] right = new double[load.length][1];
    for (int i = 0; i < load.length; i++) {
      dense[i][i] = fixed[i] ? 1 : 0;
      right[i][0] = fixed[i] ? given[i] : load[i];
    }
    for (int element = 0; element < sum.elements(); element++) {
      int[] unknowns = sum.unknownsOf(element);
      ElementMatrix matrix = sum.matrix(element);
      for (int i = 0; i < unknowns.length; i++) {
        for (int j = 0; j < unknowns.length && !fixed[unknowns[i]]; j++) {
          double entry = matrix.entries[i * matrix.width + j];
          dense[unknowns[i]][unknowns[j]] += fixed[unknowns[j]] ? 0 : entry;
          right[unknowns[i]][0] -= entry * given[unknowns[j]];
        }
      }
    }
    Cholesky<Double> cholesky = Cholesky.R064.make();
    cholesky.decompose(RawStore.wrap(dense));
    return cholesky.getSolution(RawStore.wrap(right)).toRawCopy1D();
  }

  @Test
  void anIndefiniteMatrixHasNoFactor() {
    ElementSum sum = chain(10, 12, 11, -1e3);
    boolean[] fixed = new boolean[sum.unknowns()];
    fixed[0] = true;
    assertThat(factor(sum, fixed, 2)).isEmpty();
  }

  @Test
  void aStiffInclusionOnASoftSpringFindsItsLevel() {
    // The smallest eigenvalue is near the shift, so a fixed few corrections would stop short.
    ElementSum sum = new ElementSum(3, 2, 4);
    for (int element = 0; element < 2; element++) {
      ElementMatrix spring = new ElementMatrix(2);
      double stiffness = element == 0 ? 1 : 1e14;
      spring.entries[0] = stiffness;
      spring.entries[spring.width] = -stiffness;
      spring.entries[spring.width + 1] = stiffness;
      spring.complete();
      sum.add(element, spring, new int[] {element, element + 1}, 0);
    }
    double[] x = {5, 0, 0};
    factor(sum, new boolean[] {true, false, false}, 1)
        .orElseThrow()
        .solve(new double[3], x, new boolean[] {true, true, true}, 2);
    assertThat(x).containsExactly(new double[] {5, 5, 5}, within(1e-10));
  }
}
