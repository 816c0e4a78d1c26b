package org.cutsweep.core.internal.stage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import org.cutsweep.core.internal.cut.CutMesh;
import org.cutsweep.core.internal.mesh.Places;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.BadDataException;
import org.cutsweep.core.internal.space.Coverage;
import org.cutsweep.core.internal.space.Field;

/**
 * Checks that a moving field can be extended to all cells that later steps need it on. The ghost
 * penalty does that from facet to facet, so each such cell needs a chain of them to where the field
 * is now.
 */
final class Reach {
  private Reach() {}

  /**
   * Throws {@link BadDataException} if the field's domain vanishes, appears from nothing or jumps.
   */
  static void require(Coverage coverage, SortedMap<Double, CutMesh> later, Field field) {
    CutMesh cut = coverage.cut();
    SimplexMesh mesh = cut.mesh();
    String domain = field.isOnCutCellsOnly() ? "the surface" : "side " + (field.side() + 1);
    later.forEach(
        (time, next) -> {
          if (exists(cut, field) && !exists(next, field)) {
            throw new BadDataException(
                "level_set",
                (domain + " is about to vanish: by t = " + time.floatValue())
                    + " it holds no vertex of the mesh; choose an earlier end_time, a larger box or a finer mesh");
          }
        });
    BitSet unreached = new BitSet();
    Arrays.stream(coverage.band()).filter(cell -> !has(cut, field, cell)).forEach(unreached::set);
    for (boolean progress = true; progress; ) {
      progress = false;
      for (int cell = unreached.nextSetBit(0); cell >= 0; cell = unreached.nextSetBit(cell + 1)) {
        for (int facet = 0; facet <= mesh.dim() && unreached.get(cell); facet++) {
          int other = mesh.neighbour(cell, facet);
          if (other != SimplexMesh.NONE
              && (has(cut, field, other) || (coverage.isInBand(other) && !unreached.get(other)))) {
            unreached.clear(cell);
            progress = true;
          }
        }
      }
    }
    if (!unreached.isEmpty()) {
      throw new BadDataException(
          "steps",
          ("the cells near "
                  + Places.format(mesh.centre(unreached.nextSetBit(0)))
                  + " have no past: by t = "
                  + later.lastKey().floatValue()
                  + " "
                  + domain)
              + " comes to them from nowhere. If it moves there, a step is too long, so raise steps. If a piece of it appears"
              + " from nothing, shift t in level_set so that it is there at the start");
    }
  }

  private static boolean has(CutMesh cut, Field field, int cell) {
    return field.isOnCutCellsOnly() ? cut.isCut(cell) : cut.isActive(cell, field.side());
  }

  private static boolean exists(CutMesh cut, Field field) {
    return cut.cutCells().length > 0 || has(cut, field, 0);
  }
}
