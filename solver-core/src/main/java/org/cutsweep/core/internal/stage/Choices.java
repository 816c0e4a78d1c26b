package org.cutsweep.core.internal.stage;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cutsweep.core.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one case, with the defaults of its form filled in. The builder of the public
 * settings says what each means.
 *
 * @param chosen the parameters that the user set
 */
public record Choices(
    int degree,
    Settings.Weights weights,
    double penalty,
    double ghostPenalty,
    double pressureGhostPenalty,
    double normalPenalty,
    double aggregation,
    Settings.SearchDirection searchDirection,
    Settings.Mapping mapping,
    Settings.OuterBoundary outerBoundary,
    int quadratureBonus,
    Settings.LinearSolver linearSolver,
    boolean condition,
    boolean coercivity,
    Settings.Basis basis,
    Settings.Scaling scaling,
    int reference,
    int eigenvalues,
    int steps,
    int timeOrder,
    @Nullable Consumer<Conclusion> eachStep,
    boolean keepSystem,
    long memoryLimit,
    BooleanSupplier stop,
    Set<String> chosen) {
  /** Whether the user set a parameter. */
  public boolean chose(String parameter) {
    return chosen.contains(parameter);
  }
}
