package org.cutsweep.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.internal.linear.Systems.grid;
import static org.cutsweep.core.internal.linear.Systems.square;
import static org.cutsweep.core.internal.linear.Systems.system;
import static org.cutsweep.core.internal.linear.Systems.walls;
import static org.cutsweep.core.internal.linear.Systems.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.linear.Eigenproblem.Mode;
import org.cutsweep.core.internal.linear.Eigenproblem.Outcome;
import org.cutsweep.core.internal.linear.Eigenproblem.Spectrum;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the closed form for bilinear squares. */
class EigenproblemTest {
  private static final int N = 14;
  private static final int NODES = (N + 1) * (N + 1);

  private static ElementSum uniform(int n, int copies, double alpha, double reaction) {
    ElementMatrix cell = square(n, alpha, 0, reaction);
    return grid(n, copies, any -> cell);
  }

  /** Ascending, from so many half waves on: 1 between fixed walls, and 0 between free ones. */
  private static double[] exact(int n, int leastWaves) {
    int waves = n + 1 - 2 * leastWaves;
    return IntStream.range(0, waves * waves)
        .mapToDouble(i -> Systems.eigenvalue(n, leastWaves + i % waves, leastWaves + i / waves))
        .sorted()
        .toArray();
  }

  private static double[] values(Spectrum spectrum) {
    return spectrum.modes().stream().mapToDouble(Mode::value).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,0",
    "2,1,0",
    "13,1,0",
    "6,1,-200",
    "6,1,1e6",
    "6,1,-1e5",
    "6,1e-40,0",
    "6,1e40,0"
  })
  void findsTheSmallestWhereverTheyLie(int count, double alpha, double reaction) {
    SparseSystem system = system(uniform(N, 1, alpha, reaction), walls(N), List.of());
    Spectrum spectrum = Eigenproblem.smallest(count, system, uniform(N, 1, 0, 1), 0, workspace(8));
    assertThat(spectrum.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(Arrays.stream(values(spectrum)).map(value -> (value - reaction) / alpha).toArray())
        .containsExactly(Arrays.copyOf(exact(N, 1), count), within(1e-7));
  }

  /** Four free pieces have 0 four times, and the next value eight times. */
  @ParameterizedTest
  @CsvSource({"0", "4"})
  void countsMultipleEigenvaluesOfASingularMatrix(int gauges) {
    ElementSum mass = uniform(N, 4, 0, 1);
    SparseSystem system =
        system(uniform(N, 4, 1, 0), new boolean[4 * NODES], Systems.gauges(4 * NODES, gauges));
    Spectrum spectrum = Eigenproblem.smallest(14, system, mass, 0, workspace(8));
    double[] expected = IntStream.range(0, 14).mapToDouble(i -> exact(N, 0)[i / 4]).toArray();
    assertThat(values(spectrum)).containsExactly(expected, within(1e-9));
    for (int i = 0; i < 14; i++) {
      double[] weighted = mass.times(spectrum.modes().get(i).vector(), KernelProvider.create());
      for (int j = 0; j <= i; j++) {
        assertThat(SmallVectors.dot(weighted, spectrum.modes().get(j).vector()))
            .isCloseTo(i == j ? 1 : 0, within(1e-7));
      }
    }
  }

  /** A multiplier with no mass holds each node of the walls at zero. */
  @Test
  void leavesOutTheInfiniteEigenvaluesOfASaddlePoint() {
    ElementSum squares = uniform(N, 1, 1, 0);
    ElementSum sum = new ElementSum(NODES + 4 * N);
    ElementSum mass = new ElementSum(sum.unknowns());
    ElementMatrix tie = new ElementMatrix(2);
    tie.entries()[tie.width()] = 1;
    tie.complete(false);
    boolean[] loose = walls(N);
    for (int cell = 0, next = NODES; cell < N * N; cell++) {
      sum.add(cell, squares.matrix(cell), squares.unknownsOf(cell), 0);
      mass.add(cell, square(N, 0, 0, 1), squares.unknownsOf(cell), 0);
      for (int node : squares.unknownsOf(cell)) {
        if (loose[node]) {
          loose[node] = false;
          sum.add(cell, tie, new int[] {node, next++}, 0);
        }
      }
    }
    SparseSystem system = system(sum, new boolean[sum.unknowns()], List.of());
    Arrays.fill(system.pressure(), NODES, sum.unknowns(), true);
    assertThat(values(Eigenproblem.smallest(6, system, mass, 0, workspace(8))))
        .containsExactly(Arrays.copyOf(exact(N, 1), 6), within(1e-6));
  }

  @Test
  void saysWhenTheMeshHasTooFew() {
    SparseSystem system = system(uniform(4, 1, 1, 0), walls(4), List.of());
    Spectrum spectrum = Eigenproblem.smallest(12, system, uniform(4, 1, 0, 1), 0, workspace(8));
    assertThat(spectrum.outcome()).isEqualTo(Outcome.TOO_FEW);
    assertThat(values(spectrum)).containsExactly(exact(4, 1), within(1e-9));
  }

  @Test
  void saysWhenTheyHaveNoLowerBound() {
    ElementSum mass = grid(N, 1, cell -> square(N, 0, 0, cell < 3 * N ? 1 : 0));
    SparseSystem system = system(uniform(N, 1, -1, 0), walls(N), List.of());
    assertThat(Eigenproblem.smallest(2, system, mass, 0, workspace(8)))
        .isEqualTo(new Spectrum(Outcome.UNBOUNDED, List.of()));
  }
}
