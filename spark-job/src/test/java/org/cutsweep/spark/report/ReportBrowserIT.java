package org.cutsweep.spark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.report.judge.Outcome;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The page as a reader handles it: its plots, its filters and its files. */
class ReportBrowserIT extends PageInBrowser {
  private static String shell(String command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", command).directory(scratch.toFile());
    String launchers = Path.of("../deploy").toRealPath().toString();
    builder.environment().merge("PATH", launchers, (path, first) -> first + ":" + path);
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void showsARealRunAndReplaysItsWorstCase() throws Exception {
    Files.writeString(
        scratch.resolve("study.conf"),
        """
        sweep {
          k = [1, 2], level = [0, 1], penalty = [0.01, 20, 200], condition = true
          sample { count = 8, shift_x = [0, 0.25], shift_y = [0, 0.25] }
        }
        """);
    page = scratch.resolve("it's $here/report.html");
    assertThat(shell("cutsweep run study.conf --out \"it's \\$here\"")).contains("report.html");
    String fromRun = Files.readString(page);
    Files.delete(page);
    assertThat(shell("cutsweep report \"it's \\$here\"")).contains("report.html");
    assertThat(Files.readString(page).equals(fromRun)).as("report writes what run did").isTrue();

    browser.open(page);

    assertThat(browser.texts("#statuses h3").get(0)).contains("32 of 96", "32 indefinite");
    assertThat(browser.texts("#plots h2"))
        .containsExactly(
            "Convergence",
            "Against the degree",
            "Method against method",
            "Against the smallest cut",
            "Over the position of the cut",
            "Against the Nitsche penalty λ/k²",
            "Accuracy against cost",
            "Numbers");
    assertThat(csv("#maps figure").get(0)).contains("shift_x", "shift_y", "error_h1_max");
    assertThat(svg(".case").getElementsByTagName("path").getLength()).isGreaterThan(8);
    String command = browser.texts(".case .command").get(0);
    assertThat(shell(command + " --format json"))
        .contains("\"" + browser.texts("#cuts code").get(0) + "\"");
  }

  @Test
  void filtersChooseWhatIsPlottedAndSaved() throws Exception {
    open(twoShapes(), "shapes");
    assertThat(browser.texts("#orders h3"))
        .containsExactly("All 4 series reach the orders of theory");
    assertThat(csv(H1_PLOT)).hasSize(1 + 12);

    browser.choose("shape", "flower");
    browser.choose("k", "2");

    assertThat(browser.texts(H1_PLOT + " text"))
        .contains("k = 2, shape = flower")
        .doesNotContain("k = 1");
    List<List<String>> rows = csv(H1_PLOT);
    assertThat(String.join(",", rows.get(0)))
        .isEqualTo("k,shape,level,h,cases_ok,error_h1_min,error_h1_median,error_h1_max,order");
    assertThat(rows).hasSize(1 + 3);
    List<String> finest = rows.get(3);
    assertThat(finest).startsWith("2", "flower", "2", "0.0625", "3");
    assertThat(Double.valueOf(finest.get(6))).isCloseTo(3.0 / 256, withinPercentage(1e-4));
    assertThat(Double.valueOf(finest.get(7))).isCloseTo(4.5 / 256, withinPercentage(1e-4));
    assertThat(Double.valueOf(finest.get(8))).isCloseTo(2, within(1e-4));
    assertThat(svg(H1_PLOT).getDocumentElement().getTextContent()).contains("mesh size h", "k = 2");

    browser.press("#filters", "Reset");
    assertThat(browser.all("#numbers [data-name=errors] tbody tr:not(.heading)")).hasSize(12);
  }

  @Test
  void aFindingLeadsToItsPlot() throws Exception {
    Cases cases = twoShapes().addSeries(3, "error_h1", 1, Cases.orders("1 1"), "shape", "plane");
    open(cases, "deficient");
    assertThat(browser.texts("#orders h3")).containsExactly("1 of 5 series falls short of theory");

    browser.press("#orders [data-name=orders-short]", "Show");

    assertThat(csv(H1_PLOT).get(1)).startsWith("3", "plane");
    browser.choose("k", "1");
    assertThat(csv(H1_PLOT).get(1)).as("the filter on shape is lifted").doesNotContain("plane");
  }

  @Test
  void namesAndFormulasStayText() throws Exception {
    Cases cases = new Cases().add(1, 0, "status", "failed", "message", MARKUP);
    cases.addSeries(1, "error_h1", 1, Cases.orders("1"), "u1", MARKUP);
    open(cases.addSeries(1, "error_h1", 2, Cases.orders("1"), "u1", "-x+y"), MARKUP);

    assertThat(tooltips(H1_PLOT)).contains("u1 = " + MARKUP);
    assertThat(browser.all("img")).isEmpty();
    assertThat(browser.texts("h1")).containsExactly(MARKUP);
    assertThat(browser.texts("#statuses td")).contains(MARKUP);
    assertThat(svg(H1_PLOT).getDocumentElement().getTextContent()).contains(MARKUP);
    assertThat(browser.save(H1_PLOT, "CSV"))
        .contains(",'-x+y,", ",\"" + MARKUP.replace("\"", "\"\"") + "\",");
  }

  @Test
  void thePolicyRefusesScriptsThatAreNotThePagesOwn() throws Exception {
    open(twoShapes(), "policy");
    browser.run(
        """
        const script = document.createElement('script');
        script.textContent = 'document.title = "changed"';
        document.body.append(script);
        """);
    assertThat((String) browser.run("return document.title")).startsWith("policy");
    assertThat(browser.console()).singleElement().asString().contains("Content Security Policy");
  }

  @Test
  void plotsSampledProblemsOneByOne() throws Exception {
    Random random = new Random(7);
    Cases cases = new Cases();
    for (int i = 0; i < 20_000; i++) {
      double contrast = Math.pow(10, 8 * random.nextDouble() - 4);
      cases.add(
          1 + i % 2, 0, "alpha_ratio", contrast, "alpha2", contrast, "error_h1", 1 + 1 / contrast);
    }
    open(cases, "sampled");

    assertThat(browser.texts("#sampling").get(0)).contains("of 20,000");
    List<List<String>> rows = csv("#against-alpha_ratio figure");
    assertThat(rows.get(0)).startsWith("k", "alpha_ratio", "level", "cases_ok");
    assertThat(rows.subList(1, rows.size()))
        .hasSizeGreaterThan(3000)
        .allSatisfy(
            row ->
                assertThat(Double.valueOf(row.get(5)))
                    .isCloseTo(1 + 1 / Double.parseDouble(row.get(1)), withinPercentage(1e-4)));
  }

  @Test
  void countsWarningsAndLetsThemQualifyEveryNumber() throws Exception {
    Object[] warned = {
      "warnings", List.of("geometry_hidden", "condition_saturated"), "condition_number", 2e15
    };
    open(new Cases().addSeries(4, "error_h1", 1, Cases.orders("4 4"), warned), "warned");

    assertThat(browser.texts("#findings h3"))
        .startsWith(
            "3 of 3 cases carry warnings", "1 of 1 series gets no verdict, because of warnings");
    assertThat(browser.all("#findings .good")).isEmpty();
    assertThat(browser.texts("#warnings td"))
        .contains("geometry_hidden", Warning.GEOMETRY_HIDDEN.advice() + ".");
    assertThat(browser.texts("#numbers td")).contains("(4.00)", "≥ 2.00 × 1015");
    assertThat(browser.texts("figure[data-name='convergence-condition_number'] text"))
        .contains("only a lower bound", "−2");
    assertThat(browser.texts("#cuts").get(0)).contains("sample { count = 64, shift_x");
  }

  @Test
  void showsTheLargestDifferenceBetweenMethodsAndLeadsToIt() throws Exception {
    Cases cases = new Cases();
    for (int power = 0; power < 9; power++) {
      for (String weights : List.of("heaviside", "harmonic")) {
        double flux = power == 8 && weights.equals("heaviside") ? 22 : 1;
        cases.add(2, 0, "weights", weights, "error_h1", 1.0, "error_flux", flux);
        cases
            .last()
            .putAll(Map.of("alpha_ratio", Math.pow(10, power), "alpha2", Math.pow(10, power)));
      }
    }
    open(cases, "methods");

    assertThat(browser.texts("#methods h3"))
        .containsExactly(
            "For the flux error, weights = harmonic is best or tied in all 9 settings: its value is up to 22"
                + " times lower than that of weights = heaviside");
    browser.all("#methods summary").get(0).click();
    browser.press("#methods", "Show");
    assertThat(browser.texts("#comparisons td")).contains("0.0455");
    assertThat(browser.texts("#plots text")).doesNotContain("k = 2");
  }

  @Test
  void aFailureThatASearchMetComesFirst() throws Exception {
    Cases cases = new Cases().add(2, 0, "error_h1", 1.0).add(2, 0, "error_h1", 2.0, "angle", 1.0);
    cases.add(2, 0, "error_h1", 8.0, "angle", 2.0, "searched", true);
    // As a search reads a row that an older solver stored.
    Outcome best =
        new Cases()
            .add(2, 0, "error_h1", 8.0, "angle", 2.0, "solver_version", "9", "case_id", "best")
            .lastOutcome();
    Outcome failure =
        cases.add(2, 0, "status", "indefinite", "angle", 3.0, "searched", true).lastOutcome();
    open(
        cases,
        "searched",
        new SearchResult("error_h1", true, List.of("angle"), 2, true, best, 8, 1, failure));

    assertThat(browser.texts("#findings h3"))
        .startsWith("1 search found cases that are not ok")
        .contains(
            "A search pushed the H¹ error 4.00 times beyond the worst sampled cut",
            "Without the searches, the worst cut has 1.33 times the median H¹ error");
    assertThat(browser.texts(".case .command"))
        .startsWith("replay " + failure.id, "replay " + best.id);
  }

  @Test
  void noTableIsWiderThanThePage() throws Exception {
    Cases cases = new Cases();
    for (int i = 0; i < 8; i++) {
      cases.add(2, i % 2, "angle", 1.0 * (i / 2 % 2), "u1", "sin(x)*".repeat(22) + i / 4);
      for (Metric metric : Metric.RESULTS) {
        cases
            .last()
            .put(metric.column(), metric.isCount() ? (Object) 10L : (Object) (1e-10 * (1 + i)));
      }
    }
    open(cases, "wide");
    browser.run("document.querySelectorAll('details').forEach(details => details.open = true)");

    assertThat(browser.all(".scroll"))
        .isNotEmpty()
        .allSatisfy(
            table ->
                assertThat(table.getDomProperty("scrollWidth"))
                    .isEqualTo(table.getDomProperty("clientWidth")));
  }

  @Test
  void showsOneCaseAsATable() throws Exception {
    open(new Cases().add(2, 0, "error_h1", 0.125), "one");
    assertThat(browser.texts("#plots h2")).containsExactly("Numbers");
    assertThat(browser.texts("#numbers td")).contains("1.25 × 10−1");
  }

  @Test
  void showsOnlyCausesWhenEveryCaseFailed() throws Exception {
    Object[] failed = {"status", "failed", "message", "u1 is not finite", "h", null};
    open(new Cases().add(1, 0, failed).add(1, 1, failed), "failed");
    assertThat(browser.texts("#findings h3")).containsExactly("2 of 2 cases not ok: 2 failed");
    assertThat(browser.all("#plots figure")).isEmpty();
    assertThat(browser.texts("#numbers td"))
        .containsExactly("1", "0", "0 of 1", "1", "1", "0 of 1");
    assertThat(browser.all(".case .command")).hasSize(1);
  }

  @Test
  void copesWithZerosAndWithNoKnownSolution() throws Exception {
    Cases cases = new Cases();
    for (double ghostPenalty : new double[] {0, 1e-3, 1e-2, 1}) {
      Object[] unknown = {"ghost_penalty", ghostPenalty, "norm_l2", null, "norm_h1", null};
      cases.addSeries(1, "error_jump", 0, Cases.orders("0 0"), unknown);
      cases.last().put("error_geometry", 1e-3);
    }
    open(cases, "zeros");

    assertThat(browser.texts("#convergence").get(0)).contains("12 points are exactly zero");
    assertThat(browser.texts("#against-ghost_penalty text")).contains("0");
    assertThat(browser.texts("#numbers th")).contains("energy").doesNotContain("H¹ error");
  }

  @Test
  void aLegendAndItsCrossesHoldOnlyWhatIsDrawn() throws Exception {
    Cases cases = new Cases();
    cases.addSeries(2, "error_pressure", 1, Cases.orders("2"), "equation", "stokes");
    cases.addSeries(3, "error_pressure", 1, Cases.orders("3"), "equation", "stokes");
    cases.addSeries(1, "error_h1", 1, Cases.orders("1"), "equation", "domain");
    cases.add(1, 1, "equation", "domain", "angle", 1.0, "status", "indefinite");
    String failure = cases.lastOutcome().id;
    open(cases, "mixed");

    String pressure = "figure[data-name='convergence-error_pressure']";
    assertThat(browser.texts(pressure + " text"))
        .contains("k = 2", "k = 3")
        .doesNotContain("k = 1", "not ok", "equation = domain");
    assertThat(browser.texts(pressure + " .note"))
        .containsExactly("Not drawn: 1 curve with no pressure error, with 1 case not ok.");
    assertThat(tooltips(H1_PLOT).lines().filter(tip -> tip.contains("not ok")))
        .isNotEmpty()
        .allSatisfy(tip -> assertThat(tip).endsWith("1 case not ok: " + failure));
  }

  @Test
  void noSectionVanishesOrGoesBlank() throws Exception {
    Cases cases = twoShapes().add(1, 0, "shape", "plane", "status", "failed");
    open(cases, "sections");
    List<String> sections = browser.texts("#plots h2");

    browser.choose("shape", "plane");

    assertThat(browser.texts("#plots h2")).isEqualTo(sections);
    assertThat(browser.all("#plots figure")).isEmpty();
    assertThat(browser.texts("#plots section:not(#numbers) .missing")).hasSize(sections.size() - 1);
    assertThat(browser.texts("#absent").get(0)).contains("vary a choice of method");
  }

  @Test
  void everyTableIsSavedSortedAndUnderANameOfItsOwn() throws Exception {
    Cases cases = twoShapes().add(1, 0, "shape", "plane", "status", "failed", "message", MARKUP);
    open(cases, "tables");
    browser.run("document.querySelectorAll('details').forEach(details => details.open = true)");

    List<String> names = new ArrayList<>();
    StringBuilder latex = new StringBuilder();
    for (WebElement table : browser.all(".table")) {
      String selector = ".table[data-name='" + table.getDomAttribute("data-name") + "']";
      Browser.Saved saved = browser.download(selector, "LaTeX");
      names.add(saved.name());
      latex.append(saved.content()).append("\\par\n");
    }
    assertThat(names).hasSameSizeAs(browser.all("table")).doesNotHaveDuplicates();
    assertThat(latex).contains("1.25 \\ensuremath{\\times} 10\\ensuremath{^{-1}}", "\\&amp;");
    Files.writeString(
        scratch.resolve("tables.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
            + latex
            + "\\end{document}\n");
    assertThat(shell("pdflatex -halt-on-error -interaction=nonstopmode tables.tex"))
        .contains("Output written");

    String errors = ".table[data-name='errors']";
    Browser.Saved all = browser.download(errors, "CSV");
    assertThat(all.content().lines())
        .startsWith(
            "k,shape,level,error_h1,error_h1_order", "1,circle,0,0.25,", "1,circle,1,0.125,1");
    assertThat(csv(H1_PLOT).stream().skip(1).map(row -> row.subList(0, 3).toString())).isSorted();
    browser.choose("shape", "flower");
    assertThat(List.of(all.name(), browser.download(errors, "CSV").name()))
        .containsExactly("tables-errors.csv", "tables-errors-shape=flower.csv");
  }

  @Test
  void theKeyboardCopiesAReplayCommand() throws Exception {
    open(twoShapes(), "keyboard");
    browser.run(
        """
        const heading = document.querySelector('#cases h2');
        heading.tabIndex = -1;
        heading.focus();
        """);

    browser.type(Keys.TAB);
    browser.type(Keys.ENTER);
    browser.await("document.querySelector('.case [role=status]').textContent");

    assertThat(browser.texts(".case [role=status]").get(0)).isEqualTo("Copied");
    browser.run("document.body.appendChild(document.createElement('textarea')).focus()");
    browser.type(Keys.chord(Keys.CONTROL, "v"));
    assertThat(browser.all("textarea").get(0).getDomProperty("value"))
        .isEqualTo(browser.texts(".case .command").get(0));
  }

  @Test
  void aFilterKeepsThePlaceAndAReloadKeepsTheFilter() throws Exception {
    open(twoShapes(), "place");
    browser.all("details[data-key=optimal] summary").get(0).click();
    browser.run("scrollBy(0, arguments[0] - 40)", browser.top("#maps"));

    browser.choose("shape", "flower");
    browser.choose("k", "2");

    assertThat(browser.top("#maps")).isCloseTo(40, within(2.0));
    assertThat(browser.all("details[data-key=optimal][open]")).hasSize(1);
    browser.reload();
    assertThat(browser.texts("#filters option:checked")).contains("2", "flower");
    assertThat(csv(H1_PLOT)).hasSize(1 + 3);
  }

  @Test
  void aNarrowWindowSaysWhichTablesHaveMoreColumns() throws Exception {
    Cases cases = new Cases();
    for (int level = 0; level < 2; level++) {
      double error = Cases.h(level) * 1e-10;
      cases.add(2, level, "error_l2", error, "error_h1", error, "error_jump", error);
      cases.last().put("error_geometry", error);
    }
    open(cases, "narrow");
    assertThat(browser.all(".more")).noneMatch(WebElement::isDisplayed);

    browser.resize(700);
    try {
      browser.await("document.querySelector('[data-name=errors] .cut-off')");
      assertThat(browser.all("[data-name=errors] .more")).allMatch(WebElement::isDisplayed);
      assertThat(browser.all("[data-name=cost] .more")).noneMatch(WebElement::isDisplayed);
      assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
    } finally {
      browser.resize(1300);
    }
  }

  @Test
  void degreesOnOneLevelArePlottedAgainstKAndAgainstTime() throws Exception {
    Cases cases = new Cases();
    for (int k = 1; k <= 4; k++) {
      cases.add(k, 0, "error_h1", Math.pow(10, -k), "seconds", 0.5 * k);
    }
    open(cases, "degrees");

    assertThat(browser.texts("#overview figure text")).contains("degree k");
    assertThat(csv("#degree figure").stream().map(row -> row.get(0) + " " + row.get(4)))
        .containsExactly("k error_h1_median", "1 0.1", "2 0.01", "3 0.001", "4 0.0001");
    Object longestLine =
        browser.run(
            """
            const chart = echarts.getInstanceByDom(document.querySelector(arguments[0]));
            return Math.max(...chart.getOption().series.map(series => series.data.length));
            """,
            "figure[data-name='seconds-error_h1'] > div");
    assertThat(longestLine).isEqualTo(4L);
  }
}
