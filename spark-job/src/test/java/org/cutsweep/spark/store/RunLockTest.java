package org.cutsweep.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.io.FileUtils;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.store.fs.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLockTest {
  private final List<String> notes = new ArrayList<>();
  private final String otherToken = UUID.randomUUID().toString();

  @TempDir Path directory;

  @Test
  void aSecondRunIsRefusedUntilTheFirstEnds() throws IOException {
    try (RunLock first = acquire(RunLock.SILENCE)) {
      assertThatThrownBy(() -> acquire(RunLock.SILENCE))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("another run is writing");
      first.verify();
      assertThat(RunLock.seemsHeld(storage())).isTrue();
    }
    assertThat(RunLock.seemsHeld(storage())).isFalse();
    acquire(RunLock.SILENCE).close();
  }

  @Test
  void ofRunsThatStartTogetherOneWins() throws Exception {
    Callable<Optional<RunLock>> contender =
        () -> {
          try {
            return Optional.of(acquire(RunLock.SILENCE));
          } catch (BadInputException e) {
            return Optional.empty();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<RunLock> winners = new ArrayList<>();
    for (Future<Optional<RunLock>> outcome : threads.invokeAll(Collections.nCopies(4, contender))) {
      outcome.get().ifPresent(winners::add);
    }
    threads.shutdown();

    assertThat(winners).hasSize(1);
    winners.get(0).close();
  }

  @Test
  void aDeadRunOfThisMachineIsClearedWithoutWaiting() throws IOException {
    Path claim = otherClaim();
    Path witness =
        Path.of(System.getProperty("java.io.tmpdir"), "cutsweep-" + otherToken + ".lock");
    Files.createFile(witness);

    acquire(RunLock.SILENCE).close();

    assertThat(notes).isEmpty();
    assertThat(claim).doesNotExist();
    assertThat(witness).doesNotExist();
  }

  @Test
  void aSilentRunOfAnotherMachineIsClearedAfterWaiting() throws IOException {
    Path claim = otherClaim();

    acquire(Duration.ofMillis(300)).close();

    assertThat(notes).singleElement().asString().contains("Waiting");
    assertThat(claim).doesNotExist();
  }

  @Test
  void aRunOfAnotherMachineWithAHeartbeatIsRespected() throws IOException {
    Path claim = otherClaim();
    try (Ticker heart = new Ticker("heart")) {
      heart.every(Duration.ofMillis(20), () -> Files.writeString(claim, "beat"));

      assertThatThrownBy(() -> acquire(Duration.ofSeconds(6)))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aRunKnowsWhenItsClaimWasCleared() throws IOException {
    try (RunLock lock = acquire(RunLock.SILENCE)) {
      Files.delete(directory.resolve("_cutsweep/locks/" + lock.token()));

      assertThatThrownBy(lock::verify).hasMessageContaining("lost its lock");
    }
  }

  @Test
  void aCopyOfALiveDirectoryIsFreeButALinkToItIsNot(@TempDir Path other) throws IOException {
    try (RunLock original = acquire(RunLock.SILENCE)) {
      FileUtils.copyDirectory(directory.toFile(), other.resolve("copy").toFile());
      Storage copy = Storage.of(other.resolve("copy").toString());
      Storage link =
          Storage.of(Files.createSymbolicLink(other.resolve("link"), directory).toString());

      assertThat(RunLock.seemsHeld(copy)).isFalse();
      RunLock.acquire(copy, RunLock.SILENCE, notes::add).close();

      assertThatThrownBy(() -> RunLock.acquire(link, RunLock.SILENCE, notes::add))
          .hasMessageContaining("another run is writing");
      assertThat(notes).isEmpty();
      original.verify();
    }
  }

  private Path otherClaim() throws IOException {
    Path locks = Files.createDirectories(directory.resolve("_cutsweep/locks"));
    return Files.writeString(locks.resolve(otherToken), "process 1");
  }

  private RunLock acquire(Duration silence) throws IOException {
    return RunLock.acquire(storage(), silence, notes::add);
  }

  private Storage storage() throws IOException {
    return Storage.of(directory.toString());
  }
}
