package org.cutsweep.core.internal.space;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cutsweep.core.internal.cut.CutMesh;

/**
 * The cells that each side has unknowns on. The <em>band</em> holds those that both have. In a
 * steady problem these are the cut cells. Under a moving interface they are all that see both signs
 * of the level set, now or at a later step that needs this step's solution. Immutable.
 */
public final class Coverage {
  private final CutMesh cut;
  private final int[] band;

  /** The cells of the band that are not cut. */
  private final BitSet widening = new BitSet();

  /** The band of one cut, widened by where the interface will be. */
  public Coverage(CutMesh cut, List<CutMesh> later) {
    this.cut = cut;
    for (CutMesh other : later) {
      for (int cell = 0; cell < cut.mesh().cells(); cell++) {
        if (!cut.isCut(cell) && other.isActive(cell, 1 - cut.sideOf(cell))) {
          widening.set(cell);
        }
      }
    }
    band =
        widening.isEmpty()
            ? cut.cutCells()
            : IntStream.concat(widening.stream(), IntStream.of(cut.cutCells())).sorted().toArray();
  }

  /** The sides of the cells now. */
  public CutMesh cut() {
    return cut;
  }

  /** The cells of the band, ascending. Not to be changed. */
  public int[] band() {
    return band;
  }

  /** Whether both sides have a cell. */
  public boolean isInBand(int cell) {
    return cut.isCut(cell) || widening.get(cell);
  }
}
