package org.cutsweep.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cutsweep.core.internal.linear.Systems.workspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.element.ReferenceElement;
import org.cutsweep.core.internal.mesh.BoxGrid;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.junit.jupiter.api.Test;

/** Three fields that diffuse into each other between free walls, so that each needs a gauge. */
class CoupledFieldsTest {
  private static final int FIELDS = 3;

  private final SimplexMesh mesh =
      MeshPlan.box(new BoxGrid(new double[2], new double[] {1, 1}, new int[] {40, 40}), 0, 1)
          .build();
  private final int size = FIELDS * mesh.vertices();

  private ElementSum matrix() {
    ElementMatrix local = new ElementMatrix(3 * FIELDS);
    for (int i = 0; i < local.size(); i++) {
      for (int j = 0; j <= i; j++) {
        local.entries()[i * local.width() + j] =
            (i % 3 == j % 3 ? 2 : -1) * (i / 3 == j / 3 ? 3 : 1);
      }
    }
    local.complete(true);
    ElementSum sum = new ElementSum(size);
    int[] unknowns = new int[local.size()];
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (int i = 0; i < unknowns.length; i++) {
        unknowns[i] = i / 3 * mesh.vertices() + mesh.vertex(cell, i % 3);
      }
      sum.add(cell, local, unknowns, 0);
    }
    return sum;
  }

  private List<FieldLayout> layouts() {
    List<FieldLayout> layouts = new ArrayList<>();
    int[] cells = IntStream.range(0, mesh.cells()).toArray();
    for (int first = 0; first < size; first += mesh.vertices()) {
      int offset = first;
      int[] unknowns = Arrays.stream(mesh.cellVertices()).map(v -> v + offset).toArray();
      layouts.add(new FieldLayout(ReferenceElement.of(2, 1), cells, unknowns));
    }
    return layouts;
  }

  @Test
  void everySolverFindsEachSolutionAndItsMultipliers() {
    List<Gauge> gauges = Systems.gauges(size, FIELDS);
    boolean[] none = new boolean[size];
    double[] zero = new double[size];
    SparseSystem system =
        new SparseSystem(matrix(), zero, none, zero, none, none, gauges, mesh.dissection());
    Factoriser factoriser = new Factoriser(workspace(16));
    List<SystemSolver> solvers =
        List.of(
            factoriser.cholesky(system).orElseThrow(),
            factoriser.lu(system),
            new ConjugateGradients(system, layouts(), mesh, cell -> cell < 9, workspace(16)));
    SplittableRandom random = new SplittableRandom(9);
    // The gauges take up all of the last load.
    for (double amplitude : new double[] {1, 5, 0}) {
      double[] x = random.doubles(size).map(value -> amplitude * value).toArray();
      double[] multipliers = random.doubles(FIELDS).toArray();
      double[] load = system.matrix().times(x, KernelProvider.create());
      for (int field = 0; field < FIELDS; field++) {
        double[] ones = gauges.get(field).nullVector();
        double[] weights = gauges.get(field).weights();
        double mean = SmallVectors.dot(weights, x) / SmallVectors.dot(weights, ones);
        SmallVectors.addMultiple(x, -mean, ones);
        SmallVectors.addMultiple(load, multipliers[field], weights);
      }
      for (SystemSolver solver : solvers) {
        SystemSolution found = solver.solve(load, zero, false);
        SmallVectors.addMultiple(found.x(), -1, x);
        assertThat(Arrays.stream(found.x()).map(Math::abs).max().orElseThrow()).isLessThan(1e-9);
        assertThat(found.multipliers()).containsExactly(multipliers, within(1e-11));
        assertThat(found.residual()).isLessThan(1e-9);
        assertThat(found.uncertainty()).isLessThan(1e-3);
        assertThat(found.iterations()).isLessThan(30);
      }
    }
  }
}
