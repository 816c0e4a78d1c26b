package org.cutsweep.spark.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells other processes on this machine whether a run is alive: a temporary file with a lock that
 * the operating system releases however the process ends. Unlike a host name and process id, it is
 * not fooled by containers, zombies or reused ids.
 */
final class LocalWitness implements AutoCloseable {
  /** What this machine knows of a run. */
  enum Verdict {
    ALIVE,
    DEAD,
    /** It ran on another machine, or its file is gone. */
    UNKNOWN
  }

  /** Closing any channel to a file drops this process's lock on it, so ours are never opened. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private final String token;
  private final @Nullable FileChannel channel;

  LocalWitness(String token) {
    this.token = token;
    OWN.add(token);
    channel = lockedFile(token);
  }

  /** Null where the temporary directory has no locks; other runs then watch the heartbeat. */
  private static @Nullable FileChannel lockedFile(String token) {
    try {
      FileChannel channel =
          FileChannel.open(file(token), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      try {
        channel.lock();
        return channel;
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      forget(token);
      return null;
    }
  }

  static Verdict ask(String token) {
    if (OWN.contains(token)) {
      return Verdict.ALIVE;
    }
    try (FileChannel channel = FileChannel.open(file(token), StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null ? Verdict.ALIVE : Verdict.DEAD;
    } catch (IOException e) {
      return Verdict.UNKNOWN;
    }
  }

  /** Removes a run's file if it can; an empty temporary file does no harm. */
  static void forget(String token) {
    try {
      Files.deleteIfExists(file(token));
    } catch (IOException ignored) {
      // It is another user's.
    }
  }

  private static Path file(String token) {
    return Path.of(System.getProperty("java.io.tmpdir"), "cutsweep-" + token + ".lock");
  }

  /** From now on the verdict is {@link Verdict#DEAD}, until the file is forgotten. */
  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException ignored) {
      // The descriptor is released all the same, and its lock with it.
    }
    OWN.remove(token);
  }
}
