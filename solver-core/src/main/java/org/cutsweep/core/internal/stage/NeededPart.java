package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.cutsweep.core.Status;
import org.cutsweep.core.internal.form.MeasurePlan;
import org.cutsweep.core.internal.language.Aggregate;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.MeasureOptions;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Traits;
import org.cutsweep.core.internal.mesh.MeshPlan;
import org.cutsweep.core.internal.mesh.Need;
import org.cutsweep.core.internal.mesh.PartSize;
import org.cutsweep.core.internal.mesh.PartialRefinement;
import org.cutsweep.core.internal.mesh.SimplexMesh;
import org.cutsweep.core.internal.problem.LevelSetSign;
import org.jspecify.annotations.Nullable;

/**
 * The part of a mesh that one case needs: the cells around the interface, and at most one side. It
 * belongs to that case's thread.
 */
public final class NeededPart {
  /** A smaller mesh is built whole, since the cases of a sweep can then share it. */
  private static final double LEAST_CELLS = 1e6;

  private static final double LARGEST_SHARE = 0.25;
  private static final int HIGHEST_LEVEL = 40;

  /** The least bytes for each cell while a level is made. */
  private static final double BYTES_PER_CELL = 60;

  private final Choices settings;
  private final PartialRefinement refinement;
  private final Need.Judge judge;
  private final PartSize size;
  private @Nullable SimplexMesh built;

  private NeededPart(Discretisation method, Background mesh, boolean[] needsSide) {
    settings = method.settings();
    refinement = mesh.refinement();
    LevelSetSign levelSet = new LevelSetSign(method.problem());
    judge =
        (lower, upper) -> {
          int sign = levelSet.over(lower, upper);
          return sign == 0 ? Need.SOME : needsSide[sign < 0 ? 0 : 1] ? Need.ALL : Need.NONE;
        };
    size = PartSize.of(mesh.plan(), judge);
  }

  /** The part, if the mesh is large and the case can do without most of it. */
  static Optional<NeededPart> ifWorthwhile(Discretisation method, Background mesh) {
    MeshPlan plan = mesh.plan();
    return plan.cells() < LEAST_CELLS || plan.level() < 2
        ? Optional.empty()
        : ifPossible(method, mesh)
            .filter(part -> part.size.cells() <= LARGEST_SHARE * plan.cells());
  }

  /** Empty if the case needs both sides, periodic walls, or a mesh to place or move its shape. */
  public static Optional<NeededPart> ifPossible(Discretisation method, Background mesh) {
    if (mesh.plan().periods().axes().length > 0
        || mesh.plan().level() > HIGHEST_LEVEL
        || method.vertexGap().isPresent()
        || method.problem().formulas().moves()
        || method.problem().form().isTwoSided()) {
      return Optional.empty();
    }
    boolean[] sides = neededSides(method);
    return sides[0] && sides[1]
        ? Optional.empty()
        : Optional.of(new NeededPart(method, mesh, sides));
  }

  private static boolean[] neededSides(Discretisation method) {
    boolean[] sides = new boolean[2];
    method.form().fields().forEach(field -> sides[field.side()] |= !field.isOnCutCellsOnly());
    method.form().integrals().forEach(integral -> mark(integral.region(), sides));
    MeasureOptions.Exact exact =
        method.reference().isPresent()
            ? MeasureOptions.Exact.REFERENCE
            : MeasureOptions.Exact.SOLUTION;
    MeasurePlan measures = method.form().measures(exact, Set.of(), Set.of());
    for (MeasurePlan.Walk walk : measures.passes().stream().flatMap(List::stream).toList()) {
      mark(walk.region(), sides);
      Aggregate first = walk.aggregates().get(0);
      // A known function can be asked for at any point of the mesh.
      if (first.point() != null && !first.integrand().get(0).has(Traits.TRIAL)) {
        return new boolean[] {true, true};
      }
    }
    return sides;
  }

  private static void mark(IntegrationRegion region, boolean[] sides) {
    if (region.place() == Place.SIDE || region.place().isWall()) {
      sides[region.side()] = true;
    }
  }

  PartSize size() {
    return size;
  }

  SimplexMesh build() {
    if (built == null) {
      built = refinement.build(judge, this::admit);
    }
    return built;
  }

  /** The predicted size is from a sample, and takes the cells to be all alike. */
  private void admit(long cells) {
    if (settings.stop().getAsBoolean()) {
      throw new Abort(Status.STOPPED, "the solve was stopped");
    }
    if (cells * BYTES_PER_CELL > settings.memoryLimit() || cells > Integer.MAX_VALUE / 9) {
      throw new Abort(
          Status.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "the case needs %.3g million cells or more, and the limit is %.3g GB",
              cells / 1e6,
              settings.memoryLimit() / 1e9));
    }
  }
}
