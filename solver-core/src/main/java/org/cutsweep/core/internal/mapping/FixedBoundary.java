package org.cutsweep.core.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.internal.dense.SmallVectors;
import org.cutsweep.core.internal.language.Definition;
import org.cutsweep.core.internal.mapping.IsoparametricMapping.Draft;
import org.cutsweep.core.internal.mesh.NodeSubset;
import org.cutsweep.core.internal.problem.Evaluator;

/**
 * Makes the mapping keep the outer boundary in place, and measures what that costs. The paper
 * assumes that the interface stays clear of the boundary.
 *
 * <p>Each coefficient on the boundary loses its normal part. That alone is right for a wall that
 * the interface only comes near. At a wall that it crosses, that would leave an error of O(h²), so
 * there the search direction is first turned by a {@link WallDamping}. A crossing can be too flat
 * for that, and then the mapping without the turn is taken if it is more accurate.
 */
public final class FixedBoundary {
  /** A mapping that loses less than this factor is not worth a second try. */
  private static final double HARMLESS = 2;

  private record Candidate(Deformation deformation, MappingError error) {}

  private final IsoparametricMapping mapping;
  private final Band band;
  private final List<WallFacet> facets;

  /**
   * For each node on those facets, an orthonormal basis of the directions that it must not take.
   */
  private final Map<Integer, List<double[]>> nodeToNormals = new HashMap<>();

  private final Deformation deformation;
  private double loss = 1;
  private double regionalLoss = 1;

  /** It costs next to nothing unless the free mapping moves the boundary. */
  public FixedBoundary(IsoparametricMapping mapping) {
    this.mapping = mapping;
    band = mapping.band;
    facets = WallFacet.touchedBy(band).stream().filter(this::boundsTheProblem).toList();
    facets.forEach(this::collectNormal);
    deformation = nodeToNormals.isEmpty() ? mapping.free() : choose();
  }

  private Deformation choose() {
    Draft plain = withoutNormalParts(mapping.freeDraft);
    if (Arrays.equals(plain.field(), mapping.freeDraft.field())) {
      return mapping.free();
    }
    Evaluator levelSet = mapping.problem.levelSet();
    MappingError free = new MappingError(band, levelSet, mapping.free(), mapping.freeDraft.field());
    List<WallFacet> crossed = facets.stream().filter(facet -> facet.crossed).toList();
    Draft first =
        crossed.isEmpty()
            ? plain
            : withoutNormalParts(mapping.draft(new WallDamping(band, crossed)));
    Candidate best = assess(first, levelSet);
    if (!crossed.isEmpty() && best.error.ratioTo(free) > HARMLESS) {
      Candidate other = assess(plain, levelSet);
      best = other.error.ratioTo(free) < best.error.ratioTo(free) ? other : best;
    }
    loss = best.error.ratioTo(free);
    regionalLoss = Math.max(loss, best.error.regionalRatioTo(free));
    return best.deformation;
  }

  /** A facet that lies wholly outside a fictitious domain, or off a surface, may move freely. */
  private boolean boundsTheProblem(WallFacet facet) {
    boolean[] reached = new boolean[2];
    int[] cellNodes = nodesOf(facet.cell);
    for (int i = 0; i < cellNodes.length; i++) {
      if (liesOn(facet, i, cellNodes)) {
        reached[band.levels[cellNodes[i]] < 0 ? 0 : 1] = true;
      }
    }
    if (!mapping.problem.form().hasVolume()) {
      return facet.crossed || (reached[0] && reached[1]);
    }
    Definition form = mapping.problem.form();
    return form.isTwoSided() || facet.crossed || reached[form.hasSide(0) ? 0 : 1];
  }

  private int[] nodesOf(int cell) {
    int[] cellNodes = new int[band.element.size()];
    band.nodes.ofCell(cell, cellNodes);
    return cellNodes;
  }

  private boolean liesOn(WallFacet facet, int i, int[] cellNodes) {
    return band.element.node(i)[facet.opposite] == 0 && cellNodes[i] != NodeSubset.OUTSIDE;
  }

  private void collectNormal(WallFacet facet) {
    int[] cellNodes = nodesOf(facet.cell);
    for (int i = band.dim + 1; i < cellNodes.length; i++) {
      if (liesOn(facet, i, cellNodes)) {
        List<double[]> normals =
            nodeToNormals.computeIfAbsent(cellNodes[i], n -> new ArrayList<>());
        double[] normal = facet.normal.clone();
        project(normal, 0, normals);
        if (SmallVectors.normalise(normal) > WallDamping.FLAT) {
          normals.add(normal);
        }
      }
    }
  }

  /** Removes the parts along some orthonormal directions from the vector at an offset. */
  private static void project(double[] vectors, int offset, List<double[]> directions) {
    for (double[] direction : directions) {
      double part = 0;
      for (int axis = 0; axis < direction.length; axis++) {
        part += direction[axis] * vectors[offset + axis];
      }
      for (int axis = 0; part != 0 && axis < direction.length; axis++) {
        vectors[offset + axis] -= part * direction[axis];
      }
    }
  }

  private Draft withoutNormalParts(Draft draft) {
    double[] field = draft.field().clone();
    nodeToNormals.forEach((node, normals) -> project(field, node * band.dim, normals));
    return new Draft(field, draft.failedSearches());
  }

  private Candidate assess(Draft draft, Evaluator levelSet) {
    Deformation finished = mapping.finish(draft);
    return new Candidate(finished, new MappingError(band, levelSet, finished, draft.field()));
  }

  /** The mapping that keeps the boundary. */
  public Deformation deformation() {
    return deformation;
  }

  /** How many times the free mapping's error it has, as {@link MappingError} measures that. */
  public double loss() {
    return loss;
  }

  /** The same in the region where it is worst. */
  public double regionalLoss() {
    return regionalLoss;
  }

  /** Whether it had to be limited, or a search failed, although neither befell the free mapping. */
  public boolean needsMoreLimiting() {
    return isTroubled(deformation) && !isTroubled(mapping.free());
  }

  private static boolean isTroubled(Deformation some) {
    return some.limitedCells().length + some.failedSearches().length > 0;
  }
}
