package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;

/** Shorthand for the cases of the tests. */
final class Cases {
  private Cases() {}

  /** The default box. */
  static Mesh box(int dim, int level) {
    return Mesh.box(dim, -1.5, 1.5, dim == 2 ? 12 : 6).refined(level);
  }

  static Mesh gmsh(String name, int level) {
    return Mesh.readGmsh(ReferenceTable.resource("/gmsh/" + name), name).refined(level);
  }

  /** A problem at the generic position of the reference tables. */
  static Problem.Builder shifted(int dim) {
    return Problem.builder().dim(dim).shift(0.013, 0.037, dim == 3 ? 0.021 : 0);
  }

  static Settings.Builder degree(int k) {
    return Settings.builder().degree(k);
  }

  /** Solves, and asserts that the status is OK. */
  static Solution solved(Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    Solution solution = Solver.solve(problem.build(), mesh, settings.build());
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.OK);
    return solution;
  }

  static double value(Solution solution, Measure measure) {
    return solution.get(measure).orElseThrow();
  }

  /** A column or an entry of {@code measured}. */
  static double value(Solution solution, String name) {
    return solution.measured().containsKey(name)
        ? solution.measured().get(name)
        : value(solution, Measure.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  static double order(Solution coarse, Solution fine, Measure error) {
    return Math.log(value(coarse, error) / value(fine, error))
        / Math.log(value(coarse, Measure.H) / value(fine, Measure.H));
  }

  /** Asserts the orders k + 1 in L² and k in H¹, from a mesh to its refinement. */
  static Solution assertOptimal(Problem.Builder problem, Mesh mesh, Settings.Builder settings) {
    int k = settings.build().degree;
    Solution coarse = solved(problem, mesh, settings);
    Solution fine = solved(problem, mesh.refined(1), settings);
    assertThat(order(coarse, fine, Measure.ERROR_L2)).as("L2 order").isGreaterThan(k + 0.7);
    assertThat(order(coarse, fine, Measure.ERROR_H1)).as("H1 order").isGreaterThan(k - 0.25);
    return fine;
  }
}
