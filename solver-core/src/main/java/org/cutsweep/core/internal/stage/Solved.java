package org.cutsweep.core.internal.stage;

import java.util.function.Supplier;
import org.cutsweep.core.internal.linear.SystemSolution;
import org.cutsweep.core.internal.space.DiscreteFunction;

/**
 * The solution of a discrete problem.
 *
 * @param coefficients those that the solver found, without the tied ones
 * @param solution how well it found them
 * @param errorSample gives a function of about the size of the error that the solver has left
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or hashed.
public record Solved(
    DiscreteProblem discrete,
    double[] coefficients,
    SystemSolution solution,
    Supplier<double[]> errorSample) {
  public DiscreteFunction function() {
    return new DiscreteFunction(discrete.space, discrete.ties.expand(coefficients));
  }
}
