package org.cutsweep.spark.engine;

import org.cutsweep.core.Mesh;
import org.cutsweep.core.Problem;
import org.cutsweep.core.Settings;
import org.cutsweep.core.Solver;

/**
 * Gets the solver compiled on small cases. The dearest case starts first, and would otherwise spend
 * seconds in interpreted vector code, which would count in its time and against its timeout.
 */
public final class WarmUp {
  private static final int ROUNDS = 3;

  private static boolean done;

  private WarmUp() {}

  /** Warms up on another thread, for a driver that will also solve and has Spark still to start. */
  public static void inBackground() {
    Thread thread = new Thread(WarmUp::oncePerJvm, "cutsweep-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Other tasks wait meanwhile, which leaves their cores to the compiler. */
  static synchronized void oncePerJvm() {
    if (done) {
      return;
    }
    done = true;
    try {
      solveSmallCases();
    } catch (RuntimeException | Error ignored) {
      // A case that meets the same fault makes a row of it.
    }
  }

  private static void solveSmallCases() {
    Mesh mesh = Mesh.box(2, -1.5, 1.5, 36);
    for (int round = 0; round < ROUNDS; round++) {
      Problem problem = Problem.builder().shift(0.01 * round, 0, 0).build();
      for (int k = 1; k <= 3; k++) {
        Solver.solve(problem, mesh, Settings.builder().degree(k).build());
      }
    }
  }
}
