package org.cutsweep.spark.report.compare;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.report.scan.CaseScan;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.cutsweep.spark.report.scan.Reduction;
import org.cutsweep.spark.report.scan.StoredRow;
import org.cutsweep.spark.report.scan.Variation;

/** A first pass for {@code compare}: which values the compared parameters take, and what varies. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Beyond this many variants, a parameter was sampled and its cases have no partners. */
  static final int MOST_VARIANTS = 1000;

  /** The parameters of the cases of each variant. */
  private final Map<Map<String, Object>, Variation> byVariant = new HashMap<>();

  private final Variation all = new Variation();
  private final Set<Quantity> entries = new HashSet<>();
  private boolean hasMeasure;

  static Survey of(CaseScan cases, List<String> compared, String measure) {
    CaseScan.Plan plan =
        new CaseScan.Plan(
            Pairing.columns(
                ParameterRoles.ALL, List.of(measure, Columns.MEASURED, Columns.MEASURED_ERRORS)),
            List.of(),
            List.of());
    Survey whole = new Survey();
    for (Survey part : cases.reduce(plan, () -> new Reader(compared, measure, new Survey()))) {
      part.byVariant.forEach(
          (variant, its) -> whole.byVariant.merge(variant, its, Variation::merge));
      whole.entries.addAll(part.entries);
      whole.hasMeasure |= part.hasMeasure;
    }
    whole.byVariant.values().forEach(whole.all::merge);
    return whole;
  }

  private record Reader(List<String> compared, String measure, Survey result)
      implements Reduction<Survey> {
    @Override
    public void add(StoredRow row) {
      if (!row.isSearched() && result.byVariant.size() <= MOST_VARIANTS) {
        result
            .byVariant
            .computeIfAbsent(row.parameters(compared), unused -> new Variation())
            .add(row.parameters(ParameterRoles.ALL));
        result.hasMeasure |= row.value(measure) != null;
        result.entries.addAll(Quantity.entriesOf(row::get));
      }
    }
  }

  /** The values that the compared parameters take together. */
  Set<Map<String, Object>> variants() {
    return byVariant.keySet();
  }

  /** The parameters of all cases that were not searched. */
  Variation all() {
    return all;
  }

  /** The columns of results, and the entries of measured that any case has. */
  List<Quantity> quantities() {
    return Stream.concat(Quantity.BUILT_IN.stream(), entries.stream().sorted()).toList();
  }

  /** Whether a parameter varies among the cases of one variant. */
  boolean variesWithinAVariant(String name) {
    return byVariant.values().stream().anyMatch(its -> its.varies(name));
  }

  boolean hasMeasure() {
    return hasMeasure;
  }

  /** Whether a parameter varies, but never within a variant. */
  boolean isTied(String name) {
    return all.varies(name) && !variesWithinAVariant(name);
  }

  /** Whether some variant has no case that sets a parameter, so that it does not apply there. */
  boolean isSometimesAbsent(String name) {
    return byVariant.values().stream().anyMatch(its -> its.valueCount(name) == 0);
  }
}
