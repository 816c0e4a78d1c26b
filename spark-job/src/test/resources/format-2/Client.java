import static org.apache.spark.sql.functions.col;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.core.*;
import org.cutsweep.spark.Cutsweep;

/**
 * A program written against release 2 that uses all the public API that this release added. It must
 * compile and run unchanged with every release, and throws if an answer is wrong. Its argument is an
 * empty directory.
 */
public class Client {
  static final double[][] CENTROID = {{1.0 / 3, 1.0 / 3, 1.0 / 3}};
  static final Mesh BOX = Mesh.box(2, -1.5, 1.5, 12);

  public static void main(String[] args) throws Exception {
    for (Problem.Equation equation : Problem.Equation.values()) {
      knownSolution(equation);
    }
    torsion();
    layers();
    drop();
    surface();
    linearSystem();
    warnings();
    names();
    spark(Path.of(args[0]));
  }

  static void knownSolution(Problem.Equation equation) {
    Problem problem =
        Problem.builder().equation(equation).shape(Shape.CIRCLE).shift(0.013, 0.037, 0).build();
    // A switch with no default compiles only while the enum has just these constants.
    int components =
        switch (problem.equation()) {
          case INTERFACE, DOMAIN, SURFACE -> 1;
          case STOKES -> 2;
        };
    Settings settings =
        Settings.builder()
            .degree(Settings.DEFAULT_DEGREE)
            .penalty(Settings.DEFAULT_PENALTY)
            .normalPenalty(Settings.DEFAULT_NORMAL_PENALTY)
            .pressureGhostPenalty(Settings.DEFAULT_PRESSURE_GHOST_PENALTY)
            .ghostPenalty(Settings.defaultGhostPenalty(equation))
            .weights(Settings.defaultWeights(equation))
            .outerBoundary(Settings.OuterBoundary.FIXED)
            .build();
    Solver.check(problem, BOX, settings);
    Solution coarse = solved(problem, BOX.refined(1), settings);
    Solution fine = solved(problem, BOX.refined(2), settings);
    expect(fine.components() == components, "components of " + equation);
    OptionalInt expected = Solver.expectedOrder(equation, Measure.ERROR_L2, 2);
    double order = Math.log(get(coarse, Measure.ERROR_L2) / get(fine, Measure.ERROR_L2)) / Math.log(2);
    expect(expected.getAsInt() == 3 && Math.abs(order - 3) < 0.25, "order of " + equation);
    expect(Solver.expectedOrder(equation, Measure.ENERGY, 2).isEmpty(), "a value has no order");
    if (equation == Problem.Equation.STOKES) {
      double[] velocity = fine.computed(Region.SIDE2, CENTROID, 1);
      double[] exact = fine.exact(Region.SIDE2, CENTROID, 1).get();
      Optional<double[]> pressure = fine.exactPressure(Region.SIDE2, CENTROID);
      expect(Math.abs(velocity[0] - exact[0]) < 1e-3, "velocity");
      expect(pressure.get().length == velocity.length, "exact pressure");
      expect(get(fine, Measure.ERROR_PRESSURE) < 1e-2, "pressure error");
      expect(get(fine, Measure.ERROR_DIVERGENCE) < 1e-2, "divergence");
    }
  }

  /** On the unit disc, -Δu = 1 has the energy π/8, and u = x has π. */
  static void torsion() {
    Problem.Builder bar = Problem.builder().equation(Problem.Equation.DOMAIN).shape(Shape.CIRCLE);
    Settings settings =
        Settings.builder().aggregation(0.2).linearSolver(Settings.LinearSolver.CG).build();
    Solution solution =
        solved(bar.source("1").diffusion("1").reaction("0").jumpValue("0").build(), BOX, settings);
    near(get(solution, Measure.ENERGY), Math.PI / 8, "torsion");
    expect(get(solution, Measure.ITERATIONS) >= 1, "iterations");
    Solution direct = solved(bar.build(), BOX, Settings.builder().coercivity(true).build());
    expect(get(direct, Measure.CRITICAL_PENALTY) > 0, "critical penalty");

    Problem known =
        Problem.builder()
            .equation(Problem.Equation.DOMAIN)
            .interfaceCondition(Problem.InterfaceCondition.NEUMANN)
            .shape(Shape.CIRCLE)
            .formula("reaction1", "1")
            .solution("x")
            .build();
    near(get(solved(known, BOX, plain()), Measure.ENERGY), 1.25 * Math.PI, "Neumann data");
  }

  /** Two layers in series, of resistances 0.3 and 0.7 / 4, in a strip of height 2. */
  static void layers() {
    Mesh strip = Mesh.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {8, 4}, 0, 0L);
    Problem problem =
        Problem.builder()
            .levelSet("x - 0.3")
            .alpha(1, 2)
            .diffusion("1", "2")
            .reaction("0", "0")
            .boundary("0", "1")
            .neumann("ymin ymax")
            .boundaryFlux("0")
            .jumpFlux("0")
            .build();
    near(get(solved(problem, strip, plain()), Measure.ENERGY), 2 / (0.3 + 0.7 / 4), "layers");
  }

  /** The pressure in a drop at rest exceeds that outside by its tension times its curvature. */
  static void drop() {
    Problem.Builder builder = Problem.builder().equation(Problem.Equation.STOKES).shape(Shape.CIRCLE);
    Problem drop = builder.jumpFlux("-2*curvature*nx; -2*curvature*ny").build();
    Solution solution = solved(drop, BOX.refined(1), plain());
    double inside = Arrays.stream(solution.pressure(Region.SIDE1, CENTROID)).average().getAsDouble();
    double outside = Arrays.stream(solution.pressure(Region.SIDE2, CENTROID)).average().getAsDouble();
    near(inside - outside, 2, "Laplace's law");
    expect(get(solution, Measure.VELOCITY_MAX) < 1e-2, "at rest");

    Problem shear =
        Problem.builder()
            .equation(Problem.Equation.STOKES)
            .levelSet("y - 0.1")
            .solution("y; 0", "y; 0")
            .pressure("x", "x")
            .jumps(Problem.Jumps.EXACT)
            .build();
    expect(get(solved(shear, BOX, plain()), Measure.ERROR_H1) < 1e-8, "shear flow");
  }

  /** On the unit circle, -Δu + u = x has u = x / 2, whose energy is π / 2. */
  static void surface() {
    Problem problem =
        Problem.builder().equation(Problem.Equation.SURFACE).shape(Shape.CIRCLE).source("x").build();
    near(get(solved(problem, BOX, plain()), Measure.ENERGY), Math.PI / 2, "surface");
  }

  static void linearSystem() {
    Problem problem = Problem.builder().shape(Shape.CIRCLE).shift(0.013, 0.037, 0).build();
    expect(solved(problem, BOX, plain()).system().isEmpty(), "no system unless it is kept");
    Settings settings = Settings.builder().degree(1).keepSystem(true).build();
    LinearSystem system = solved(problem, BOX, settings).system().get();
    double[] x = system.solution();
    double[] residual = system.load().clone();
    LinearSystem.EntryConsumer subtract =
        (row, column, value) -> {
          residual[row] -= value * x[column];
          residual[column] -= row == column ? 0 : value * x[row];
        };
    system.forEachLowerEntry(subtract);
    expect(x.length == system.size(), "size");
    expect(Arrays.stream(residual).allMatch(r -> Math.abs(r) < 1e-8), "the system is solved");
    LinearSystem.Unknown one = system.unknown(0);
    LinearSystem.Unknown copy =
        new LinearSystem.Unknown(one.side(), one.field(), one.x(), one.y(), one.z(), one.inCutCell());
    expect(copy.equals(one) && one.field().equals("u"), "an unknown");
  }

  static void warnings() {
    Problem nowhere = Problem.builder().levelSet("x - 9").solution("x", "x").build();
    Set<Warning> warnings = Solver.solve(nowhere, BOX, plain()).warnings();
    expect(warnings.contains(Warning.NO_INTERFACE), "warnings");
    for (Warning warning : warnings) {
      String code =
          switch (warning) {
            case NO_INTERFACE -> "no_interface";
            case UNDER_RESOLVED, NEAR_BOUNDARY, UNRESOLVED_SOLUTION, ROUGH_DATA -> warning.code();
            case GEOMETRY_HIDDEN, STRETCHED_CELLS, ROUND_OFF, CONDITION_SATURATED -> warning.code();
            case MESH_FILE -> "mesh_file";
            default -> warning.code();
          };
      expect(code.equals(warning.code()), "code");
      expect(!warning.meaning().isEmpty() && !warning.advice().isEmpty(), "texts");
    }
  }

  /** Later releases may add constants to these three, but only at the end. */
  static void names() {
    expect(Measure.ERROR_PRESSURE.ordinal() == 28 && Measure.ITERATIONS.ordinal() == 32, "measures");
    expect(Warning.MESH_FILE.ordinal() == 9 && Settings.LinearSolver.CG.ordinal() == 1, "ordinals");
    expect(Measure.CELLS.isCount() && !Measure.H.isCount(), "counts");
    expect(Measure.ERROR_MAX.hasOrder() && !Measure.ENERGY.hasOrder(), "orders");
    expect(!Measure.ENERGY.description().isEmpty(), "description");
    expect(Settings.defaultGhostPenalty(Problem.Equation.DOMAIN) == 0.1, "default ghost penalty");

    for (Problem.Jumps jumps : Problem.Jumps.values()) {
      expect(jumps.ordinal() == switch (jumps) { case ZERO -> 0; case DERIVED -> 1; case EXACT -> 2; }, "jumps");
    }
    for (Problem.InterfaceCondition condition : Problem.InterfaceCondition.values()) {
      expect(condition.ordinal() == switch (condition) { case DIRICHLET -> 0; case NEUMANN -> 1; }, "conditions");
    }
    for (Settings.OuterBoundary walls : Settings.OuterBoundary.values()) {
      expect(walls.ordinal() == switch (walls) { case FIXED -> 0; case FREE -> 1; }, "walls");
    }
    for (Settings.Weights weights : Settings.Weights.values()) {
      expect(weights.ordinal() == switch (weights) { case HEAVISIDE -> 0; case HANSBO -> 1; case HARMONIC -> 2; }, "weights");
    }
    for (Status status : Status.values()) {
      int position =
          switch (status) {
            case OK -> 0;
            case INDEFINITE -> 1;
            case TOO_LARGE -> 2;
            case STOPPED -> 3;
            case FAILED -> 4;
          };
      expect(status.ordinal() == position, "statuses");
    }
    for (Region region : Region.values()) {
      boolean isSurface =
          switch (region) {
            case INTERFACE, PLANAR_INTERFACE -> true;
            case SIDE1, SIDE2, CELLS, CUT_CELLS -> false;
          };
      expect(isSurface == region.name().endsWith("INTERFACE"), "regions");
    }
  }

  static void spark(Path directory) throws Exception {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", "1")
            .config("spark.sql.warehouse.dir", directory.resolve("warehouse").toString())
            .getOrCreate()) {
      Dataset<Row> cases =
          spark.sql(
              "SELECT 'domain' AS equation, 'circle' AS shape, 1 AS k, level, shift_x, 'mine' AS label"
                  + " FROM VALUES (1), (2) AS a(level), VALUES (0.03D), (0.06D) AS b(shift_x)");
      Dataset<Row> solved = Cutsweep.withOrders(Cutsweep.solve(cases)).cache();
      Row fine = solved.where(col("level").equalTo(2)).first();
      expect(fine.getAs("label").equals("mine") && fine.getAs("status").equals("ok"), "a row");
      expect(Math.abs(fine.<Double>getAs("eoc_h1") - 1) < 0.2, "an order");
      Row group = Cutsweep.summarize(solved).where("level = 2").first();
      expect(group.<Long>getAs("ok") == 2 && group.<Double>getAs("eoc_h1_min") > 0.8, "summary");

      Cutsweep.register(spark);
      Row one = spark.sql("SELECT solve(named_struct('shape', 'circle')).volume1").first();
      near(one.getDouble(0), Math.PI, "the SQL function");

      String study = Files.writeString(directory.resolve("a.conf"), "sweep { k = 1 }").toString();
      String results = directory.resolve("results").toString();
      Cutsweep.run(spark, study, results);
      Cutsweep.run(spark, study, results, "level=1", "k=1");
      List<Row> stored = Cutsweep.cases(spark, results).orderBy("level").collectAsList();
      expect(stored.size() == 2 && stored.get(1).getAs("eoc_l2") != null, "stored cases");
      expect(Cutsweep.summary(spark, results).count() == 2, "stored summary");
    }
  }

  static Settings plain() {
    return Settings.builder().build();
  }

  static Solution solved(Problem problem, Mesh mesh, Settings settings) {
    Solution solution = Solver.solve(problem, mesh, settings);
    expect(solution.status() == Status.OK, solution.message());
    return solution;
  }

  static double get(Solution solution, Measure measure) {
    return solution.get(measure).orElseThrow(() -> new AssertionError("no " + measure));
  }

  static void near(double value, double truth, String what) {
    expect(Math.abs(value - truth) < 5e-3 * truth, what + ": " + value + " for " + truth);
  }

  static void expect(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
