package org.cutsweep.core.internal.space;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.cut.CutCell;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * Gives each cell with too small a share on a side a root: a nearby cell with enough of it. The
 * small cells join through shared facets, breadth first, and each takes the nearest root on offer.
 */
final class Roots {
  /** A polynomial is not extended over more than so many diameters of its cell. */
  private static final double REACH = 3;

  private static final int WAITING = -1;

  private final CutMesh cut;
  private final SimplexMesh mesh;
  private final int side;
  private final Map<Integer, Integer> smallCellToRoot = new HashMap<>();
  private final int orphans;

  /** A cut cell is small if its share is below the threshold, and always if that is 1. */
  Roots(CutMesh cut, int side, double threshold) {
    this.cut = cut;
    this.side = side;
    mesh = cut.mesh();
    List<Integer> waiting = new ArrayList<>();
    CutCell pieces = new CutCell(cut);
    for (int cell : cut.cutCells()) {
      pieces.moveTo(cell);
      if (threshold == 1 || pieces.fraction(side) < threshold) {
        waiting.add(cell);
        smallCellToRoot.put(cell, WAITING);
      }
    }
    Map<Integer, Integer> joined;
    do {
      joined = nextLayer(waiting);
      smallCellToRoot.putAll(joined);
      waiting.removeIf(joined::containsKey);
    } while (!joined.isEmpty());
    waiting.forEach(smallCellToRoot::remove);
    orphans = waiting.size();
  }

  private Map<Integer, Integer> nextLayer(List<Integer> waiting) {
    Map<Integer, Integer> joined = new HashMap<>();
    for (int cell : waiting) {
      double[] centre = mesh.centre(cell);
      double nearest = Double.POSITIVE_INFINITY;
      for (int facet = 0; facet <= mesh.dim(); facet++) {
        int other = mesh.neighbour(cell, facet);
        int root =
            other != SimplexMesh.NONE && Facets.reaches(cut, side, cell, facet)
                ? of(other)
                : WAITING;
        double distance = root == WAITING ? nearest : distance(root, centre);
        if (distance < nearest && distance <= REACH * mesh.shape(root).diameter()) {
          nearest = distance;
          joined.put(cell, root);
        }
      }
    }
    return joined;
  }

  /** A cell's root. A cell that is large enough, or that found no root, is its own. */
  int of(int cell) {
    return smallCellToRoot.getOrDefault(cell, cell);
  }

  /** The small cells that found no root within reach. */
  int orphans() {
    return orphans;
  }

  /** The distance of a point from a cell's centre. */
  double distance(int cell, double[] point) {
    double[] centre = mesh.centre(cell);
    double distance = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      double offset = mesh.periods().shortest(centre[axis] - point[axis], axis);
      distance += offset * offset;
    }
    return Math.sqrt(distance);
  }
}
