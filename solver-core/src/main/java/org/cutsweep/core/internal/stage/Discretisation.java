package org.cutsweep.core.internal.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cutsweep.core.Settings;
import org.cutsweep.core.internal.form.WeakForm;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.Field;

/**
 * All that a case is, but for its mesh.
 *
 * @param problem the data, with the numbers of the method
 * @param form the equation, as it is lowered for these settings
 * @param neumannParts the names of the walls that have a given flux
 * @param reference the case whose solution stands in for the exact one, if there is one
 */
public record Discretisation(
    ProblemData problem,
    WeakForm form,
    Choices settings,
    List<String> neumannParts,
    OptionalDouble vertexGap,
    OptionalDouble endTime,
    Optional<Discretisation> reference) {
  /** What it will cost on a mesh. */
  public CostModel cost(Background mesh) {
    return new CostModel(this, mesh, reference.map(finer -> finer.cost(mesh)).orElse(null));
  }

  /** The degree of the rules for the measures. The assembly's is two less, and has the bonus. */
  int measureDegree() {
    int highest = settings.degree();
    for (Field field : form.fields()) {
      highest = Math.max(highest, field.element().degree());
    }
    return 2 * highest + 2;
  }

  /** Remarks on choices that are allowed, so that they can be studied, but have no theory. */
  List<String> missingStabilisations() {
    List<String> remarks = new ArrayList<>();
    boolean isStabilised =
        settings.aggregation() > 0 || form.couplesNeighbours(form.fields().get(0));
    if (settings.weights() == Settings.Weights.HARMONIC && !isStabilised) {
      remarks.add("harmonic weights are unstable on small cuts without a ghost_penalty");
    }
    if (settings.normalPenalty() == 0) {
      remarks.add("without a normal_penalty, nothing fixes the solution off the surface");
    }
    if (settings.pressureGhostPenalty() == 0) {
      remarks.add("the pressure is unstable on small cuts without a pressure_ghost_penalty");
    }
    return remarks;
  }
}
