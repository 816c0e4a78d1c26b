package org.cutsweep.core.internal.roughness;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.MeshInterior;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.problem.SuspectFormula;
import org.cutsweep.core.internal.roughness.Seeds.Seed;
import org.cutsweep.core.internal.roughness.ZeroSearch.Zero;

/**
 * Finds the formulas that are too rough for the order k + 1, where they are really used.
 *
 * <p>A formula can be rough only at a zero of one of its switches. Such zeros are sought in the
 * formula's place, and its exponent β is measured there. Quadrature over a singularity |t|^β of
 * codimension c errs by h^(β + c). So a formula of which the method takes d derivatives is too
 * rough if β − d + c &lt; k + 1. Interpolating it costs as much as one derivative.
 */
public final class RoughData {
  /** The end of a message about a corner of the interface. */
  public static final String CORNER_ADVICE =
      "; no finer mesh cures that, so round the corner off, as (a^8 + b^8)^(1/8) does for"
          + " max(abs(a), abs(b))";

  /** The measured exponent must fall short by this much. */
  private static final double MARGIN = 0.25;

  /** How far from a zero, as a share of the domain, to ask whether the formula is used there. */
  private static final double BESIDE = 1e-7;

  /** Where a formula is used. */
  private enum Place {
    SIDE,
    INTERFACE,
    /** Dirichlet data are interpolated over whole facets, also beyond the interface. */
    DIRICHLET_WALLS,
    NEUMANN_WALLS
  }

  /** One use of a formula, in which the method takes so many derivatives of it. */
  private record Use(Place place, int side, int derivatives) {}

  private final ProblemData problem;
  private final MeshInterior interior;
  private final BoundaryFacets neumann;
  private final int degree;
  private final int dim;
  private final Seeds seeds;
  private final Evaluator levelSet;

  /** The message on each rough formula, by its description. */
  private final Map<String, String> found = new LinkedHashMap<>();

  /** Prepares to look at a problem on a mesh that has Neumann data on these facets. */
  public RoughData(
      ProblemData problem,
      SimplexMesh mesh,
      MeshInterior interior,
      BoundaryFacets neumann,
      int degree) {
    this.problem = problem;
    this.interior = interior;
    this.neumann = neumann;
    this.degree = degree;
    dim = problem.dim();
    seeds = new Seeds(problem, mesh);
    levelSet = problem.levelSet();
  }

  /** A message for each rough formula, with the point and what to do. */
  public List<String> find() {
    for (SuspectFormula formula : problem.suspects()) {
      Place place = Place.valueOf(formula.region().place().name());
      examine(formula, new Use(place, Math.max(0, formula.region().side()), formula.derivatives()));
    }
    return List.copyOf(found.values());
  }

  private void examine(SuspectFormula formula, Use use) {
    if (found.containsKey(formula.description())) {
      return;
    }
    List<Seed> all =
        switch (use.place) {
          case SIDE -> seeds.inSide(use.side);
          case INTERFACE -> seeds.onInterface();
          case DIRICHLET_WALLS -> seeds.onWalls(use.side, neumann, false);
          case NEUMANN_WALLS -> seeds.onWalls(use.side, neumann, true);
        };
    Smoothness smoothness =
        new Smoothness(formula, typicalSize(formula, all), interior.extent().longest());
    for (Evaluator s : formula.switches()) {
      ZeroSearch search =
          new ZeroSearch(dim, s, use.place == Place.INTERFACE ? problem.footPoints() : null);
      for (Seed seed : search.promising(all)) {
        Optional<String> fault =
            search.from(seed).flatMap(zero -> judge(smoothness, use, seed, zero));
        if (fault.isPresent()) {
          String description = formula.description();
          found.put(description, description + fault.get() + advice(description, fault.get(), use));
          return;
        }
      }
    }
  }

  /** The words for the fault at this zero, if there is one. */
  private Optional<String> judge(Smoothness smoothness, Use use, Seed seed, Zero zero) {
    double beside = BESIDE * interior.extent().longest();
    boolean onWall = use.place == Place.DIRICHLET_WALLS || use.place == Place.NEUMANN_WALLS;
    if (onWall && distance(zero.point, seed) > seed.reach + beside) {
      return Optional.empty();
    }
    boolean ahead = isUsed(use, seed, Vectors.plus(zero.point, beside, zero.direction));
    if (!ahead) {
      return Optional.empty();
    }
    boolean behind = isUsed(use, seed, Vectors.plus(zero.point, -beside, zero.direction));
    // A cone such as r² sin 4θ is smooth on each line through its tip, so the line passes beside
    // it.
    boolean cone = zero.touching && use.place == Place.SIDE;
    double[] aside = cone ? Vectors.across(skew(), zero.direction) : new double[dim];
    int needed = degree + 1 + use.derivatives - (cone ? 2 : 1);
    double exponent = smoothness.exponent(zero, needed + 1, behind, aside);
    if (!(exponent < needed - MARGIN)) {
      return Optional.empty();
    }
    String kind =
        zero.touching || Math.abs(exponent - Math.rint(exponent)) > 0.1 || exponent < -0.5
            ? "a singularity"
            : exponent < 0.5 ? "a jump" : exponent < 1.5 ? "a kink" : "a kink in a derivative";
    return Optional.of(" has " + kind + " near " + format(zero.point) + ", which lowers the order");
  }

  private boolean isUsed(Use use, Seed seed, double[] point) {
    double[][] batch = Vectors.batch(point);
    double[][] phi = new double[1][1];
    levelSet.evaluateUnchecked(batch, 1, phi);
    boolean inPlace =
        use.place == Place.INTERFACE
            || Seeds.isOnSide(phi[0][0], use.side)
            || (use.place == Place.DIRICHLET_WALLS && distance(point, seed) < seed.reach);
    return inPlace && interior.contains(batch, 0);
  }

  private static String advice(String description, String fault, Use use) {
    if (description.startsWith("level_set =")) {
      return fault.contains("a kink near")
          ? CORNER_ADVICE
          : "; no finer mesh cures that, so describe the interface by a smooth formula";
    }
    if (description.startsWith("boundary =")) {
      return "; if it belongs to the interface, give each side a smooth formula in boundary1 and"
          + " boundary2";
    }
    if (description.startsWith("the default")) {
      return "; it is only as smooth as the level set, so use a smooth form (x^2 + y^2 - 1 for a"
          + " circle) or give a solution of your own";
    }
    return use.place == Place.DIRICHLET_WALLS
        ? "; on the outer boundary it must stay smooth a little beyond the interface"
        : "";
  }

  /**
   * The median size of the formula's largest component, which sets the size of round-off. It is
   * taken a little off the interface and the walls, since a formula may vanish on them.
   */
  private double typicalSize(SuspectFormula formula, List<Seed> all) {
    int count = Math.min(all.size(), 32);
    if (count == 0) {
      return 0;
    }
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      Seed seed = all.get(i * all.size() / count);
      points[i] = Vectors.plus(seed.point, seed.reach, seed.normal);
    }
    double[][] values = new double[formula.components()][count];
    formula.values().evaluateUnchecked(Vectors.batch(points), count, values);
    double[] sizes = new double[count];
    for (double[] component : values) {
      for (int i = 0; i < count; i++) {
        sizes[i] = Math.abs(component[i]) > sizes[i] ? Math.abs(component[i]) : sizes[i];
      }
    }
    Arrays.sort(sizes);
    return sizes[count / 2];
  }

  /** A short vector along no axis or diagonal. */
  private double[] skew() {
    return Arrays.copyOf(new double[] {0.23, -0.13, 0.17}, dim);
  }

  private static double distance(double[] point, Seed seed) {
    return Vectors.length(Vectors.plus(point, -1, seed.point));
  }

  private String format(double[] point) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (double x : point) {
      boolean zero = Math.abs(x) < BESIDE * interior.extent().longest();
      text.add(zero ? "0" : String.format(Locale.ROOT, "%.3g", x));
    }
    return text.toString();
  }
}
