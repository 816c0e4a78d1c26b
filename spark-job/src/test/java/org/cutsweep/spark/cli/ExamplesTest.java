package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a newcomer copies from conf/ and reads in the manual is true. */
class ExamplesTest {
  private static List<JsonNode> solve(String study, String... overrides) throws IOException {
    Cli result =
        Cli.run(
            Stream.concat(
                    Stream.of("solve", "../conf/" + study + ".conf", "--strict", "--format=json"),
                    Stream.of(overrides))
                .toArray(String[]::new));
    assertThat(result.code()).isZero();
    assertThat(result.err()).doesNotContain("warning");
    return result.json();
  }

  private static double lastEnergyOf(List<JsonNode> rows, String shape) {
    return rows.stream()
        .filter(row -> row.get("shape").asText().equals(shape))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .get("energy")
        .doubleValue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"stokes", "drop", "jumps", "coefficients", "crossing-the-wall", "own-formula"})
  void aStudyCarriesNoWarningEvenOnItsCoarsestLevel(String study) throws IOException {
    assertThat(solve(study, "level=0")).isNotEmpty();
  }

  @Test
  void theTorsionOfTheDiscHasItsEnergy() throws IOException {
    assertThat(lastEnergyOf(solve("domain"), "circle")).isCloseTo(Math.PI / 8, within(1e-6));
  }

  @Test
  void theSphericalHarmonicHasItsEnergy() throws IOException {
    assertThat(lastEnergyOf(solve("surface"), "sphere")).isCloseTo(28 * Math.PI / 15, within(1e-3));
  }

  @Test
  void layersBetweenInsulatedWallsCarryTheFluxOfTheHarmonicMean() throws IOException {
    assertThat(solve("walls"))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(row.get("energy").doubleValue())
                    .isCloseTo(1 / (2.1 + 1.9 / row.get("alpha2").doubleValue()), within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "plan", "show", "run", "status", "compare", "sql", "report"})
  void theManualNamesEveryOption(String command) throws IOException {
    List<String> options =
        Pattern.compile("--[a-z][a-z-]+")
            .matcher(Cli.run(command, "--help").out())
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(Files.readString(Path.of("../docs/commands.md")))
        .contains("\n## " + command + "\n")
        .contains(options);
  }
}
