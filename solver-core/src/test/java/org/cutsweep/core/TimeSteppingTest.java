package org.cutsweep.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cutsweep.core.Cases.order;
import static org.cutsweep.core.Cases.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that depend on time, on domains and surfaces that stand or move. */
class TimeSteppingTest {
  /** Run with -Dpaths=200 for the full study. */
  private static final int PATHS = Integer.getInteger("paths", 10);

  private static final String SHIFT = "shift_x=0.013 shift_y=0.037 ";
  private static final String DISC = SHIFT + "equation=domain shape=circle k=3 end_time=0.5 ";
  private static final String FLOW = "u1=[sin(x+t)*sin(y),cos(x+t)*cos(y)] ";

  static final String SWINGING =
      SHIFT + "level_set=(x-sin(2*t)/3)^2+y^2-0.7 u1=sin(x+t)*cos(y-2*t) end_time=0.5 steps=4 ";

  private static Solution quiet(String text) {
    Solution solution = Overrides.solved(text);
    assertThat(solution.warnings()).as(solution.message()).isEmpty();
    return solution;
  }

  /** From one value of the last parameter to another, which halves the step. */
  private static double orderOf(String error, String text, int coarse, int fine) {
    return Math.log(value(quiet(text + coarse), error) / value(quiet(text + fine), error))
        / Math.log(2);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "2, 3", "1, 4", "3, 4"})
  void theOrderIsTheLowerOfThoseInTimeAndSpace(int k, int timeOrder) {
    String text = SWINGING + "equation=domain k=" + k + " time_order=" + timeOrder + " level=";
    int expected = Math.min(timeOrder, k + 1);
    assertThat(orderOf("error_l2_max", text, 1, 2)).isBetween(expected - 0.2, expected + 0.3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation=convection",
        "equation=navier-stokes " + FLOW,
        "equation=stokes u2=[y*t,x*cos(t)] p1=x*t p2=y " + FLOW,
        "equation=domain periodic=x level_set=y^2-0.5-0.2*sin(2*pi*x/3-3*t) u1=sin(2*pi*x/3-t)*cos(y)",
        "equation=surface dim=3 level_set=(x-t/2)^2+y^2+z^2-0.9 end_time=0.25 steps=2",
        "equation=domain dim=3 level_set=(x-t/2)^2+y^2+z^2-0.9 end_time=0.125 steps=1"
      })
  void otherMovingProblemsKeepTheOrder(String more) {
    String text = SWINGING + more + " k=2 level=";
    assertThat(order(quiet(text + 0), quiet(text + 1), Measure.ERROR_L2)).isGreaterThan(2.7);
  }

  /** The disc's mode is J₀(j r), as twelve terms of its series. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aModeDecaysAtTheFullOrderFromItsInitialValue(int timeOrder) {
    String common = SHIFT + "shape=circle k=5 time_order=" + timeOrder;
    String circle =
        " equation=surface reaction1=0 level=1 end_time=2 initial=x errors.e=norm(interface,u-exp(-t)*x)";
    String mode = "1";
    for (int m = 12; m > 0; m--) {
      mode = "1-(x^2+y^2)*" + 5.783185962946785 / 4 / m / m + "*(" + mode + ")";
    }
    String disc =
        (" equation=domain end_time=0.5 initial=" + mode)
            + (" errors.e=norm(side1,u-exp(-5.783185962946785*t)*(" + mode + "))");
    for (String text : List.of(circle, disc)) {
      assertThat(orderOf("e", common + text + " steps=", 16, 32))
          .as(text)
          .isGreaterThan(timeOrder - 0.3);
    }
  }

  /** At first the radius is 0.6, and the mean of u is 1.18. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anExpandingCircleKeepsItsAmountAtTheOrderOfTheMethod(int k) {
    String text =
        SHIFT
            + "equation=surface level_set=hypot(x,y)-0.6-t/2 reaction1=0 end_time=1 initial=1+x+y^2"
            + (" errors.lost=abs(integral(interface,u)-1.2*pi*1.18) k=" + k + " level=");
    assertThat(orderOf("lost", text, 1, 2)).isGreaterThan(k + 0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"domain", "surface", "interface jumps=exact u2=exp(x*y/2-t)"})
  void theWorstOfSampledPathsIsWithinThreeTimesTheMedian(String equation) {
    Random random = new Random(Long.getLong("seed", 1));
    double[] errors = new double[PATHS];
    for (int i = 0; i < PATHS; i++) {
      String path =
          (" shift_x=" + random.nextDouble(-0.125, 0.125))
              + (" shift_y=" + random.nextDouble(-0.125, 0.125))
              + (" angle=" + random.nextDouble(2 * Math.PI));
      errors[i] =
          value(
              Overrides.solved(SWINGING + "k=2 equation=" + equation + path), Measure.ERROR_L2_MAX);
    }
    Arrays.sort(errors);
    assertThat(errors[PATHS - 1]).isLessThan(3 * errors[PATHS / 2]);
  }

  @Test
  void everyWholeStepIsReportedAndMakesUpTheErrorsOverTime() {
    List<Solution> steps = new ArrayList<>();
    Overrides overrides = new Overrides(SWINGING + "equation=domain");
    overrides.settings.eachStep(steps::add);
    Solution last = overrides.solve();
    assertThat(steps)
        .extracting(step -> step.time().orElseThrow())
        .containsExactly(0.0, 0.125, 0.25, 0.375, 0.5);
    assertThat(value(last, Measure.ERROR_L2_MAX))
        .isEqualTo(steps.stream().mapToDouble(s -> value(s, Measure.ERROR_L2)).max().orElseThrow());
    double squares =
        steps.stream().skip(1).mapToDouble(s -> Math.pow(value(s, Measure.ERROR_H1), 2)).sum();
    assertThat(value(last, Measure.ERROR_H1_MEAN))
        .isCloseTo(Math.sqrt(0.125 * squares), withinPercentage(1e-8));
  }

  @Test
  void aCaseStopsBetweenItsStepsAndNamesTheTime() {
    List<Solution> steps = new ArrayList<>();
    Overrides overrides = new Overrides(DISC + "initial=1 end_time=1 steps=1000");
    overrides.settings.eachStep(steps::add).stopWhen(() -> steps.size() == 10);
    Solution solution = overrides.solve();
    assertThat(solution.status()).isEqualTo(Status.STOPPED);
    assertThat(solution.message()).startsWith("at t = 0.01, ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u1=sin(4*pi*t)*cos(x+y)",
        "u1=(t-0.5)*cos(x+y)",
        "u1=exp(-60*t)*cos(x+y) steps=64",
        "u1=t^5",
        "initial=1-x^2-y^2 end_time=20",
        "initial=1-x^2-y^2 end_time=200 steps=200 k=2",
        "initial=abs(x-2)",
        "f1=sin(4*pi*t)*cos(x)"
      })
  void aSolutionMayVanishOrDecayWithoutAWarning(String more) {
    assertThat(Overrides.solved(DISC + more).message()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t^1.5*x", "exp(-(x^2+y^2)/(4*t+0.2))/(t+0.05)"})
  void aSolutionThatIsSingularBeforeTheStartIsNotUsedThere(String known) {
    Solution solution = quiet(DISC + "u1=" + known);
    assertThat(value(solution, Measure.ERROR_L2))
        .isLessThan(0.02 * value(solution, Measure.NORM_L2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        DISC + "u1=t*sin(80*x*t)| at t = 0.5, the mesh or the steps do not resolve",
        DISC + "initial=sin(40*x)| at t = 0.0, the mesh is too coarse to follow initial",
        DISC + "initial=sign(x)| at t = 0.0, initial",
        DISC + "f1=sin(100*t)| the time steps are too long to follow f1",
        SHIFT + "equation=domain initial=1 end_time=1 level_set=hypot(x,y)-0.6+0.45*t| at t = 0."
      })
  void whatIsNotResolvedIsWarnedOf(String text, String words) {
    Solution solution = Overrides.solved(text);
    assertThat(solution.warnings()).isNotEmpty();
    assertThat(solution.message()).startsWith(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u1=x*t| The problem is steady; set end_time",
        "end_time=0.5 diffusion1=1-3*t| at t = 0.5, diffusion1",
        "end_time=1 equation=elastic-domain| has no dt term",
        "end_time=1 level_set=x^2+y^2-0.5-t ghost_penalty=0| ghost_penalty must be positive",
        "end_time=1 level_set=x^2+y^2-0.5+t| side 1 is about to vanish: by t = 0.5",
        "end_time=1 level_set=x^2+y^2+0.5-t| at t = 0.0, the domain is empty",
        "end_time=1 level_set=min(hypot(x-0.7,y)-0.4,hypot(x+0.7,y)+0.3-0.7*t)| appears from nothing",
        "end_time=1 level_set=hypot(x+1-2*t,y)-0.3 steps=1| have no past"
      })
  void badInputIsNamed(String text, String words) {
    assertThatThrownBy(() -> new Overrides(SHIFT + "equation=domain " + text).solve())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
