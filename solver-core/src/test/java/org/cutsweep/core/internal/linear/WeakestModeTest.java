package org.cutsweep.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.internal.linear.Systems.grid;
import static org.cutsweep.core.internal.linear.Systems.square;
import static org.cutsweep.core.internal.linear.Systems.system;
import static org.cutsweep.core.internal.linear.Systems.walls;
import static org.cutsweep.core.internal.linear.Systems.workspace;

import java.util.List;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakestModeTest {
  private static final int N = 24;
  private static final int NODES = (N + 1) * (N + 1);

  private static WeakestMode weakest(SparseSystem system, boolean lu) {
    Factoriser factoriser = new Factoriser(workspace(8));
    return WeakestMode.of(lu ? factoriser.lu(system) : factoriser.cholesky(system).orElseThrow());
  }

  /** A truss: each square has bars along its sides and diagonals. A node moves along x and y. */
  private static SparseSystem truss(int... held) {
    ElementMatrix bars = new ElementMatrix(8);
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < a; b++) {
        double[] stretch = new double[8];
        stretch[2 * a] = 0.7 * (a % 2 - b % 2);
        stretch[2 * a + 1] = 1.1 * ((a >> 1) - (b >> 1));
        stretch[2 * b] = -stretch[2 * a];
        stretch[2 * b + 1] = -stretch[2 * a + 1];
        for (int entry = 0; entry < 64; entry++) {
          bars.entries()[entry] += stretch[entry / 8] * stretch[entry % 8];
        }
      }
    }
    bars.complete(true);
    ElementSum squares = grid(N, 1, cell -> square(N, 1, 0, 0));
    ElementSum sum = new ElementSum(2 * NODES);
    for (int cell = 0; cell < N * N; cell++) {
      int[] unknowns = new int[8];
      for (int i = 0; i < 8; i++) {
        unknowns[i] = 2 * squares.unknownsOf(cell)[i / 2] + i % 2;
      }
      sum.add(cell, bars, unknowns, 0);
    }
    boolean[] fixed = new boolean[2 * NODES];
    for (int unknown : held) {
      fixed[unknown] = true;
    }
    return system(sum, fixed, List.of());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBodyIsSingularUntilItCanNeitherMoveNorTurn(boolean lu) {
    assertThat(weakest(truss(), lu).isSingular()).isTrue();
    assertThat(weakest(truss(0, 1), lu).isSingular()).isTrue();
    WeakestMode held = weakest(truss(0, 1, 3), lu);
    assertThat(held.isSingular() || held.isRigid()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyThePieceWithoutAGaugeIsFree(boolean lu) {
    ElementSum sum = grid(N, 2, cell -> square(N, 1, 0, 0));
    List<Gauge> gauges = Systems.gauges(2 * NODES, 2);
    assertThat(weakest(system(sum, new boolean[2 * NODES], gauges), lu).isRigid()).isFalse();
    WeakestMode free = weakest(system(sum, new boolean[2 * NODES], gauges.subList(0, 1)), lu);
    assertThat(free.isSingular()).isTrue();
    assertThat(free.vector()[7]).isCloseTo(0, within(1e-9));
    assertThat(Math.abs(free.vector()[NODES + 7])).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStiffInclusionIsNotSingular(boolean lu) {
    ElementSum sum =
        grid(N, 1, cell -> square(N, cell % N / 8 == 1 && cell / N / 8 == 1 ? 1e13 : 1, 0, 0));
    WeakestMode mode = weakest(system(sum, walls(N), List.of()), lu);
    assertThat(mode.value()).isLessThan(1e-13);
    assertThat(mode.isSingular() || mode.isRigid()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSliverIsNotSingular(boolean lu) {
    ElementMatrix sliver = new ElementMatrix(3);
    for (int entry : new int[] {0, 1, 2, 8, 9, 10, 16, 17, 18}) {
      sliver.entries()[entry] = 1e-12;
    }
    sliver.complete(false);
    ElementSum extra = new ElementSum(NODES);
    extra.add(1, sliver, new int[] {0, 1, N + 2}, 0);
    // The first two cells vanish, so only the sliver holds the unknowns 0 and 1.
    ElementSum sum = grid(N, 1, cell -> square(N, cell < 2 ? 0 : 1, 0, 0)).plus(1, extra);
    boolean[] fixed = new boolean[NODES];
    fixed[NODES - 1] = true;
    SparseSystem system = system(sum, fixed, List.of());
    system.watched()[0] = system.watched()[1] = false;
    assertThat(weakest(system, lu).value()).isGreaterThan(1e-6);
  }

  @Test
  void theCancellationFollowsTheDistanceFromAResonance() {
    for (double distance : new double[] {1e-2, 1e-4, 1e-7, 0}) {
      ElementMatrix cell = square(N, 1, 0, -Systems.eigenvalue(N, 2, 1) * (1 + distance));
      WeakestMode mode = weakest(system(grid(N, 1, any -> cell), walls(N), List.of()), true);
      assertThat(mode.cancellation()).isBetween(distance / 2, 2 * distance + 1e-12);
      assertThat(mode.isSingular()).isEqualTo(distance == 0);
    }
  }

  @Test
  void theTrueEigenvalueIsNearThoughTheMeshMovesIt() {
    for (double waves : new double[] {2, 3.5, 5}) {
      ElementMatrix cell = square(N, 1, 0, -waves * Math.PI * Math.PI);
      WeakestMode mode = weakest(system(grid(N, 1, any -> cell), walls(N), List.of()), true);
      assertThat(mode.isNearResonance(1)).isEqualTo(waves != 3.5);
    }
  }

  /** A wind w raises each eigenvalue by w² / 4. */
  @Test
  void aWindMovesAResonanceAndDoesNotHideIt() {
    for (double reaction : new double[] {0, -2 * Math.PI * Math.PI - 4}) {
      ElementMatrix cell = square(N, 1, 4, reaction);
      WeakestMode mode = weakest(system(grid(N, 1, any -> cell), walls(N), List.of()), true);
      assertThat(mode.isNearResonance(1)).isEqualTo(reaction < 0);
    }
  }

  @Test
  void strongConvectionIsNoResonance() {
    ElementMatrix cell = square(N, 1e-3, 1, 0);
    SparseSystem system = system(grid(N, 1, any -> cell), walls(N), List.of());
    assertThat(weakest(system, true).isNearResonance(1)).isFalse();
  }
}
