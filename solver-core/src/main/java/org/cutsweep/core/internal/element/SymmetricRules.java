package org.cutsweep.core.internal.element;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Tabulated rules that are invariant under permutations of the vertices. On a tetrahedron they need
 * less than half the points of a product rule.
 */
final class SymmetricRules {
  private SymmetricRules() {}

  /** The tabulated rule of a degree, or of the next even one. */
  static Optional<Points> find(int dim, int degree) {
    String prefix = dim + " " + (degree + degree % 2) + " ";
    List<double[]> points = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (String line : table().lines().filter(text -> text.startsWith(prefix)).toList()) {
      List<Double> numbers = Arrays.stream(line.split(" ")).map(Double::valueOf).toList();
      for (List<Double> point : permutations(numbers.subList(3, numbers.size()))) {
        points.add(unbox(point));
        weights.add(numbers.get(2));
      }
    }
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(Quadrature.weighted(dim, points.toArray(double[][]::new), unbox(weights)));
  }

  private static double[] unbox(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Set<List<Double>> permutations(List<Double> values) {
    Set<List<Double>> all = new LinkedHashSet<>();
    if (values.size() == 1) {
      all.add(values);
    }
    for (int last = 0; values.size() > 1 && last < values.size(); last++) {
      List<Double> rest = new ArrayList<>(values);
      Double value = rest.remove(last);
      for (List<Double> head : permutations(rest)) {
        List<Double> whole = new ArrayList<>(head);
        whole.add(value);
        all.add(whole);
      }
    }
    return all;
  }

  private static String table() {
    try (InputStream in = SymmetricRules.class.getResourceAsStream("symmetric-rules.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
