package org.cutsweep.spark.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the page's markup, style, scripts and data into one file that needs no other. */
public final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  /** They share one scope, and each uses only those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "format.js",
          "data.js",
          "choice.js",
          "filters.js",
          "export.js",
          "latex.js",
          "table.js",
          "axes.js",
          "figure.js",
          "marks.js",
          "curves.js",
          "convergence.js",
          "sweeps.js",
          "maps.js",
          "numbers.js",
          "findings.js",
          "statuses.js",
          "verdicts.js",
          "measures.js",
          "ranking.js",
          "comparisons.js",
          "searches.js",
          "cases.js",
          "overview.js",
          "main.js");

  private Page() {}

  /** The page for a document that {@link Json#write} made. */
  public static String html(String json) {
    String library = resource(ECHARTS + "dist/echarts.min.js");
    String script =
        SCRIPTS.stream()
            .map(Page::resource)
            .collect(Collectors.joining("\n", "'use strict';\n{\n", "}\n"));
    String licence =
        String.join(
            "\n",
            resource(ECHARTS + "NOTICE"),
            resource(ECHARTS + "LICENSE"),
            resource(ECHARTS + "licenses/LICENSE-d3"));
    Map<String, String> slots =
        Map.of(
            "scriptHashes",
            policyHash(library) + " " + policyHash(script),
            "style",
            resource("page.css"),
            "licence",
            licence.replace("&", "&amp;").replace("<", "&lt;"),
            "data",
            json,
            "library",
            library,
            "script",
            script);
    // One pass, so that a slot's name in the data stays as it is.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  /** Names a script in the content security policy, which lets no other script run. */
  private static String policyHash(String script) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** With Unix line ends, which is what a browser hashes. */
  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("The application jar lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
