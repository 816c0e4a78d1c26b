package org.cutsweep.spark.report.digest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.report.digest.Shortlist.Rank;
import org.cutsweep.spark.report.judge.CutProfile;
import org.cutsweep.spark.report.judge.Family;
import org.cutsweep.spark.report.judge.Group;
import org.cutsweep.spark.report.judge.Ladder;
import org.cutsweep.spark.report.judge.Margin;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.cutsweep.spark.report.judge.Series;
import org.cutsweep.spark.report.judge.Verdict;
import org.cutsweep.spark.report.scan.CaseScan;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.cutsweep.spark.report.scan.Reduction;
import org.cutsweep.spark.report.scan.StoredRow;
import org.cutsweep.spark.report.scan.Variation;
import org.jspecify.annotations.Nullable;

/**
 * All that the report needs of some cases, in bounded size. Counts and findings cover every case.
 * The series that are kept for the plots are a sample once there are too many.
 */
public final class Digest implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SAMPLED_GROUPS = 8_000;
  private static final int PROFILE_NUMBERS = 800_000;
  private static final int SERIES_PER_VERDICT = 20;
  private static final int WORST_CUTS = 5;
  private static final int LARGEST_ERRORS_PER_MESH = 3;

  private static final int LISTED_FAILURES = 2_000;
  private static final int SEARCHED_GROUPS = 500;

  /** What counts as the cut in this study. */
  public final Cuts cutRoles;

  public final Tallies tallies = new Tallies();
  public final Margin margin = new Margin();

  /** The labels of all cases, with the level but without the cut. */
  public final Variation problems = new Variation();

  /** The cut parameters of all cases. */
  public final Variation cuts = new Variation();

  /** The labels of the series, and so of the cases that were not searched. */
  public final Variation families = new Variation();

  public final Map<Verdict, Long> seriesByVerdict = new EnumMap<>(Verdict.class);

  private final Shortlist<Series> sample = new Shortlist<>(SAMPLED_GROUPS);
  private final Shortlist<Series> sampleWithProfiles = new Shortlist<>(PROFILE_NUMBERS);
  private final Shortlist<Extreme> worstErrorCuts = new Shortlist<>(WORST_CUTS);
  private final Map<Metric, Shortlist<Extreme>> hardestCuts = new HashMap<>();
  private final Map<Verdict, Shortlist<Series>> judged = new EnumMap<>(Verdict.class);
  private final Map<String, Shortlist<Extreme>> largestErrors = new TreeMap<>();
  private final Shortlist<Outcome> failures = new Shortlist<>(LISTED_FAILURES);
  private final Shortlist<Group> searchedGroups = new Shortlist<>(SEARCHED_GROUPS);
  private long groups;
  private long profiles;

  private Digest(Cuts cutRoles) {
    this.cutRoles = cutRoles;
  }

  /** Digests all cases in one pass. */
  public static Digest of(CaseScan cases, Cuts cutRoles) {
    List<String> ofGroup =
        ParameterRoles.without(
            ParameterRoles.without(ParameterRoles.OF_GROUP, ParameterRoles.ONLY_LABELS),
            cutRoles.further());
    CaseScan.Plan plan =
        new CaseScan.Plan(
            Outcome.COLUMNS,
            ParameterRoles.without(ofGroup, Ladder.PARAMETERS),
            ofGroup.stream().filter(Ladder.PARAMETERS::contains).toList(),
            cutRoles);
    Digest whole = new Digest(cutRoles);
    cases.reduce(plan, () -> new Reader(cutRoles)).forEach(whole::merge);
    return whole;
  }

  /** Builds a group from each inner run, and shares those of an outer run out among series. */
  private static final class Reader implements Reduction<Digest> {
    private final Digest digest;
    private final List<String> cutNames;
    private final List<Group> groups = new ArrayList<>();
    private @Nullable Family family;
    private Group.@Nullable Builder listed;
    private Group.@Nullable Builder searched;
    private int level;
    private long failures;

    Reader(Cuts cutRoles) {
      digest = new Digest(cutRoles);
      cutNames = cutRoles.names();
    }

    @Override
    public void add(StoredRow row) {
      if (family == null) {
        family = Family.of(row, digest.cutRoles);
      }
      Outcome outcome = new Outcome(row, family, cutNames);
      level = outcome.level;
      digest.tallies.add(outcome);
      digest.margin.add(outcome);
      digest.cuts.add(
          digest.cutRoles.further().isEmpty()
              ? outcome.cutParameters()
              : Family.labelsOf(outcome.cutParameters()));
      if (!outcome.isOk()) {
        // The first failure of every group comes before the second of any.
        digest.failures.offer(new Rank(-failures++, Family.hashOf(outcome.id), 0), outcome, 1);
      }
      // A search gathers cases where they are worst, so they would distort every statistic.
      if (outcome.searched) {
        searched = searched == null ? new Group.Builder(family, level) : searched;
        searched.add(outcome, row);
      } else {
        listed = listed == null ? new Group.Builder(family, level) : listed;
        listed.add(outcome, row);
      }
    }

    @Override
    public void endInner() {
      Family ended = Objects.requireNonNull(family);
      Map<String, Object> labels = ended.labels();
      labels.put("level", level);
      digest.problems.add(labels);
      if (listed != null) {
        groups.add(listed.build());
      }
      if (searched != null) {
        Group group = searched.build().withoutProfile();
        Rank rank = Rank.of((double) (group.cases() - group.ok()), ended, level);
        digest.searchedGroups.offer(rank, group, 1);
      }
      family = null;
      listed = null;
      searched = null;
      failures = 0;
    }

    @Override
    public void endOuter() {
      Series.allOf(groups).forEach(digest::add);
      groups.clear();
    }

    @Override
    public Digest result() {
      return digest;
    }
  }

  private void add(Series series) {
    Family family = series.family();
    Series plain = series.withoutProfiles();
    List<CutProfile> ownProfiles = series.profiles();
    groups += series.groups().size();
    profiles += ownProfiles.size();
    families.add(family.labels());

    Rank byHash = Rank.of(0, family, 0);
    sample.offer(byHash, plain, series.groups().size());
    if (!ownProfiles.isEmpty()) {
      sampleWithProfiles.offer(
          byHash, series, ownProfiles.stream().mapToInt(CutProfile::numberCount).sum());
    }
    Verdict verdict = series.judgement().verdict();
    seriesByVerdict.merge(verdict, 1L, Long::sum);
    if (verdict != Verdict.NOT_JUDGED) {
      judged
          .computeIfAbsent(verdict, unused -> new Shortlist<>(SERIES_PER_VERDICT))
          .offer(Rank.of(series.judgement().deficit(), family, 0), plain, 1);
    }
    series.groups().forEach(group -> addExtremes(series, plain, group));
  }

  private void addExtremes(Series series, Series plain, Group group) {
    for (Metric metric : group.rankedMetrics()) {
      Extreme.worstCut(series, group, metric)
          .offerTo(Group.DIFFICULTIES.contains(metric) ? hardest(metric) : worstErrorCuts);
    }
    Shortlist<Extreme> onThisMesh =
        largestErrors.computeIfAbsent(
            series.family().k() + "/" + group.level(),
            unused -> new Shortlist<>(LARGEST_ERRORS_PER_MESH));
    Extreme.largestError(plain, group).ifPresent(largest -> largest.offerTo(onThisMesh));
  }

  private Shortlist<Extreme> hardest(Metric metric) {
    return hardestCuts.computeIfAbsent(metric, unused -> new Shortlist<>(WORST_CUTS));
  }

  /** Adds a digest of other families. */
  private void merge(Digest other) {
    tallies.merge(other.tallies);
    margin.merge(other.margin);
    problems.merge(other.problems);
    cuts.merge(other.cuts);
    families.merge(other.families);
    other.seriesByVerdict.forEach((verdict, n) -> seriesByVerdict.merge(verdict, n, Long::sum));
    sample.merge(other.sample);
    sampleWithProfiles.merge(other.sampleWithProfiles);
    worstErrorCuts.merge(other.worstErrorCuts);
    other.hardestCuts.forEach((metric, list) -> hardest(metric).merge(list));
    other.judged.forEach((verdict, list) -> judged.merge(verdict, list, Shortlist::merge));
    other.largestErrors.forEach((mesh, list) -> largestErrors.merge(mesh, list, Shortlist::merge));
    failures.merge(other.failures);
    searchedGroups.merge(other.searchedGroups);
    groups += other.groups;
    profiles += other.profiles;
  }

  /** The cases that are not ok, or a share of them that covers as many groups as it can. */
  public List<Outcome> failures() {
    return failures.items();
  }

  /** The cases that only searches chose, in groups like the others. */
  public List<Group> searchedGroups() {
    return searchedGroups.items();
  }

  /** The results that any of the kept series has, in the order of the columns. */
  public List<Metric> results() {
    return series().stream()
        .flatMap(series -> series.groups().stream())
        .flatMap(group -> group.spreads().keySet().stream())
        .distinct()
        .filter(Metric::isResult)
        .sorted()
        .toList();
  }

  /** How many groups there are, kept or not. */
  public long groupCount() {
    return groups;
  }

  /** How many groups have several cuts. */
  public long profileCount() {
    return profiles;
  }

  /** For each verdict, the series that miss theory by most. The most worrying verdict is first. */
  public List<Series> judged() {
    return judged.values().stream()
        .flatMap(list -> list.items().stream())
        .sorted(Comparator.comparing((Series series) -> series.judgement().verdict()).reversed())
        .toList();
  }

  /** The cuts whose error is furthest above the median of their group. */
  public List<Extreme> worstErrorCuts() {
    return worstErrorCuts.items();
  }

  /** The same for the condition number, and then for the iterations. */
  public List<Extreme> hardestCuts() {
    return Group.DIFFICULTIES.stream().flatMap(metric -> hardest(metric).items().stream()).toList();
  }

  /** The cases with the largest errors at each degree and level, the largest first. */
  public List<Extreme> largestErrors() {
    return largestErrors.values().stream()
        .flatMap(list -> list.items().stream())
        .sorted(Comparator.comparing(Extreme::rank))
        .toList();
  }

  /** The series that were kept, each once. Those that the findings name come first. */
  public List<Series> series() {
    Map<Family, Series> kept = new LinkedHashMap<>();
    Stream.of(
            worstErrorCuts().stream().map(Extreme::series),
            hardestCuts().stream().map(Extreme::series),
            judged().stream(),
            largestErrors().stream().map(Extreme::series),
            sampleWithProfiles.items().stream(),
            sample.items().stream())
        .flatMap(Function.identity())
        .forEach(
            series ->
                kept.merge(
                    series.family(),
                    series,
                    (one, other) -> one.profiles().isEmpty() ? other : one));
    return List.copyOf(kept.values());
  }
}
