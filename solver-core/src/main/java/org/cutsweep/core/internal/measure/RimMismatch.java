package org.cutsweep.core.internal.measure;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.cutsweep.core.internal.element.Points;
import org.cutsweep.core.internal.element.Quadrature;
import org.cutsweep.core.internal.form.Sampler;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.space.CellValues;
import org.cutsweep.core.internal.space.Facets;
import org.cutsweep.core.internal.space.Space;

/** Finds data that contradict each other where the interface meets a Dirichlet wall. */
public final class RimMismatch {
  /** A resolved function changes by at most about so many times its size across a cell. */
  private static final double STEEPEST = 3;

  /** A mismatch below this share of the solution's size harms no result. */
  private static final double NEGLIGIBLE = 1e-4;

  private RimMismatch() {}

  /**
   * The largest of {@link WeakForm#rimDefects}, leaving out what the distance of Γ_h from Γ
   * explains.
   *
   * @param size about the largest value of the solution
   */
  public static OptionalDouble find(WeakForm form, Setting setting, double size) {
    Space space = setting.space();
    if (!space.cut().touchesBoundary()) {
      return OptionalDouble.empty();
    }
    Sampler defects = setting.sampler(form.rimDefects());
    int offset = defects.size() - 1;
    CellValues values = setting.cellValues();
    Points rule = Quadrature.rule(space.mesh().dim() - 2, 2);
    DoubleStream.Builder found = DoubleStream.builder();
    Facets.onBoundary(
        space.mesh(),
        (cell, facet) -> {
          if (!space.cut().isCut(cell) || setting.walls().neumann().contains(cell, facet)) {
            return;
          }
          values.moveTo(cell);
          int points = values.onRim(facet, rule) ? values.count() : 0;
          for (int i = 0; i < offset * points; i++) {
            double mismatch = Math.abs(defects.value(i / points, values, i % points));
            if (mismatch
                > size * (NEGLIGIBLE + STEEPEST * defects.value(offset, values, i % points))) {
              found.add(mismatch);
            }
          }
        });
    return found.build().max();
  }
}
