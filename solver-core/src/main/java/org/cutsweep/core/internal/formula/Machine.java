package org.cutsweep.core.internal.formula;

/**
 * Runs a {@link Program} on one batch of points at a time, allocating nothing. A point's values do
 * not depend on the rest of its batch. Not thread-safe.
 */
public final class Machine {
  /** Ten registers of this length fit a level-1 cache of 32 kB. */
  private static final int LONGEST_BATCH = 384;

  /** Bounds the registers of a very large formula to 2 MB. */
  private static final int MAX_VALUES = 1 << 18;

  private final Program program;
  private final double[][] registers;
  private final double[] folded;
  private final SineAndCosine trigonometry;
  private final Limits limits;
  private final double[] point = new double[3];

  Machine(Program program, double[] constants) {
    this.program = program;
    int batch = Math.min(LONGEST_BATCH, MAX_VALUES / program.registerCount);
    registers = new double[program.registerCount][batch];
    folded = new double[program.folded.size()];
    program.folded.evaluate(constants, point, folded);
    trigonometry = new SineAndCosine(batch);
    limits = new Limits(program, constants);
  }

  /** The most points in a batch. */
  public int capacity() {
    return registers[0].length;
  }

  /** The number of expressions that the program computes. */
  public int outputCount() {
    return program.outputRegisters.length;
  }

  /** The array to fill with this coordinate of each point. */
  public double[] input(int axis) {
    return registers[axis];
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
    for (Step step : program.steps) {
      execute(step, count);
    }
    boolean finite = true;
    for (int register : program.outputRegisters) {
      finite &= Loops.allWithin(registers[register], Double.MAX_VALUE, count);
    }
    int failure = -1;
    for (int i = 0; !finite && i < count && (failure < 0 || !stopAtFailure); i++) {
      if (!takeLimits(i) && failure < 0) {
        failure = i;
      }
    }
    return failure;
  }

  private boolean takeLimits(int index) {
    for (int axis = 0; axis < program.dim; axis++) {
      point[axis] = registers[axis][index];
    }
    boolean finite = true;
    for (int expression = 0; expression < outputCount(); expression++) {
      double[] values = output(expression);
      if (!Double.isFinite(values[index])) {
        double limit = limits.at(point, expression);
        finite &= !Double.isNaN(limit);
        values[index] = Double.isNaN(limit) ? values[index] : limit;
      }
    }
    return finite;
  }

  private void execute(Step step, int n) {
    double[] out = registers[step.targets[0]];
    double[] a = source(step, 0);
    double[] b = source(step, 1);
    double s = constant(step, 0);
    double t = constant(step, 1);
    double u = constant(step, 2);
    switch (step.kind) {
      case LINEAR -> Loops.linear(s, a, u, out, n);
      case PRODUCT -> Loops.product(s, a, b, u, out, n);
      case LINEAR_PLUS_LINEAR -> Loops.linearPlusLinear(s, a, t, b, u, out, n);
      case PRODUCT_PLUS_LINEAR -> Loops.productPlusLinear(s, a, b, t, source(step, 2), u, out, n);
      case PRODUCT_PLUS_PRODUCT ->
          Loops.productPlusProduct(s, a, b, t, source(step, 2), source(step, 3), u, out, n);
      case FILL -> Loops.fill(s, out, n);
      case CONSTANT_POWER -> Loops.power(a, s, out, n);
      case SINE_AND_COSINE -> trigonometry.evaluate(a, out, registers[step.targets[1]], n);
      case FUNCTION -> Loops.function(step.op, a, b, out, n);
    }
  }

  /** Any register stands in for an operand that the step does not have. */
  private double[] source(Step step, int index) {
    return registers[index < step.sources.length ? step.sources[index] : 0];
  }

  private double constant(Step step, int index) {
    return index < step.constants.length
        ? folded[program.folded.indexOf(step.constants[index])]
        : 0;
  }
}
