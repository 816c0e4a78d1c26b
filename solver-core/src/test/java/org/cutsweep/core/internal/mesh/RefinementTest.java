package org.cutsweep.core.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.element.Simplex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static BoxGrid cube(int dim, double side, int divisions) {
    return new BoxGrid(
        new double[dim],
        DoubleStream.generate(() -> side).limit(dim).toArray(),
        IntStream.generate(() -> divisions).limit(dim).toArray());
  }

  private static Set<List<Double>> cells(SimplexMesh mesh) {
    int dim = mesh.dim();
    return IntStream.range(0, mesh.cells())
        .mapToObj(
            cell ->
                IntStream.range(0, dim * (dim + 1))
                    .mapToObj(i -> mesh.coordinate(mesh.vertex(cell, i / dim), i % dim))
                    .toList())
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void refiningTheBoxDoublesItsDivisions(int dim) {
    assertThat(
            cells(new SimplexMesh(new BoxMesh(cube(dim, 3, 3), Periods.NONE).regular().refined(2))))
        .isEqualTo(cells(new SimplexMesh(new BoxMesh(cube(dim, 3, 12), Periods.NONE).regular())));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aJitteredMeshKeepsItsVolumeAndFewShapes(int dim) {
    MeshPlan plan = MeshPlan.box(cube(dim, 1, 4), 0.49, 3);
    SimplexMesh mesh = plan.refined(3).build();
    assertThat(mesh.shapes()).isLessThanOrEqualTo((int) (plan.cells() * Simplex.factorial(dim)));
    double volume = 0;
    double mismatch = 0;
    for (int cell = 0; cell < mesh.cells(); cell++) {
      volume += Math.abs(mesh.shape(cell).determinant()) / Simplex.factorial(dim);
      for (int i = 0; i < dim * dim; i++) {
        double edge =
            mesh.coordinate(mesh.vertex(cell, i / dim + 1), i % dim)
                - mesh.coordinate(mesh.vertex(cell, 0), i % dim);
        mismatch = Math.max(mismatch, Math.abs(edge - mesh.shape(cell).jacobian(i % dim, i / dim)));
      }
    }
    assertThat(volume).isCloseTo(1, within(1e-10));
    assertThat(mismatch).isLessThan(1e-15);
    assertThat(mesh.vertices()).isEqualTo((int) Math.pow(33, dim));
  }
}
