package org.cutsweep.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.core.Cases.degree;
import static org.cutsweep.core.Cases.solved;
import static org.cutsweep.core.Cases.value;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Meshes whose rows of vertices are straight only up to round-off, as a mesher leaves them. */
class RoundedCoordinatesTest {
  /** It is linear on each side, so the elements hold it exactly. */
  private static final Problem.Builder KINKED =
      Problem.builder().levelSet("x - 0.43").solution("phi/alpha1 + y", "phi/alpha2 + y");

  @Test
  void aRectangleFromGmshIsSolved() {
    Solution solution = solved(KINKED, Cases.gmsh("rectangle.msh", 0), degree(2));
    assertThat(value(solution, Measure.ERROR_H1)).isLessThan(1e-9);
  }

  @Test
  void gridsWithRoundingErrorsAreSolved() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      Mesh mesh = Mesh.readGmsh(grid(random).getBytes(UTF_8), "grid " + trial);
      assertThat(value(solved(KINKED, mesh, degree(1)), Measure.ERROR_H1)).isLessThan(1e-9);
    }
  }

  /** The unit square, whose every other row of vertices is moved sideways. */
  private static String grid(SplittableRandom random) {
    int side = random.nextInt(4, 14);
    StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n");
    text.append(side * side).append('\n');
    for (int node = 0; node < side * side; node++) {
      int row = node / side;
      double x = (node % side + (row % 2 == 0 ? 0 : 0.5)) / (side - 1);
      double y = (double) row / (side - 1);
      text.append(node + 1 + " " + rounded(x, random) + " " + rounded(y, random) + " 0\n");
    }
    text.append("$EndNodes\n$Elements\n").append(2 * (side - 1) * (side - 1)).append('\n');
    for (int square = 0; square < (side - 1) * (side - 1); square++) {
      int low = square + square / (side - 1) + 1;
      int high = low + side + 1;
      text.append(2 * square + 1 + " 2 0 " + low + " " + (low + 1) + " " + high + "\n");
      text.append(2 * square + 2 + " 2 0 " + low + " " + (high - 1) + " " + high + "\n");
    }
    return text.append("$EndElements\n").toString();
  }

  private static double rounded(double x, SplittableRandom random) {
    return x + random.nextInt(-2, 3) * Math.ulp(x);
  }
}
