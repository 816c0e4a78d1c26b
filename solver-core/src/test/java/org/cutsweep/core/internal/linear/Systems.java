package org.cutsweep.core.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.KernelProvider;
import org.cutsweep.core.internal.sparse.Dissection;
import org.cutsweep.core.internal.sparse.ElementMatrix;
import org.cutsweep.core.internal.sparse.ElementSum;
import org.cutsweep.core.internal.sparse.PlaneBisection;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/** Small systems whose answers are known, and ojAlgo's dense solution of any system. */
final class Systems {
  /** Of linear elements on the unit interval, as is the mass. */
  private static final double[][] STIFFNESS = {{1, -1}, {-1, 1}};

  private static final double[][] MASS = {{1.0 / 3, 1.0 / 6}, {1.0 / 6, 1.0 / 3}};
  private static final double[][] SLOPE = {{-0.5, 0.5}, {-0.5, 0.5}};

  private Systems() {}

  static Workspace workspace(int leafCells) {
    return new Workspace(KernelProvider.create(), () -> {}, bytes -> {}, leafCells);
  }

  static Dissection line(int cells) {
    double[] centres = IntStream.range(0, cells).asDoubleStream().toArray();
    return new PlaneBisection(1, centres, new int[2 * centres.length]).dissection();
  }

  /** −α Δu + w u_x + c u on a bilinear square, whose side is 1 / n. */
  static ElementMatrix square(int n, double alpha, double wind, double reaction) {
    ElementMatrix matrix = new ElementMatrix(4);
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        double massX = MASS[i % 2][j % 2];
        double massY = MASS[i / 2][j / 2];
        matrix.entries()[i * matrix.width() + j] =
            alpha * (STIFFNESS[i % 2][j % 2] * massY + massX * STIFFNESS[i / 2][j / 2])
                + wind / n * SLOPE[i % 2][j % 2] * massY
                + reaction / n / n * massX * massY;
      }
    }
    if (wind == 0) {
      matrix.complete(reaction == 0);
    } else {
      matrix.completeUnsymmetric(reaction == 0);
    }
    return matrix;
  }

  /** The eigenvalue of −Δ on n × n such squares, for so many half waves along each axis. */
  static double eigenvalue(int n, int alongX, int alongY) {
    return IntStream.of(alongX, alongY)
        .mapToDouble(waves -> Math.cos(Math.PI * waves / n))
        .map(cosine -> 6.0 * n * n * (1 - cosine) / (2 + cosine))
        .sum();
  }

  /** Separate copies of n × n squares, which are numbered row after row. */
  static ElementSum grid(int n, int copies, IntFunction<ElementMatrix> cellToMatrix) {
    ElementSum sum = new ElementSum(copies * (n + 1) * (n + 1));
    for (int cell = 0; cell < copies * n * n; cell++) {
      int corner = (cell / n + cell / (n * n)) * (n + 1) + cell % n;
      int[] corners = {corner, corner + 1, corner + n + 1, corner + n + 2};
      sum.add(cell, cellToMatrix.apply(cell), corners, 0);
    }
    return sum;
  }

  /** The nodes on the walls of one grid. */
  static boolean[] walls(int n) {
    boolean[] fixed = new boolean[(n + 1) * (n + 1)];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = i % (n + 1) % n == 0 || i / (n + 1) % n == 0;
    }
    return fixed;
  }

  /** A gauge with uneven weights for each of so many equal ranges of unknowns. */
  static List<Gauge> gauges(int unknowns, int pieces) {
    List<Gauge> gauges = new ArrayList<>();
    for (int piece = 0; piece < pieces; piece++) {
      double[] ones = new double[unknowns];
      Arrays.fill(ones, piece * unknowns / pieces, (piece + 1) * unknowns / pieces, 1);
      double[] weights = new double[unknowns];
      Arrays.setAll(weights, i -> ones[i] * (1 + i % 3));
      gauges.add(new Gauge(ones, weights));
    }
    return gauges;
  }

  /** With a random load and random given values. All unknowns are watched. */
  static SparseSystem system(ElementSum sum, boolean[] fixed, List<Gauge> gauges) {
    SplittableRandom random = new SplittableRandom(3);
    int n = sum.unknowns();
    double[] given = new double[n];
    Arrays.setAll(given, i -> fixed[i] ? random.nextDouble() : 0);
    boolean[] watched = new boolean[n];
    Arrays.fill(watched, true);
    double[] load = random.doubles(n, -1, 2).toArray();
    Dissection tree = line(sum.cell(sum.elements() - 1) + 1);
    return new SparseSystem(sum, load, fixed, given, watched, new boolean[n], gauges, tree);
  }

  /** The matrix, with so many more rows and columns of zeros. */
  static double[][] dense(ElementSum sum, int more) {
    double[][] dense = new double[sum.unknowns() + more][sum.unknowns() + more];
    for (int element = 0; element < sum.elements(); element++) {
      int[] unknowns = sum.unknownsOf(element);
      ElementMatrix matrix = sum.matrix(element);
      for (int i = 0; i < unknowns.length; i++) {
        for (int j = 0; j < unknowns.length; j++) {
          dense[unknowns[i]][unknowns[j]] += matrix.entries()[i * matrix.width() + j];
        }
      }
    }
    return dense;
  }

  /** x, followed by the multipliers. */
  static double[] denseSolution(SparseSystem system) {
    int n = system.unknowns();
    List<Gauge> gauges = system.gauges();
    double[][] dense = dense(system.matrix(), gauges.size());
    double[][] right = new double[dense.length][1];
    for (int i = 0; i < n; i++) {
      for (int gauge = 0; gauge < gauges.size(); gauge++) {
        dense[i][n + gauge] = dense[n + gauge][i] = gauges.get(gauge).weights()[i];
      }
      right[i][0] = system.fixed()[i] ? system.given()[i] : system.load()[i];
      if (system.fixed()[i]) {
        Arrays.fill(dense[i], 0);
        dense[i][i] = 1;
      }
    }
    LU<Double> lu = LU.R064.make();
    lu.decompose(RawStore.wrap(dense));
    return lu.getSolution(RawStore.wrap(right)).toRawCopy1D();
  }

  /** ‖found − expected‖ / ‖expected‖ in the maximum norm, over x and the multipliers. */
  static double error(SystemSolution found, double[] expected) {
    int n = found.x().length;
    double error = 0;
    double size = 0;
    for (int i = 0; i < expected.length; i++) {
      double entry = i < n ? found.x()[i] : found.multipliers()[i - n];
      error = Math.max(error, Math.abs(entry - expected[i]));
      size = Math.max(size, Math.abs(expected[i]));
    }
    return error / size;
  }
}
