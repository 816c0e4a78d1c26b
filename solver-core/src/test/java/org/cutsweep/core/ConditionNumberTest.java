package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.box;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.shifted;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.linear.FieldLayout;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.stage.DiscreteProblem;
import org.cutsweep.core.internal.stage.Findings;
import org.cutsweep.core.internal.stage.Stages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

class ConditionNumberTest {
  private static double condition(Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    return value(solved(problem, mesh, settings.condition(true)), Measure.CONDITION_NUMBER);
  }

  @ParameterizedTest
  @CsvSource({
    "INTERFACE,1,0,0",
    "INTERFACE,2,0,0",
    "INTERFACE,3,0.1,0",
    "INTERFACE,2,0,0.5",
    "DOMAIN,4,0.1,0",
    "SURFACE,3,0,0",
    "STOKES,2,0.1,0"
  })
  void agreesWithDenseEigenvalues(
      Problem.Equation equation, int k, double ghostPenalty, double aggregation) {
    Mesh mesh = Mesh.box(2, -1.5, 1.5, 7);
    Problem.Builder problem = shifted(2).shape(Shape.CIRCLE).equation(equation);
    Settings.Builder settings = degree(k).ghostPenalty(ghostPenalty).aggregation(aggregation);
    Stages stages =
        new Stages(
            new Requests(problem.build(), settings.build()).discretisation(),
            mesh.background(),
            new Findings());
    var cut = stages.geometry.cutMesh(stages.problem);
    DiscreteProblem discrete = stages.discretise(new Coverage(cut, List.of()), stages.problem);
    RawStore scaled = RawStore.wrap(scaledHierarchicalMatrix(discrete));
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(scaled, true);
    eigen.decompose(scaled);
    double[] sizes =
        Arrays.stream(eigen.getD().sliceDiagonal().toRawCopy1D()).map(Math::abs).sorted().toArray();
    double smallest = sizes[equation == Problem.Equation.STOKES ? 1 : 0];

    Solution solution = solved(problem, mesh, settings.condition(true));
    assertThat(value(solution, Measure.CONDITION_NUMBER))
        .isCloseTo(sizes[sizes.length - 1] / smallest, withinPercentage(1));
    assertThat(solution.warnings()).doesNotContain(Warning.CONDITION_SATURATED);
  }

  private static double[][] scaledHierarchicalMatrix(DiscreteProblem discrete) {
    SparseSystem system = discrete.assemble();
    int[] free = system.freeUnknowns();
    double[][] functions = new double[system.unknowns()][system.unknowns()];
    for (FieldLayout layout : discrete.layouts()) {
      int size = layout.element().size();
      int[] unknowns = layout.unknowns();
      for (int slot = 0; slot < unknowns.length; slot++) {
        double[] unit = new double[size];
        unit[slot % size] = 1;
        for (int j = 0; j < size; j++) {
          functions[unknowns[slot]][unknowns[slot - slot % size + j]] =
              layout.element().hierarchicalToBernstein().rowTimes(j, unit, 0);
        }
      }
    }
    double[][] matrix = new double[system.unknowns()][];
    for (int i : free) {
      double[] image = system.matrix().times(functions[i], KernelProvider.create());
      matrix[i] = Arrays.stream(functions).mapToDouble(f -> SmallVectors.dot(f, image)).toArray();
    }
    double[] diagonal = new double[matrix.length];
    for (int i : free) {
      diagonal[i] = Math.abs(matrix[i][i]);
      for (int u : free) {
        if (system.pressure()[i] && !system.pressure()[u]) {
          diagonal[i] += matrix[i][u] * matrix[i][u] / matrix[u][u];
        }
      }
    }
    double[][] scaled = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      int row = free[i];
      Arrays.setAll(
          scaled[i], j -> matrix[row][free[j]] / Math.sqrt(diagonal[row] * diagonal[free[j]]));
    }
    return scaled;
  }

  @Test
  void isThatOfTheFivePointStencilWithoutAnInterface() {
    double tangent = Math.tan(Math.PI / 2 / 24);
    assertThat(condition(Problem.builder().levelSet("1"), box(2, 1), degree(1)))
        .isCloseTo(1 / (tangent * tangent), withinPercentage(1));
  }

  @Test
  void theGhostPenaltyMakesItIndependentOfTheCut() {
    SplittableRandom random = new SplittableRandom(7);
    Mesh mesh = box(2, 1);
    DoubleSummaryStatistics conditions =
        IntStream.range(0, 30)
            .mapToObj(
                i -> Problem.builder().shift(random.nextDouble() / 8, random.nextDouble() / 8, 0))
            .mapToDouble(problem -> condition(problem, mesh, degree(3).ghostPenalty(0.1)))
            .summaryStatistics();
    assertThat(conditions.getMax() / conditions.getMin()).isLessThan(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERFACE", "DOMAIN", "SURFACE"})
  void growsLikeTheInverseSquareOfTheMeshSize(Problem.Equation equation) {
    Problem.Builder problem = shifted(2).shape(Shape.CIRCLE).equation(equation);
    // At a higher degree, the functions of cut cells set the number until the mesh is much finer.
    Settings.Builder settings =
        equation == Problem.Equation.SURFACE ? degree(1) : degree(1).ghostPenalty(0.1).penalty(50);
    double growth =
        condition(problem, box(2, 3), settings) / condition(problem, box(2, 2), settings);
    assertThat(growth).isBetween(3.0, 5.0);
  }

  /** A stiff inclusion's level has an eigenvalue in inverse proportion to the contrast. */
  @Test
  void isEitherRightOrMarkedAsSaturated() {
    Settings.Builder settings =
        degree(2).weights(Settings.Weights.HARMONIC).ghostPenalty(0.1).condition(true);
    Problem.Builder problem = shifted(2).shape(Shape.CIRCLE);
    double perContrast = condition(problem.alpha(1e5, 1), box(2, 1), settings) / 1e5;
    int saturated = 0;
    for (double contrast = 1e6; contrast < 2e13; contrast *= 10) {
      Solution solution = solved(problem.alpha(contrast, 1), box(2, 1), settings);
      double share = value(solution, Measure.CONDITION_NUMBER) / (perContrast * contrast);
      if (solution.warnings().contains(Warning.CONDITION_SATURATED)) {
        saturated++;
        assertThat(share).isLessThan(0.98);
      } else {
        assertThat(share).isBetween(0.92, 1.02);
      }
    }
    assertThat(saturated).isPositive();
  }

  @Test
  void withoutItASliverMakesTheMatrixNearlySingular() {
    assertThat(condition(shifted(2).vertexGap(1e-6), box(2, 0), degree(3))).isGreaterThan(1e16);
  }
}
