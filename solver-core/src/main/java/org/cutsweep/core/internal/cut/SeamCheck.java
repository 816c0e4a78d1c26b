package org.cutsweep.core.internal.cut;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.mesh.Periods;
import org.cutsweep.core.internal.mesh.Places;
import org.cutsweep.core.internal.mesh.Seam.Pair;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.problem.Evaluator;

/** Compares functions at matching points of periodic walls. On other meshes it does nothing. */
public final class SeamCheck {
  /** Two values are the same if they differ by this share of the function's size. */
  static final double TOLERANCE = 1e-7;

  /** Gradients are taken this share of a period inside each wall, clear of a kink on it. */
  private static final double INSIDE = 1e-8;

  /** Gradients that differ by this share show a kink. */
  private static final double KINK = 1e-3;

  /** The weights of a facet's vertices at a point that no symmetry singles out. */
  private static final double[][] UNEVEN = {{0.41, 0.59}, {0.23, 0.31, 0.46}};

  /** A function of points, such as {@link Evaluator#evaluateUnchecked}. */
  public interface Function {
    /** Fills {@code outputs[j][point]} from {@code coordinates[axis][point]}. */
    void evaluate(double[][] coordinates, int count, double[][] outputs);
  }

  /** A point of a pair's lower facet, and its image. */
  @SuppressWarnings("ArrayRecordComponent") // Matches are never compared or hashed.
  private record Match(Pair pair, double[] lower, double[] upper) {}

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final int dim;

  /** Prepares to look along the seam of a cut mesh. */
  public SeamCheck(CutMesh cut) {
    this.cut = cut;
    mesh = cut.mesh();
    dim = mesh.dim();
  }

  /**
   * Refuses a datum that is not periodic where a side holds the seam.
   *
   * @throws BadDataException naming the parameter, the two points and the two values
   */
  public void requireOnSide(int side, String parameter, Function datum, int components) {
    List<Match> matches = inside(pair -> count(pair, side) > 0, side);
    requireEqual(matches, parameter, datum, components);
  }

  /** The same where the interface crosses the seam. */
  public void requireOnInterface(String parameter, Function datum, int components) {
    requireEqual(crossings(), parameter, datum, components);
  }

  /**
   * The level set must have one sign on both walls, and one value where the interface crosses them.
   * Elsewhere its value does not matter, so a shape may lie anywhere between the walls.
   */
  void requireLevelSet(Evaluator levelSet) {
    double[] values = cut.vertexValues();
    for (Pair pair : mesh.seam().pairs()) {
      for (int i = 0; i < dim; i++) {
        int lower = pair.lower().vertices().get(i);
        int upper = pair.images().get(i);
        if (cut.sideOfVertex(lower) != cut.sideOfVertex(upper)
            || (isCrossed(pair) && Math.abs(values[lower] - values[upper]) > TOLERANCE)) {
          Match match = new Match(pair, mesh.position(lower), mesh.position(upper));
          throw refusal("level_set", match, values[lower] * cut.unit(), values[upper] * cut.unit());
        }
      }
    }
    List<Match> matches = inside(pair -> true, -1);
    double[][] both = evaluate(matches, levelSet::evaluateUnchecked, 1);
    for (int i = 0; i < matches.size(); i++) {
      double lower = both[0][2 * i];
      double upper = both[0][2 * i + 1];
      if (Math.abs(lower - upper) > TOLERANCE * cut.unit()
          && (isCrossed(matches.get(i).pair) || (lower < 0) != (upper < 0))) {
        throw refusal("level_set", matches.get(i), lower, upper);
      }
    }
  }

  /** A point at which the interface crosses the seam, and ∇φ differs between the two walls. */
  public Optional<double[]> findKink(Evaluator levelSetAndGradient) {
    List<Match> matches = crossings();
    for (Match match : matches) {
      int axis = match.pair.axis();
      match.lower[axis] += INSIDE * mesh.periods().along(axis);
      match.upper[axis] -= INSIDE * mesh.periods().along(axis);
    }
    double[][] both = evaluate(matches, levelSetAndGradient::evaluateUnchecked, dim + 1);
    double[] mean = new double[dim];
    double[] jump = new double[dim];
    for (int i = 0; i < matches.size(); i++) {
      for (int axis = 0; axis < dim; axis++) {
        mean[axis] = (both[axis + 1][2 * i] + both[axis + 1][2 * i + 1]) / 2;
        jump[axis] = both[axis + 1][2 * i] - both[axis + 1][2 * i + 1];
      }
      if (SmallVectors.normalise(jump) > KINK * SmallVectors.normalise(mean)) {
        return Optional.of(matches.get(i).lower);
      }
    }
    return Optional.empty();
  }

  private void requireEqual(List<Match> matches, String parameter, Function datum, int components) {
    double[][] both = evaluate(matches, datum, components);
    double size = Math.max(largest(both), largest(besideTheSeam(matches, datum, components)));
    for (double[] values : both) {
      for (int i = 0; i < matches.size(); i++) {
        if (Math.abs(values[2 * i] - values[2 * i + 1]) > TOLERANCE * size) {
          throw refusal(parameter, matches.get(i), values[2 * i], values[2 * i + 1]);
        }
      }
    }
  }

  /**
   * A datum may vanish on the seam, so its size is also taken at the centres of the cells there.
   */
  private double[][] besideTheSeam(List<Match> matches, Function datum, int components) {
    List<Match> centres =
        matches.stream()
            .map(Match::pair)
            .map(p -> new Match(p, mesh.centre(p.lower().cell()), mesh.centre(p.upper().cell())))
            .toList();
    return evaluate(centres, datum, components);
  }

  private static double largest(double[][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  /** One row an output, which holds the lower and the upper value of each match in turn. */
  private double[][] evaluate(List<Match> matches, Function function, int outputs) {
    double[][] points = new double[dim][2 * matches.size()];
    for (int axis = 0; axis < dim; axis++) {
      for (int i = 0; i < matches.size(); i++) {
        points[axis][2 * i] = matches.get(i).lower[axis];
        points[axis][2 * i + 1] = matches.get(i).upper[axis];
      }
    }
    double[][] values = new double[outputs][2 * matches.size()];
    if (!matches.isEmpty()) {
      function.evaluate(points, 2 * matches.size(), values);
    }
    return values;
  }

  /** A point in each chosen facet. It lies between the vertices on a side, unless that is −1. */
  private List<Match> inside(Predicate<Pair> chosen, int side) {
    return mesh.seam().pairs().stream()
        .filter(chosen)
        .map(pair -> match(pair, weightsOnSide(pair, side)))
        .toList();
  }

  private double[] weightsOnSide(Pair pair, int side) {
    double[] weights = new double[dim];
    Arrays.setAll(weights, i -> side < 0 || sideOf(pair, i) == side ? UNEVEN[dim - 2][i] : 0);
    return weights;
  }

  /** For each crossed facet, a point of the planar interface. */
  private List<Match> crossings() {
    return mesh.seam().pairs().stream().filter(this::isCrossed).map(this::crossing).toList();
  }

  private Match crossing(Pair pair) {
    int other = sideOf(pair, 1) != sideOf(pair, 0) ? 1 : 2;
    double[] weights = new double[dim];
    weights[0] = Math.abs(cut.vertexValues()[pair.lower().vertices().get(other)]);
    weights[other] = Math.abs(cut.vertexValues()[pair.lower().vertices().get(0)]);
    return match(pair, weights);
  }

  private Match match(Pair pair, double[] weights) {
    return new Match(pair, mean(pair.lower().vertices(), weights), mean(pair.images(), weights));
  }

  /** It is a sum of offsets, so that a coordinate which all the vertices share is kept exactly. */
  private double[] mean(List<Integer> vertices, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] first = mesh.position(vertices.get(0));
    double[] point = first.clone();
    for (int i = 1; i < dim; i++) {
      for (int axis = 0; axis < dim; axis++) {
        point[axis] += weights[i] / total * (mesh.coordinate(vertices.get(i), axis) - first[axis]);
      }
    }
    return point;
  }

  private boolean isCrossed(Pair pair) {
    return count(pair, 0) % dim != 0;
  }

  /** How many of a pair's vertices lie on a side. */
  private int count(Pair pair, int side) {
    int count = 0;
    for (int i = 0; i < dim; i++) {
      count += sideOf(pair, i) == side ? 1 : 0;
    }
    return count;
  }

  private int sideOf(Pair pair, int i) {
    return cut.sideOfVertex(pair.lower().vertices().get(i));
  }

  private BadDataException refusal(String parameter, Match match, double lower, double upper) {
    int axis = match.pair.axis();
    return new BadDataException(
        parameter,
        String.format(
            Locale.ROOT,
            "%s is not periodic along %c: it is %.8g at %s but %.8g at %s, and periodic joins these"
                + " points. Write it with the period %.8g",
            parameter,
            Periods.name(axis),
            lower,
            Places.format(match.lower),
            upper,
            Places.format(match.upper),
            mesh.periods().along(axis)));
  }
}
