package org.cutsweep.spark.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/**
 * Admits solves so that their estimated memory together stays within a budget. First come, first
 * served: a stream of small cases cannot keep a large one waiting for ever.
 */
final class MemoryGate {
  private static final long POLL_MILLIS = 100;

  private final long budget;
  private final Deque<Thread> queue = new ArrayDeque<>();
  private long admitted;

  MemoryGate(long budget) {
    this.budget = budget;
  }

  long budget() {
    return budget;
  }

  /**
   * Waits until the bytes, at most the budget, are free. The caller must {@link #leave} after.
   *
   * @throws InterruptedException if the wait is cancelled; nothing is taken then
   */
  synchronized void enter(long bytes, BooleanSupplier cancelled) throws InterruptedException {
    Thread self = Thread.currentThread();
    queue.addLast(self);
    try {
      while (!self.equals(queue.peekFirst()) || admitted + bytes > budget) {
        if (cancelled.getAsBoolean()) {
          throw new InterruptedException("cancelled while waiting for memory");
        }
        wait(POLL_MILLIS);
      }
      admitted += bytes;
    } finally {
      queue.remove(self);
      notifyAll();
    }
  }

  synchronized void leave(long bytes) {
    admitted -= bytes;
    notifyAll();
  }
}
