package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cutsweep.core.internal.problem.Evaluator;
import org.cutsweep.core.internal.problem.NotFiniteException;
import org.cutsweep.core.internal.problem.ProblemData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaEvaluationTest {
  private static final double[] POINT = {0.3, 0.7};

  private static double valueOf(String formula) {
    return Probe.value(Probe.boundary(Probe.withSolution(2, formula), 0), POINT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^3*y^2           | 3*x^2*y^2            | 6*x*y^2 + 2*x^3
          sin(2*x)*cos(y)   | 2*cos(2*x)*cos(y)    | -5*sin(2*x)*cos(y)
          exp(x*y)          | y*exp(x*y)           | (x^2 + y^2)*exp(x*y)
          log(hypot(x, y))  | x/(x^2 + y^2)        | 0
          atan2(y, x)       | -y/(x^2 + y^2)       | 0
          sqrt(x^2 + y^2)   | x/hypot(x, y)        | 1/hypot(x, y)
          1e100*(x/1e200)^.5| 0.5/sqrt(x)          | -0.25/x^1.5
          cbrt(x)           | x^(-2/3)/3           | -2/9*x^(-5/3)
          sinh(x)*cosh(y)   | cosh(x)*cosh(y)      | 2*sinh(x)*cosh(y)
          x^y               | y*x^(y - 1)          | y*(y - 1)*x^(y - 2) + log(x)^2*x^y
          x^x               | x^x*(1 + log(x))     | x^x*((1 + log(x))^2 + 1/x)
          x^(2/3)           | 2/3/cbrt(x)          | -2/9/cbrt(x)^4
          x^(3*alpha1)      | 3*x*x                | 6*x
          x^(-2*alpha1)     | -2/x^3               | 6/x^4
          abs(x - y)^3      | -3*(y - x)^2         | 12*(y - x)
          max(x^2, y^3)     | 0                    | 6*y
          min(x^2, y^3)     | 2*x                  | 2
          tan(x)            | 1/cos(x)^2           | 2*sin(x)/cos(x)^3
          tanh(x)           | 1/cosh(x)^2          | -2*sinh(x)/cosh(x)^3
          asinh(-x)         | -1/sqrt(1 + x^2)     | x/(1 + x^2)^1.5
          acosh(1 + x)      | 1/sqrt(x*(2 + x))    | -(1 + x)/(x*(2 + x))^1.5
          atanh(x)          | 1/(1 - x^2)          | 2*x/(1 - x^2)^2
          asin(x) - acos(x) | 2/sqrt(1 - x^2)      | 2*x/(1 - x^2)^1.5
          """)
  void derivativesMatchClosedForms(String u, String dudx, String laplacian) {
    ProblemData problem = Probe.withSolution(2, u);
    assertThat(Probe.at(Probe.solution(problem, 0), POINT)[1])
        .isCloseTo(valueOf(dudx), within(1e-12));
    assertThat(-Probe.value(Probe.source(problem, 0), POINT))
        .isCloseTo(valueOf(laplacian), within(1e-12));
  }

  /** A formula, and the same function in plain Java. */
  private record Twin(String text, DoubleBinaryOperator java) {
    double at(double x, double y) {
      return java.applyAsDouble(x, y);
    }
  }

  private static Twin randomFormula(Random random, int depth) {
    if (depth == 0) {
      double number = random.nextInt(7) / 2.0 - 1;
      return switch (random.nextInt(6)) {
        case 0, 1 -> new Twin("x", (x, y) -> x);
        case 2, 3 -> new Twin("(-y)", (x, y) -> -y);
        case 4 -> new Twin("(alpha1/2)", (x, y) -> 0.5);
        default -> new Twin("(" + number + ")", (x, y) -> number);
      };
    }
    Twin a = randomFormula(random, depth - 1);
    Twin b = random.nextInt(4) == 0 ? a : randomFormula(random, random.nextInt(depth));
    double p = (random.nextInt(17) - 8) / 4.0;
    String both = "(" + a.text() + " %s " + b.text() + ")";
    String call = "%s(" + a.text() + ")";
    String positive = "(1 + " + b.text() + "^2)";
    return switch (random.nextInt(11)) {
      case 0 -> new Twin(both.formatted("+"), (x, y) -> a.at(x, y) + b.at(x, y));
      case 1 -> new Twin(both.formatted("-"), (x, y) -> a.at(x, y) - b.at(x, y));
      case 2, 3 -> new Twin(both.formatted("*"), (x, y) -> a.at(x, y) * b.at(x, y));
      case 4 -> new Twin("(" + p + "*" + a.text() + ")", (x, y) -> p * a.at(x, y));
      case 5 ->
          new Twin(
              "(" + a.text() + "/" + positive + ")",
              (x, y) -> a.at(x, y) / (1 + Math.pow(b.at(x, y), 2)));
      case 6 ->
          new Twin(
              "(" + positive + "^" + p + ")", (x, y) -> Math.pow(1 + Math.pow(b.at(x, y), 2), p));
      case 7 -> new Twin(call.formatted("sin"), (x, y) -> Math.sin(a.at(x, y)));
      case 8 -> new Twin(call.formatted("cos"), (x, y) -> Math.cos(a.at(x, y)));
      case 9 -> new Twin(call.formatted("atan"), (x, y) -> Math.atan(a.at(x, y)));
      default ->
          new Twin(
              "atan2(" + a.text() + ", " + positive + ")",
              (x, y) -> Math.atan2(a.at(x, y), 1 + Math.pow(b.at(x, y), 2)));
    };
  }

  @Property(seed = "3", tries = 500)
  void randomFormulasMatchJavaAndDifferences(@ForAll long seed) {
    Twin twin = randomFormula(new Random(seed), 4);
    ProblemData problem = Probe.withSolution(2, twin.text());
    Evaluator solution = Probe.solution(problem, 0);
    double[] u = Probe.at(solution, POINT);
    double f = Probe.value(Probe.source(problem, 0), POINT);
    double scale = 1 + Math.abs(u[0]) + Math.abs(u[1]) + Math.abs(u[2]) + Math.abs(f);
    assertThat(u[0]).as(twin.text()).isCloseTo(twin.at(POINT[0], POINT[1]), within(1e-13 * scale));
    double laplacian = 0;
    for (int axis = 0; axis < 2; axis++) {
      assertThat(u[1 + axis])
          .as(twin.text())
          .isCloseTo(Probe.difference(solution, 0, POINT, axis), within(1e-8 * scale));
      laplacian += Probe.difference(solution, 1 + axis, POINT, axis);
    }
    assertThat(-f).as(twin.text()).isCloseTo(laplacian, within(1e-8 * scale));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ((x^4 + y^4)^0.25)^4                       | 0 | 0
          (phi + 1)^4                                | 0 | 0
          sqrt(x^2 + y^2)^2                          | 0 | 4
          sqrt(x^2 + y^2)^3                          | 0 | 0
          cos(sqrt(x^2 + y^2))                       | 1 | -2
          cos(abs(x))                                | 1 | -1
          (x^2 + y^2)^2*log(x^2 + y^2)               | 0 | 0
          (x^2 + y^2)^2*sin(3*atan2(y, x))           | 0 | 0
          exp(-1/(x^2 + y^2))                        | 0 | 0
          x^alpha1 + y^(2*alpha1) - x                | 0 | 2
          hypot(max(x - 1, 0), max(y - 1, 0)) + x^2  | 0 | 2
          """)
  void takesPlainLimitsAtTheCentre(String formula, double value, double laplacian) {
    ProblemData problem = Probe.withSolution(2, formula);
    assertThat(Probe.at(Probe.solution(problem, 0), 0, 0))
        .containsExactly(new double[] {value, 0, 0}, within(1e-13));
    assertThat(-Probe.value(Probe.source(problem, 0), 0, 0)).isCloseTo(laplacian, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/x",
        "1/x^2",
        "log(x^2 + y^2)",
        "x/hypot(x, y)",
        "sqrt(x - 1)",
        "sqrt(x - 1)^2",
        "x*y/(x^2 + y^2)",
        "sin(1/x)",
        "x + 0/0",
        "cosh(1000*(1 + x))/cosh(1000)",
        "sin(max(x - 1, 0))/max(x - 1, 0)",
        "(1 - cos(x))/x^2",
        "1/sqrt(max(x - 1, 0))"
      })
  void namesTheFormulaAndPointWhereThereIsNoLimit(String formula) {
    Evaluator levelSet = Problem.builder().levelSet(formula).build().definition().levelSet();
    assertThatThrownBy(() -> Probe.at(levelSet, 0, 0))
        .isInstanceOf(NotFiniteException.class)
        .hasMessage("level_set = '" + formula + "' is not finite at (0.0, 0.0)");
    double[][] outputs = new double[1][1];
    levelSet.evaluateUnchecked(new double[2][1], 1, outputs);
    assertThat(Double.isFinite(outputs[0][0])).isFalse();
  }

  @Test
  void anOverflowInADerivativeIsNotTakenForZero() {
    ProblemData problem = Probe.withSolution(2, "exp(1000*x)*exp(-1000*y)");
    assertThatThrownBy(() -> Probe.at(Probe.source(problem, 0), 1, 1))
        .isInstanceOf(NotFiniteException.class);
  }

  @Test
  void aConeHasAValueButNoGradientOrSource() {
    ProblemData problem = Probe.withSolution(2, "hypot(x, y)");
    assertThat(Probe.value(Probe.boundary(problem, 1), 0, 0)).isZero();
    assertThatThrownBy(() -> Probe.at(Probe.solution(problem, 0), 0, 0))
        .hasMessageStartingWith("the gradient of u1 = 'hypot(x, y)'");
    assertThatThrownBy(() -> Probe.at(Probe.source(problem, 0), 0, 0))
        .hasMessageStartingWith("the source derived from u1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void aHugeOrTinyFactorOnlyScales(double factor) {
    String formula = factor + "*(sqrt(x^2 + y^2) - 1)";
    ProblemData problem = Problem.builder().levelSet(formula).build().definition();
    assertThat(Probe.at(problem.levelSetAndGradient(), 3, 4))
        .containsExactly(
            new double[] {4 * factor, 0.6 * factor, 0.8 * factor}, within(1e-15 * factor));
    // At (0, 2): −Δ(φ cos(x + y/2)) = (5/4 φ − Δφ) cos 1 + ∂φ/∂y sin 1.
    assertThat(Probe.value(Probe.source(problem, 0), 0, 2) / factor)
        .isCloseTo(0.75 * Math.cos(1) + Math.sin(1), within(1e-15));
  }

  @Test
  void aValueDoesNotDependOnItsBatch() {
    int count = 1500;
    Random random = new Random(4);
    double[][] points = {random.doubles(count).toArray(), random.doubles(count).toArray()};
    points[0][700] = 1e9;
    Evaluator evaluator =
        Probe.solution(Problem.builder().shape(Shape.FLOWER).angle(0.4).build().definition(), 0);
    double[][] outputs = new double[3][count];
    for (int warmUp = 0; warmUp < 200; warmUp++) {
      evaluator.evaluate(points, count, outputs);
    }
    for (int i = 0; i < count; i++) {
      assertThat(Probe.at(evaluator, points[0][i], points[1][i]))
          .containsExactly(outputs[0][i], outputs[1][i], outputs[2][i]);
    }
  }
}
