package org.cutsweep.spark.report.judge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cutsweep.spark.model.RefinedBy;

/**
 * One convergence curve: one problem from coarse to fine, and the verdict on it.
 *
 * @param family what its groups share
 * @param checks the verdict on the medians of each error that could be judged
 * @param judgement the most worrying verdict, for which the worst cuts count too
 */
public record Series(
    Family family, Ladder along, List<Group> groups, List<Judgement> checks, Judgement judgement)
    implements Serializable {
  /**
   * Shares out groups that differ only in {@link Ladder#PARAMETERS}. Each joins the first kind of
   * series that it has company in, and one that has none is a series by itself.
   */
  public static List<Series> allOf(List<Group> groups) {
    List<Series> all = new ArrayList<>();
    List<Group> left = groups;
    for (Ladder along : Ladder.ALL) {
      Map<Family, List<Group>> byFamily = new LinkedHashMap<>();
      for (Group group : left) {
        byFamily.computeIfAbsent(along.sharedBy(group), unused -> new ArrayList<>()).add(group);
      }
      left = new ArrayList<>();
      for (List<Group> members : byFamily.values()) {
        if (members.size() > 1) {
          all.add(of(along, members));
        } else {
          left.addAll(members);
        }
      }
    }
    left.forEach(lone -> all.add(of(new Ladder(RefinedBy.LEVEL), List.of(lone))));
    return all;
  }

  private static Series of(Ladder along, List<Group> groups) {
    List<Group> sorted = groups.stream().sorted(Comparator.comparingInt(along::valueIn)).toList();
    Family family = along.sharedBy(sorted.get(0));
    Judge judge = new Judge(family, along, sorted);
    List<Judgement> checks = judge.checks();
    return new Series(family, along, sorted, checks, judge.overall(checks));
  }

  /** The power of the mesh size, or of the time step, that theory gives a metric, if any. */
  public OptionalDouble expectedOrder(Metric metric) {
    return Theory.order(metric, along, groups);
  }

  /** The group in which the parameter that is refined has this value. */
  public Optional<Group> groupAt(int value) {
    return groups.stream().filter(group -> along.valueIn(group) == value).findFirst();
  }

  public List<CutProfile> profiles() {
    return groups.stream().map(Group::profile).filter(Objects::nonNull).toList();
  }

  public Series withoutProfiles() {
    List<Group> plain = groups.stream().map(Group::withoutProfile).toList();
    return new Series(family, along, plain, checks, judgement);
  }
}
