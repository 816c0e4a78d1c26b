package org.cutsweep.core.internal.stage;

import java.util.Map;
import org.cutsweep.core.internal.problem.ProblemData;
import org.cutsweep.core.internal.space.DiscreteFunction;
import org.jspecify.annotations.Nullable;

/**
 * A discrete function, with what is needed to show the known solution beside it.
 *
 * @param problem the data at the function's time; an eigenfunction has none
 * @param meanErrors for each field with a gauge, the mean of the known solution less the computed
 *     one
 */
public record Measured(
    DiscreteFunction function, @Nullable ProblemData problem, Map<String, Double> meanErrors) {}
