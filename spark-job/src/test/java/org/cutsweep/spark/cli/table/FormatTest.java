package org.cutsweep.spark.cli.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cutsweep.spark.cli.Cli;
import org.junit.jupiter.api.Test;

class FormatTest {
  private static String print(Format format, List<String> columns, Object... row) {
    StringWriter text = new StringWriter();
    format.write(columns, List.of(Arrays.asList(row)).iterator(), new PrintWriter(text));
    return text.toString();
  }

  @Test
  void csvQuotesTextAndDisarmsFormulasButNotNumbers() {
    assertThat(
            print(
                Format.CSV,
                List.of("=a", "b", "c", "d", "e", "f", "g", "h"),
                -1.5e-7,
                "-x+1",
                " @SUM(A1)",
                "say \"a,b\"\nnow",
                null,
                Double.NaN,
                Map.of("r", 1.0),
                "-2"))
        .isEqualTo(
            "'=a,b,c,d,e,f,g,h\r\n-1.5E-7,'-x+1,' @SUM(A1),\"say \"\"a,b\"\"\nnow\",,,\"{\"\"r\"\":1.0}\",-2\r\n");
  }

  @Test
  void jsonReadsBackExactly() throws IOException {
    String text = "\"\\\n\u0001 Γ";
    String line =
        print(
            Format.JSON,
            List.of("a", "a", "text", "none", "nan", "map"),
            0.1 + 0.2,
            Long.MAX_VALUE,
            text,
            null,
            Double.NaN,
            Map.of("k", List.of(true)));
    assertThat(line).hasLineCount(1);
    JsonNode row = new Cli(0, line, "").json().get(0);
    assertThat(row.get("a").doubleValue()).isEqualTo(0.1 + 0.2);
    assertThat(row.get("a_2").longValue()).isEqualTo(Long.MAX_VALUE);
    assertThat(row.get("text").textValue()).isEqualTo(text);
    assertThat(row.get("none").isNull()).isTrue();
    assertThat(row.get("nan").isNull()).isTrue();
    assertThat(row.at("/map/k/0").booleanValue()).isTrue();
  }

  @Test
  void aTableRoundsByColumnInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(
              print(
                  Format.TABLE,
                  List.of("shape", "alpha_ratio", "error_l2", "eoc_l2", "h"),
                  "a\u001bb",
                  1e-6,
                  0.00123456,
                  2.996,
                  null))
          .isEqualTo(
              """
              shape  alpha_ratio   error_l2  eoc_l2  h
              -----  -----------  ---------  ------  -
              a b           1e-6  1.235e-03    3.00  -
              """);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void latexKeepsTextAsText() {
    assertThat(
            print(
                Format.LATEX,
                List.of("a_b", "error_l2", "x"),
                "[\\input{x}] 5% & x^2 < α 中",
                1.5e-10,
                -1e-6))
        .contains("a\\_b & error\\_l2 & x \\\\")
        .contains(
            "{[}\\textbackslash{}input\\{x\\}] 5\\% \\& x\\textasciicircum{}2 \\ensuremath{<} \\ensuremath{\\alpha} (U+4E2D)"
                + " & $1.500 \\cdot 10^{-10}$ & $-10^{-6}$ \\\\");
  }

  @Test
  void csvFindsAKeyThatOnlyTheLastOfManyRowsHas() {
    int count = 25_000;
    StringWriter out = new StringWriter();
    Format.CSV.write(
        List.of("measured", "k", "k"),
        IntStream.range(0, count)
            .mapToObj(i -> List.of(Map.of(i == count - 1 ? "lift" : "drag", 0.5), i, -i))
            .iterator(),
        new PrintWriter(out));

    assertThat(out.toString().lines())
        .hasSize(count + 1)
        .startsWith("measured.drag,measured.lift,k,k", "0.5,,0,0", "0.5,,1,-1")
        .endsWith("0.5,,24998,-24998", ",0.5,24999,-24999");
  }
}
