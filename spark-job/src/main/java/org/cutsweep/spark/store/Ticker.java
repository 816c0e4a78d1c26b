package org.cutsweep.spark.store;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Repeats an action on a daemon thread until it is closed. */
public final class Ticker implements AutoCloseable {
  /** An action that is simply tried again at the next tick if it fails. */
  public interface Action {
    /** Does it once. */
    void run() throws IOException;
  }

  private final String name;
  private final CountDownLatch closed = new CountDownLatch(1);

  /** The name is the thread's. */
  public Ticker(String name) {
    this.name = name;
  }

  /** Starts ticking, the first time after one period. */
  public void every(Duration period, Action action) {
    Thread thread = new Thread(() -> tick(period, action), name);
    thread.setDaemon(true);
    thread.start();
  }

  private void tick(Duration period, Action action) {
    try {
      while (!closed.await(period.toNanos(), TimeUnit.NANOSECONDS)) {
        try {
          action.run();
        } catch (IOException | OutOfMemoryError ignored) {
          // A lasting fault also strikes the thread that does the work, which reports it.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets an action in progress finish, without waiting for it. */
  @Override
  public void close() {
    closed.countDown();
  }
}
