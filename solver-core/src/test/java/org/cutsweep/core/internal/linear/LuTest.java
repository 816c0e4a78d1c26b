package org.cutsweep.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.internal.linear.Systems.denseSolution;
import static org.cutsweep.core.internal.linear.Systems.error;
import static org.cutsweep.core.internal.linear.Systems.grid;
import static org.cutsweep.core.internal.linear.Systems.square;
import static org.cutsweep.core.internal.linear.Systems.system;
import static org.cutsweep.core.internal.linear.Systems.walls;
import static org.cutsweep.core.internal.linear.Systems.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.sparse.Dissection;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.FactorMethod;
import org.cutsweep.core.internal.sparse.Scaling;
import org.cutsweep.core.internal.sparse.SparseFactor;
import org.cutsweep.core.internal.sparse.SparseRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that are not symmetric or not definite, against ojAlgo's dense LU. */
class LuTest {
  private final SplittableRandom random = new SplittableRandom(17);
  private final Kernels kernels = KernelProvider.create();

  /** Random elements, whose diagonals are multiplied. Each starts a step after the one before. */
  private ElementSum chain(int elements, int size, int step, double diagonal) {
    ElementSum sum = new ElementSum((elements - 1) * step + size);
    for (int element = 0; element < elements; element++) {
      ElementMatrix matrix = new ElementMatrix(size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix.entries()[i * matrix.width() + j] =
              random.nextGaussian() * (i == j ? diagonal : 1);
        }
      }
      matrix.completeUnsymmetric();
      int first = element * step;
      int[] unknowns = random.ints(first, first + size).distinct().limit(size).toArray();
      sum.add(element, matrix, unknowns, 0);
    }
    return sum;
  }

  private static SparseSystem withFewFixed(ElementSum sum) {
    boolean[] fixed = new boolean[sum.unknowns()];
    for (int i = 5; i < fixed.length; i += 17) {
      fixed[i] = true;
    }
    return system(sum, fixed, List.of());
  }

  /** With a step of one and a cell to a leaf, a front has one pivot, and so no choice. */
  @ParameterizedTest
  @CsvSource({"1,2,1,1", "60,4,1,1", "37,9,2,3", "20,30,7,1", "6,131,45,2", "2,450,150,1"})
  void agreesWithTheDenseSolverAtZeroAndTinyPivots(int elements, int size, int step, int leaf) {
    for (double diagonal : new double[] {1, 1e-6, 1e-11, 0}) {
      SparseSystem system = withFewFixed(chain(elements, size, step, diagonal));
      DirectSolver solver = new Factoriser(workspace(leaf)).lu(system);
      SystemSolution solution = solver.solve(false);
      assertThat(error(solution, denseSolution(system))).as("at %s", diagonal).isLessThan(1e-10);
      assertThat(solution.uncertainty()).isLessThan(1e-9);
      assertThat(WeakestMode.of(solver).isSingular()).isFalse();
    }
  }

  /** GMRES would hide a fault in the factor, so this goes without. */
  @ParameterizedTest
  @CsvSource({"20,30,14,1", "3,500,270,1"})
  void theBareFactorSolvesTheMatrixAndItsTranspose(int elements, int size, int step, int leaf) {
    ElementSum sum = chain(elements, size, step, 0);
    SparseSystem system = system(sum, new boolean[sum.unknowns()], List.of());
    double[] scale = Scaling.general(sum, system.fixed(), system.pressure());
    SparseFactor factor =
        new SparseFactor(
            sum, new Factoriser(workspace(leaf)).analyse(system), scale, FactorMethod.LU, kernels);
    factor.compute(0, system.dissection().cache(), () -> {});
    double[] x = new double[scale.length];
    factor.solve(system.load(), x, false);
    assertThat(sum.times(x, kernels)).containsExactly(system.load(), within(1e-7));
    factor.solve(system.load(), x, true);
    assertThat(sum.transposedTimes(x, kernels)).containsExactly(system.load(), within(1e-7));
  }

  @Test
  void productsTellTheMatrixFromItsTranspose() {
    ElementSum sum = chain(5, 11, 4, 1).plus(-2, grid(2, 3, cell -> square(2, 1, 3, 0)));
    double[][] dense = Systems.dense(sum, 0);
    double[] x = random.doubles(sum.unknowns()).toArray();
    double[] y = random.doubles(sum.unknowns()).toArray();
    double[] image = Arrays.stream(dense).mapToDouble(row -> SmallVectors.dot(row, x)).toArray();
    assertThat(sum.times(x, kernels)).containsExactly(image, within(1e-12));
    assertThat(SmallVectors.dot(sum.transposedTimes(y, kernels), x))
        .isCloseTo(SmallVectors.dot(y, image), within(1e-11));

    SparseRows.Builder rows = new SparseRows.Builder(x.length, x.length);
    for (int row = 0; row < x.length; row++) {
      rows.add(row, random.nextDouble());
      rows.add(random.nextInt(x.length), 1);
      rows.endRow();
    }
    SparseRows change = rows.build();
    assertThat(sum.congruent(change, kernels, () -> {}).times(x, kernels))
        .containsExactly(
            change.transposedTimes(sum.times(change.times(x), kernels)), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({"1,0,-300", "1e-4,1,0", "0,1,1e-3", "-1,0,0", "1e-150,3e-150,0"})
  void solvesWavesAndConvection(double alpha, double wind, double reaction) {
    ElementMatrix cell = square(15, alpha, wind, reaction);
    SparseSystem system = system(grid(15, 1, any -> cell), walls(15), List.of());
    SystemSolution solution = new Factoriser(workspace(4)).lu(system).solve(false);
    double[] residual = system.load().clone();
    system.matrix().subtractProduct(solution.x(), residual, kernels);
    assertThat(system.freePart(residual)).containsOnly(new double[] {0}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 4})
  void gaugesGiveTheBorderedSolution(double wind) {
    ElementSum sum = grid(8, 3, cell -> square(8, 1 + cell % 5, wind, 0));
    SparseSystem system = system(sum, new boolean[243], Systems.gauges(243, 3));
    double[] expected = denseSolution(system);
    Factoriser factoriser = new Factoriser(workspace(4));
    assertThat(error(factoriser.lu(system).solve(false), expected)).isLessThan(1e-11);
    if (wind == 0) {
      assertThat(error(factoriser.cholesky(system).orElseThrow().solve(false), expected))
          .isLessThan(1e-11);
    }
  }

  @Test
  void aSystemWithNoSolutionIsNeverAccepted() {
    ElementMatrix cell = square(8, 1, 2, 0);
    SparseSystem system = system(grid(8, 1, any -> cell), new boolean[81], List.of());
    assertThat(new Factoriser(workspace(4)).lu(system).solve(false).uncertainty()).isInfinite();
  }

  /** Plain cells, but for one. */
  private static SparseSystem plainBut(int other, double factor, Dissection tree) {
    ElementMatrix plain = square(16, 1e-3, 1, -2).forPlainCells(factor);
    ElementSum sum = grid(16, 1, cell -> cell == other ? square(16, 50, 0, 1) : plain);
    SparseSystem own = system(sum, walls(16), List.of());
    return SparseSystem.definite(sum, own.load(), own.fixed(), own.given(), own.watched(), tree);
  }

  @Test
  void frontsOfEarlierCasesSaveWorkAndChangeNoBit() {
    DirectSolver alone = new Factoriser(workspace(4)).lu(plainBut(40, 3, Systems.line(256)));
    Dissection shared = Systems.line(256);
    new Factoriser(workspace(4)).lu(plainBut(200, 1e4, shared));
    DirectSolver later = new Factoriser(workspace(4)).lu(plainBut(40, 3, shared));
    assertThat(later.flops()).isLessThan(alone.flops());
    assertThat(later.solve(false).x()).isEqualTo(alone.solve(false).x());
    assertThat(error(later.solve(false), denseSolution(later.system()))).isLessThan(1e-10);
  }

  @Test
  void oneAnalysisServesUntilTheSparsityChanges() {
    Factoriser factoriser = new Factoriser(workspace(4));
    Dissection tree = Systems.line(256);
    SparseSystem first = plainBut(3, 1, tree);
    SparseSystem second = plainBut(90, 7, tree);
    assertThat(factoriser.analyse(first)).isSameAs(factoriser.analyse(second));
    ElementSum link = new ElementSum(second.unknowns());
    link.add(100, square(1, 1, 1, 1), new int[] {20, 70, 150, 260}, 0);
    SparseSystem third =
        SparseSystem.definite(
            second.matrix().plus(1, link),
            first.load(),
            first.fixed(),
            first.given(),
            first.watched(),
            tree);
    for (SparseSystem system : List.of(first, second, third)) {
      assertThat(error(factoriser.lu(system).solve(false), denseSolution(system)))
          .isLessThan(1e-10);
    }
  }

  @Test
  void oneFactorServesOtherLoadsAndGivenValues() {
    ElementMatrix cell = square(9, 1, 0, 1);
    SparseSystem system = system(grid(9, 1, any -> cell), walls(9), List.of());
    double[] x = random.doubles(100).toArray();
    double[] given = x.clone();
    SmallVectors.addMultiple(given, -1, system.freePart(x));
    Factoriser factoriser = new Factoriser(workspace(4));
    for (DirectSolver solver :
        List.of(factoriser.lu(system), factoriser.cholesky(system).orElseThrow())) {
      solver.solve(false);
      assertThat(solver.solve(system.matrix().times(x, kernels), given, false).x())
          .containsExactly(x, within(1e-12));
    }
  }
}
