package org.cutsweep.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaSyntaxTest {
  private static Problem parse(String formula) {
    return Problem.builder().levelSet(formula).build();
  }

  private static double valueAt3And2(String formula) {
    return Probe.value(parse(formula).definition().levelSet(), 3, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2                  | -9
          -x**2                 | -9
          (-x)^2                | 9
          y^x^y                 | 512
          y^-x                  | 0.125
          y^-y*x                | 0.75
          x - y - 1             | 0
          12/x/y                | 2
          12/x*y                | 8
          1/2                   | 0.5
          x - -y + +1           | 6
          x − y                 | 1
          1E-1 + .5 + 2. + 1e+1 | 12.6
          sqrt((y - x)^2)       | 1
          ((y - x)^2)^1.5       | 1
          (y - x)^(6/2)         | -1
          cbrt(-y^3)            | -2
          min(x, y, 7)          | 2
          max(-x, -y)           | -2
          hypot(x, 2*y, 12)     | 13
          atan2(x, -x)/pi       | 0.75
          sign(y - x) + sign(0) | -1
          log2(4*y)*log10(100)  | 6
          pow(x, y)             | 9
          alpha2*x + alpha1     | 7
          """)
  void followsTheUsualRules(String formula, double expected) {
    assertThat(valueAt3And2(formula)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          " "             | is empty                              | level_set
          x +             | the formula ends                      | character 4
          2x              | Write * for a product                 | character 2
          x(y)            | Write * for a product                 | character 1
          sin(x + (y)     | unclosed '('                          | character 4
          x + y)          | found ')'                             | character 6
          x - 0,5         | decimal separator is a point          | character 6
          1 + sqr(x)      | Did you mean 'sqrt'?                  | character 5
          arctan(x)       | Did you mean 'atan'?                  | character 1
          x + Pi          | Did you mean 'pi'?                    | character 5
          x*alhpa1        | Did you mean 'alpha1'?                | character 3
          x + z           | no z in 2D                            | character 5
          phi + 1         | cannot use itself                     | character 1
          sin x           | needs brackets                        | character 1
          atan2(x)        | takes 2 arguments, not 1              | character 1
          sin(x, y)       | takes 1 argument, not 2               | character 1
          x*1e999         | outside the range                     | character 3
          x*1e-999        | outside the range                     | character 3
          x² - 1          | Write ^ for a power                   | character 2
          Math.sin(x)     | unknown name 'Math'                   | character 1
          """)
  void namesTheCauseAndThePlace(String formula, String cause, String place) {
    assertThatThrownBy(() -> parse(formula))
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.parameter()).isEqualTo("level_set"))
        .hasMessageContaining(cause)
        .hasMessageContaining(place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          np.sqrt(x**2 + y**2) - 1               # sqrt(x^2 + y^2) - 1
          np.maximum(np.abs(x), y)*np.pi         # max(abs(x), y)*pi
          np.arctan2(y, x) - math.e              # atan2(y, x) - exp(1)
          x[0]*x[0] + pow(x[1], 2)               # x*x + pow(y, 2)
          x.^2 + y.*x                            # x^2 + y*x
          Sqrt[x^2 + y^2] - 1                    # sqrt(x^2 + y^2) - 1
          2 Sin[Pi x] E^(-x y)                   # 2*sin(pi*x)*exp(-x*y)
          ArcTan[x, y]                           # atan2(y, x)
          \\sqrt{x^{2} + y^2} - 1                # sqrt(x^2 + y^2) - 1
          $\\frac{x + 1}{2\\alpha_1} \\cdot e^{-y}$ # ((x + 1)/(2*alpha1))*exp(-y)
          \\sin 2\\pi x \\cos^2 y                  # sin(2*pi*x)*cos(y)^2
          \\sqrt[3]{x} + \\left|xy\\right|         # x^(1/3) + abs(x*y)
          “x^2 + y^2 – 1”                        # x^2 + y^2 - 1
          ‘x² + 2y²’                             # x^2 + 2*y^2
          (y, -x)                                # y; -x
          [sin(y), max(x, 0)]                    # sin(y); max(x, 0)
          """)
  void spellsOutAPastedFormula(String pasted, String meant) {
    assertThatThrownBy(() -> parse(pasted))
        .hasMessageEndingWith("The formula is probably '" + meant + "'.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x - 0,5", "sin(x + (y)", "\\sin^{-1} x", "np.where(x < 0, x, y)"})
  void offersNoSpellingForWhatItCannotRead(String pasted) {
    assertThatThrownBy(() -> parse(pasted)).hasMessageNotContaining("probably");
  }

  @Test
  void acceptsFormulasUpToTheLimits() {
    assertThat(valueAt3And2("(".repeat(100) + "x" + ")".repeat(100))).isEqualTo(3);
    assertThat(valueAt3And2("x" + "+y+x".repeat(2499) + "+10")).isEqualTo(3 + 5 * 2499 + 10);
  }

  @Test
  void refusesFormulasPastTheLimits() {
    assertThatThrownBy(() -> parse("x" + "+x".repeat(5000))).hasMessageContaining("limit is 10000");
    for (String opening : new String[] {"(", "-", "sin(", "x^"}) {
      assertThatThrownBy(() -> parse(opening.repeat(101) + "x"))
          .hasMessageContaining("nesting deeper than the limit of 100");
    }
    String product =
        IntStream.range(1, 800).mapToObj(i -> "(x*y+z)^" + i).collect(Collectors.joining("/"));
    assertThatThrownBy(
            () ->
                Problem.builder()
                    .dim(3)
                    .levelSet(product)
                    .solution("phi" + "*x/y/z".repeat(1600), "phi" + "*y/z/x".repeat(1600))
                    .build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("more than 100000 operations");
  }

  @Property(seed = "1", tries = 300)
  void anyBytesGiveAResultOrAClearError(@ForAll byte[] bytes) {
    assertResultOrClearError(new String(bytes, UTF_8));
  }

  @Property(seed = "2", tries = 2000)
  void anyTokensGiveAResultOrAClearError(@ForAll("tokens") String text) {
    assertResultOrClearError(text);
  }

  @Provide
  Arbitrary<String> tokens() {
    return Arbitraries.of(
            "x", "y", "0", "1", "2.5", "1e308", "e", ".", "+", "-", "*", "/", "^", "**", "(", ")",
            ",", " ", "sqrt(", "max(", "log(x)", "alpha1", "x/0", "0^x", "\\frac", "{", "}", "|",
            "Sin[", "]")
        .list()
        .ofMaxSize(9)
        .map(tokens -> String.join("", tokens));
  }

  private static void assertResultOrClearError(String text) {
    try {
      double[][] outputs = {{Double.MIN_VALUE}};
      Probe.source(parse(text).definition(), 0)
          .evaluateUnchecked(new double[][] {{3}, {2}}, 1, outputs);
      assertThat(outputs[0][0]).isNotEqualTo(Double.MIN_VALUE);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).matches("level_set: .*(at character \\d+ of .*|is empty)");
    }
  }
}
