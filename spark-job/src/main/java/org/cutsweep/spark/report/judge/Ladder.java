package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.RefinedBy;

/** How the groups of a series go from coarse to fine, rung by rung. */
public record Ladder(RefinedBy by) implements Serializable {
  /** In order of precedence. */
  public static final List<Ladder> ALL =
      Arrays.stream(RefinedBy.values()).map(Ladder::new).toList();

  /** The parameters that may differ within a series. */
  public static final List<String> PARAMETERS =
      RefinedBy.PARAMETERS.stream().map(Parameter::key).toList();

  /** The name under which the page shows the rungs. */
  public String parameter() {
    return by == RefinedBy.DIVISIONS_AND_STEPS ? Parameter.DIVISIONS.key() : by.label();
  }

  /** Whether the mesh stays as it is. */
  public boolean isInTime() {
    return by == RefinedBy.STEPS;
  }

  /** Whether an error in space or in time stays as it is from rung to rung. */
  boolean isPartial() {
    return by == RefinedBy.DIVISIONS || by == RefinedBy.STEPS;
  }

  /** The rung of a group, or 0 where the parameter does not apply. */
  public int valueIn(Group group) {
    return by == RefinedBy.LEVEL ? group.level() : by.rankOf(group.family().parameters()::get);
  }

  /** What an order is the power of: the mesh size, or the time step. */
  public double sizeIn(Group group) {
    return isInTime()
        ? group.family().number("end_time") / Math.scalb((double) valueIn(group), group.level())
        : group.median(Measure.H);
  }

  /** What a group shares with the others of such a series: of what changes, only proportions. */
  Family sharedBy(Group group) {
    Family own = group.family();
    int rung = valueIn(group);
    if (by == RefinedBy.LEVEL || rung == 0) {
      return own;
    }
    Map<String, Object> shared = new LinkedHashMap<>(own.parameters());
    shared.put(Parameter.LEVEL.key(), group.level());
    shared.remove(parameter());
    for (String name : PARAMETERS) {
      if (by.changes(name) && shared.remove(name) instanceof Integer count && count != rung) {
        shared.put(name + " / " + parameter(), (double) count / rung);
      }
    }
    // A box in 2D has divisions along z too, which mean nothing.
    if (own.number("dim") < 3) {
      shared.remove(Parameter.DIVISIONS_Z.key() + " / " + parameter());
    }
    return Family.of(own.k(), shared);
  }
}
