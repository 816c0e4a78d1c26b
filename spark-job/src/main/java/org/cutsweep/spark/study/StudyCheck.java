package org.cutsweep.spark.study;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.expand.Axis;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.expand.ListAxis;
import org.cutsweep.spark.study.read.StudyDefinition;

/** Finds the mistakes of a study, and what is allowed but probably not meant. */
final class StudyCheck {
  private final Set<String> warnings = new LinkedHashSet<>();

  private StudyCheck() {}

  /** Throws for the first mistake, and otherwise returns the warnings. */
  static List<String> run(List<Grid> grids, StudyDefinition definition) {
    StudyCheck check = new StudyCheck();
    check.warnings.addAll(IdleKeys.find(grids, definition));
    check.warnings.addAll(TrialCases.check(grids, definition.meshContents()));
    check.warnOfIdleSeeds(grids);
    grids.forEach(check::warnOfListsMeantAsOneValue);
    return List.copyOf(check.warnings);
  }

  private void warnOfIdleSeeds(List<Grid> grids) {
    for (Grid grid : grids) {
      Axis seeds = grid.keyToAxis().get(Key.of(Parameter.MESH_SEED));
      Axis jitter = grid.keyToAxis().get(Key.of(Parameter.JITTER));
      if (seeds != null
          && seeds.size() > 1
          && jitter != null
          && jitter.size() == 1
          && jitter.mayOffer(Key.of(Parameter.JITTER), 0.0)) {
        warnings.add(
            grid.block().placeOf(Parameter.MESH_SEED.key())
                + ": jitter is 0, so every mesh_seed gives the same mesh");
      }
    }
  }

  /** A list always makes several cases, but some look like a corner or a set of walls. */
  private void warnOfListsMeantAsOneValue(Grid grid) {
    for (Axis axis : grid.block().axes()) {
      Key key = axis.keys().get(0);
      if (!(axis instanceof ListAxis)
          || axis.keys().size() > 1
          || grid.block().isTable(axis)
          || !grid.structure().isAffectedBy(key)) {
        continue;
      }
      String cases =
          grid.block().placeOf(key.toString())
              + ": read as "
              + axis.size()
              + " cases, with "
              + key
              + " = "
              + axis.describe().replace(", ", " and " + key + " = ");
      if ((key.parameter() == Parameter.BOX_MIN || key.parameter() == Parameter.BOX_MAX)
          && axis.size() == grid.structure().dim()) {
        warnings.add(
            cases
                + " on every axis; for one corner, give "
                + key
                + "_x and "
                + key
                + "_y"
                + (axis.size() == 3 ? " and " + key + "_z" : ""));
      }
      if ((key.parameter() == Parameter.NEUMANN || key.parameter() == Parameter.PERIODIC)
          && axis.size() > 1
          && axis.describe().matches("(?!.*\\bnone\\b)\\S+(, \\S+)+")) {
        warnings.add(
            cases
                + "; for several walls in one case, write \""
                + axis.describe().replace(",", "")
                + "\"");
      }
    }
  }
}
