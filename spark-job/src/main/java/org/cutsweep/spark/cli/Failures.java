package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cutsweep.core.InvalidInputException;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. */
final class Failures {
  private static final int DEEPEST_CAUSE = 20;

  private Failures() {}

  static int report(Throwable failure, PrintWriter err) {
    if (System.getenv("CUTSWEEP_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    Throwable cause = failure;
    for (int depth = 0;
        depth < DEEPEST_CAUSE && !isBadInput(cause) && cause.getCause() != null;
        depth++) {
      cause = cause.getCause();
    }
    if (isBadInput(cause)) {
      err.println("error: " + cause.getMessage());
      return ExitCode.BAD_INPUT;
    }
    err.println("error: " + describe(failure, cause));
    return ExitCode.BROKE;
  }

  static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      err.println("error: " + describeUnknown(unmatched.getUnmatched().get(0), command));
    } else {
      err.println("error: " + mistake.getMessage());
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  private static String describeUnknown(String word, CommandLine command) {
    if (word.startsWith("-")) {
      String name = word.replaceFirst("^-+", "").replaceFirst("=.*", "").replace('-', '_');
      boolean isParameter =
          Columns.PARAMETERS.stream().anyMatch(column -> column.name().equals(name));
      List<String> options =
          command.getCommandSpec().optionsMap().keySet().stream()
              .filter(option -> option.startsWith("--"))
              .map(option -> option.substring(2))
              .toList();
      Optional<String> meant =
          isParameter
              ? Optional.of(name + "=VALUE")
              : Spelling.closest(name.replace('_', '-'), options).map(option -> "--" + option);
      return "unknown option '" + word + "'." + meant.map(Spelling::didYouMean).orElse("");
    }
    Set<String> commands = command.getSubcommands().keySet();
    return commands.isEmpty()
        ? "unexpected argument '" + word + "'; one that holds spaces needs quotes"
        : "unknown command '" + word + "'." + Spelling.didYouMean(word, commands);
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof BadInputException || failure instanceof InvalidInputException;
  }

  private static String describe(Throwable failure, Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "the Java heap ran out; set CUTSWEEP_MEMORY, or --driver-memory under spark-submit";
    }
    boolean speaksForItself =
        cause instanceof IOException && !(cause instanceof java.nio.file.FileSystemException);
    String text =
        firstLine(
            speaksForItself && cause.getMessage() != null ? cause.getMessage() : cause.toString());
    // An IOException of ours says what was being done; Spark's wrappers only add noise.
    String context =
        failure instanceof IOException && failure.getMessage() != null
            ? firstLine(failure.getMessage())
            : "";
    String message =
        context.isEmpty() || text.contains(context)
            ? text
            : context.contains(text) ? context : context + ": " + text;
    return cause instanceof IOException
        ? message
        : message + " (CUTSWEEP_DEBUG=1 shows the stack trace)";
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
