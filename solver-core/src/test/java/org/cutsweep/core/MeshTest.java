package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cutsweep.core.internal.element.Simplex;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest {
  private static Mesh slab(int dim, double jitter) {
    return dim == 2
        ? Mesh.box(new double[] {-2, 0.1}, new double[] {3, 0.8}, new int[] {5, 3}, jitter, 1)
        : Mesh.box(
            new double[] {-2, 0.1, -1}, new double[] {3, 0.8, 1}, new int[] {5, 3, 2}, jitter, 1);
  }

  /** Asserts that the parts hold exactly the boundary facets whose centres pass a test. */
  private static void assertFacets(Mesh mesh, List<String> names, Predicate<double[]> expected) {
    SimplexMesh built = mesh.build();
    mesh.requireParts(names);
    BoundaryFacets facets = mesh.background().facetsIn(names);
    int dim = mesh.dim();
    int found = 0;
    for (int cell : built.boundaryCells()) {
      for (int facet = 0; facet <= dim; facet++) {
        double[] centre = new double[dim];
        for (int i = 0; i < dim * (dim + 1); i++) {
          if (i / dim != Simplex.oppositeVertex(dim, facet)) {
            centre[i % dim] += built.coordinate(built.vertex(cell, i / dim), i % dim) / dim;
          }
        }
        boolean wanted = built.neighbour(cell, facet) == SimplexMesh.NONE && expected.test(centre);
        assertThat(facets.contains(cell, facet)).isEqualTo(wanted);
        found += wanted ? 1 : 0;
      }
    }
    assertThat(found).isPositive();
  }

  private static boolean at(double x, double plane) {
    return Math.abs(x - plane) < 1e-12;
  }

  private static void assertRefused(ThrowingCallable call, String parameter, String message) {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(call)
        .withMessageContaining(message)
        .matches(e -> e.parameter().equals(parameter));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 0.3", "3, 0", "3, 0.3"})
  void aBoxThatIsNoCubeHasItsVolumeAndItsSides(int dim, double jitter) {
    Mesh mesh = slab(dim, jitter).refined(1);
    SimplexMesh built = mesh.build();
    assertThat(built.vertices()).isEqualTo(dim == 2 ? 11 * 7 : 11 * 7 * 5);
    assertThat((long) built.cells()).isEqualTo(mesh.cellCount());
    double volume = 0;
    for (int cell = 0; cell < built.cells(); cell++) {
      volume += Math.abs(built.shape(cell).determinant()) / Simplex.factorial(dim);
    }
    assertThat(volume).isCloseTo(dim == 2 ? 3.5 : 7, within(1e-12));
    assertThat(Math.pow(mesh.plan.h(), dim) * built.cells()).isCloseTo(volume, within(1e-12));
    assertFacets(mesh, List.of("xmin", "ymax"), x -> at(x[0], -2) || at(x[1], 0.8));
    assertFacets(
        mesh, List.of(dim == 2 ? "ymin" : "zmin"), x -> at(x[dim - 1], dim == 2 ? 0.1 : -1));
    assertThat(mesh.isWholeBoundary(List.of("xmin", "xmax", "ymin", "ymax"))).isEqualTo(dim == 2);
  }

  @Test
  void theErrorsConvergeOnABoxThatIsNoCube() {
    Mesh mesh = Mesh.box(new double[] {-1.5, -2}, new double[] {3, 1.4}, new int[] {20, 12}, 0, 0);
    Cases.assertOptimal(Cases.shifted(2), mesh.refined(1), Cases.degree(2));
  }

  @Test
  void aBadAxisIsNamed() {
    double[] low = {0, 0};
    int[] one = {1, 1};
    assertRefused(() -> Mesh.box(low, new double[] {1, 0}, one, 0, 0), "box_max_y", "box_min_y");
    assertRefused(() -> Mesh.box(low, new double[] {1e-9, 1}, one, 0, 0), "box_max_x", "thinner");
    assertRefused(
        () -> Mesh.box(low, new double[] {1, 1}, new int[] {0, 1}, 0, 0), "divisions_x", "least 1");
    assertRefused(() -> Mesh.box(low, new double[] {1, 1, 1}, one, 0, 0), "dim", "2, 3 and 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2d-22",
        "2d-22-binary",
        "2d-22-partitioned",
        "2d-41",
        "2d-41-binary",
        "2d-41-partitioned",
        "3d-22",
        "3d-22-binary",
        "3d-41",
        "3d-41-binary"
      })
  void physicalGroupsSurviveRefinement(String form) {
    for (int level : new int[] {0, 2}) {
      Mesh mesh = Cases.gmsh("walls-" + form + ".msh", level);
      assertThat(mesh.warnings()).isEmpty();
      assertFacets(mesh, List.of("left_wall"), x -> at(x[0], -1.5));
      assertFacets(mesh, List.of("sides"), x -> at(Math.abs(x[0]), 1.5));
      assertFacets(mesh, List.of("1", "7"), x -> at(x[0], -1.5) || at(x[1], 1.5));
      assertThat(mesh.isWholeBoundary(List.of("sides", "7"))).isFalse();
      assertRefused(
          () -> mesh.requireParts(List.of("domain")),
          "neumann",
          "its boundary parts are left_wall (1), sides (2), 7");
    }
  }

  @Test
  void saysWhyANameIsNoPartOfTheBoundary() {
    assertRefused(
        () -> slab(2, 0).requireParts(List.of("zmin")), "neumann", "xmin, xmax, ymin, ymax");
    assertRefused(
        () -> Cases.gmsh("walls-2d-41.msh", 0).requireParts(List.of("baffle")),
        "neumann",
        "no facet on the outer boundary");
    assertRefused(
        () -> Cases.gmsh("square.msh", 0).requireParts(List.of("xmin")),
        "neumann",
        "no physical groups");
    assertThat(Cases.gmsh("small-square-22-groups.msh", 1).isWholeBoundary(List.of("outer_wall")))
        .isTrue();
  }
}
