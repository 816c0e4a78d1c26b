package org.cutsweep.spark.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for the Python package, and no public API. The JVM ends when its standard input
 * does, even within a solve, so it never outlives the program that started it.
 *
 * <p>With arguments it runs that one command. Without, it prints the type of each column, and then
 * answers one {@link Request} for each line of input. Every line of an answer is a JSON object:
 * {@code err} for a line of standard error, and at last {@code out} with {@code exit}.
 */
public final class Attached {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * One of three things.
   *
   * @param arguments those of a command
   * @param parameters names to check
   * @param rows cases to solve, each of which has one of the {@code labels} in messages
   */
  record Request(
      @Nullable List<String> arguments,
      @Nullable List<String> parameters,
      List<Map<String, @Nullable Object>> rows,
      List<String> labels) {}

  private final PrintWriter answers;

  private Attached(PrintWriter answers) {
    this.answers = answers;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    BlockingQueue<String> requests = new LinkedBlockingQueue<>();
    Thread reader = new Thread(() -> readUntilClosed(requests), "cutsweep-input");
    reader.setDaemon(true);
    reader.start();
    if (args.length > 0) {
      Main.main(args);
      return;
    }
    Attached attached = new Attached(new PrintWriter(System.out, false, StandardCharsets.UTF_8));
    System.setOut(System.err);
    Main.quietenLibraries();
    Map<String, String> types = new LinkedHashMap<>();
    Columns.ALL.forEach(column -> types.put(column.name(), Spelling.of(column.type())));
    attached.send(types);
    while (true) {
      attached.answer(JSON.readValue(requests.take(), new TypeReference<Request>() {}));
    }
  }

  private static void readUntilClosed(BlockingQueue<String> requests) {
    try {
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines()
          .forEach(requests::add);
    } finally {
      System.exit(ExitCode.BROKE);
    }
  }

  private void answer(Request request) throws IOException {
    StringWriter results = new StringWriter();
    PrintWriter out = new PrintWriter(results);
    PrintWriter err = new PrintWriter(new ErrorLines());
    int code = ExitCode.DONE;
    try {
      if (request.arguments() != null) {
        code = Main.run(request.arguments().toArray(String[]::new), out, err);
      } else if (request.parameters() != null) {
        request.parameters().forEach(name -> Key.named(name, "keyword " + name, List.of()));
      } else {
        GivenRows.solve(request.rows(), request.labels(), out, err);
      }
    } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
      code = Failures.report(e, err);
    }
    send(Map.of("out", results.toString(), "exit", code));
  }

  private synchronized void send(Map<String, ?> message) throws IOException {
    answers.println(JSON.writeValueAsString(message));
    answers.flush();
  }

  /** Sends each line as soon as it is whole, so that a long solve shows its progress. */
  private final class ErrorLines extends Writer {
    private final StringBuilder line = new StringBuilder();

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
      for (int i = offset; i < offset + length; i++) {
        if (text[i] == '\n') {
          send(Map.of("err", line.toString().stripTrailing()));
          line.setLength(0);
        } else {
          line.append(text[i]);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
