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
      strings = {
        "stokes",
        "drop",
        "jumps",
        "coefficients",
        "crossing-the-wall",
        "own-formula",
        "elasticity",
        "convection"
      })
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

  private static List<JsonNode> having(String measure, List<JsonNode> rows) {
    List<JsonNode> found = rows.stream().filter(row -> row.get("measured").has(measure)).toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static double measured(JsonNode row, String name) {
    return row.get("measured").get(name).doubleValue();
  }

  @Test
  void theStressAtAHoleIsThreeTimesThatFarAway() throws IOException {
    assertThat(measured(solve("hole", "k=3", "level=2").get(0), "concentration"))
        .isCloseTo(3, within(1e-2));
  }

  @Test
  void aContactResistanceAddsToThoseOfTheLayers() throws IOException {
    for (JsonNode row : having("flux", solve("contact", "level=0"))) {
      double conductance = row.get("params").get("conductance").doubleValue();
      assertThat(measured(row, "flux")).isCloseTo(1 / (1.6 + 1 / conductance + 0.7), within(1e-12));
    }
  }

  @Test
  void aCooledDiscHasItsTemperature() throws IOException {
    for (JsonNode row : having("centre", solve("robin", "level=1"))) {
      double transfer = row.get("params").get("transfer").doubleValue();
      assertThat(measured(row, "centre")).isCloseTo(0.25 + 0.5 / transfer, within(1e-4));
    }
  }

  @Test
  void theMembraneHoldsAllThatTheDiscProduces() throws IOException {
    for (JsonNode row : having("bound", solve("bulk-surface", "level=1"))) {
      assertThat(measured(row, "bound")).isCloseTo(Math.PI, within(1e-4));
    }
  }

  /** By Keller's identity, swapping the phases and the axes inverts the conductivity. */
  @Test
  void aLatticeOfEllipsesObeysKeller() throws IOException {
    double product = 1;
    for (String cell : List.of("zip={alpha1=[10],angle=[0]}", "zip={alpha1=[0.1],angle=[pi/2]}")) {
      product *=
          measured(solve("composite", "level=1", "sample.count=1", cell).get(0), "conductivity");
    }
    assertThat(product).isCloseTo(1, within(1e-4));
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
