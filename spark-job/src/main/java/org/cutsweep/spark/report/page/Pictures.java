package org.cutsweep.spark.report.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Region;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.solve.CaseSolver;

/** Draws stored cases by cutting their meshes again, as long as that is quick. */
public final class Pictures {
  /** For all the pictures of a page together. Cutting and drawing take time linear in the cells. */
  private static final long MOST_CELLS = 600_000;

  private static final long MESH_CACHE_BYTES = 64L << 20;

  private final CaseSolver solver;
  private double cellsLeft = MOST_CELLS;

  public Pictures(Function<String, byte[]> meshByHash) {
    solver = new CaseSolver(meshByHash, MESH_CACHE_BYTES);
  }

  /** The views of a case, or the reason why there are none. */
  public Map<String, Object> of(Outcome outcome) {
    if (outcome.family.number("dim") != 2) {
      return PageJson.object(
          "reason", "Pictures are drawn in 2D only. Use --vtk to see this case.");
    }
    try {
      Case stored = Case.fromColumns(columns(outcome)::get);
      double cells = outcome.get(Measure.CELLS);
      if (Double.isNaN(cells)) {
        // A space of degree k has about k²/2 unknowns for each triangle.
        cells = 2.0 * solver.estimate(stored).unknowns() / (stored.k() * stored.k());
      }
      if (cells > cellsLeft) {
        return PageJson.object("reason", "The mesh is too fine for a picture.");
      }
      cellsLeft -= cells;
      return new Picture(solver.geometry(stored), livesOnSide1Alone(stored)).json();
    } catch (RuntimeException e) {
      // A case that failed may well fail again, and a report must not.
      String cause = PageJson.message(String.valueOf(e.getMessage()));
      return PageJson.object(
          "reason", outcome.isOk() ? "No picture: " + cause : "The case fails before it is cut.");
    }
  }

  private static boolean livesOnSide1Alone(Case stored) {
    List<Region> regions =
        stored.form().form().fields().stream().flatMap(field -> field.regions().stream()).toList();
    return regions.contains(Region.SIDE1) && !regions.contains(Region.SIDE2);
  }

  private static Map<String, Object> columns(Outcome outcome) {
    Map<String, Object> columns = new HashMap<>();
    Map<String, Map<String, Object>> maps = new HashMap<>();
    outcome
        .parameters()
        .forEach(
            (name, value) -> {
              String column = Columns.columnOf(name);
              if (column.equals(name)) {
                columns.put(name, value);
              } else {
                maps.computeIfAbsent(column, unused -> new TreeMap<>())
                    .put(name.substring(column.length() + 1), value);
              }
            });
    columns.putAll(maps);
    return columns;
  }
}
