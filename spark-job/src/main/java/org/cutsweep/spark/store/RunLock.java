package org.cutsweep.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.store.LocalWitness.Verdict;
import org.cutsweep.spark.store.fs.Storage;

/**
 * Lets one run at a time write a results directory.
 *
 * <p>A run writes a claim under a name of its own and then looks for other claims, so of two runs
 * at least one sees the other. That needs no exclusive create, which object stores lack. A claim
 * from this machine is judged at once by its {@link LocalWitness}. Any other is watched for its
 * heartbeat, which does not depend on clocks that agree. A claim names its directory, because a
 * copy of that directory holds a copy of the claim.
 */
final class RunLock implements AutoCloseable {
  /** How long a claim must go without a heartbeat to count as dead. */
  static final Duration SILENCE = Duration.ofSeconds(30);

  private static final int BEATS_PER_SILENCE = 6;
  private static final int ATTEMPTS = 4;

  /** Older than any plausible difference between two clocks. */
  private static final Duration ANCIENT = Duration.ofHours(1);

  private static final Pattern TOKEN = Pattern.compile("[0-9a-f-]{36}");

  private static final Pattern CLAIM = Pattern.compile("[^\\n]*\\nin (.*)\\n", Pattern.DOTALL);

  private final Storage storage;
  private final Path claim;
  private final LocalWitness witness;
  private final Ticker heartbeat;
  private boolean released;

  private RunLock(Storage storage, Duration silence) throws IOException {
    String token = UUID.randomUUID().toString();
    this.storage = storage;
    claim = new Path(new Layout(storage.root()).locks(), token);
    witness = new LocalWitness(token);
    heartbeat = new Ticker("cutsweep-heartbeat");
    try {
      writeClaim();
    } catch (IOException e) {
      close();
      throw e;
    }
    heartbeat.every(silence.dividedBy(BEATS_PER_SILENCE), this::beat);
  }

  /**
   * Takes the lock, clearing the claims of dead runs.
   *
   * @throws BadInputException if a live run holds it
   */
  static RunLock acquire(Storage storage, Duration silence, Consumer<String> notes)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      if (clearDeadClaims(storage, silence, notes)) {
        RunLock lock = new RunLock(storage, silence);
        boolean alone = false;
        try {
          alone = claims(storage).stream().allMatch(other -> lock.isOwn(other.getPath()));
        } finally {
          if (!alone) {
            lock.close();
          }
        }
        if (alone) {
          return lock;
        }
      }
      if (attempt == ATTEMPTS) {
        throw new BadInputException(
            "another run is writing to "
                + Storage.display(storage.root())
                + ". Wait for it to end, or choose another directory with --out.");
      }
      // Two runs that start together both step back, and the first to return wins.
      sleep(ThreadLocalRandom.current().nextLong(20, 300));
    }
  }

  /** Whether some claim is alive or, if it is from another machine, recent. */
  static boolean seemsHeld(Storage storage) throws IOException {
    for (FileStatus claim : claims(storage)) {
      Verdict verdict = judge(storage, claim);
      if (verdict == Verdict.ALIVE
          || (verdict == Verdict.UNKNOWN && age(claim).compareTo(SILENCE) < 0)) {
        return true;
      }
    }
    return false;
  }

  /** False if a live claim remains. */
  private static boolean clearDeadClaims(Storage storage, Duration silence, Consumer<String> notes)
      throws IOException {
    for (FileStatus claim : claims(storage)) {
      String token = claim.getPath().getName();
      boolean alive =
          switch (judge(storage, claim)) {
            case ALIVE -> true;
            case DEAD -> false;
            case UNKNOWN ->
                age(claim).compareTo(ANCIENT) < 0 && beats(storage, claim, silence, notes);
          };
      if (alive) {
        return false;
      }
      storage.delete(claim.getPath());
      if (LocalWitness.ask(token) == Verdict.DEAD) {
        LocalWitness.forget(token);
      }
    }
    return true;
  }

  /** What this machine knows of whether the claim's run is writing to this very directory. */
  private static Verdict judge(Storage storage, FileStatus claim) throws IOException {
    String token = claim.getPath().getName();
    Verdict verdict = LocalWitness.ask(token);
    if (verdict != Verdict.ALIVE) {
      return verdict;
    }
    String claimed = claimedDirectory(storage, claim);
    if (claimed.isEmpty() || claimed.equals(Storage.display(storage.root()))) {
      return Verdict.ALIVE;
    }
    Optional<java.nio.file.Path> here = Storage.onDisk(storage.root());
    File there = new File(claimed);
    if (here.isPresent() && new File(there, Layout.INTERNAL + "/locks/" + token).exists()) {
      return Files.isSameFile(there.toPath(), here.get()) ? Verdict.ALIVE : Verdict.DEAD;
    }
    return Verdict.UNKNOWN;
  }

  /** Empty for a claim of release 1 or 2, and for one that is just being rewritten. */
  private static String claimedDirectory(Storage storage, FileStatus claim) {
    try {
      Matcher text = CLAIM.matcher(new String(storage.read(claim.getPath()), UTF_8));
      return text.matches() ? text.group(1) : "";
    } catch (IOException e) {
      return "";
    }
  }

  private static boolean beats(
      Storage storage, FileStatus claim, Duration silence, Consumer<String> notes)
      throws IOException {
    notes.accept(
        "A run elsewhere has claimed this directory, or it was copied or moved during a run."
            + " Waiting up to "
            + silence.toSeconds()
            + " s for a sign of life.");
    long deadline = System.nanoTime() + silence.toNanos();
    while (System.nanoTime() - deadline < 0) {
      sleep(silence.toMillis() / 30);
      List<FileStatus> now =
          claims(storage).stream().filter(c -> c.getPath().equals(claim.getPath())).toList();
      if (now.isEmpty()) {
        return false;
      }
      if (now.get(0).getModificationTime() != claim.getModificationTime()) {
        return true;
      }
    }
    return false;
  }

  private static List<FileStatus> claims(Storage storage) throws IOException {
    return storage.list(new Layout(storage.root()).locks()).stream()
        .filter(entry -> TOKEN.matcher(entry.getPath().getName()).matches())
        .toList();
  }

  private static Duration age(FileStatus claim) {
    return Duration.between(Instant.ofEpochMilli(claim.getModificationTime()), Instant.now());
  }

  private static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the lock");
    }
  }

  private boolean isOwn(Path other) {
    return other.getName().equals(claim.getName());
  }

  private void writeClaim() throws IOException {
    String owner = "process " + ProcessHandle.current().pid() + " at " + Instant.now();
    storage.overwrite(
        claim, (owner + "\nin " + Storage.display(storage.root()) + "\n").getBytes(UTF_8));
  }

  private synchronized void beat() throws IOException {
    // A claim that another run has cleared must stay cleared.
    if (!released && storage.exists(claim)) {
      writeClaim();
    }
  }

  /** The name of the claim, which no other run has. */
  String token() {
    return claim.getName();
  }

  /** Throws if the directory is gone, or this run stalled for so long that another took it over. */
  synchronized void verify() throws IOException {
    if (!released && storage.exists(claim)) {
      return;
    }
    String directory = Storage.display(storage.root());
    throw new IOException(
        storage.exists(claim.getParent())
            ? "this run has lost its lock on "
                + directory
                + ": the lock was deleted, or another run took over while this one was stalled"
            : directory
                + " was moved or deleted during the run. If it was moved, give its new place with"
                + " --out to go on from the cases that are stored there.");
  }

  @Override
  public synchronized void close() {
    if (released) {
      return;
    }
    released = true;
    heartbeat.close();
    try {
      storage.delete(claim);
      LocalWitness.forget(token());
    } catch (IOException ignored) {
      // The witness stays, and tells the next run that the claim is dead.
    } finally {
      witness.close();
    }
  }
}
