package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cutsweep.core.internal.cut.CutMemory;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/**
 * The background mesh of a case, which is built only once the case is known to fit.
 *
 * @param warnings what was left out in reading it
 * @param parts gives the boundary facets that lie in the walls of some names
 * @param cuts what the last cases have computed from their cuts
 */
public record Background(
    MeshPlan plan,
    List<String> warnings,
    Supplier<SimplexMesh> builder,
    Function<List<String>, BoundaryFacets> parts,
    CutMemory cuts) {
  SimplexMesh build() {
    return builder.get();
  }

  BoundaryFacets facetsIn(List<String> names) {
    return parts.apply(names);
  }
}
