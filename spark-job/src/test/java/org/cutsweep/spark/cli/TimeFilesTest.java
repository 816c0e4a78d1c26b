package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What solve writes of each time step. */
class TimeFilesTest {
  @TempDir Path directory;

  /** An insulated disc with the source 1 has u = t, which every formula in time gets exactly. */
  @Test
  void theHistoryAndTheSeriesHoldEveryStep() throws IOException {
    Path history = directory.resolve("new/history.csv");
    String id =
        Commands.succeeding(
                "solve",
                "equation=domain",
                "shape=circle",
                "k=1",
                "interface_condition=neumann",
                "f1=1",
                "end_time=2",
                "steps=4",
                "measures.centre=at(u,0,0)",
                "--history",
                history,
                "--vtk",
                directory,
                "--format=json")
            .json()
            .get(0)
            .get("case_id")
            .asText();

    List<List<String>> rows =
        Files.readAllLines(history).stream().map(line -> List.of(line.split(",", -1))).toList();
    assertThat(rows).hasSize(1 + 5);
    for (int step = 0; step <= 4; step++) {
      for (String column : List.of("time", "measured.centre")) {
        assertThat(Double.parseDouble(rows.get(1 + step).get(rows.get(0).indexOf(column))))
            .isCloseTo(step / 2.0, within(1e-9));
      }
    }
    List<MatchResult> parts =
        Pattern.compile("timestep=\"(.*?)\".* file=\"(.*?)\"")
            .matcher(Files.readString(directory.resolve(id + ".pvd")))
            .results()
            .toList();
    assertThat(parts.stream().map(part -> part.group(1)).distinct())
        .containsExactly("0.0", "0.5", "1.0", "1.5", "2.0");
    assertThat(parts)
        .allSatisfy(part -> assertThat(directory.resolve(part.group(2))).isNotEmptyFile());
  }

  @Test
  void aSteadyProblemHasNoHistory() {
    Cli cli = Commands.of("solve", "--history", directory.resolve("history.csv"));
    assertThat(cli.code()).isEqualTo(2);
    assertThat(cli.err()).contains("give end_time");
    assertThat(directory).isEmptyDirectory();
  }
}
