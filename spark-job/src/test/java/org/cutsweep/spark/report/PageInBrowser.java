package org.cutsweep.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cutsweep.spark.report.digest.SearchResult;
import org.cutsweep.spark.report.page.Page;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/**
 * For tests that use the page in Chromium. None may leave a console message or a request behind.
 */
abstract class PageInBrowser {
  static final String H1_PLOT = "figure[data-name='convergence-error_h1']";
  static final String MARKUP = "<img src=x onerror=console.log(1)></script>{a|b}&amp;\"";

  @TempDir static Path scratch;
  static Browser browser;
  Path page;

  @BeforeAll
  static void startBrowser() throws IOException {
    browser = new Browser(scratch);
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @AfterEach
  void thePageWasQuietAndOffline() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .filteredOn(address -> !address.startsWith("data:") && !address.startsWith("blob:"))
        .map(address -> address.replaceFirst("#.*", ""))
        .containsOnly(page.toUri().toString());
    assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "Infinity");
    assertThat((String) browser.run("return document.querySelector('main').innerHTML"))
        .doesNotContain("NaN");
  }

  void open(Cases cases, String name, SearchResult... searches) throws IOException {
    page = Files.createTempFile(scratch, "report", ".html");
    browser.open(Files.writeString(page, Page.html(cases.json(name, searches))));
  }

  static List<List<String>> csv(String figure) throws Exception {
    return browser.save(figure, "CSV").lines().map(line -> List.of(line.split(",", -1))).toList();
  }

  static Document svg(String figure) throws Exception {
    InputSource source = new InputSource(new StringReader(browser.save(figure, "SVG")));
    return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(source);
  }

  /** Errors of exactly h^k for a circle and 3 h^k for a flower, at three cuts. */
  static Cases twoShapes() {
    Cases cases = new Cases();
    for (int i = 0; i < 36; i++) {
      int k = 1 + i % 2;
      int level = i / 2 % 3;
      int cut = i / 6 % 3;
      boolean flower = i >= 18;
      double error = Math.pow(Cases.h(level), k) * (flower ? 3 : 1) * (1 + cut) / 2;
      cases.add(k, level, "shape", flower ? "flower" : "circle", "angle", 0.1 * cut);
      cases.last().put("error_h1", error);
    }
    return cases;
  }

  /** The tooltips of the first point of every line and every kind of mark. */
  static String tooltips(String figure) {
    return (String)
        browser.run(
            """
            const chart = echarts.getInstanceByDom(document.querySelector(arguments[0]));
            return chart.getOption().series.map((series, seriesIndex) => {
              chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex: 0});
              return chart.getDom().lastChild.textContent;
            }).join('\\n');
            """,
            figure + " > div");
  }
}
