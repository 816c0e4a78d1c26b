package org.cutsweep.spark.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.spark.report.Cases.orders;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.cutsweep.spark.report.Cases;
import org.cutsweep.spark.report.judge.Metric;
import org.junit.jupiter.api.Test;

class PageTest {
  /** The limit of 5 MB, less what the pictures can take. */
  private static final int MOST_BYTES = 5_000_000 - CaseCards.MOST_CARDS * Picture.MOST_BYTES;

  private static final String DATA_START = "<script id=\"data\" type=\"application/json\">";

  private static JsonNode dataOf(String page) throws IOException {
    int start = page.indexOf(DATA_START) + DATA_START.length();
    return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script", start)));
  }

  private static JsonNode smallPageOf(Cases cases) throws IOException {
    String page = Page.html(Cases.json(cases.scan(), "study"));
    assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(MOST_BYTES);
    return dataOf(page);
  }

  private static void fillErrors(Cases cases, Random random) {
    // As many results as a steady case with condition numbers has.
    for (Metric metric : Metric.RESULTS) {
      if (metric.isError()
          ? !metric.title().endsWith("over time")
          : metric.quantity().dependsOnBasis()) {
        cases.last().put(metric.column(), Math.pow(10, -5 * random.nextDouble()));
      }
    }
    cases.last().put("min_cut_fraction", Math.pow(10, -9 * random.nextDouble()));
  }

  @Test
  void textStaysInsideTheData() throws IOException {
    String text = "</script><!-- <script> {{library}} $1 \\ \" ' & \u2028 é";
    Cases cases = new Cases().add(1, 0, "status", "failed", "message", text, "u1", text);

    JsonNode data = dataOf(Page.html(Cases.json(cases.scan(), text)));

    assertThat(data.get("name").asText()).isEqualTo(text);
    assertThat(data.at("/fixed/u1").asText()).isEqualTo(text);
    assertThat(data.at("/causes/0/message").asText()).isEqualTo(text);
  }

  @Test
  void samplesManyProblemsButKeepsTheFindings() throws IOException {
    Random random = new Random(5);
    Cases cases = new Cases().addSeries(2, "error_h1", 1, orders("1 1"), "penalty", 0.125);
    for (int i = 0; i < 20_000; i++) {
      fillErrors(cases.add(2, 0, "penalty", 1 + random.nextDouble()), random);
    }

    JsonNode data = smallPageOf(cases);

    assertThat(data.get("groupCount").asInt()).isEqualTo(20_003);
    assertThat(data.get("series").size()).isBetween(3_000, 10_000);
    assertThat(data.get("series"))
        .filteredOn(series -> series.at("/judgement/verdict").asText().equals("short"))
        .extracting(series -> series.at("/values/0").asDouble())
        .containsExactly(0.125);
  }

  @Test
  void listsARareFailureAmongManyOthers() throws IOException {
    Cases cases = new Cases().add(3, 0, "status", "failed", "message", "rare");
    for (int i = 0; i < 20_000; i++) {
      cases.add(2, 0, "angle", 1.0 * i, "status", "failed", "message", "long".repeat(200));
    }

    assertThat(smallPageOf(cases).get("failures"))
        .extracting(failure -> failure.get("message").asText())
        .contains("rare");
  }

  @Test
  void leavesOutProfilesThatDoNotFit() throws IOException {
    Random random = new Random(6);
    Cases cases = new Cases();
    for (int i = 0; i < 30_000; i++) {
      cases.add(2, 0, "penalty", 1.0 + i % 600, "shift_x", random.nextDouble());
      fillErrors(cases, random);
    }

    JsonNode data = smallPageOf(cases);

    assertThat(data.get("series").size()).isEqualTo(600);
    assertThat(data.get("profileCount").asInt()).isEqualTo(600);
    assertThat(data.get("profiles").size()).isBetween(100, 599);
  }

  @Test
  void shortensLongFormulasAndKeepsThemApart() throws IOException {
    Cases cases = new Cases();
    for (int i = 0; i < 1000; i++) {
      cases.add(1, 0, "u1", "x+".repeat(4000) + i, "error_h1", 1.0);
    }
    assertThat(smallPageOf(cases).get("series"))
        .extracting(series -> series.at("/values/0").asText())
        .hasSize(1000)
        .doesNotHaveDuplicates();
  }

  @Test
  void namesOnlyTheParametersThatTellSeriesApart() throws IOException {
    Cases cases =
        new Cases().addSolved("k=1 shape=circle,flower,plane alpha_ratio=2,5 box_max=1.5,2");

    assertThat(smallPageOf(cases).get("parameters"))
        .extracting(JsonNode::asText)
        .containsExactly("shape", "alpha_ratio", "box_max");
  }

  @Test
  void mapCellsKeepThreeDigits() throws IOException {
    Cases cases = new Cases().add(1, 0, "error_l2", 3.21e-9);
    JsonNode map =
        smallPageOf(cases.add(1, 0, "error_l2", 0.5, "angle", 1.0)).at("/profiles/0/maps/0");
    assertThat(
            map.get("max").asDouble()
                * Math.pow(10, -map.at("/steps/0").asInt() * map.get("decadesPerStep").asDouble()))
        .isCloseTo(3.21e-9, withinPercentage(0.12));
  }
}
