package org.cutsweep.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A JVM of its own that times cases on request, so that two releases can take turns. Its side of
 * the pipe uses only the public API of the last release.
 */
final class SweepTimer implements AutoCloseable {
  private static final String NEXT = "next";

  private final Process process;
  private final PrintStream requests;
  private final BufferedReader answers;

  /** Starts a JVM with this one's flags, and with these classes of the solver in front. */
  SweepTimer(String solverClasses) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    String classPath = System.getProperty("java.class.path");
    command.addAll(
        List.of(
            "-XX:+AlwaysPreTouch",
            "-cp",
            solverClasses.isEmpty() ? classPath : solverClasses + File.pathSeparator + classPath,
            SweepTimer.class.getName()));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = new PrintStream(process.getOutputStream(), true, UTF_8);
    answers = process.inputReader(UTF_8);
  }

  /** The seconds of the first case on a new mesh. Building the mesh is not counted. */
  double first(BenchmarkCase c) throws IOException {
    return ask(c.toString());
  }

  /** The seconds of another cut of the same mesh. */
  double next() throws IOException {
    return ask(NEXT);
  }

  private double ask(String request) throws IOException {
    requests.println(request);
    return Double.parseDouble(Objects.requireNonNull(answers.readLine(), "the timer has ended"));
  }

  @Override
  public void close() {
    requests.close();
    process.onExit().join();
  }

  public static void main(String[] none) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String request = requests.readLine(); request != null; ) {
      BenchmarkCase c = new BenchmarkCase(request);
      Mesh mesh = c.mesh();
      int repeat = 0;
      do {
        Solution solution = c.solve(repeat++, mesh, c.settings());
        System.out.println(solution.get(Measure.SECONDS).orElseThrow());
        request = requests.readLine();
      } while (NEXT.equals(request));
    }
  }
}
