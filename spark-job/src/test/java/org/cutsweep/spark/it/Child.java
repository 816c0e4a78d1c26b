package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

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
    // A test reaches no cloud but its own servers, and has no keys but those that it is given.
    builder.environment().keySet().removeIf(name -> name.startsWith("AWS_"));
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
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

  /** Starts a server from the jars in a directory of target. */
  static Child server(Path directory, String home, Object... arguments) throws IOException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-cp",
            directory + ":" + target(home).resolve("jars") + "/*");
    return new Child(
        directory,
        Map.of("JAVA_HOME", System.getProperty("java.home")),
        Stream.concat(java, Stream.of(arguments)).toArray());
  }

  /** Starts deploy/submit with the Spark in a directory of target, and these site defaults. */
  static Child submit(Path directory, String sparkHome, String siteDefaults, Object... arguments)
      throws IOException {
    return submit(directory, sparkHome, Map.of(), siteDefaults, arguments);
  }

  /** The same with more variables. */
  static Child submit(
      Path directory,
      String sparkHome,
      Map<String, String> variables,
      String siteDefaults,
      Object... arguments)
      throws IOException {
    Path site = Files.createDirectories(directory.resolve("site"));
    Files.writeString(site.resolve("spark-defaults.conf"), siteDefaults);
    Map<String, String> environment =
        new HashMap<>(withSpark(sparkHome, sparkHome.endsWith("3.5") ? "2.12" : "2.13"));
    environment.putAll(variables);
    environment.put("SPARK_CONF_DIR", site.toString());
    environment.put("HADOOP_CONF_DIR", site.toString());
    return new Child(
        directory,
        environment,
        Stream.concat(Stream.of(PROJECT.resolve("deploy/submit")), Stream.of(arguments)).toArray());
  }

  /** Starts deploy/local-cluster, for a cluster on a free port with its files in the directory. */
  static Child cluster(Path directory, String action) throws IOException {
    Map<String, String> environment =
        Map.of(
            "CUTSWEEP_CLUSTER_DIR",
            directory.resolve("cluster").toString(),
            "CUTSWEEP_CLUSTER_PORT",
            "0");
    return new Child(directory, environment, PROJECT.resolve("deploy/local-cluster"), action);
  }

  static Path target(String name) {
    return PROJECT.resolve("spark-job/target").resolve(name);
  }

  /** A port on loopback that was free a moment ago. */
  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The processes that this one started, with a word in their command line. */
  List<ProcessHandle> descendantsWith(String word) {
    return process.descendants().filter(child -> commandLine(child).contains(word)).toList();
  }

  /** The JDK cuts a long command line short. */
  static String commandLine(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline")).replace('\0', ' ');
    } catch (IOException e) {
      return process.info().commandLine().orElse("");
    }
  }

  /** The environment in which spark-submit is that of the Spark in a directory of target. */
  static Map<String, String> withSpark(String home, String scalaVersion) {
    return Map.of(
        "SPARK_HOME",
        target(home).toString(),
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
