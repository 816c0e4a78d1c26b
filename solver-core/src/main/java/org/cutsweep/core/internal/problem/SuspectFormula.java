package org.cutsweep.core.internal.problem;

import java.util.List;
import org.cutsweep.core.internal.language.IntegrationRegion;

/**
 * A user's formula that holds a function, such as abs or sqrt, that is not smooth everywhere. Not
 * thread-safe.
 *
 * @param description the formula as messages show it
 * @param region where the method uses it
 * @param derivatives how many of them the method takes; interpolation counts as one
 * @param values gives each of its components
 * @param switches functions with their gradients, such as a − b for min(a, b). The formula is
 *     smooth wherever none of them is zero
 */
public record SuspectFormula(
    String description,
    IntegrationRegion region,
    int derivatives,
    Evaluator values,
    List<Evaluator> switches) {
  /** The number of its components. */
  public int components() {
    return values.outputs();
  }
}
