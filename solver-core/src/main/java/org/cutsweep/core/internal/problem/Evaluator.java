package org.cutsweep.core.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.cutsweep.core.internal.element.Rows;
import org.cutsweep.core.internal.formula.Graph;
import org.cutsweep.core.internal.formula.Machine;
import org.cutsweep.core.internal.formula.Node;
import org.cutsweep.core.internal.language.CellQuantity;
import org.cutsweep.core.internal.language.CoefficientLeaf;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a compiled formula at points of the mesh. It finds the foot points and the coefficients
 * itself, and is supplied with any other input. A point's values do not depend on the other points.
 * Not thread-safe.
 */
public final class Evaluator {
  private final ProblemData problem;
  private final CompiledFormula formula;
  private final int dim;
  private final List<Node> inputs;
  private final double[][] rows;
  private final @Nullable Coefficient[] coefficients;
  private final int[] openInputs;
  private final double[][] results;
  private final double[][] ownResults;
  private boolean needsFeet;
  private boolean needsNudges;

  private @Nullable FootPoints footPoints;
  private double[][] feet;
  private double[][] normals;
  private double[][] nudges;

  /** Made at the first use, and again if it proves too short: a small case needs little memory. */
  private @Nullable Machine machine;

  Evaluator(ProblemData problem, CompiledFormula formula) {
    this.problem = problem;
    this.formula = formula;
    dim = problem.dim();
    inputs = formula.program.inputs();
    rows = new double[inputs.size()][0];
    coefficients = new Coefficient[rows.length];
    results = new double[formula.outputs][];
    ownResults = new double[formula.outputs][0];
    feet = new double[dim][0];
    normals = feet;
    nudges = feet;
    int[] open = new int[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      if (inputs.get(i).meaning() instanceof CoefficientLeaf leaf) {
        coefficients[i] = problem.coefficient(leaf.name());
        needsFeet |= leaf.atFoot();
      } else if (nudgeAxis(i) >= 0) {
        needsNudges = true;
      } else if (inputs.get(i).axis() < 0) {
        open[count++] = i;
      }
      needsFeet |= needsNudges || inputs.get(i).axis() >= Graph.FOOT;
    }
    openInputs = Arrays.copyOf(open, count);
  }

  private int nudgeAxis(int input) {
    return inputs.get(input).meaning() instanceof CellQuantity quantity && quantity.isNudge()
        ? quantity.index()
        : -1;
  }

  /** The inputs that must be supplied before each evaluation. Not to be changed. */
  public int[] openInputs() {
    return openInputs;
  }

  /** The {@link Slot} or the {@link CellQuantity} that one of those stands for. */
  public Object meaning(int input) {
    return Objects.requireNonNull(inputs.get(input).meaning());
  }

  /** Gives the values of one of those at the points. */
  public void supply(int input, double[] row) {
    rows[input] = row;
  }

  /** The number of expressions. */
  public int outputs() {
    return results.length;
  }

  /** For how many points so far no foot point was found. */
  public long footPointFailures() {
    return footPoints == null ? 0 : footPoints.failures();
  }

  /**
   * Fills {@code outputs[j][point]} from {@code coordinates[axis][point]} for the first {@code
   * count} points.
   *
   * @throws NotFiniteException if an output is NaN or infinite
   */
  public void evaluate(double[][] coordinates, int count, double[][] outputs) {
    run(coordinates, count, outputs, true);
  }

  /** As {@link #evaluate}, but leaves values that are not finite in the outputs. */
  public void evaluateUnchecked(double[][] coordinates, int count, double[][] outputs) {
    run(coordinates, count, outputs, false);
  }

  /** As {@link #evaluate}, into rows of its own that the next call overwrites. */
  public double[][] values(double[][] coordinates, int count) {
    if (count <= machine(count).capacity()) {
      run(coordinates, count, null, true);
      return results;
    }
    for (int j = 0; j < ownResults.length; j++) {
      ownResults[j] = Rows.atLeast(ownResults[j], count);
    }
    run(coordinates, count, ownResults, true);
    return ownResults;
  }

  private Machine machine(int count) {
    if (machine == null || !machine.suits(count)) {
      machine =
          formula.program.newMachine(
              problem.constants, Math.max(count, machine == null ? 1 : 2 * machine.capacity()));
      for (int j = 0; j < results.length; j++) {
        results[j] = machine.output(j);
      }
    }
    return machine;
  }

  private void run(
      double[][] coordinates, int count, double @Nullable [][] outputs, boolean checked) {
    Machine registers = machine(count);
    findOwnInputs(coordinates, count, checked);
    for (int start = 0; start < count; start += registers.capacity()) {
      int n = Math.min(registers.capacity(), count - start);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(rows[i], start, registers.input(i), 0, n);
      }
      int failure = registers.run(n, checked);
      if (checked && failure >= 0) {
        int suspect = registers.blame(failure);
        String description = suspect < 0 ? formula.description : formula.suspects.get(suspect);
        if (!description.isEmpty()) {
          throw new NotFiniteException(
              description
                  + " is not finite at "
                  + describePoint(dim, coordinates, start + failure));
        }
      }
      for (int j = 0; outputs != null && j < results.length; j++) {
        System.arraycopy(results[j], 0, outputs[j], start, n);
      }
    }
  }

  private void findOwnInputs(double[][] coordinates, int count, boolean checked) {
    if (needsFeet) {
      project(coordinates, count);
    }
    for (int i = 0; i < rows.length; i++) {
      int axis = inputs.get(i).axis();
      Coefficient coefficient = coefficients[i];
      if (axis >= 0) {
        rows[i] = axis < Graph.FOOT ? coordinates[axis] : feet[axis - Graph.FOOT];
      } else if (coefficient != null) {
        rows[i] = Rows.atLeast(rows[i], count);
        coefficient.evaluate(
            ((CoefficientLeaf) meaning(i)).atFoot() ? feet : coordinates, count, rows[i], checked);
      } else if (needsNudges && nudgeAxis(i) >= 0) {
        rows[i] = nudges[nudgeAxis(i)];
      }
    }
  }

  private void project(double[][] coordinates, int count) {
    if (footPoints == null) {
      footPoints = problem.footPoints();
    }
    if (count > feet[0].length) {
      feet = new double[dim][count];
      normals = new double[dim][count];
      nudges = new double[dim][needsNudges ? count : 0];
    }
    footPoints.project(coordinates, count, feet, normals);
    footPoints.nudges(feet, normals, needsNudges ? count : 0, nudges);
  }

  /** A batch that holds just this point of another batch. */
  static double[][] onePoint(int dim, double[][] coordinates, int point) {
    double[][] one = new double[dim][1];
    for (int axis = 0; axis < dim; axis++) {
      one[axis][0] = coordinates[axis][point];
    }
    return one;
  }

  static String describePoint(int dim, double[][] coordinates, int point) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int axis = 0; axis < dim; axis++) {
      text.add(Float.toString((float) coordinates[axis][point]));
    }
    return text.toString();
  }
}
