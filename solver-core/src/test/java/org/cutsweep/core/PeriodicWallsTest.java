package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.value;
import static org.cutsweep.core.Overrides.solved;

import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.cut.SeamCheck;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.problem.Evaluator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Joined walls. Every function here has the period 3, the length of the default box. */
class PeriodicWallsTest {
  /** A blob around the origin, with a solution that has no jumps. */
  private static final String BLOB =
      "level_set=0.7-cos(2*pi*x/3)-cos(2*pi*y/3) reaction1=1 periodic=x+y"
          + " u1=1+phi*cos(2*pi*(x+y)/3) ";

  private static final String TWO_SIDES =
      BLOB + "alpha2=2 reaction2=1 u2=1+phi*cos(2*pi*(x+y)/3)/2 ";

  private static final String AT_CORNER = " shift_x=1.41 shift_y=1.63 ";

  private static final String BLOB_3D =
      "dim=3 level_set=1.8-cos(2*pi*x/3)-cos(2*pi*y/3)-cos(2*pi*z/3) periodic=x+y+z reaction1=1"
          + " reaction2=1 alpha2=2 u1=1+phi u2=1+phi/2 shift_x=1.41 shift_y=1.63 shift_z=1.55 ";

  private static void assertFullOrder(String text, int k, int level) {
    Solution coarse = solved(text + " k=" + k + " level=" + level);
    Solution fine = solved(text + " k=" + k + " level=" + (level + 1));
    assertThat(order(coarse, fine, Measure.ERROR_L2)).as("L2 order").isGreaterThan(k + 0.7);
    assertThat(order(coarse, fine, Measure.ERROR_H1)).as("H1 order").isGreaterThan(k - 0.25);
    assertThat(fine.warnings()).as(fine.message()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shift_x=1.41 shift_y=0.1",
        AT_CORNER,
        AT_CORNER + "ghost_penalty=0.1",
        AT_CORNER + "aggregation=0.3",
        AT_CORNER + "jitter=0.2",
        AT_CORNER + "linear_solver=cg",
        AT_CORNER + "mesh=periodic-2d-41.msh ghost_penalty=0.1",
        AT_CORNER + "mesh=periodic-bent.msh",
        "shift_x=1.41 shift_y=0.1 periodic=x",
        "shift_x=1.41 shift_y=0.1 periodic=x neumann=ymin+ymax"
      })
  void theOrderIsFullWhereTheInterfaceCrossesTheSeam(String variant) {
    assertFullOrder(TWO_SIDES + variant, 3, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equation=domain", "equation=surface"})
  void oneSideAndSurfacesCrossTheSeam(String equation) {
    assertFullOrder(BLOB + equation + AT_CORNER + "u1=1+cos(2*pi*(x+y)/3)", 2, 1);
  }

  @Test
  void theInterfaceMayCrossTheSeamAndAWall() {
    assertFullOrder(
        "level_set=sin(2*pi*(x-0.3*sin(y))/3) periodic=x u1=phi*cos(y) u2=phi*cos(y)/2", 3, 0);
  }

  /** A shift by whole cells turns the periodic mesh into itself. */
  @ParameterizedTest
  @CsvSource({
    "2, k=4",
    "2, k=3 ghost_penalty=0.1",
    "2, k=2 linear_solver=cg",
    "3, k=2 divisions=12 ghost_penalty=0.1",
    "3, k=2 divisions=12 linear_solver=cg"
  })
  void theSeamIsLikeAnyOtherPlaceInTheMesh(int dim, String method) {
    String text = (dim == 2 ? TWO_SIDES + AT_CORNER : BLOB_3D) + method;
    Solution across = solved(text);
    Solution inside =
        solved(text + " shift_x=-0.09 shift_y=0.13" + (dim == 2 ? "" : " shift_z=0.05"));
    for (Measure measure : new Measure[] {Measure.UNKNOWNS, Measure.ERROR_H1, Measure.ERROR_L2}) {
      assertThat(value(across, measure)).isCloseTo(value(inside, measure), withinPercentage(0.01));
    }
  }

  /** Three cells are the fewest, and the torus has k^dim nodes for each cube. */
  @ParameterizedTest
  @CsvSource({"2, 3, 0", "2, 1, 2", "3, 3, 0", "3, 2, 1"})
  void eachNodeOfTheSeamCountsOnce(int dim, int divisions, int level) {
    Mesh mesh = Mesh.box(dim, 0, 1, divisions).periodic(dim == 2 ? "x y" : "z x y").refined(level);
    Problem.Builder problem =
        Problem.builder().dim(dim).levelSet("-1").reaction("2", "2").sources("1", "1");
    Solution solution = Cases.solved(problem, mesh, Cases.degree(3));
    assertThat(value(solution, Measure.UNKNOWNS))
        .isEqualTo(Math.pow((3 * divisions) << level, dim));
  }

  /** Faces of degree 4 hold three nodes, so a face that is joined askew spoils the solution. */
  @ParameterizedTest
  @CsvSource({"0, 4, 0.005", "1, 3, 0.005"})
  void tetrahedraFromGmshAreJoined(int level, int k, double share) {
    String wave = "sin(2*pi*x/3)+cos(2*pi*y/3)+sin(2*pi*z/3+1)";
    Solution solution =
        solved(
            "dim=3 mesh=periodic-3d.msh periodic=x+y+z level_set=-1 reaction1=1 reaction2=1"
                + (" u1=" + wave + " u2=" + wave + " level=" + level + " k=" + k)
                + " linear_solver=cg");
    assertThat(value(solution, Measure.ERROR_H1))
        .isLessThan(share * value(solution, Measure.NORM_H1));
  }

  /** Only the interface has to be periodic, even where cut cells touch the seam. */
  @ParameterizedTest
  @ValueSource(doubles = {0.13, 0.37, 0.48})
  void aShapeMayLieAnywhereBetweenTheWalls(double shift) {
    String disc = "shape=circle periodic=x+y reaction1=1 reaction2=1 f1=1 f2=0 k=3 level=1";
    Solution shifted = solved(disc + " shift_x=" + shift);
    assertThat(shifted.warnings()).isEmpty();
    assertThat(value(shifted, Measure.ENERGY))
        .isCloseTo(value(solved(disc), Measure.ENERGY), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          level_set=x-0.1 periodic=x                     | level_set is not periodic along x: it is -1.6
          level_set=y-0.1*x periodic=x                   | at (-1.50, -0.
          shape=circle shift_y=0.7 periodic=x+y          | level_set is not periodic along y
          shape=circle periodic=x neumann=ymin+xmax      | 'xmax' is joined to the opposite wall
          mesh=periodic-2d-22.msh periodic=x neumann=left | 'left' is joined to the opposite wall
          shape=circle periodic=y divisions=2            | at least three cells along y
          shape=circle periodic=z                        | as in 'x y', not 'z'
          mesh=disc.msh periodic=x                       | no facet of the mesh's boundary has a copy
          """)
  void whatCannotBeJoinedIsRefused(String text, String words) {
    assertThatThrownBy(() -> new Overrides(text + " f1=1 f2=1").solve())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void dataAreComparedOnlyWhereTheyAreUsed() {
    Overrides disc = new Overrides("shape=circle periodic=x+y");
    SeamCheck check = new SeamCheck(new CutMesh(disc.mesh().build(), formula("x^2 + y^2 - 1")));
    check.requireOnSide(0, "f1", formula("x")::evaluateUnchecked, 1);
    check.requireOnSide(1, "f2", formula("sin(2*pi*x/3)")::evaluateUnchecked, 1);
    assertThatThrownBy(() -> check.requireOnSide(1, "f2", formula("y")::evaluateUnchecked, 1))
        .isInstanceOf(BadDataException.class)
        .hasMessageContaining("f2 is not periodic along y");
  }

  private static Evaluator formula(String text) {
    return Problem.builder().levelSet(text).build().definition().levelSet();
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "22-binary", "41", "41-binary"})
  void aLinkOfTheFileIsWarnedOfUntilItIsUsed(String format) {
    Mesh mesh = Cases.gmsh("periodic-2d-" + format + ".msh", 0);
    assertThat(mesh.warnings()).hasSize(2);
    assertThat(mesh.periodic("x").refined(1).warnings())
        .singleElement()
        .asString()
        .contains("$Periodic", "along y");
    assertThat(mesh.periodic("x y").warnings()).isEmpty();
  }

  @Test
  void aRotationInTheFileIsWarnedOf() {
    assertThat(solved("mesh=periodic-turned.msh shape=circle").warnings())
        .containsExactly(Warning.MESH_FILE);
  }
}
