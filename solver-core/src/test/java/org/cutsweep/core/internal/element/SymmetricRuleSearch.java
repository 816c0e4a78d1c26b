package org.cutsweep.core.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.RawStore;

/**
 * Computes lines of symmetric-rules.txt by Levenberg–Marquardt from seeded random starts.
 *
 * <p>Arguments: the dimension, the degree, and one pattern of equal coordinates for each orbit.
 * {@code 3 4 31 31 22} asks for two orbits (a, a, a, b) and one (a, a, b, b) on the tetrahedron.
 */
public final class SymmetricRuleSearch {
  private final int dim;
  private final List<int[]> orbits;

  /** The Bernstein polynomials of the degree, grouped by permutation of the vertices. */
  private final List<List<int[]>> groups;

  /** From sums over those groups to orthonormal polynomials, of which the first is 1. */
  private final List<double[]> orthonormal = new ArrayList<>();

  private final int degree;

  private SymmetricRuleSearch(int dim, int degree, List<int[]> orbits) {
    this.dim = dim;
    this.degree = degree;
    this.orbits = orbits;
    groups =
        List.copyOf(
            Simplex.multiIndices(dim + 1, degree).stream()
                .collect(Collectors.groupingBy(i -> Arrays.stream(i).sorted().boxed().toList()))
                .values());
    orthonormalise(Quadrature.rule(dim, 2 * degree + 20));
  }

  public static void main(String[] args) {
    List<int[]> orbits =
        Arrays.stream(args).skip(2).map(s -> s.chars().map(c -> c - '0').toArray()).toList();
    SymmetricRuleSearch search =
        new SymmetricRuleSearch(Integer.parseInt(args[0]), Integer.parseInt(args[1]), orbits);
    SplittableRandom random = new SplittableRandom(1);
    double[][] found;
    do {
      found = orbits.stream().map(orbit -> search.start(orbit, random)).toArray(double[][]::new);
    } while (!search.descend(found));
    for (int i = 0; i < found.length; i++) {
      String point =
          Arrays.stream(search.point(orbits.get(i), found[i]))
              .mapToObj(Double::toString)
              .collect(Collectors.joining(" "));
      double copies = Simplex.factorial(search.dim + 1);
      for (int equal : orbits.get(i)) {
        copies /= Simplex.factorial(equal);
      }
      double weight = found[i][0] * found[i][0] / copies;
      System.out.println(args[0] + " " + args[1] + " " + weight + " " + point);
    }
  }

  /** The root of the orbit's weight, and the roots of its coordinates relative to the first. */
  private double[] start(int[] orbit, SplittableRandom random) {
    double[] unknowns = random.doubles(orbit.length, -1.6, 1.2).map(Math::exp).toArray();
    unknowns[0] = Math.sqrt(1.0 / orbits.size());
    return unknowns;
  }

  private double[] point(int[] orbit, double[] unknowns) {
    double[] point =
        IntStream.range(0, orbit.length)
            .flatMap(i -> IntStream.range(0, orbit[i]).map(copy -> i))
            .mapToDouble(i -> i == 0 ? 1 : unknowns[i] * unknowns[i])
            .toArray();
    double sum = Arrays.stream(point).sum();
    return Arrays.stream(point).map(x -> x / sum).toArray();
  }

  private double[] groupSums(double[] point) {
    double[][] powers = new double[dim + 1][degree + 1];
    for (int vertex = 0; vertex <= dim; vertex++) {
      powers[vertex][0] = 1;
      for (int n = 1; n <= degree; n++) {
        powers[vertex][n] = powers[vertex][n - 1] * point[vertex] / n;
      }
    }
    double[] sums = new double[groups.size()];
    for (int group = 0; group < sums.length; group++) {
      for (int[] index : groups.get(group)) {
        double product = 1;
        for (int vertex = 0; vertex <= dim; vertex++) {
          product *= powers[vertex][index[vertex]];
        }
        sums[group] += product;
      }
    }
    return sums;
  }

  private void orthonormalise(Points rule) {
    double[][] sums = new double[rule.count()][];
    for (int q = 0; q < sums.length; q++) {
      double[] point = new double[dim + 1];
      for (int vertex = 0; vertex <= dim; vertex++) {
        point[vertex] = rule.barycentric()[vertex * rule.width() + q];
      }
      sums[q] = groupSums(point);
    }
    for (int i = 0; i < groups.size(); i++) {
      double[] next = new double[groups.size()];
      Arrays.fill(next, i, i == 0 ? next.length : i + 1, 1);
      for (int pass = 0; pass < 2 * orthonormal.size(); pass++) {
        double[] earlier = orthonormal.get(pass % orthonormal.size());
        double share = meanProduct(next, earlier, sums, rule);
        Arrays.setAll(next, j -> next[j] - share * earlier[j]);
      }
      double norm = Math.sqrt(meanProduct(next, next, sums, rule));
      orthonormal.add(Arrays.stream(next).map(c -> c / norm).toArray());
    }
  }

  private double meanProduct(double[] a, double[] b, double[][] sums, Points rule) {
    return Simplex.factorial(dim)
        * IntStream.range(0, sums.length)
            .mapToDouble(
                q ->
                    rule.weights()[q] * SmallVectors.dot(a, sums[q]) * SmallVectors.dot(b, sums[q]))
            .sum();
  }

  private double[] moments(int orbit, double[] unknowns) {
    double[] sums = groupSums(point(orbits.get(orbit), unknowns));
    double[] moments = new double[sums.length];
    Arrays.setAll(
        moments, i -> unknowns[0] * unknowns[0] * SmallVectors.dot(orthonormal.get(i), sums));
    return moments;
  }

  private double[] defects(double[][] unknowns) {
    double[] defects = new double[groups.size()];
    defects[0] = -1;
    for (int orbit = 0; orbit < unknowns.length; orbit++) {
      double[] moments = moments(orbit, unknowns[orbit]);
      Arrays.setAll(defects, i -> defects[i] + moments[i]);
    }
    return defects;
  }

  private boolean descend(double[][] unknowns) {
    double damping = 1;
    double[] defects = defects(unknowns);
    for (int step = 0; step < 150 && damping < 1e6; step++) {
      double[][] trial = step(unknowns, defects, damping);
      double[] trialDefects = defects(trial);
      boolean better =
          SmallVectors.dot(trialDefects, trialDefects) < SmallVectors.dot(defects, defects);
      damping *= better ? 0.3 : 4;
      if (better) {
        System.arraycopy(trial, 0, unknowns, 0, trial.length);
        defects = trialDefects;
      }
    }
    return SmallVectors.dot(defects, defects) < 1e-27
        && IntStream.range(0, unknowns.length)
            .allMatch(
                i -> Arrays.stream(point(orbits.get(i), unknowns[i])).allMatch(x -> x > 1e-4));
  }

  private double[][] step(double[][] unknowns, double[] defects, double damping) {
    List<double[]> columns = new ArrayList<>();
    for (int orbit = 0; orbit < unknowns.length; orbit++) {
      double[] here = moments(orbit, unknowns[orbit]);
      for (int j = 0; j < unknowns[orbit].length; j++) {
        double[] moved = unknowns[orbit].clone();
        moved[j] += 1e-7;
        double[] column = moments(orbit, moved);
        Arrays.setAll(column, i -> (column[i] - here[i]) / 1e-7);
        columns.add(column);
      }
    }
    double[][] normal = new double[columns.size()][columns.size()];
    double[][] slope = new double[columns.size()][1];
    for (int i = 0; i < normal.length; i++) {
      for (int j = 0; j < normal.length; j++) {
        normal[i][j] =
            SmallVectors.dot(columns.get(i), columns.get(j)) + (i == j ? damping + 1e-10 : 0);
      }
      slope[i][0] = SmallVectors.dot(columns.get(i), defects);
    }
    Cholesky<Double> cholesky = Cholesky.R064.make();
    cholesky.decompose(RawStore.wrap(normal));
    double[] change = cholesky.getSolution(RawStore.wrap(slope)).toRawCopy1D();
    double[][] trial = new double[unknowns.length][];
    for (int orbit = 0, next = 0; orbit < trial.length; orbit++) {
      trial[orbit] = unknowns[orbit].clone();
      for (int j = 0; j < trial[orbit].length; j++) {
        trial[orbit][j] -= change[next++];
      }
    }
    return trial;
  }
}
