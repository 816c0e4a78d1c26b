package org.cutsweep.core.internal.stage;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.cutsweep.core.Measure;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.core.internal.dense.Kernels;
import org.cutsweep.core.internal.linear.SystemInBasis;
import org.cutsweep.core.internal.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Findings} of a solve that has ended, or of one of its time steps or eigenfunctions.
 */
public record Conclusion(
    Status status,
    String message,
    Set<Warning> codes,
    Map<Measure, Double> measures,
    Map<String, Double> measured,
    List<Conclusion> eigenfunctions,
    OptionalDouble time,
    @Nullable KeptSystem system,
    @Nullable Measured field,
    double flops,
    double factorSeconds) {
  /** A linear system that was asked for. An indefinite one has no solution. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared or hashed.
  public record KeptSystem(
      SystemInBasis view, double @Nullable [] solution, Space space, Kernels kernels) {}

  /** The same without its linear system. */
  public Conclusion withoutSystem() {
    return new Conclusion(
        status,
        message,
        codes,
        measures,
        measured,
        eigenfunctions,
        time,
        null,
        field,
        flops,
        factorSeconds);
  }
}
