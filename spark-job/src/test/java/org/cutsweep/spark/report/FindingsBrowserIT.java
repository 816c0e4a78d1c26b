package org.cutsweep.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the page claims, and of which cases. */
class FindingsBrowserIT extends PageInBrowser {
  private static String text(String selector) {
    return String.join("\n", browser.texts(selector));
  }

  @Test
  void aVerdictNamesWhatItJudgedAndWhatItDidNot() throws Exception {
    Cases cases = new Cases().add(6, 0, "error_h1", 1e-6);
    double[] geometry = {1e-2, 1e-2 / 16, 1e-2 / 64};
    for (int level = 0; level < 3; level++) {
      double square = Math.pow(Cases.h(level), 2);
      cases.add(2, level, "error_h1", square, "error_max", square);
      cases.last().put("error_geometry", geometry[level]);
    }
    open(cases, "paper");

    assertThat(text("#orders h3"))
        .isEqualTo("The judged series reaches the orders of theory; 1 is not judged");
    assertThat(text("#orders > p"))
        .contains(
            "Judged: geometry error and H¹ error.",
            "Not judged: maximum error.",
            "The maximum error ends at order 2.00 of 3 (k = 2).",
            "ends at order 2.00 of 3 (k = 2), and passes with 3.00 over the last two");
    assertThat(text("#orders")).contains("1 series is not judged: k = 6", "only one mesh");
  }

  @Test
  void aTermWithTheWrongSignGetsARedVerdict() throws Exception {
    Path wrong = scratch.resolve("wrong.form");
    Files.writeString(wrong, "extends robin\nterm source on side1: f*v\n");
    open(new Cases().addSolved("shape=circle k=2 level=0..2 equation=robin," + wrong), "signs");

    assertThat(text("#orders.bad h3")).isEqualTo("1 of 2 series falls short of theory");
    assertThat(text("[data-name=orders-short] td")).contains("wrong.form");
    assertThat(text("#methods h3")).contains("equation = robin is best");
    browser.choose("equation", "robin");
    assertThat(text("#orders.good h3")).isEqualTo("The series reaches the orders of theory");
  }

  /** With no stabilisation the condition number is one over the smallest cut fraction. */
  private static Cases stabilisations() {
    Cases cases = new Cases();
    for (int cut = 0; cut < 5; cut++) {
      double fraction = cut < 4 ? 1e-4 / (1 + cut) : 1e-9;
      for (int method = 0; method < 3; method++) {
        cases.add(2, 0, "angle", 1.0 * cut, "min_cut_fraction", fraction, "error_h1", 1.0);
        cases.last().put("ghost_penalty", method == 1 ? 0.1 : 0);
        cases.last().put("aggregation", method == 2 ? 0.25 : 0);
        cases.last().put("condition_number", method == 0 ? 1 / fraction : 1000.0 * method);
      }
    }
    return cases;
  }

  @Test
  void methodsAreRankedByTheirWorstCutsAndAllMeet() throws Exception {
    open(stabilisations(), "stabilisations");

    assertThat(text("#methods h3"))
        .isEqualTo(
            "For the condition number (hierarchical basis, diagonal scaling), ghost_penalty = 0.1"
                + " is best: its worst cut is 1.00 × 106 times lower than that of ghost_penalty ="
                + " 0, aggregation = 0");
    assertThat(browser.texts("#comparisons .heading"))
        .contains(
            "ghost_penalty = 0.1, aggregation = 0, against ghost_penalty = 0, aggregation = 0.25");
  }

  @Test
  void theFirstScreenShowsWhatTheMethodsDifferIn() throws Exception {
    open(stabilisations(), "stabilisations");

    assertThat(browser.texts("#overview figure text"))
        .contains("smallest cut fraction", "condition number");
    assertThat(text("#overview figure text")).contains("hierarchical basis");
    assertThat(browser.top("#findings")).isLessThan(800);
    assertThat(browser.texts("#overview li")).isEqualTo(browser.texts(".finding h3"));
  }

  /**
   * 18 series at two cuts. One of the domain's falls short, and eleven of the surface's cases fail.
   */
  private static Cases threeEquations() {
    Cases cases = new Cases();
    int failures = 0;
    for (int i = 0; i < 18 * 6; i++) {
      int series = i / 6;
      int level = i % 3;
      int cut = i / 3 % 2;
      String equation = series < 12 ? "interface" : series < 15 ? "domain" : "surface";
      Double contrast = series < 12 ? Math.pow(10, Math.floor(series / 3.0)) : null;
      int k = 1 + series % 3;
      double error = Math.pow(Cases.h(level), series == 14 ? 1 : k) * (1 + cut * (series + 1));
      cases.add(k, level, "equation", equation, "alpha_ratio", contrast, "alpha2", contrast);
      cases.last().putAll(Map.of("angle", 1.0 * cut, "error_h1", error));
      cases.last().put("reaction1", series < 15 ? "0" : "1");
      if (series >= 15 && failures++ < 11) {
        cases.last().putAll(Map.of("status", "failed", "message", "no luck at " + i));
      }
    }
    return cases;
  }

  @Test
  void thePageOpensWithEverythingAndSaysWhatAFilterHides() throws Exception {
    open(threeEquations(), "equations");
    assertThat(text("#hidden")).startsWith("Nothing is hidden: 18 series, 108 cases.");
    assertThat(browser.texts("#filters select:not([name=error]) option:checked"))
        .containsOnly("all");

    browser.choose("alpha_ratio", "10");
    assertThat(text("#hidden"))
        .startsWith("Hidden: 15 of 18 series, and 90 of 108 cases, of which 11 are not ok.");

    browser.choose("equation", "domain");
    browser.choose("equation", "all");
    assertThat(text("#hidden")).startsWith("Nothing is hidden");
  }

  @Test
  void findingsAndWorstCasesFollowTheFilters() throws Exception {
    open(threeEquations(), "equations");
    assertThat(browser.all("#statuses.bad, #orders.bad")).hasSize(2);

    browser.choose("equation", "interface");
    browser.choose("alpha_ratio", "1");

    assertThat(browser.texts("#findings h3"))
        .containsExactly(
            "All 18 chosen cases are ok, with no warning",
            "All 3 series reach the orders of theory",
            "The worst cut has 1.60 times the median H¹ error");
    assertThat(browser.texts(".case .values"))
        .isNotEmpty()
        .allSatisfy(values -> assertThat(values).contains("equation = interface"));
    assertThat(browser.texts(".case .command").get(0))
        .isEqualTo("replay " + browser.texts("#cuts code").get(0));
  }

  @Test
  void everyCaseThatIsNotOkIsListed() throws Exception {
    Cases cases = threeEquations();
    open(cases, "equations");
    browser.all("#failures summary").get(0).click();

    assertThat(csv("#failures").stream().skip(1).map(row -> (Object) row.get(0)))
        .containsExactlyInAnyOrderElementsOf(
            cases.rows().stream()
                .filter(row -> row.get("status").equals("failed"))
                .map(row -> row.get("case_id"))
                .toList());
    browser.choose("k", "2");
    assertThat(browser.all("#failures tbody tr")).hasSize(5);
    assertThat(text("#statuses h3")).isEqualTo("5 of 36 chosen cases not ok: 5 failed");
  }

  @Test
  void aMeasureOfEitherSignIsPlottedWithItsOrderAndLimitOverTheStudysOwnCuts() throws Exception {
    Cases cases = new Cases().withCuts("params.cx");
    for (int i = 0; i < 9; i++) {
      int level = i % 3;
      int cut = i / 3;
      cases.add(2, level, "params", Map.of("cx", 0.1 * cut), "reference", 2);
      cases.last().put("measured", Map.of("lift", -0.125 + Cases.h(level) * (1 + cut) / 2));
      if (level == 2) {
        cases.last().put("eoc_measured", Map.of("lift", 1.0));
        cases.last().put("extrapolated", i > 2 ? Map.of("lift", -0.125) : Map.of());
      }
    }
    open(cases, "lift");

    assertThat(text("#measures h3"))
        .isEqualTo("On the finest mesh, lift goes from −0.09375000 to −0.03125000");
    assertThat(browser.texts("#measures td")).contains("1.00", "−0.1250000", "2 of 3");
    assertThat(csv("#overview figure").stream().map(row -> row.get(5)))
        .containsExactly("measured.lift_median", "0.125", "0", "-0.0625");
    assertThat(browser.texts("#overview figure .note")).isEmpty();
    assertThat(browser.texts("#maps text")).contains("params.cx");
    assertThat(text("#estimates h3")).isEqualTo("The errors are estimates");
  }

  @Test
  void seriesInDivisionsAndInStepsArePlottedAgainstTheirOwnSizes() throws Exception {
    Cases cases = new Cases();
    for (int n : new int[] {8, 16, 32}) {
      cases.add(1, 0, "end_time", 2.0, "time_order", 2, "steps", n, "error_l2", 1.0 / (n * n));
      cases.add(2, 0, "h", 3.0 / n, "error_l2", 1.0 / (n * n * n));
      Stream.of("", "_x", "_y", "_z").forEach(axis -> cases.last().put("divisions" + axis, n));
    }
    open(cases, "ladders");

    assertThat(text("#orders h3")).isEqualTo("Both series reach the orders of theory");
    assertThat(browser.texts("figure[data-name='time-step-error_l2'] text"))
        .contains("time step Δt", "2");
    assertThat(browser.texts("figure[data-name='convergence-error_l2'] text"))
        .contains("mesh size h", "3");
    assertThat(browser.texts("#numbers td")).contains("2.00", "3.00");
  }
}
