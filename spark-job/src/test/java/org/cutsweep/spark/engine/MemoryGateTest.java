package org.cutsweep.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MemoryGateTest {
  private final MemoryGate gate = new MemoryGate(100);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void admittedBytesNeverExceedTheBudget() throws Exception {
    AtomicLong inUse = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (long bytes : new Random(1).longs(60, 1, 101).toArray()) {
      tasks.add(
          () -> {
            gate.enter(bytes, () -> false);
            peak.accumulateAndGet(inUse.addAndGet(bytes), Math::max);
            Thread.sleep(1);
            inUse.addAndGet(-bytes);
            gate.leave(bytes);
            return true;
          });
    }
    for (Future<Boolean> task : threads.invokeAll(tasks)) {
      assertThat(task.get()).isTrue();
    }
    assertThat(peak.get()).isBetween(1L, 100L);
  }

  @Test
  void aSmallCaseDoesNotOvertakeALargeOneThatWaits() throws Exception {
    gate.enter(50, () -> false);
    CountDownLatch waiting = new CountDownLatch(1);
    Future<Boolean> large =
        threads.submit(
            () -> {
              gate.enter(
                  90,
                  () -> {
                    waiting.countDown();
                    return false;
                  });
              return true;
            });
    waiting.await();

    assertThatThrownBy(() -> gate.enter(10, () -> true)).isInstanceOf(InterruptedException.class);

    gate.leave(50);
    assertThat(large.get()).isTrue();
    // The cancelled wait took nothing.
    gate.enter(10, () -> true);
  }
}
