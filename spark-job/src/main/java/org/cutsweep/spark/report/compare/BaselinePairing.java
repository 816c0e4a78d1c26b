package org.cutsweep.spark.report.compare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.report.scan.Reduction;
import org.cutsweep.spark.report.scan.StoredRow;

/** The pairing of {@code compare}: every variant against the baseline of its group. */
final class BaselinePairing extends Pairing<BaselinePairing.Part> {
  /** The comparisons that one task made. */
  record Part(List<Comparison> comparisons) implements Serializable {}

  private final Part part = new Part(new ArrayList<>());
  private final List<String> groupColumns;
  private final Baselines baselines;
  private Map<String, Object> baseline = Map.of();

  private BaselinePairing(
      List<String> by, String measure, List<String> groupColumns, Baselines baselines) {
    super(by, List.of(measure));
    this.groupColumns = groupColumns;
    this.baselines = baselines;
  }

  /** {@code groupColumns} names the parameters that vary between groups. */
  static Reduction.Factory<Part> factory(
      List<String> by, String measure, List<String> groupColumns, Baselines baselines) {
    Map<String, String> forms = Map.copyOf(ChosenForm.knownSources());
    return () -> {
      ChosenForm.remember(forms);
      return new BaselinePairing(by, measure, groupColumns, baselines);
    };
  }

  @Override
  Map<String, Object> groupOf(StoredRow row) {
    Map<String, Object> group = Map.copyOf(row.parameters(groupColumns));
    baseline = baselines.of(group);
    return group;
  }

  @Override
  List<Match> matches(Set<Map<String, Object>> variants) {
    return variants.stream()
        .filter(variant -> variants.contains(baseline) && !variant.equals(baseline))
        .map(variant -> new Match(Map.copyOf(variant), baseline))
        .toList();
  }

  @Override
  void accept(Comparison comparison) {
    part.comparisons().add(comparison);
  }

  @Override
  public Part result() {
    return part;
  }
}
