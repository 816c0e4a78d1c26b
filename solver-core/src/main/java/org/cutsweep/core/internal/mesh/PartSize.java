package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Predicts the size of a {@link PartialRefinement}. It halves boxes as that halves cells, but
 * follows only a sample of them, each of which stands for those that were passed over.
 *
 * @param inside about the cells that are needed for certain
 * @param doubtful about the cells whose parents may be needed. They are a layer two cells thick
 */
public record PartSize(double inside, double doubtful) {
  private static final int SAMPLE = 512;
  private static final double GOLDEN = 0.6180339887498949;

  /** A few thousand boxes are judged. The level must be at most 40. */
  public static PartSize of(MeshPlan plan, Need.Judge judge) {
    int dim = plan.dim();
    Extent extent = plan.extent();
    int top = 1 + Math.getExponent(Arrays.stream(plan.proportions()).max().orElseThrow());
    List<double[]> corners = List.of(extent.lower());
    double cellsPerVolume = plan.cells() / plan.volume();
    double inside = 0;
    double doubtful = 0;
    for (int size = top; size > -plan.level(); size--) {
      List<double[]> next = new ArrayList<>();
      doubtful = 0;
      for (int i = 0; i < corners.size(); i++) {
        double[] lower = corners.get(i);
        double[] upper = new double[dim];
        double cells = cellsPerVolume;
        for (int axis = 0; axis < dim; axis++) {
          upper[axis] =
              extent.clamp(lower[axis] + Math.scalb(plan.spacing().get(axis), size), axis);
          cells *= upper[axis] - lower[axis];
        }
        Need need = cells > 0 ? judge.of(lower, upper) : Need.NONE;
        inside += need == Need.ALL ? cells : 0;
        if (need == Need.SOME) {
          doubtful += cells;
          addHalves(plan, lower, size - 1, next);
        }
      }
      corners = sample(next);
      cellsPerVolume *= next.isEmpty() ? 1 : (double) next.size() / corners.size();
    }
    return new PartSize(inside, doubtful);
  }

  private static void addHalves(MeshPlan plan, double[] lower, int size, List<double[]> corners) {
    for (int half = 0; half < 1 << plan.dim(); half++) {
      double[] corner = lower.clone();
      boolean isInBox = true;
      for (int axis = 0; axis < corner.length; axis++) {
        corner[axis] += (half >> axis & 1) * Math.scalb(plan.spacing().get(axis), size);
        isInBox &= corner[axis] < plan.extent().upper()[axis];
      }
      if (isInBox) {
        corners.add(corner);
      }
    }
  }

  /** Evenly spread, but not at a fixed stride, which would pick the same half of every box. */
  private static List<double[]> sample(List<double[]> all) {
    if (all.size() <= SAMPLE) {
      return all;
    }
    List<double[]> chosen = new ArrayList<>();
    for (int i = 0; i < SAMPLE; i++) {
      chosen.add(all.get((int) ((i + i * GOLDEN % 1) * all.size() / SAMPLE)));
    }
    return chosen;
  }

  /** All the cells of the part, with the layer of neighbours on either side. */
  public double cells() {
    return inside + 2 * doubtful;
  }

  /** The cells that the interface cuts. */
  public double cutCells() {
    return doubtful / 2;
  }

  /** The cells' worth of volume that the needed side has. */
  public double filledCells() {
    return inside + doubtful / 2;
  }
}
