package org.cutsweep.core.internal.measure;

import java.util.Arrays;
import java.util.List;
import org.cutsweep.core.internal.dense.Tiles;
import org.cutsweep.core.internal.form.Sampler;
import org.cutsweep.core.internal.space.Site;

/**
 * Feeds the points of a region to the accumulators of a walk. It gathers those of many cells first,
 * since formulas are evaluated fastest on long rows.
 */
final class PointBatch {
  private static final int CAPACITY = 384;

  private final Sampler sampler;
  private final List<Accumulator> accumulators;
  private final int dim;

  /** The sampler's inputs, then the positions, and then the weights. */
  private double[][] gathered;

  private int count;

  PointBatch(Sampler sampler, List<Accumulator> accumulators, int dim) {
    this.sampler = sampler;
    this.accumulators = accumulators;
    this.dim = dim;
    gathered = new double[sampler.inputCount() + dim + 1][0];
  }

  /** Takes the points of a site. */
  void add(Site site) {
    int points = site.count();
    if (points > CAPACITY / 2) {
      accumulate(sampler.at(site), site.weights(), site.width());
      return;
    }
    if (count + points > CAPACITY) {
      flush();
    }
    if (gathered[0].length == 0) {
      gathered = new double[gathered.length][CAPACITY];
    }
    int inputs = sampler.inputCount();
    for (int row = 0; row < gathered.length; row++) {
      double[] source =
          row < inputs
              ? sampler.input(row, site)
              : row < inputs + dim ? site.positions()[row - inputs] : site.weights();
      System.arraycopy(source, 0, gathered[row], count, points);
    }
    count += points;
  }

  /** Hands on the points that are still waiting. */
  void flush() {
    if (count > 0) {
      int width = Tiles.pad(count);
      int last = gathered.length - 1;
      for (int row = 0; row <= last; row++) {
        Arrays.fill(gathered[row], count, width, row == last ? 0 : gathered[row][count - 1]);
      }
      accumulate(
          sampler.at(Arrays.copyOfRange(gathered, last - dim, last), gathered, width),
          gathered[last],
          width);
      count = 0;
    }
  }

  private void accumulate(double[][] rows, double[] weights, int width) {
    for (Accumulator accumulator : accumulators) {
      accumulator.add(rows, weights, width);
    }
  }
}
