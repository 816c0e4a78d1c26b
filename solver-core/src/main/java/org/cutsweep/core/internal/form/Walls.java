package org.cutsweep.core.internal.form;

import java.util.Map;
import java.util.Objects;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.mesh.BoundaryFacets;
import org.cutsweep.core.internal.mesh.SimplexMesh;

/** Says which facets of the outer boundary belong to a region. */
public final class Walls {
  private final SimplexMesh mesh;
  private final BoundaryFacets neumann;
  private final Map<String, BoundaryFacets> named;

  /** The map holds each wall that a term or a measure names. */
  public Walls(SimplexMesh mesh, BoundaryFacets neumann, Map<String, BoundaryFacets> named) {
    this.mesh = mesh;
    this.neumann = neumann;
    this.named = named;
  }

  /** The facets that have a given flux. */
  public BoundaryFacets neumann() {
    return neumann;
  }

  /** Whether a region may have a facet at all. */
  public boolean mayHold(IntegrationRegion region) {
    return region.place() != Place.NEUMANN_WALLS || !neumann.isEmpty();
  }

  /** Whether a facet of a cell lies on the walls of a region, or on any wall for the rim. */
  public boolean holds(IntegrationRegion region, int cell, int facet) {
    if (mesh.neighbour(cell, facet) != SimplexMesh.NONE) {
      return false;
    }
    if (region.place() == Place.NEUMANN_WALLS || region.place() == Place.DIRICHLET_WALLS) {
      return neumann.contains(cell, facet) == (region.place() == Place.NEUMANN_WALLS);
    }
    return region.wall().isEmpty()
        || Objects.requireNonNull(named.get(region.wall())).contains(cell, facet);
  }
}
