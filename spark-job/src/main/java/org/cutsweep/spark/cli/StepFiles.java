package org.cutsweep.spark.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.cutsweep.core.Solution;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.vtk.VtkWriter;
import org.jspecify.annotations.Nullable;

/** Hands the time steps of one case to the VTK series and the history, as they are solved. */
final class StepFiles implements Consumer<Solution> {
  private final Case c;
  private final @Nullable VtkWriter vtk;
  private final @Nullable History history;
  private int steps;

  /** Kept for later, since the solver would take it for a failure of the case. */
  private @Nullable IOException failure;

  StepFiles(Case c, @Nullable VtkWriter vtk, @Nullable History history) {
    this.c = c;
    this.vtk = vtk;
    this.history = history;
  }

  @Override
  public void accept(Solution step) {
    if (history != null) {
      history.add(c, steps++, step);
    }
    try {
      if (vtk != null && failure == null) {
        vtk.writeStep(step);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Whether a step could not be written, so that solving on is in vain. */
  boolean hasFailed() {
    return failure != null;
  }

  /** Completes the series, also of a case that failed on the way, and returns its path if any. */
  Optional<String> finish() throws IOException {
    if (failure != null) {
      throw failure;
    }
    return vtk == null ? Optional.empty() : vtk.writeSeries();
  }
}
