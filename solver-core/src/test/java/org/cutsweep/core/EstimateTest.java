package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.value;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.linear.DirectSolver;
import org.cutsweep.core.internal.linear.SparseSystem;
import org.cutsweep.core.internal.linear.Workspace;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.stage.DiscreteProblem;
import org.cutsweep.core.internal.stage.Findings;
import org.cutsweep.core.internal.stage.LinearSolve;
import org.cutsweep.core.internal.stage.Stages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate against counts that need no weighing. The benchmark holds it against the heap. */
class EstimateTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "k=4 level=2",
        "k=3 level=2 jitter=0.2 ghost_penalty=0.1",
        "k=3 level=2 diffusion1=2+x diffusion2=2+y",
        "k=4 level=2 equation=domain",
        "k=3 level=1 equation=stokes",
        "dim=3 k=2 level=1",
        "dim=3 k=2 level=1 equation=domain",
        "dim=3 k=2 level=1 equation=surface"
      })
  void coversTheMeshTheMatricesAndTheFactor(String text) {
    BenchmarkCase c = new BenchmarkCase(text);
    Mesh mesh = c.mesh();
    Settings settings = c.settings().build();
    Stages stages =
        new Stages(
            new Requests(c.problem(0), settings).discretisation(),
            mesh.background(),
            new Findings());
    CutMesh cut = stages.geometry.cutMesh(stages.problem);
    DiscreteProblem discrete = stages.discretise(new Coverage(cut, List.of()), stages.problem);
    SparseSystem system = discrete.assemble();
    AtomicLong counted = new AtomicLong(mesh.retainedBytes() + bytes(system.matrix()));
    int components = discrete.space.fields().get(0).components();
    int leafCells = LinearSolve.leafCells(mesh.dim(), settings.degree, components);
    DirectSolver.factor(
        system, new Workspace(KernelProvider.create(), () -> {}, counted::addAndGet, leafCells));

    assertThat(c.estimate().bytes()).isBetween(counted.get(), (long) (2.5 * counted.get()));
    assertThat(c.estimate().unknowns()).isCloseTo(system.unknowns(), withinPercentage(15));
  }

  private static long bytes(ElementSum sum) {
    Set<ElementMatrix> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int element = 0; element < sum.elements(); element++) {
      distinct.add(sum.matrix(element));
    }
    return Double.BYTES * distinct.stream().mapToLong(matrix -> matrix.entries().length).sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"k=3 level=1", "k=2 level=2 linear_solver=cg", "k=2 equation=stokes"})
  void aCaseIsAdmittedWithItsEstimateAndRefusedWithAQuarter(String text) {
    BenchmarkCase c = new BenchmarkCase(text);
    long bytes = c.estimate().bytes();
    assertThat(value(c.solve(0, c.mesh(), c.settings().memoryLimit(bytes)), Measure.RESIDUAL))
        .isLessThan(1e-9);
    Settings tight = c.settings().memoryLimit(bytes / 4).build();
    assertThat(Solver.solve(c.problem(0), c.mesh(), tight).status()).isEqualTo(Status.TOO_LARGE);
  }

  @Test
  void anAbsurdCaseHasAnEstimateToo() {
    Estimate estimate = new BenchmarkCase("dim=3 k=8 level=100").estimate();
    assertThat(estimate.bytes()).isEqualTo(Long.MAX_VALUE);
    assertThat(estimate.seconds()).isFinite();
  }
}
