package org.cutsweep.core.internal.problem;

import java.util.StringJoiner;
import org.cutsweep.core.internal.formula.Loops;
import org.cutsweep.core.internal.formula.Machine;
import org.cutsweep.core.internal.formula.Names;

/**
 * Evaluates one function of a problem, and perhaps its gradient, at points of the mesh. It
 * allocates nothing, and a point's values do not depend on the other points. Not thread-safe.
 */
public final class Evaluator {
  private final int dim;
  private final Field field;
  private final Placement placement;
  private final Machine machine;
  private final double[][] inputs;
  private final double[][] gradient;
  private final double[][] scratch;

  Evaluator(int dim, Field field, double[] constants, Placement placement) {
    this.dim = dim;
    this.field = field;
    this.placement = placement;
    machine = field.program().newMachine(constants);
    inputs = new double[dim][];
    for (int axis = 0; axis < dim; axis++) {
      inputs[axis] = machine.input(axis);
    }
    gradient = new double[machine.outputCount() - 1][];
    for (int axis = 0; axis < gradient.length; axis++) {
      gradient[axis] = machine.output(1 + axis);
    }
    scratch = new double[placement.rotates ? dim : 0][machine.capacity()];
  }

  /**
   * Fills {@code outputs[j][point]} from {@code coordinates[axis][point]} for the first {@code
   * count} points. Output 0 is the value, and the derivatives follow if there are any.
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

  private void run(double[][] coordinates, int count, double[][] outputs, boolean checked) {
    for (int start = 0; start < count; start += machine.capacity()) {
      int n = Math.min(machine.capacity(), count - start);
      load(coordinates, start, n);
      int failure = machine.run(n, checked);
      if (checked && failure >= 0) {
        throw notFinite(machine.output(0)[failure], coordinates, start + failure);
      }
      store(outputs, start, n);
    }
  }

  /** ξ = Rᵀ (x − shift). */
  private void load(double[][] coordinates, int start, int n) {
    double[][] shifted = placement.rotates ? scratch : inputs;
    for (int axis = 0; axis < dim; axis++) {
      System.arraycopy(coordinates[axis], start, shifted[axis], 0, n);
      Loops.linear(1, shifted[axis], -placement.shift[axis], shifted[axis], n);
    }
    if (placement.rotates) {
      multiply(placement.inverseRotation, scratch, inputs, n);
    }
  }

  /** ∇ₓ = R ∇_ξ. */
  private void store(double[][] outputs, int start, int n) {
    System.arraycopy(machine.output(0), 0, outputs[0], start, n);
    if (placement.rotates && gradient.length > 0) {
      multiply(placement.rotation, gradient, scratch, n);
    }
    double[][] derivatives = placement.rotates ? scratch : gradient;
    for (int axis = 0; axis < gradient.length; axis++) {
      System.arraycopy(derivatives[axis], 0, outputs[1 + axis], start, n);
    }
  }

  private void multiply(double[][] matrix, double[][] vectors, double[][] products, int n) {
    for (int i = 0; i < dim; i++) {
      double[] row = matrix[i];
      Loops.linearPlusLinear(row[0], vectors[0], row[1], vectors[1], 0, products[i], n);
      for (int j = 2; j < dim; j++) {
        Loops.linearPlusLinear(1, products[i], row[j], vectors[j], 0, products[i], n);
      }
    }
  }

  private NotFiniteException notFinite(double value, double[][] coordinates, int point) {
    return new NotFiniteException(
        (Double.isFinite(value) ? "the gradient of " : "")
            + field.name()
            + " = "
            + Names.quoted(field.text())
            + " is not finite at "
            + describePoint(dim, coordinates, point));
  }

  static String describePoint(int dim, double[][] coordinates, int point) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int axis = 0; axis < dim; axis++) {
      text.add(Float.toString((float) coordinates[axis][point]));
    }
    return text.toString();
  }
}
