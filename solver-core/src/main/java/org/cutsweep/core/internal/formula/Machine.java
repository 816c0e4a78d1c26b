package org.cutsweep.core.internal.formula;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Program} on one batch of points at a time. A point's values do not depend on the
 * rest of its batch. Not thread-safe.
 */
public final class Machine {
  /** Ten registers of this length fit a level-1 cache of 32 kB. */
  private static final int LONGEST_BATCH = 384;

  /** Bounds the registers of a very large formula to 2 MB. */
  private static final int MAX_VALUES = 1 << 18;

  /** Never written to. */
  private static final double[] ZEROS = new double[LONGEST_BATCH];

  private final Program program;
  private final double[] constants;
  private final double[][] registers;
  private final BoundStep[] steps;
  private final double[] probe;

  private @Nullable SineAndCosine trigonometry;
  private @Nullable RemovableSingularity singularity;

  /** A step with its registers and constants looked up, in the notation of {@link Step.Kind}. */
  private final class BoundStep {
    final Step step;
    final double[] out;
    final double[] a;
    final double[] b;
    final double[] c;
    final double[] d;
    final double s;
    final double t;
    final double u;

    BoundStep(Step step, double[] folded) {
      this.step = step;
      out = registers[step.targets[0]];
      a = source(step, 0);
      b = source(step, 1);
      c = source(step, 2);
      d = source(step, 3);
      s = constant(step, 0, folded);
      t = constant(step, 1, folded);
      u = constant(step, 2, folded);
    }

    void execute(int n) {
      switch (step.kind) {
        case LINEAR -> Loops.linear(s, a, u, out, n);
        case PRODUCT -> Loops.product(s, a, b, u, out, n);
        case LINEAR_PLUS_LINEAR -> Loops.linearPlusLinear(s, a, t, b, u, out, n);
        case PRODUCT_PLUS_LINEAR -> Loops.productPlusLinear(s, a, b, t, c, u, out, n);
        case PRODUCT_PLUS_PRODUCT -> Loops.productPlusProduct(s, a, b, t, c, d, u, out, n);
        case FILL -> Loops.fill(s, out, n);
        case CONSTANT_POWER -> Loops.power(a, s, out, n);
        case SINE_AND_COSINE -> trigonometry().evaluate(a, out, registers[step.targets[1]], n);
        case FUNCTION -> Loops.function(step.op, a, b, out, n);
      }
    }
  }

  Machine(Program program, double[] constants, int points) {
    this.program = program;
    this.constants = constants;
    int batch = Math.min(points, longestBatch(program));
    registers = new double[program.registerCount][];
    for (int i = 0; i < registers.length; i++) {
      registers[i] = new double[batch];
    }
    probe = new double[batch];
    double[] folded = program.folded.constantValues(constants);
    steps = new BoundStep[program.steps.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = new BoundStep(program.steps[i], folded);
    }
  }

  private static int longestBatch(Program program) {
    return Math.min(LONGEST_BATCH, MAX_VALUES / program.registerCount);
  }

  /** Whether no other machine for this program would take so many points in fewer batches. */
  public boolean suits(int points) {
    return capacity() >= points || capacity() == longestBatch(program);
  }

  /** The most points in a batch. */
  public int capacity() {
    return registers[0].length;
  }

  /** The number of expressions that the program computes. */
  public int outputCount() {
    return program.outputRegisters.length;
  }

  /** The array to fill with one of the {@link Program#inputs} at each point. */
  public double[] input(int index) {
    return registers[index];
  }

  /** The first of the program's suspects that is not finite at a point of the batch, or −1. */
  public int blame(int index) {
    double[] values = program.suspects.valuesAt(constants, inputsAt(index));
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isFinite(values[i]))
        .findFirst()
        .orElse(-1);
  }

  private double[] inputsAt(int index) {
    double[] point = new double[program.inputs.size()];
    Arrays.setAll(point, input -> registers[input][index]);
    return point;
  }

  /** The values of this expression after {@link #run}; not to be written to. */
  public double[] output(int expression) {
    return registers[program.outputRegisters[expression]];
  }

  /**
   * Computes the outputs at the first {@code count} points. A value that is not finite is replaced
   * by its limit, if it has one.
   *
   * @param stopAtFailure whether to skip the search for limits after the first that does not exist
   * @return the first point with a value that is not finite, or −1
   */
  public int run(int count, boolean stopAtFailure) {
    for (BoundStep step : steps) {
      step.execute(count);
    }
    boolean finite = outputsAreFinite(count);
    int failure = -1;
    for (int i = 0; !finite && i < count && (failure < 0 || !stopAtFailure); i++) {
      if (!takeLimits(i) && failure < 0) {
        failure = i;
      }
    }
    return failure;
  }

  /** 0 · a + 0 is +0 unless a is not finite. Unlike a test of each value, this is vectorised. */
  private boolean outputsAreFinite(int count) {
    Loops.linear(0, output(0), 0, probe, count);
    for (int expression = 1; expression < outputCount(); expression++) {
      Loops.linearPlusLinear(1, probe, 0, output(expression), 0, probe, count);
    }
    return Arrays.equals(probe, 0, count, ZEROS, 0, count);
  }

  private SineAndCosine trigonometry() {
    if (trigonometry == null) {
      trigonometry = new SineAndCosine(capacity());
    }
    return trigonometry;
  }

  private boolean takeLimits(int index) {
    if (singularity == null) {
      singularity = new RemovableSingularity(program, constants);
    }
    double[] point = inputsAt(index);
    boolean finite = true;
    for (int expression = 0; expression < outputCount(); expression++) {
      double[] values = output(expression);
      if (!Double.isFinite(values[index])) {
        double limit = singularity.limitAt(point, expression);
        finite &= !Double.isNaN(limit);
        values[index] = Double.isNaN(limit) ? values[index] : limit;
      }
    }
    return finite;
  }

  /** Any register stands in for an operand that the step does not have. */
  private double[] source(Step step, int index) {
    return registers[index < step.sources.length ? step.sources[index] : 0];
  }

  private double constant(Step step, int index, double[] folded) {
    return index < step.constants.length ? folded[step.constants[index]] : 0;
  }
}
