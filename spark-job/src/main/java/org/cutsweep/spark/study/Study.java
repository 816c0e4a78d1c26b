package org.cutsweep.spark.study;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.study.expand.Axis;
import org.cutsweep.spark.study.expand.Block;
import org.cutsweep.spark.study.expand.CostGroup;
import org.cutsweep.spark.study.expand.Grid;
import org.cutsweep.spark.study.expand.Overlap;
import org.cutsweep.spark.study.expand.SampleAxis;
import org.cutsweep.spark.study.expand.Search;
import org.cutsweep.spark.study.expand.Table;
import org.cutsweep.spark.study.expand.UnitSequence;
import org.cutsweep.spark.study.read.StudyDefinition;
import org.cutsweep.spark.study.read.StudyReader;
import org.jspecify.annotations.Nullable;

/**
 * A set of cases, held as its axes. Any case is computed from its index, so a study of a billion
 * cases is as small as one of ten. Immutable and thread-safe.
 */
public final class Study {
  /** One axis of a block, in words. */
  public record AxisSummary(String names, long count, String values) {}

  private final StudyDefinition definition;
  private final List<Grid> grids = new ArrayList<>();
  private final List<Grid> searchGrids;
  private final List<Search> searches;
  private final List<CostGroup> costGroups = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<Grid, Overlap> overlaps = new HashMap<>();

  /** The index of each grid's first case, and last the size. */
  private final long[] offsets;

  /** 0 until it is asked for, which executors never do. */
  private long caseCount;

  private Study(StudyDefinition definition) {
    this.definition = definition;
    grids.addAll(Grid.of(definition.blocks()));
    searchGrids = grids.stream().filter(Search::covers).toList();
    searches = Search.allOf(searchGrids);
    grids.removeIf(Search::covers);
    BigInteger size = grids.stream().map(Grid::exactSize).reduce(BigInteger.ZERO, BigInteger::add);
    if (size.compareTo(BigInteger.valueOf(StudyLimits.CASES)) > 0) {
      throw StudyLimits.exceeded(
          grids.get(0).block().place(),
          "the study has " + Numbers.grouped(size) + " cases",
          StudyLimits.CASES);
    }
    offsets = new long[grids.size() + 1];
    for (int i = 0; i < grids.size(); i++) {
      offsets[i + 1] = offsets[i] + grids.get(i).exactSize().longValueExact();
    }
    findOverlaps();
  }

  /**
   * Reads and checks a study.
   *
   * @param path a local path or a Hadoop URI; null for a study of the overrides alone
   * @param overrides each as name=value
   * @throws BadInputException for any mistake
   */
  public static Study load(@Nullable String path, List<String> overrides) {
    return checked(StudyReader.read(path, overrides));
  }

  private static Study checked(StudyDefinition definition) {
    Study study = new Study(definition);
    study.warnings.addAll(study.definition.warnings());
    List<Grid> all = study.allGrids();
    study.warnings.addAll(StudyCheck.run(all, study.definition));
    study.warnings.addAll(RepeatedCuts.find(all));
    study.groupByCost();
    study.caseCount(); // Refuses overlaps that are too large to count.
    return study;
  }

  /**
   * The study that {@link #toJson} wrote, with the same indices. Reads no file.
   *
   * @param tableByHash gives what {@link #tableFiles} held
   */
  public static Study fromJson(String json, Function<String, byte[]> tableByHash) {
    Study study = new Study(StudyReader.readResolved(json, tableByHash));
    study.groupByCost();
    return study;
  }

  /** The same for a study that has no table. */
  public static Study fromJson(String json) {
    return fromJson(
        json,
        hash -> {
          throw new IllegalArgumentException("the study needs the table " + hash);
        });
  }

  /** The name of the study that {@link #toJson} wrote. */
  public static String nameIn(String json) {
    return StudyReader.nameInResolved(json);
  }

  /** The {@link #cuts} of the study that {@link #toJson} wrote. */
  public static List<String> cutsIn(String json) {
    return StudyReader.cutsInResolved(json);
  }

  /** Whether the study that {@link #toJson} wrote has the defaults of cutsweep 0.1. */
  public static boolean hasFormerDefaults(String json) {
    return StudyReader.hasFormerDefaults(json);
  }

  /**
   * The study as it goes on in a directory whose cases took a default that has since changed. The
   * old default stays there, or every stored case would be solved again under another id.
   *
   * @param earlier the studies that were run into the directory with the former defaults
   */
  public Study continuingDefaultsOf(List<Study> earlier) {
    List<String> kept = whatFormerDefaultsChange();
    if (kept.isEmpty()
        || earlier.stream().allMatch(one -> one.whatFormerDefaultsChange().isEmpty())) {
      return this;
    }
    Study continued = checked(definition.withFormerDefaults());
    continued.warnings.addAll(
        0, warnings.stream().filter(one -> !continued.warnings.contains(one)).toList());
    continued.warnings.add(
        0,
        "the directory was begun with "
            + String.join(" and ", kept)
            + ", so the study goes on with that; for today's default, run into a new directory");
    return continued;
  }

  /** In words, how the cases of this study were other ones in cutsweep 0.1. */
  private List<String> whatFormerDefaultsChange() {
    Set<String> changes = new LinkedHashSet<>();
    for (Grid grid : allGrids()) {
      grid.structure()
          .formerDefaults()
          .forEach(
              (key, value) -> {
                if (grid.block().leavesOpen(key)) {
                  changes.add("the old default " + key + " = " + Numbers.valueText(value));
                }
              });
    }
    if (Grid.differFromFormerly(allGrids())) {
      changes.add("no coercivity for saddle point problems");
    }
    return List.copyOf(changes);
  }

  private List<Grid> allGrids() {
    return Stream.concat(grids.stream(), searchGrids.stream()).toList();
  }

  /**
   * The study as it goes on in a directory that release 1 began. The default sample was sobol then,
   * and it stays so there, or every stored case of it would be solved again at another point.
   *
   * @param earlier the studies that were run into the directory
   */
  public Study continuing(List<Study> earlier) {
    if (earlier.stream().noneMatch(study -> study.samplesWith(UnitSequence.Method.SOBOL))) {
      return this;
    }
    StudyDefinition asThen = definition.sampledByDefaultWith(UnitSequence.Method.SOBOL);
    if (asThen.toJson().equals(toJson())) {
      return this;
    }
    Study continued = checked(asThen);
    continued.warnings.add(
        0,
        "the directory was begun when the default sample was sobol, so the study goes on with those points; for scrambled ones, run into a new directory");
    return continued;
  }

  private boolean samplesWith(UnitSequence.Method method) {
    return definition.blocks().stream()
        .flatMap(block -> block.axes().stream())
        .anyMatch(axis -> axis instanceof SampleAxis sample && sample.method() == method);
  }

  /** A shared case belongs to the largest grid that has it, so only small grids are searched. */
  private void findOverlaps() {
    Map<List<Object>, List<Grid>> larger = new HashMap<>();
    for (Grid grid :
        grids.stream().sorted(Comparator.comparing(Grid::exactSize).reversed()).toList()) {
      List<Grid> sameStructure =
          larger.computeIfAbsent(grid.structure().identity(), unused -> new ArrayList<>());
      overlaps.put(grid, new Overlap(grid, sameStructure));
      sameStructure.add(grid);
    }
  }

  private void groupByCost() {
    for (int i = 0; i < grids.size(); i++) {
      costGroups.addAll(
          CostGroup.of(grids.get(i), offsets[i], StudyLimits.COST_GROUPS - costGroups.size()));
    }
  }

  /** One JSON object, with defaults and overrides applied and mesh files named by their hash. */
  public String toJson() {
    return definition.toJson();
  }

  /** The content of each mesh file by its hash. Empty for a study from {@link #fromJson}. */
  public Map<String, byte[]> meshFiles() {
    return definition.meshContents();
  }

  /** The content of each table in its stored form, by its hash. */
  public Map<String, byte[]> tableFiles() {
    return Collections.unmodifiableMap(definition.tables().contents());
  }

  /** Safe as the name of a directory. */
  public String name() {
    return definition.name();
  }

  /** The names of the parameters that count as the cut here, beyond those that always do. */
  public List<String> cuts() {
    return definition.cuts().keySet().stream().map(Key::toString).toList();
  }

  /** What is allowed but probably not meant. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** Whether any of its cases does. */
  public boolean dependsOnTime() {
    return allGrids().stream().anyMatch(grid -> grid.structure().dependsOnTime());
  }

  /** Settings that the study does not have and seems to need. */
  public List<String> hints() {
    return CutHints.find(allGrids(), definition.cuts().keySet());
  }

  /** The number of indices, which is more than {@link #caseCount} if blocks share cases. */
  public long size() {
    return offsets[grids.size()];
  }

  /** The number of different cases, without those that searches will choose. It may be 0. */
  public synchronized long caseCount() {
    if (caseCount == 0) {
      caseCount = grids.stream().map(overlaps::get).mapToLong(Overlap::unsharedCount).sum();
    }
    return caseCount;
  }

  public Case caseAt(long index) {
    int grid = gridOf(index);
    return grids.get(grid).caseAt(index - offsets[grid]);
  }

  /** Of the indices that give one case, this is false for exactly one. */
  public boolean isDuplicate(long index) {
    int grid = gridOf(index);
    return Objects.requireNonNull(overlaps.get(grids.get(grid))).isShared(index - offsets[grid]);
  }

  /** Each case once, computed as the stream is read. */
  public Stream<Case> cases() {
    return LongStream.range(0, size()).filter(index -> !isDuplicate(index)).mapToObj(this::caseAt);
  }

  /** The index of each case once, in an order in which the solver can reuse meshes and cuts. */
  public LongStream indicesByCut() {
    return costGroups.stream()
        .flatMapToLong(group -> LongStream.range(0, group.size()).map(group::index))
        .filter(index -> !isDuplicate(index));
  }

  /** A partition of the indices, in the same order on every JVM. */
  public List<CostGroup> costGroups() {
    return Collections.unmodifiableList(costGroups);
  }

  /** The searches, each with its budget and an example case to estimate its cost from. */
  public List<Search> searches() {
    return searches;
  }

  /** For each block, the axes that the user gave. */
  public List<List<AxisSummary>> axes() {
    return definition.blocks().stream()
        .map(block -> block.axes().stream().map(axis -> summary(axis, block)).toList())
        .toList();
  }

  private static AxisSummary summary(Axis axis, Block block) {
    String names = axis.keys().stream().map(Key::toString).collect(Collectors.joining(", "));
    Table table = block.table();
    return new AxisSummary(
        names,
        axis.size(),
        table != null && block.isTable(axis)
            ? "the distinct rows of " + table.name()
            : axis.describe());
  }

  private int gridOf(long index) {
    int found = Arrays.binarySearch(offsets, Objects.checkIndex(index, size()));
    return found >= 0 ? found : -found - 2;
  }
}
