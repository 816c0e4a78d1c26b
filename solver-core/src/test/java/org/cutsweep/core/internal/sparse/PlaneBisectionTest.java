package org.cutsweep.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaneBisectionTest {
  /** Rows of cells whose centres agree up to a few rounding errors, at any place and scale. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void nearlyEqualCentresAreSplitIntoPartsOfFairSize(int dim) {
    SplittableRandom random = new SplittableRandom(dim);
    for (int trial = 0; trial < 500; trial++) {
      int cells = random.nextInt(2, 120);
      int places = random.nextInt(1, 6);
      double scale = Math.pow(10, random.nextInt(-30, 31));
      double offset = random.nextBoolean() ? 0 : random.nextDouble(-1e6, 1e6);
      double[] centres = new double[dim * cells];
      for (int i = 0; i < centres.length; i++) {
        double exact = scale * (offset + random.nextInt(places) / 3.0);
        centres[i] = exact + random.nextInt(-2, 3) * Math.ulp(exact);
      }
      PlaneBisection bisection = new PlaneBisection(dim, centres, chain(dim, cells));
      assertThat(IntStream.of(bisection.order()).sorted().toArray())
          .isEqualTo(IntStream.range(0, cells).toArray());
      assertFair(bisection.dissection(), 0, 0, cells);
    }
  }

  /** Each cell is the neighbour of the next. */
  private static int[] chain(int dim, int cells) {
    int[] neighbours = new int[(dim + 1) * cells];
    Arrays.fill(neighbours, -1);
    for (int cell = 1; cell < cells; cell++) {
      neighbours[(dim + 1) * cell] = cell - 1;
      neighbours[(dim + 1) * (cell - 1) + 1] = cell;
    }
    return neighbours;
  }

  /** Each part gets a tenth of the cells, which keeps the depth logarithmic. */
  private static void assertFair(Dissection tree, int node, int from, int to) {
    if (to - from > 1) {
      int split = tree.split(node, from, to);
      assertThat(10 * Math.min(split - from, to - split)).isGreaterThanOrEqualTo(to - from);
      assertFair(tree, tree.leftChild(node), from, split);
      assertFair(tree, tree.rightChild(node, from, split), split, to);
    }
  }
}
