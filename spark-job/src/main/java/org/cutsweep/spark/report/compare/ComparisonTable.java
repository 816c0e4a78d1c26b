package org.cutsweep.spark.report.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Caveats;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Labels;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Prerequisite;
import org.cutsweep.spark.model.Quantity;
import org.cutsweep.spark.report.scan.CaseScan;
import org.cutsweep.spark.report.scan.ParameterRoles;
import org.jspecify.annotations.Nullable;

/** The answer of {@code compare}: one row for each group and each value other than the baseline. */
public final class ComparisonTable {
  private static final List<String> ALPHAS = List.of("alpha_ratio", "alpha2");

  private static final List<String> STATISTICS =
      List.of(
          "pairs",
          "ratio_median",
          "ratio_min",
          "ratio_max",
          "wins",
          "only_ok",
          "only_baseline_ok",
          "warned",
          "worst_case_id");

  private final ComparisonRequest request;
  private final Cuts cuts;

  /** The requested parameters, and the hashes that tell two files of one name apart. */
  private final List<String> by;

  private final Survey survey;
  private final Baselines baselines;

  /** The parameters that vary between groups. */
  private final List<String> groupColumns;

  private final List<Comparison> comparisons;

  /**
   * Compares in two passes over the cases.
   *
   * @throws BadInputException if there is nothing to compare, with the reason
   */
  public ComparisonTable(CaseScan cases, ComparisonRequest request, Cuts cuts) {
    this.request = request;
    this.cuts = cuts;
    Survey byNames = Survey.of(cases, request.by(), request.measure());
    Stream<String> hashes =
        request.by().stream()
            .filter(name -> List.of("equation", "mesh").contains(name))
            .map(name -> name + "_hash")
            .filter(byNames::variesWithinAVariant);
    by = Stream.concat(request.by().stream(), hashes).toList();
    survey = by.equals(request.by()) ? byNames : Survey.of(cases, by, request.measure());
    requireSomethingToCompare();
    baselines = Baselines.of(request, by, survey);
    List<String> shared = survey.all().varied().stream().filter(this::isSharedByAPair).toList();
    groupColumns = ParameterRoles.without(shared, cuts.names());
    comparisons = pair(cases, shared);
    if (comparisons.isEmpty()) {
      throw new BadInputException(whyNoPairs(shared));
    }
  }

  private String names() {
    return String.join(",", request.by());
  }

  private void requireSomethingToCompare() {
    int variants = survey.variants().size();
    if (variants == 0) {
      throw new BadInputException(
          "there are no cases to compare; those that only a search chose are never compared");
    }
    if (variants > Survey.MOST_VARIANTS) {
      throw BadInputException.at(
          "--by",
          names()
              + " takes more than "
              + Numbers.grouped(Survey.MOST_VARIANTS)
              + " values. Compare by a parameter whose values the study lists.");
    }
    if (variants == 1) {
      List<String> varied =
          survey.all().varied().stream()
              .filter(name -> survey.all().valueCount(name) > 1 && !survey.all().isSampled(name))
              .filter(
                  name ->
                      !List.of("mesh_hash", "equation_hash", Columns.SOLVER_VERSION).contains(name))
              .toList();
      throw BadInputException.at(
          "--by",
          names()
              + " is "
              + text(survey.variants().iterator().next())
              + " in every case, so there is nothing to compare."
              + (varied.isEmpty() ? "" : " The study varies " + String.join(", ", varied) + "."));
    }
    if (!survey.hasMeasure()) {
      throw BadInputException.at(
          "--measure", "no stored case has " + request.measure() + ". " + howToGetTheMeasure());
    }
  }

  private String howToGetTheMeasure() {
    String measure = request.measure();
    Optional<Quantity> known = measured();
    if (known.isPresent() && !known.get().name().equals(measure)) {
      return "It needs " + Orders.casesFor(known.get()) + " levels of a series that converges.";
    }
    List<String> entries =
        survey.quantities().stream().filter(Quantity::isEntry).map(Quantity::name).toList();
    return Prerequisite.of(measure)
        .map(need -> "Run the study with " + need + ".")
        .orElse(
            entries.isEmpty()
                ? "Choose a column that is filled; without a known solution, energy is one."
                : "The cases have energy and " + String.join(", ", entries) + ".");
  }

  /** The quantity that is compared, or whose order or limit is. */
  private Optional<Quantity> measured() {
    return survey.quantities().stream()
        .filter(one -> one.names().contains(request.measure()))
        .findFirst();
  }

  private String text(Map<String, Object> variant) {
    return Baselines.text(variant, by);
  }

  /** False for the compared parameters, and for the columns that change as a result of them. */
  private boolean isSharedByAPair(String name) {
    if (by.contains(name)) {
      return false;
    }
    if (ALPHAS.contains(name)) {
      // The study gave one of the two, and the other follows it and alpha1.
      boolean gaveAlpha2 =
          survey.all().valueCount("alpha2") < survey.all().valueCount("alpha_ratio");
      return Collections.disjoint(by, ALPHAS)
          && (!by.contains("alpha1") || name.equals("alpha2") == gaveAlpha2);
    }
    return !survey.isTied(name)
        || !(survey.isSometimesAbsent(name)
            || by.stream().anyMatch(one -> setsDefaultOf(one, name)));
  }

  /** Whether the value of one parameter decides what another is when the study leaves it out. */
  private static boolean setsDefaultOf(String compared, String name) {
    if (name.equals("mesh_hash") || name.equals("level_set")) {
      return List.of("mesh", "shape", "dim").contains(compared);
    }
    String column = Columns.columnOf(name);
    return Arrays.stream(Parameter.values())
        .filter(parameter -> parameter.key().equals(column))
        .flatMap(
            parameter -> Stream.concat(parameter.dependsOn().stream(), parameter.leader().stream()))
        .anyMatch(decider -> decider.key().equals(compared));
  }

  private List<Comparison> pair(CaseScan cases, List<String> shared) {
    List<String> outer = new ArrayList<>(groupColumns);
    outer.remove("mesh");
    if (outer.contains("alpha2")) {
      outer.remove("alpha_ratio");
    }
    // A scan with no outer column would not keep the cuts together.
    outer.add(Columns.SOLVER_VERSION);
    List<String> read = Stream.concat(groupColumns.stream(), by.stream()).toList();
    CaseScan.Plan plan =
        new CaseScan.Plan(
            Pairing.columns(read, List.of(request.measure())),
            outer,
            ParameterRoles.without(shared, groupColumns));
    return cases
        .reduce(plan, BaselinePairing.factory(by, request.measure(), groupColumns, baselines))
        .stream()
        .flatMap(result -> result.comparisons().stream())
        .sorted(
            Comparator.comparing(Comparison::group, ParameterRoles.byValuesOf(levelLast()))
                .thenComparing(Comparison::variant, ParameterRoles.byValuesOf(by)))
        .toList();
  }

  /** The group's columns in the order of a convergence table. */
  private List<String> levelLast() {
    return groupColumns.stream()
        .sorted(Comparator.comparingInt(List.of("k", "level")::indexOf))
        .toList();
  }

  private String whyNoPairs(List<String> shared) {
    List<String> tied = shared.stream().filter(survey::isTied).toList();
    String none =
        "no two cases differ only in "
            + names()
            + " with one of them at "
            + text(baselines.of(Map.of()));
    if (tied.contains(Columns.SOLVER_VERSION)) {
      return none + ": they come from different solver versions, which are never compared.";
    }
    return tied.isEmpty()
        ? none + ". Each value needs the same cuts and the same other parameters as the baseline."
        : none
            + ": "
            + String.join(", ", tied)
            + (tied.size() == 1 ? " changes" : " change")
            + " with it. To compare them together, use --by "
            + names()
            + ","
            + String.join(",", tied);
  }

  /** What the ratios are, in a few sentences. */
  public String caption() {
    String ratios =
        "Ratios of "
            + request.measure()
            + " to that of "
            + (hasOneBaseline()
                ? String.join(",", by) + " = " + text(comparisons.get(0).baseline())
                : "each row's baseline")
            + ", cut by cut. Below 1, it is smaller than in the baseline.";
    List<String> caveats = Caveats.of(measured().stream().toList(), survey.all()::values);
    return Stream.concat(Stream.of(ratios), caveats.stream()).collect(Collectors.joining(" "));
  }

  private boolean hasOneBaseline() {
    return comparisons.stream().map(Comparison::baseline).distinct().count() == 1;
  }

  /** The warnings of the cases in the pairs. */
  public Set<Warning> warnings() {
    Set<Warning> warnings = EnumSet.noneOf(Warning.class);
    comparisons.forEach(comparison -> warnings.addAll(comparison.warnings()));
    return warnings;
  }

  /** The names of the columns. People get only the parameters that tell the rows apart. */
  public List<String> columns(boolean forPeople) {
    List<String> parameters;
    if (forPeople) {
      List<Map<String, Object>> groups = comparisons.stream().map(Comparison::group).toList();
      List<String> needed = ParameterRoles.distinguishing(groups);
      parameters = new ArrayList<>(levelLast());
      parameters.retainAll(needed);
      Map<String, String> labels = new HashMap<>(ParameterRoles.LEADERS);
      Labels.NAMING.forEach((label, column) -> labels.put(column, label));
      labels.put("level_set", "shape");
      labels.forEach(
          (column, label) -> {
            if (distinctValues(groups, column, label) == distinctValues(groups, label)) {
              parameters.remove(column);
            }
          });
    } else {
      parameters =
          survey.all().names().stream()
              .filter(name -> groupColumns.contains(name) || !survey.all().varies(name))
              .filter(name -> !cuts.contains(name) && !by.contains(name))
              .toList();
    }
    List<String> setting =
        !forPeople
            ? List.of("baseline", "measure")
            : hasOneBaseline() ? List.of() : List.of("baseline");
    return Stream.of(parameters, by, setting, STATISTICS).flatMap(List::stream).toList();
  }

  private static long distinctValues(List<Map<String, Object>> groups, String... names) {
    return groups.stream()
        .map(group -> ParameterRoles.pick(group, List.of(names)))
        .distinct()
        .count();
  }

  /** The rows, with the cells of the given {@link #columns}. */
  public Iterator<List<@Nullable Object>> rows(List<String> columns) {
    Map<String, Object> common = new HashMap<>(survey.all().fixed());
    common.keySet().removeIf(survey.all()::varies);
    return comparisons.stream()
        .map(
            comparison -> {
              Map<String, @Nullable Object> cells = new HashMap<>(common);
              Map<String, Object> baseline = comparison.baseline();
              cells.put("baseline", by.size() == 1 ? baseline.get(names()) : text(baseline));
              cells.put("measure", request.measure());
              putCells(comparison, cells);
              return columns.stream().<@Nullable Object>map(cells::get).toList();
            })
        .iterator();
  }

  private void putCells(Comparison comparison, Map<String, @Nullable Object> cells) {
    cells.putAll(comparison.group());
    cells.putAll(comparison.variant());
    cells.put("only_ok", comparison.onlyOk());
    cells.put("only_baseline_ok", comparison.onlyBaselineOk());
    cells.put("warned", comparison.warned());
    Ratios ratios = comparison.ratios().get(request.measure());
    cells.put("pairs", ratios == null ? 0 : ratios.pairs());
    cells.put("wins", ratios == null ? 0 : ratios.wins());
    if (ratios != null) {
      cells.put("ratio_median", ratios.median());
      cells.put("ratio_min", ratios.min());
      cells.put("ratio_max", ratios.max());
      cells.put("worst_case_id", ratios.worstId());
    }
  }
}
