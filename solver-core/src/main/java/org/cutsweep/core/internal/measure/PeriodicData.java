package org.cutsweep.core.internal.measure;

import java.util.Optional;
import org.cutsweep.core.internal.cut.SeamCheck;
import org.cutsweep.core.internal.form.Sampler;
import org.cutsweep.core.internal.form.Setting;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.language.Constants;
import org.cutsweep.core.internal.language.IntegrationRegion;
import org.cutsweep.core.internal.language.Place;
import org.cutsweep.core.internal.language.Posing;
import org.cutsweep.core.internal.language.SideNames;
import org.cutsweep.core.internal.problem.Formulas;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Field;

/** Refuses data, coefficients and known solutions that differ between two periodic walls. */
public final class PeriodicData {
  private PeriodicData() {}

  /**
   * Throws {@link BadDataException} with the place. On a mesh without such walls it does nothing.
   */
  public static void require(WeakForm form, Setting setting) {
    if (!setting.space().mesh().isPeriodic()) {
      return;
    }
    SeamCheck seam = new SeamCheck(setting.space().cut());
    ProblemData problem = setting.problem();
    for (Field field : form.fields()) {
      String name = Posing.parameter(SideNames.of(field.name(), field.side()));
      Formulas formulas = problem.formulas();
      (field.isOnCutCellsOnly()
              ? formulas.solution(field.index())
              : formulas.solutionAndGradient(field.index()))
          .or(
              () ->
                  problem.isTransient() && problem.constants()[Constants.TIME] == 0
                      ? Optional.of(formulas.start(field.index()))
                      : Optional.empty())
          .map(problem::evaluator)
          .ifPresent(
              known ->
                  require(
                      seam,
                      problem.hasSolution() ? name : "initial",
                      field.region(),
                      known::evaluateUnchecked,
                      known.outputs()));
    }
    for (WeakForm.Known datum : form.varyingData()) {
      Sampler sampler = setting.sampler(datum.components());
      if (sampler.inputCount() == 0 && !datum.region().place().isWall()) {
        require(seam, datum.name(), datum.region(), sampler::evaluate, sampler.size());
      }
    }
  }

  private static void require(
      SeamCheck seam,
      String name,
      IntegrationRegion region,
      SeamCheck.Function function,
      int outputs) {
    if (region.place() == Place.SIDE) {
      seam.requireOnSide(region.side(), name, function, outputs);
    } else {
      seam.requireOnInterface(name, function, outputs);
    }
  }
}
