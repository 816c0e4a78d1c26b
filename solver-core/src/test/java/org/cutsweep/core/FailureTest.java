package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.shifted;

import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be solved says why, and reports no error norm. */
class FailureTest {
  private static Solution unsolved(
      Status expected, Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    Solution solution = Solver.solve(problem.build(), mesh, settings.build());
    assertThat(solution.status()).as(solution.message()).isEqualTo(expected);
    assertThat(solution.get(Measure.ERROR_L2)).isEmpty();
    assertThatIllegalStateException().isThrownBy(solution::geometry);
    return solution;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.5})
  void tooSmallAPenaltyIsIndefinite(double penalty) {
    Solution solution =
        unsolved(Status.INDEFINITE, shifted(2), box(2, 0), degree(2).penalty(penalty));
    assertThat(solution.message()).contains("penalty");
    assertThat(solution.get(Measure.UNKNOWNS)).hasValue(799);
  }

  @Test
  void harmonicWeightsWithoutAGhostPenaltyAreIndefinite() {
    Settings.Builder harmonic = degree(3).weights(Settings.Weights.HARMONIC);
    assertThat(unsolved(Status.INDEFINITE, shifted(2), box(2, 1), harmonic).message())
        .contains("harmonic");
  }

  @Test
  void aFormulaThatIsNotFiniteIsNamed() {
    Problem.Builder root = Problem.builder().levelSet("sqrt(x) - 1");
    assertThat(unsolved(Status.FAILED, root, box(2, 0), degree(2)).message())
        .contains("level_set", "-1.5");
    Problem.Builder source = Problem.builder().sources("1", "log(x)").boundary("0");
    assertThat(unsolved(Status.FAILED, source, box(2, 0), degree(2)).message()).contains("f2");
  }

  @Test
  void aVertexGapNeedsAnInterface() {
    Problem.Builder problem = Problem.builder().levelSet("1").vertexGap(0.1);
    assertThat(unsolved(Status.FAILED, problem, box(2, 0), degree(1)).message())
        .contains("vertex_gap");
  }

  @ParameterizedTest
  @CsvSource({"2,8,8", "2,1,14", "3,4,4", "3,1,30", "3,8,2147483647"})
  void aHugeCaseIsRefusedBeforeItsMeshIsBuilt(int dim, int k, int level) {
    Solution solution = unsolved(Status.TOO_LARGE, shifted(dim), box(dim, level), degree(k));
    assertThat(solution.get(Measure.CUT_CELLS)).isEmpty();
    assertThat(solution.message()).containsAnyOf("memory", "32-bit");
  }

  @Test
  void theMemoryLimitIsKept() {
    unsolved(Status.TOO_LARGE, shifted(2), box(2, 3), degree(4).memoryLimit(20_000_000));
  }

  @Test
  void aSolveCanBeStoppedInEveryStage() {
    AtomicInteger polls = new AtomicInteger();
    Cases.solved(shifted(2), box(2, 0), degree(2).stopWhen(() -> polls.incrementAndGet() < 0));
    for (int tenth = 0; tenth < 10; tenth++) {
      AtomicInteger left = new AtomicInteger(polls.get() * tenth / 10);
      unsolved(
          Status.STOPPED,
          shifted(2),
          box(2, 0),
          degree(2).stopWhen(() -> left.getAndDecrement() <= 0));
    }
  }

  @Test
  void aBadValueNamesItsParameter() {
    assertRefused("k", () -> degree(9));
    assertRefused("penalty", () -> degree(1).penalty(Double.NaN));
    assertRefused("ghost_penalty", () -> degree(1).ghostPenalty(-1));
    assertRefused("quadrature_bonus", () -> degree(1).quadratureBonus(-1));
    assertRefused("level", () -> box(2, -1));
    assertRefused("divisions", () -> Mesh.box(2, 0, 1, 0));
    assertRefused("box_max", () -> Mesh.box(2, 1, 1, 4));
    assertRefused("jitter", () -> Mesh.box(2, 0, 1, 4, 0.5, 0));
    assertRefused("mesh", () -> Mesh.readGmsh(new byte[3], "empty.msh"));
    assertRefused("dim", () -> Solver.check(shifted(3).build(), box(2, 0)));
    assertRefused("jumps", () -> Solver.check(shifted(2).solution("1", "2").build(), box(2, 0)));
  }

  private static void assertRefused(String parameter, ThrowingCallable call) {
    assertThat(catchThrowableOfType(InvalidInputException.class, call).parameter())
        .isEqualTo(parameter);
  }
}
