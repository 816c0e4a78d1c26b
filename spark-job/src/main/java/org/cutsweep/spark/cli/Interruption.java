package org.cutsweep.spark.cli;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.util.ShutdownHookManager;
import org.cutsweep.spark.store.Run;

/** Ends a run tidily on Ctrl-C or SIGTERM. The journals store their rows in a hook of their own. */
final class Interruption implements AutoCloseable {
  /** After Spark has stopped (40), and before the file systems close (10). */
  private static final int PRIORITY = 20;

  private final ShutdownHookManager hooks = ShutdownHookManager.get();
  private final Runnable hook;

  Interruption(Run run, PrintWriter err) {
    hook =
        () -> {
          err.println();
          err.println("Interrupted. " + SparkFaults.HOW_TO_RESUME);
          run.close();
          err.flush();
        };
    hooks.addShutdownHook(hook, PRIORITY);
  }

  /** Never returns if the JVM is exiting, since a failure is then only the echo of that. */
  void awaitExit() {
    while (hooks.isShutdownInProgress()) {
      LockSupport.park();
    }
  }

  @Override
  public void close() {
    awaitExit();
    hooks.removeShutdownHook(hook);
  }
}
