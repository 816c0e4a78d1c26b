package org.cutsweep.spark.study.expand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cutsweep.spark.study.Studies.ids;
import static org.cutsweep.spark.study.Studies.values;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Studies;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
  @TempDir Path directory;

  private Study study(String text, String... overrides) {
    return Studies.fromFile(directory, text, overrides);
  }

  @Test
  void listsMultiplyAndZipsDoNot() {
    Study study =
        study(
            "sweep { k = [1, 2], level = 0..1, zip { weights = [hansbo, harmonic], ghost_penalty = [0, 0.1] } }");
    assertThat(
            study
                .cases()
                .map(
                    c ->
                        c.get(Parameter.WEIGHTS)
                            + " "
                            + c.get(Parameter.GHOST_PENALTY)
                            + " "
                            + c.k()
                            + c.level()))
        .containsExactly(
            "hansbo 0.0 10",
            "hansbo 0.0 11",
            "hansbo 0.0 20",
            "hansbo 0.0 21",
            "harmonic 0.1 10",
            "harmonic 0.1 11",
            "harmonic 0.1 20",
            "harmonic 0.1 21");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alpha_ratio={from=1e-6,to=1e6,count=5,scale=log}     | alpha_ratio=1e-6,0.001,1,1000,1E6
      alpha_ratio={from=3e-8,to=3e8,count=5,scale=log}     | alpha_ratio=3e-8,3e-4,3,3e4,3e8
      alpha_ratio={from=1e21,to=1e24,count=4,scale=log}    | alpha_ratio=1e21,1e22,1e23,1e24
      penalty={from=2,to=64,count=6,scale=LOG}             | penalty=2,4,8,16,32,64
      vertex_gap={from=-1e-2,to=-1e-16,count=3,scale=log}  | vertex_gap=-0.01,-1e-9,-1e-16
      shift_x={from=-0.3,to=0.3,count=7}                   | shift_x=-0.3,-0.2,-0.1,0,0.1,0.2,0.3
      shift_x={from=0,to=0.35,step=0.1}                    | shift_x=0,0.1,0.2,0.3
      divisions={from=4,to=32,count=4,scale=log}           | divisions=4,8,16,32
      k=1..3,6                                             | k=[1,2,3,6,2.0]
      angle=pi/2,-2*pi                                     | angle=1.5707963267948966,-6.283185307179586
      """)
  void aRangeGivesTheCasesOfItsTypedValues(String range, String typed) {
    assertThat(ids(Studies.of(range))).isEqualTo(ids(Studies.of(typed)));
  }

  @Test
  void aFinerRangeKeepsTheCasesOfACoarserOne() {
    assertThat(ids(Studies.of("penalty={from=3,to=70,count=19,scale=log}")))
        .containsAll(ids(Studies.of("penalty={from=3,to=70,count=7,scale=log}")));
  }

  @Test
  void aBlockReplacesDefaultsAndAnOverrideReplacesBoth() {
    String text =
        "defaults { k = [1, 2], alpha2 = 5 }, sweep = [{ level = 1 }, { k = 3, alpha_ratio = 7 }]";
    assertThat(study(text).cases().map(Case::toString))
        .containsExactly("k=1 level=1 alpha_ratio=5", "level=1 alpha_ratio=5", "k=3 alpha_ratio=7");
    assertThat(study(text, "k=4", "alpha2=9").cases().map(Case::toString))
        .containsExactly("k=4 level=1 alpha_ratio=9", "k=4 alpha_ratio=9");
  }

  @Test
  void anOverrideReachesIntoZipsAndSamples() {
    String text =
        "sweep { zip { k = [1, 2, 3], level = [1, 1, 0] }, sample { count = 5, shift_x = [0, 1] } }";
    assertThat(study(text).caseCount()).isEqualTo(15);
    assertThat(study(text, "k=4", "shift_x=0.5").cases().map(Case::toString))
        .containsExactly("k=4 level=1 shift_x=0.5", "k=4 shift_x=0.5");
    assertThat(study(text, "sample.count=7", "sample.seed=2").caseCount()).isEqualTo(21);
  }

  @Test
  void onlyCommasOutsideBracketsSeparateFormulas() {
    assertThat(values(Studies.of("level_set=max(x,y)-0.3,x-y"), Parameter.LEVEL_SET))
        .containsExactly("max(x,y)-0.3", "x-y");
  }

  @Test
  void theLaterOfShapeAndLevelSetWins() {
    assertThat(values(study("sweep { shape = circle }", "level_set=x"), Parameter.SHAPE))
        .containsExactly("custom");
    assertThat(ids(study("sweep { level_set = x }", "shape=circle")))
        .isEqualTo(ids(Studies.of("shape=circle")));
  }

  @Test
  void aParamAppliesToTheShapesThatHaveIt() {
    Study study = study("sweep { shape = [circle, flower], params.petals = [5, 8] }");
    assertThat(values(study, Parameter.PARAMS))
        .containsExactly(
            Map.of("radius", 1.0),
            Map.of("radius", 1.0, "amplitude", 0.2, "petals", 5.0),
            Map.of("radius", 1.0, "amplitude", 0.2, "petals", 8.0));
    assertThat(study.warnings()).isEmpty();
  }

  @Test
  void defaultsFollowTheShape() {
    Study study = Studies.of("shape=circle,sphere", "shift_z=0.1");
    assertThat(values(study, Parameter.DIM)).containsExactly(2, 3);
    assertThat(values(study, Parameter.DIVISIONS)).containsExactly(12, 6);
    assertThat(values(study, Parameter.SHIFT_Z)).containsExactly(0.0, 0.1);
  }

  @Test
  void aSettingWithoutEffectIsDroppedWithAWarning() {
    Study study = Studies.of("shift_z=0.1,0.2");
    assertThat(ids(study)).isEqualTo(ids(Studies.of()));
    assertThat(study.warnings()).singleElement().asString().contains("shift_z has no effect in 2D");
  }

  @Test
  void aHundredMillionCasesAreCountedAndIndexedWithoutListingThem() {
    Study study =
        study(
            """
        defaults.sample { shift_x = [0, 1], shift_y = [0, 1] }
        sweep = [
          { k = [1, 2], level = 0..4, sample.count = 1e7 }
          { k = [2, 3], level = 4..5, sample.count = 2e7 }
          { k = 2, shift_x = 0, shift_y = 0, mesh_seed = 1..100000000, jitter = 0.1 }
        ]
        """);
    assertThat(study.size()).isEqualTo(280_000_000);
    assertThat(study.caseCount()).isEqualTo(270_000_000);
    assertThat(study.caseAt(study.size() - 1).get(Parameter.MESH_SEED)).isEqualTo(100_000_000L);
    assertThat(study.costGroups()).hasSize(15);
    assertThat(study.toJson()).hasSizeLessThan(1000);
  }

  @Test
  void aSampledPointThatIsAlsoListedIsOneCase() {
    String sample = "{ sample { count = 9, shift_x = [0, 1] } }";
    Object point = study("sweep = " + sample).caseAt(4).get(Parameter.SHIFT_X);
    assertThat(study("sweep = [" + sample + ", { shift_x = [2, " + point + "] }]").caseCount())
        .isEqualTo(10);
  }

  /** Against brute force: the set of the ids at all indices. */
  @Test
  void randomUnionsHaveEachCaseExactlyOnce() {
    List<List<String>> choices =
        List.of(
            List.of(
                "k = [1, 2]",
                "k = 2..3, level = [0, 1, 0]",
                "zip { k = [1, 2, 2], level = [1, 0, 1] }",
                "level = 0"),
            List.of(
                "alpha1 = [1, 2]",
                "alpha1 = [0.1, 2], alpha2 = [0.3, 4]",
                "alpha1 = [0.1, 1], alpha_ratio = [3, 2]",
                "alpha2 = 2"),
            List.of(
                "dim = [2, 3], shift_z = [0, 1]",
                "divisions = [6, 12]",
                "shape = [plane, smoothed_square], params.radius = [1, 0.5]",
                "dim = 2"),
            List.of(
                "sample { count = 2, shift_x = [0, 1] }",
                "sample { count = 3, shift_x = [0, 1] }",
                "sample { count = 3, shift_x = [0, 1], tilt = [0, 1] }",
                "shift_x = { from = 0, to = 1, count = 3 }",
                "shift_x = [0.5, -0.0]"));
    Random random = new Random(1);
    int withSharedCases = 0;
    for (int trial = 0; trial < 60; trial++) {
      StringJoiner text = new StringJoiner("\n", "sweep = [", "]");
      for (int block = 0; block < 4; block++) {
        text.add(
            choices.stream()
                .map(one -> one.get(random.nextInt(one.size())))
                .collect(Collectors.joining(", ", "{", "}")));
      }
      Study study = study(text.toString());
      List<String> all =
          LongStream.range(0, study.size()).mapToObj(i -> study.caseAt(i).id()).toList();
      Set<String> distinct = new HashSet<>(all);
      assertThat(ids(study)).as(text.toString()).hasSameSizeAs(distinct).doesNotHaveDuplicates();
      assertThat(study.caseCount()).as(text.toString()).isEqualTo(distinct.size());
      withSharedCases += distinct.size() < all.size() ? 1 : 0;

      Study shipped = Study.fromJson(study.toJson());
      assertThat(LongStream.range(0, shipped.size()).mapToObj(i -> shipped.caseAt(i).id()).toList())
          .isEqualTo(all);
      assertCostGroupsPartition(shipped);
    }
    assertThat(withSharedCases).isGreaterThan(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "alpha_ratio = [2, 5], penalty = [30, 40], shift_x = [0, 0.1, 0.2] | 3",
        "weights = [hansbo, heaviside], sample { count = 5, angle = [0, 1] } | 5",
        "alpha1 = [1, 2], jitter = 0.1, mesh_seed = [1, 2], shift_y = [0, 0.1] | 4",
        "level_set = \"x - r\", f1 = c, f2 = c, params.c = [1, 2], params.r = [0.1, 0.2, 0.3] | 3",
        "penalty = [30, 40], zip { alpha1 = [1, 1, 2, 2], shift_x = [0, 0.1, 0, 0.1] } | 2"
      })
  void theCasesOfOneCutFollowEachOther(String axes, int cuts) {
    Study study = study("sweep { " + axes + " }");
    assertCostGroupsPartition(study);
    List<Object> previous = List.of();
    int changes = 0;
    for (long index : study.indicesByCut().toArray()) {
      Case next = study.caseAt(index);
      List<Object> cut = new ArrayList<>(List.of(next.params().getOrDefault("r", 0.0)));
      Parameter.ALL.stream().filter(Parameter::isCutConfiguration).map(next::get).forEach(cut::add);
      changes += cut.equals(previous) ? 0 : 1;
      previous = cut;
    }
    assertThat(changes).isEqualTo(cuts);
  }

  private static void assertCostGroupsPartition(Study study) {
    List<Long> indices = new ArrayList<>();
    for (CostGroup group : study.costGroups()) {
      List<Long> members = LongStream.range(0, group.size()).map(group::index).boxed().toList();
      assertThat(members.stream().map(i -> cost(study.caseAt(i))).distinct())
          .containsExactly(cost(group.example()));
      indices.addAll(members);
    }
    assertThat(indices.stream().sorted().toList())
        .isEqualTo(LongStream.range(0, study.size()).boxed().toList());
  }

  private static List<Object> cost(Case c) {
    return List.of(c.dim(), c.k(), c.level(), c.get(Parameter.DIVISIONS));
  }
}
