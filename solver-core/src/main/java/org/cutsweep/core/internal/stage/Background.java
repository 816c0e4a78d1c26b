package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cutsweep.core.internal.cut.CutMemory;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.PartSize;
import org.cutsweep.core.internal.mesh.PartialRefinement;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * The background mesh of a case, which is built only once the case is known to fit.
 *
 * @param warnings what was left out in reading it
 * @param cuts what the last cases have computed from their cuts
 * @param part its expected size, if the builder gives only a part of the planned mesh
 */
public record Background(
    MeshPlan plan,
    List<String> warnings,
    Supplier<SimplexMesh> builder,
    PartialRefinement refinement,
    CutMemory cuts,
    Optional<PartSize> part) {
  /** Only what a case needs of this mesh, where that pays. */
  public Background narrowedFor(Discretisation method) {
    return NeededPart.ifWorthwhile(method, this).map(this::narrowedTo).orElse(this);
  }

  /** One part of this mesh. It serves one case, and so shares no cuts. */
  public Background narrowedTo(NeededPart needed) {
    return new Background(
        plan, warnings, needed::build, refinement, new CutMemory(), Optional.of(needed.size()));
  }

  /** The mesh, or its part. */
  public SimplexMesh build() {
    return builder.get();
  }

  /** The boundary facets that lie in the walls of some names, which must have been checked. */
  public BoundaryFacets facetsIn(List<String> names) {
    return plan.parts().facets(build(), names);
  }
}
