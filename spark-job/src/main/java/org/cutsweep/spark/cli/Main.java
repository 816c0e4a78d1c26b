package org.cutsweep.spark.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The entry point, for the launcher and for spark-submit. {@link #main} may end the JVM, so other
 * programs call {@link #run} or {@code org.cutsweep.spark.Cutsweep}.
 */
@Command(
    name = "cutsweep",
    description =
        "Sweeps a high-order unfitted finite element method over cuts, shapes and coefficients.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  private static final List<String> COMMANDS =
      List.of("run", "solve", "plan", "show", "status", "sql", "compare", "report");

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = writer(FileDescriptor.out, false);
    LastError err = new LastError(writer(FileDescriptor.err, true));
    quietenLibraries();
    loadDefaults(err);
    // Standard output holds results alone, whatever a library prints.
    java.io.PrintStream standardOutput = System.out;
    System.setOut(System.err);
    int code;
    try {
      code = run(args, out, err);
    } finally {
      System.setOut(standardOutput);
    }
    // YARN takes any exit of a driver on the cluster for a crash. It reports an exception's message
    // to the submitter, where deploy/submit reads the code.
    if (code != ExitCode.DONE && isDriverOnYarn()) {
      throw new IllegalStateException("cutsweep ended with exit code " + code + ". " + err.line);
    }
    if (code != ExitCode.DONE || System.getProperty("spark.master") == null) {
      System.exit(code);
    }
  }

  static void quietenLibraries() {
    System.setProperty("shut.up.ojAlgo", "true");
    // Otherwise picocli looks for Groovy, and opens every jar of Spark to do so.
    System.setProperty("picocli.disable.closures", "true");
  }

  private static boolean isDriverOnYarn() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** For commands that start no Spark, the launcher names the file that spark-submit would read. */
  private static void loadDefaults(PrintWriter err) {
    String file = System.getProperty("cutsweep.defaults");
    if (file == null || !Files.exists(Path.of(file))) {
      return;
    }
    Properties defaults = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of(file))) {
      defaults.load(in);
    } catch (IOException | IllegalArgumentException e) {
      err.println("warning: cannot read " + file + ": " + e.getMessage());
    }
    for (String name : defaults.stringPropertyNames()) {
      if (name.startsWith("spark.hadoop.")) {
        System.getProperties().putIfAbsent(name, defaults.getProperty(name).strip());
      }
    }
  }

  /** Standard error, which remembers the last error that was reported on it. */
  private static final class LastError extends PrintWriter {
    private volatile String line = "";

    LastError(PrintWriter err) {
      super(err, true);
    }

    @Override
    public void println(@Nullable String text) {
      if (text != null && text.startsWith("error: ")) {
        line = text;
      }
      super.println(text);
    }
  }

  /** Runs a command line and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    int code;
    try {
      CommandLine line = commandLine(args.length > 0 ? args[0] : "").setOut(out).setErr(err);
      if (args.length == 0) {
        line.usage(err);
        code = ExitCode.BAD_INPUT;
      } else if (args[0].equals("help")) {
        line.getSubcommands().getOrDefault(args.length > 1 ? args[1] : "", line).usage(out);
        code = ExitCode.DONE;
      } else {
        code = line.execute(args);
      }
    } catch (OutOfMemoryError | LinkageError e) {
      code = Failures.report(e, err);
    }
    if (out.checkError() && code == ExitCode.DONE) {
      err.println(
          "error: standard output is closed or its disk is full, so the results are cut short");
      code = ExitCode.BROKE;
    }
    err.flush();
    return code;
  }

  /** Loads only the named command if there is one, so that solve never touches Spark's classes. */
  private static CommandLine commandLine(String first) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
      line.addSubcommand(command(name));
    }
    HelpText.addTo(line);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> Failures.reportUsage(e))
        .setExecutionExceptionHandler((e, failed, parsed) -> Failures.report(e, failed.getErr()));
  }

  private static Object command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "solve" -> new SolveCommand();
      case "plan" -> new PlanCommand();
      case "show" -> new ShowCommand();
      case "status" -> new StatusCommand();
      case "sql" -> new SqlCommand();
      case "compare" -> new CompareCommand();
      case "report" -> new ReportCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static PrintWriter writer(FileDescriptor stream, boolean flushLines) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)),
        flushLines);
  }
}
