package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test has started. Closing it ends it and whatever it started. */
final class Child implements AutoCloseable {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
  static final Path LAUNCHER = PROJECT.resolve("deploy/cutsweep");
  static final Path SPARK_SUBMIT = PROJECT.resolve("spark-job/src/test/bin/spark-submit");

  private static final long PATIENCE_MINUTES = 10;

  private final Process process;
  private final Path out;
  private final Path err;

  Child(Path directory, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(directory, "out", ".txt");
    err = Files.createTempFile(directory, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("CUTSWEEP_MEMORY", "2g");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** Starts the launcher in a directory. */
  static Child cutsweep(Path directory, Object... arguments) throws IOException {
    Object[] command = new Object[arguments.length + 1];
    command[0] = LAUNCHER;
    System.arraycopy(arguments, 0, command, 1, arguments.length);
    return new Child(directory, Map.of(), command);
  }

  /** The environment in which spark-submit is that of the Spark in a directory of target. */
  static Map<String, String> withSpark(String home, String scalaVersion) {
    return Map.of(
        "SPARK_HOME",
        PROJECT.resolve("spark-job/target").resolve(home).toString(),
        "SPARK_SCALA_VERSION",
        scalaVersion,
        "PATH",
        SPARK_SUBMIT.getParent() + ":" + System.getenv("PATH"));
  }

  int exitCode() throws InterruptedException {
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      close();
      throw new AssertionError("the process hangs");
    }
    return process.exitValue();
  }

  /** Waits for the exit code 0. */
  Child succeed() throws IOException, InterruptedException {
    int code = exitCode();
    assertThat(code).as(err()).isZero();
    return this;
  }

  /** Waits for something that must come about while the process runs. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    while (!condition.call()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new AssertionError("waited in vain for a process that said: " + err());
      }
      Thread.sleep(20);
    }
  }

  /** Sends a signal by name, such as KILL. */
  void signal(String name) throws IOException, InterruptedException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
    assertThat(kill.waitFor()).isZero();
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
