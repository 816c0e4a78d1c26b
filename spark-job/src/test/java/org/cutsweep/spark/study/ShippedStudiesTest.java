package org.cutsweep.spark.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.StudyLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShippedStudiesTest {
  private static Study shipped(String name) {
    return Study.load(Studies.CONF.resolve(name + ".conf").toString(), List.of());
  }

  @Test
  void everyStudyLoadsWithoutAWarning() throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.list(Studies.CONF)) {
      names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".conf") && !name.startsWith("spark-"))
              .map(name -> name.replace(".conf", ""))
              .toList();
    }
    assertThat(names)
        .contains(
            "paper",
            "cut-positions",
            "shapes",
            "contrast",
            "slivers",
            "3d",
            "own-formula",
            "own-mesh");
    String manual = Files.readString(Path.of("../docs/studies.md"));
    for (String name : names) {
      Study study = shipped(name);
      assertThat(study.name()).isEqualTo(name);
      assertThat(study.warnings()).isEmpty();
      Study stored =
          Study.fromJson(
              study.toJson(), hash -> Objects.requireNonNull(study.tableFiles().get(hash)));
      assertThat(Studies.ids(stored)).isEqualTo(Studies.ids(study));
      assertThat(manual).contains("`" + name + ".conf`");
    }
  }

  @Test
  void thePaperStudyHasTheRowsOfThePapersTableAndNothingElseSet() {
    int[] finestLevel = {6, 4, 3, 2, 1, 0};
    List<Case> rows = new ArrayList<>();
    for (int k = 1; k <= finestLevel.length; k++) {
      rows.addAll(Studies.of("k=" + k, "level=0.." + finestLevel[k - 1]).cases().toList());
    }
    assertThat(shipped("paper").cases()).hasSize(22).containsExactlyElementsOf(rows);
  }

  @Test
  void theManualListsEveryParameterAsItIsDeclared() throws IOException {
    StringBuilder table = new StringBuilder("| Name | Default | Meaning |\n|---|---|---|\n");
    for (Parameter parameter : Parameter.values()) {
      if (parameter.isSettable()) {
        table.append(
            "| `"
                + parameter.heading()
                + "` | "
                + parameter.defaultText()
                + " | "
                + parameter.description()
                + " |\n");
      }
    }
    assertThat(Files.readString(Path.of("../docs/parameters.md"))).contains(table);
  }

  @Test
  void theManualStatesTheLimitsThatHold() throws IOException {
    assertThat(Files.readString(Path.of("../docs/limits.md")))
        .contains(
            limits(StudyLimits.CASES),
            limits(StudyLimits.GRIDS),
            limits(StudyLimits.COST_GROUPS),
            limits(StudyLimits.ZIP_ROWS),
            limits(StudyLimits.OVERLAP_ROWS),
            limits(StudyLimits.SAMPLED_KEYS),
            limits(StudyLimits.TABLE_ROWS, StudyLimits.TABLE_CELLS),
            limits(StudyLimits.INCLUDES, StudyLimits.SUBSTITUTIONS, StudyLimits.NESTING),
            "| %d MB; %d MB; %d MB |"
                .formatted(
                    StudyLimits.STUDY_BYTES >> 20,
                    StudyLimits.MESH_BYTES >> 20,
                    StudyLimits.TABLE_BYTES >> 20));
  }

  private static String limits(long... values) {
    return Arrays.stream(values)
        .mapToObj(Numbers::grouped)
        .collect(Collectors.joining("; ", "| ", " |"));
  }

  private static List<String> examplesInTheManual(String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs/studies.md")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void theManualsStudiesLoad(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("cases.csv"), examplesInTheManual("csv").get(0));
    assertThat(examplesInTheManual("hocon"))
        .isNotEmpty()
        .allSatisfy(text -> assertThat(Studies.fromFile(directory, text).warnings()).isEmpty());
  }
}
