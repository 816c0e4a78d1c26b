package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Predicts the size of a {@link PartialRefinement}. It halves boxes as that halves cells, but
 * follows only a sample of them, each of which stands for those that were passed over.
 *
 * @param cells about all the cells of the part
 * @param cutCells about those that the interface cuts
 * @param filledCells about the volume of the needed side, in cells
 */
public record PartSize(double cells, double cutCells, double filledCells) {
  /**
   * Boxes are halved so many times beyond the cells, where bounds are sharp enough to count cuts.
   */
  private static final int BEYOND = 2;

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
    double built = 0;
    for (int size = top; size >= -plan.level() - BEYOND; size--) {
      List<double[]> next = new ArrayList<>();
      doubtful = 0;
      for (int i = 0; i < corners.size(); i++) {
        double[] lower = corners.get(i);
        double[] upper = new double[dim];
        double count = cellsPerVolume;
        for (int axis = 0; axis < dim; axis++) {
          upper[axis] =
              extent.clamp(lower[axis] + Math.scalb(plan.spacing().get(axis), size), axis);
          count *= upper[axis] - lower[axis];
        }
        Need need = count > 0 ? judge.of(lower, upper) : Need.NONE;
        inside += need == Need.ALL ? count : 0;
        if (need == Need.SOME) {
          doubtful += count;
          addHalves(plan, lower, size - 1, next);
        }
      }
      // The doubtful parents make a layer two cells thick, and their neighbours double it.
      built = size == 1 - plan.level() ? inside + 2 * doubtful : built;
      corners = sample(next);
      cellsPerVolume *= next.isEmpty() ? 1 : (double) next.size() / corners.size();
    }
    return new PartSize(built, Math.scalb(doubtful, BEYOND), inside + doubtful / 2);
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
}
