package org.cutsweep.spark.report.compare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cutsweep.core.Measure;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.ChosenForm;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.report.digest.Digest;
import org.cutsweep.spark.report.digest.Shortlist;
import org.cutsweep.spark.report.digest.Shortlist.Rank;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.RoundOff;
import org.cutsweep.spark.report.scan.CaseScan;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.cutsweep.spark.report.scan.Reduction;
import org.cutsweep.spark.report.scan.StoredRow;
import org.cutsweep.spark.report.scan.Variation;

/** The report's comparisons of the methods that a study varies, with the largest differences. */
public final class MethodComparisons implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_KEPT = 400;
  private static final int FEW_RIVALS = 4;
  private static final String NORM = Metric.of(Measure.NORM_L2).column();

  /** The energy and its error are left out, since each method has a norm of its own. */
  private static List<String> measuresAmong(List<Metric> results) {
    return results.stream()
        .filter(metric -> !metric.isRelative() && !metric.is(Measure.ERROR_ENERGY))
        .filter(metric -> !metric.is(Measure.ENERGY))
        .map(Metric::column)
        .toList();
  }

  private static final String FORM = Parameter.EQUATION.key();
  private static final String FORM_HASH = Parameter.EQUATION_HASH.key();

  /**
   * The choices of method. Two forms count as such where they solve cases that agree in all else.
   */
  public static final List<String> CHOICES =
      Stream.concat(Stream.of(FORM), ParameterRoles.METHOD.stream()).distinct().toList();

  private final Shortlist<Comparison> kept = new Shortlist<>(MOST_KEPT);
  private long count;

  /**
   * Compares over the choices of method that are listed, not sampled. If there is none, it makes no
   * pass over the cases.
   */
  public static MethodComparisons of(CaseScan cases, Digest digest) {
    Variation families = digest.families;
    List<String> compared =
        CHOICES.stream()
            .filter(name -> families.valueCount(name) > 1 && !families.isSampled(name))
            .flatMap(name -> name.equals(FORM) ? Stream.of(name, FORM_HASH) : Stream.of(name))
            .toList();
    MethodComparisons whole = new MethodComparisons();
    if (compared.isEmpty()) {
      return whole;
    }
    Cuts cuts = digest.cutRoles;
    List<String> group = new ArrayList<>(ParameterRoles.OF_GROUP);
    List.of(compared, ParameterRoles.ONLY_LABELS, cuts.further()).forEach(group::removeAll);
    List<String> measures = measuresAmong(digest.results());
    List<String> read = new ArrayList<>(Pairing.columns(ParameterRoles.ALL, measures));
    read.add(NORM);
    CaseScan.Plan plan = new CaseScan.Plan(read, group, cuts.names(), cuts);
    Map<String, String> forms = Map.copyOf(ChosenForm.knownSources());
    Reduction.Factory<MethodComparisons> readers =
        () -> {
          ChosenForm.remember(forms);
          return new Reader(compared, measures, cuts);
        };
    for (MethodComparisons part : cases.reduce(plan, readers)) {
      whole.kept.merge(part.kept);
      whole.count += part.count;
    }
    return whole;
  }

  /** The comparisons in which the methods differ most, in that order. */
  public List<Comparison> largest() {
    return kept.items();
  }

  /** How many comparisons there are, kept or not. */
  public long count() {
    return count;
  }

  private static final class Reader extends Pairing<MethodComparisons> {
    private final MethodComparisons result = new MethodComparisons();
    private final List<String> compared;
    private final Cuts cuts;
    private final Comparator<Map<String, Object>> plainestFirst;
    private final Map<Map<String, Object>, Integer> departures = new HashMap<>();
    private Map<String, Object> shared = Map.of();

    Reader(List<String> compared, List<String> measures, Cuts cuts) {
      super(compared, measures);
      this.cuts = cuts;
      this.compared = compared;
      plainestFirst =
          Comparator.comparingInt(
                  (Map<String, Object> method) ->
                      departures.computeIfAbsent(method, this::countDepartures))
              .thenComparing(ParameterRoles.byValuesOf(compared));
    }

    /** From the defaults of the method's own form. Another form is itself a departure. */
    private int countDepartures(Map<String, Object> method) {
      List<String> settings = ParameterRoles.without(compared, List.of(FORM, FORM_HASH));
      Map<String, Object> others = new HashMap<>(shared);
      others.keySet().removeAll(compared);
      others.putAll(method);
      Map<String, Object> usual = new HashMap<>();
      usual.put(FORM, Case.DEFAULT.form().name());
      if (!settings.isEmpty()) {
        usual.putAll(ParameterRoles.defaults(settings, others));
      }
      return differences(method, usual).size();
    }

    private List<String> differences(Map<String, Object> one, Map<String, Object> other) {
      return compared.stream().filter(n -> !Objects.equals(one.get(n), other.get(n))).toList();
    }

    @Override
    Map<String, Object> groupOf(StoredRow row) {
      shared = row.parameters(ParameterRoles.OF_GROUP);
      departures.clear();
      Map<String, Object> labels = Family.of(row, cuts).labels();
      labels.put("level", (int) row.number("level"));
      compared.forEach(labels::remove);
      return labels;
    }

    /** The ratio of two errors that are both zero but for round-off would only be noise. */
    @Override
    double read(StoredRow row, String measure) {
      double value = row.number(measure);
      return Columns.ERRORS.contains(measure) && RoundOff.isNoise(value, row.number(NORM))
          ? 0
          : value;
    }

    /**
     * The method nearest to the defaults is the baseline. Where the study allows it, each other
     * method is compared with those that undo just one of its changes, so that a ratio has one
     * cause. Otherwise, as for parameters that are zipped, it is compared with the baseline itself.
     * The methods that meet only the baseline are rivals, and meet each other too.
     */
    @Override
    List<Match> matches(Set<Map<String, Object>> methods) {
      Map<String, Object> baseline = Collections.min(methods, plainestFirst);
      List<Match> matches = new ArrayList<>();
      for (Map<String, Object> method : methods) {
        int before = matches.size();
        for (String name : differences(method, baseline)) {
          Map<String, Object> undone = new LinkedHashMap<>(method);
          undone.compute(name, (unused, value) -> baseline.get(name));
          if (methods.contains(undone)) {
            matches.add(new Match(method, ParameterRoles.pick(undone, compared)));
          }
        }
        if (matches.size() == before && !method.equals(baseline)) {
          matches.add(new Match(method, baseline));
        }
      }
      matches.addAll(amongRivals(matches, baseline));
      return matches;
    }

    /** The values along a sweep of one parameter are no rivals, unless they are only a few. */
    private List<Match> amongRivals(List<Match> matches, Map<String, Object> baseline) {
      List<Map<String, Object>> rivals =
          matches.stream()
              .filter(match -> match.baseline().equals(baseline))
              .map(Match::variant)
              .sorted(plainestFirst)
              .toList();
      List<Match> among = new ArrayList<>();
      for (int i = 0; i < rivals.size(); i++) {
        for (Map<String, Object> plainer : rivals.subList(0, i)) {
          Map<String, Object> rival = rivals.get(i);
          Match match = new Match(rival, plainer);
          boolean sameSweep = differences(rival, baseline).equals(differences(plainer, baseline));
          if ((rivals.size() <= FEW_RIVALS || !sameSweep) && !matches.contains(match)) {
            among.add(match);
          }
        }
      }
      return among;
    }

    @Override
    void accept(Comparison comparison) {
      double difference =
          comparison.onlyOk() + comparison.onlyBaselineOk() > 0
              ? Double.POSITIVE_INFINITY
              : comparison.ratios().values().stream()
                  .mapToDouble(ratios -> Math.abs(Math.log(Math.abs(ratios.median()))))
                  .max()
                  .orElse(0);
      long hash =
          Family.hashOf(List.of(comparison.group(), comparison.variant(), comparison.baseline()));
      result.kept.offer(new Rank(difference, hash, 0), comparison, 1);
      result.count++;
    }

    @Override
    public MethodComparisons result() {
      return result;
    }
  }
}
