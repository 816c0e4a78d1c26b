package org.cutsweep.spark.cli.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.RefinedBy;
import org.cutsweep.spark.model.RefinedSeries;

/** The rows of a table, sorted into series that each go from coarse to fine. */
final class SeriesRows {
  private final List<List<CaseRow>> series = new ArrayList<>();
  private final Set<RefinedBy> refinements = EnumSet.noneOf(RefinedBy.class);
  private final List<String> labels = new ArrayList<>();
  private final List<String> refined = new ArrayList<>();

  SeriesRows(List<CaseRow> rows) {
    List<RefinedSeries.Member> members = RefinedSeries.membersOf(rows);
    Map<RefinedSeries.Member, List<CaseRow>> byMember = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      byMember.computeIfAbsent(members.get(i), unused -> new ArrayList<>()).add(rows.get(i));
    }
    byMember.forEach(
        (member, its) -> {
          RefinedBy refinement = member.series().refinement();
          its.sort(Comparator.comparingInt(row -> refinement.rankOf(row::get)));
          series.add(its);
          if (its.size() > 1) {
            refinements.add(refinement);
          }
        });
    List<String> varying = VaryingParameters.of(rows);
    for (String name : varying) {
      (refinements.stream().anyMatch(one -> one.changes(name)) ? refined : labels).add(name);
    }
    refined.add(Parameter.LEVEL.key());
    Comparator<CaseRow> order =
        VaryingParameters.order(labels)
            .thenComparing(VaryingParameters.order(refined.subList(0, refined.size() - 1)))
            .thenComparing(CaseRow::seriesId)
            .thenComparingInt(CaseRow::level);
    series.sort(Comparator.comparing(its -> its.get(0), order));
  }

  List<List<CaseRow>> series() {
    return Collections.unmodifiableList(series);
  }

  List<CaseRow> rows() {
    return series.stream().flatMap(List::stream).toList();
  }

  /** Those of the series that have two rows or more. */
  Set<RefinedBy> refinements() {
    return Collections.unmodifiableSet(refinements);
  }

  /** The parameters that tell the series apart, and k. */
  List<String> labels() {
    return Collections.unmodifiableList(labels);
  }

  /** The parameters that change within a series, and level. */
  List<String> refined() {
    return Collections.unmodifiableList(refined);
  }
}
