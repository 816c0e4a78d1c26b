package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.cutsweep.core.Form;
import org.cutsweep.spark.cli.table.TextTable;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.study.read.FormLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a form, or lists the shipped ones. */
@Command(
    name = "show",
    description = {
      "Print a form with what it inherits, ready to copy and edit.",
      "With no argument, list the shipped forms."
    },
    customSynopsis = {"cutsweep show [NAME or FILE]", "       cutsweep show --from DIR CASE_ID"})
final class ShowCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FORM",
      description =
          "A shipped form or a .form file. With --from, a case id or a unique prefix of one.")
  @Nullable String name;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Print the form of a case stored in DIR.")
  @Nullable String from;

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      Form form =
          from == null
              ? new FormLoader(null).load(name).form()
              : Replay.find(from, name, spec.commandLine().getErr()).stored().form().form();
      out.println(form.text().stripTrailing());
    } else if (from == null) {
      List<List<String>> rows =
          Form.shippedNames().stream()
              .map(one -> List.of(one, firstSentence(Form.shipped(one).description())))
              .toList();
      TextTable.write(List.of("equation", "what it solves"), List.of(rows), column -> false, out);
    } else {
      throw new BadInputException("--from needs a case id");
    }
    out.flush();
    return ExitCode.DONE;
  }

  private static String firstSentence(String text) {
    return text.replaceFirst("(?s)\\.\\s.*", ".");
  }
}
