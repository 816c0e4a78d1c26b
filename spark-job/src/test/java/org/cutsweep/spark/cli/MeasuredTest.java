package org.cutsweep.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A form's and a study's own measures reach every command, also after the form's file has gone. */
class MeasuredTest {
  private static final String FORM =
      """
      extends domain
      measure total = integral(side1, u)
      error slip, order k + 1 = norm(interface, u)
      """;

  /** The torsion of a disc of radius r has u = r² / 4 at the centre, and the total π r⁴ / 8. */
  private static final String STUDY =
      """
      defaults { equation = bar.form, shape = circle, f1 = 1, k = 1, measures.Centre = "at(u, 0, 0)" }
      sweep = [
        { level = [0, 1, 2], penalty = [100, 200], shift_x = [0.013, 0.11] }
        { level = 1, search { maximize = measured.Centre, budget = 20, params.radius = [0.5, 1] } }
      ]
      """;

  @Test
  void theyAreStoredSummarisedSearchedAndCompared(@TempDir Path directory) throws IOException {
    Path form = Files.writeString(directory.resolve("bar.form"), FORM);
    Path study = Files.writeString(directory.resolve("bar.conf"), STUDY);
    Path results = directory.resolve("results");

    Cli run = Commands.succeeding("run", study, "--out", results, "--no-report");
    Files.delete(form);

    assertThat(run.out())
        .contains("max measured.Centre", "measured.slip", "measured.total", "extrapolated");
    JsonNode finest = first("sql", results, "SELECT * FROM cases WHERE level = 2 ORDER BY case_id");
    assertThat(finest.get("measured_errors").toString()).isEqualTo("[\"slip\"]");
    assertThat(finest.at("/expected_order/slip").asDouble()).isEqualTo(2);
    assertThat(finest.at("/eoc_measured/slip").asDouble()).isCloseTo(2, within(0.3));
    assertThat(finest.at("/extrapolated/total").asDouble()).isCloseTo(Math.PI / 8, within(3e-4));

    String summary = "SELECT measured.Centre_median AS u FROM summary WHERE level = 2";
    assertThat(first("sql", results, summary).get("u").asDouble()).isCloseTo(0.25, within(1e-3));
    String found = "SELECT max(measured.Centre) AS u FROM cases WHERE searched";
    assertThat(first("sql", results, found).get("u").asDouble()).isBetween(0.22, 0.25);
    JsonNode ratios = first("compare", results, "--by=penalty", "--measure=measured.slip");
    assertThat(ratios.get("baseline").asDouble()).isEqualTo(100);
    assertThat(ratios.get("wins").asInt()).isEqualTo(2);
  }

  private static JsonNode first(String command, Path results, String... arguments)
      throws IOException {
    Stream<Object> all =
        Stream.concat(Stream.of(command, results, "--format=json"), Stream.of(arguments));
    return Commands.succeeding(all.toArray()).json().get(0);
  }
}
