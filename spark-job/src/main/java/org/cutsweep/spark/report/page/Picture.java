package org.cutsweep.spark.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cutsweep.core.Geometry;
import org.cutsweep.core.Region;
import org.jspecify.annotations.Nullable;

/** Two views of a cut in 2D, as SVG paths: the whole mesh, and the cells around its worst cut. */
final class Picture {
  /** A mesh that takes more would be a grey blur anyway. */
  static final int MOST_BYTES = 120_000;

  private static final double[][] CORNERS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  private static final int CURVE_POINTS = 13;
  private static final int MOST_POINTS_A_CURVE = 3000;
  private static final double ZOOM_IN_CELLS = 3.2;

  private final Polylines cells;
  private final Polylines cutCells;
  private final Polylines planar;

  /** The cells and parts of cells of side 1, if the equation is solved there alone. */
  private final @Nullable Polylines domain;

  private final Geometry geometry;
  private int bytesLeft = MOST_BYTES;

  Picture(Geometry geometry, boolean onlySide1) {
    this.geometry = geometry;
    domain = onlySide1 ? new Polylines(geometry.points(Region.SIDE1, CORNERS), 3, true) : null;
    cells = new Polylines(geometry.points(Region.CELLS, CORNERS), 3, true);
    cutCells = new Polylines(geometry.points(Region.CUT_CELLS, CORNERS), 3, true);
    planar = segments(Region.PLANAR_INTERFACE, 2);
  }

  private Polylines segments(Region region, int points) {
    double[][] barycentric = new double[points][];
    Arrays.setAll(barycentric, i -> new double[] {1 - i / (points - 1.0), i / (points - 1.0)});
    return new Polylines(geometry.points(region, barycentric), points, false);
  }

  Map<String, Object> json() {
    List<Map<String, Object>> views = new ArrayList<>();
    Window whole = cells.around(IntStream.range(0, cells.count()), 1.02);
    String frame = null;
    int worst = smallestCut();
    if (worst >= 0) {
      Window zoom = cutCells.around(IntStream.of(worst), ZOOM_IN_CELLS);
      frame = whole.outline(zoom);
      String smallest = cutCells.path(zoom, List.of(worst), bytesLeft);
      views.add(view(zoom, CURVE_POINTS, "smallest", smallest));
    }
    int affordable = MOST_POINTS_A_CURVE / Math.max(1, planar.count());
    views.add(0, view(whole, Math.max(2, Math.min(affordable, CURVE_POINTS)), "frame", frame));
    return PageJson.object("size", Window.SIZE, "views", views);
  }

  /** The layers take from the budget in the order in which they matter. */
  private Map<String, Object> view(
      Window window, int curvePoints, String markName, @Nullable String mark) {
    return PageJson.object(
        "bounds",
        window.bounds(),
        "curved",
        layer(segments(Region.INTERFACE, curvePoints), window),
        "planar",
        layer(planar, window),
        "cutCells",
        layer(cutCells, window),
        "cells",
        layer(cells, window),
        "domain",
        domain == null ? null : layer(domain, window),
        markName,
        mark);
  }

  private @Nullable String layer(Polylines pieces, Window window) {
    String path = pieces.path(window, pieces.shownIn(window), bytesLeft);
    bytesLeft -= path == null ? 0 : path.length();
    return path;
  }

  /** The cut cell of which one side holds the least, or -1. Segment i lies in cut cell i. */
  private int smallestCut() {
    int smallest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < Math.min(cutCells.count(), planar.count()); cell++) {
      double fraction = cutFraction(cell);
      if (fraction < least) {
        least = fraction;
        smallest = cell;
      }
    }
    return smallest;
  }

  private double cutFraction(int cell) {
    double dx = planar.x(cell, 1) - planar.x(cell, 0);
    double dy = planar.y(cell, 1) - planar.y(cell, 0);
    double[] side = new double[3];
    Arrays.setAll(
        side,
        v ->
            dx * (cutCells.y(cell, v) - planar.y(cell, 0))
                - dy * (cutCells.x(cell, v) - planar.x(cell, 0)));
    Arrays.sort(side);
    if (side[0] >= 0 || side[2] <= 0) {
      return 0;
    }
    // The vertex that is alone on its side holds the product of its shares of its two edges.
    double alone = side[1] > 0 ? side[0] : side[2];
    double opposite = side[1] > 0 ? side[2] : side[0];
    double corner = alone / (alone - side[1]) * alone / (alone - opposite);
    return Math.min(corner, 1 - corner);
  }
}
