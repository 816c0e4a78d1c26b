package org.cutsweep.core.internal.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Joins the opposite walls of a planned mesh.
 *
 * @param plan the plan of the periodic mesh
 * @param warnings one for each axis along which a mesh file joins only a part of a wall
 */
public record WallJoining(MeshPlan plan, List<String> warnings) {
  /**
   * The period along an axis is the one that the mesh file declares, or else the mesh's length.
   *
   * @throws IllegalArgumentException with the place, if the walls of a file's mesh do not match
   */
  public static WallJoining of(MeshPlan plan, int[] axes, Periods declared) {
    double[] lengths = new double[plan.dim()];
    for (int axis : axes) {
      lengths[axis] = declared.along(axis) > 0 ? declared.along(axis) : plan.extent().length(axis);
    }
    Periods periods = new Periods(lengths);
    List<String> warnings = new ArrayList<>();
    BitSet labels = new BitSet();
    if (plan.parts().areSidesOfBox()) {
      for (int axis : axes) {
        labels.set(2 * axis, 2 * axis + 2);
      }
    } else {
      Triangulation coarse = plan.builder().apply(0);
      Seam seam = new Seam(coarse, periods);
      for (int axis : axes) {
        judge(seam, axis, declared.along(axis) > 0, warnings);
      }
      for (Seam.Pair pair : seam.pairs()) {
        labels.set(BoundaryParts.coarseLabel(coarse, pair.lower()));
        labels.set(BoundaryParts.coarseLabel(coarse, pair.upper()));
      }
    }
    return new WallJoining(plan.joined(periods, plan.parts().joining(labels)), warnings);
  }

  private static void judge(Seam seam, int axis, boolean isDeclared, List<String> warnings) {
    boolean anyPair = seam.pairs().stream().anyMatch(pair -> pair.axis() == axis);
    List<Seam.Facet> unpaired = seam.unpairedAtEnds(axis);
    if (anyPair && unpaired.isEmpty()) {
      return;
    }
    String fault =
        (unpaired.isEmpty()
                ? "no facet of the mesh's boundary has a"
                : "the boundary facet at "
                    + Places.format(seam.centre(unpaired.get(0)))
                    + " has no")
            + " copy on the opposite wall along "
            + Periods.name(axis);
    if (!anyPair || !isDeclared) {
      throw new IllegalArgumentException(
          fault
              + ". Make the two walls match in Gmsh, by a Periodic Curve (in 3D a Periodic Surface)"
              + " with a translation along that axis");
    }
    warnings.add(fault + ", so it stays a wall although periodic names that axis");
  }
}
