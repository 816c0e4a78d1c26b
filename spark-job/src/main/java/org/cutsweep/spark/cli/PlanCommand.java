package org.cutsweep.spark.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cutsweep.core.Estimate;
import org.cutsweep.spark.cli.table.Cells;
import org.cutsweep.spark.cli.table.TextTable;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.expand.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Says what a study holds and what it will cost. */
@Command(
    name = "plan",
    description =
        "Print a study's cases, axes, largest case and estimated core-hours. Solves nothing.")
final class PlanCommand implements Callable<Integer> {
  private static final int MOST_BLOCKS_SHOWN = 50;

  @Mixin StudyArguments arguments = new StudyArguments();

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Study study = arguments.load(spec.commandLine().getErr());
    long cases = study.caseCount();
    long shared = study.size() - cases;
    out.println("study: " + study.name());
    out.println(
        "cases: "
            + cases
            + (shared == 0 ? "" : " (not counting " + shared + " given more than once)"));
    if (!study.searches().isEmpty()) {
      out.println(
          "searches: "
              + study.searches().size()
              + ", with at most "
              + study.searches().stream().mapToLong(Search::budget).sum()
              + " solves in all");
    }
    printAxes(study.axes(), out);
    StudyCost cost = new StudyCost(study, SolveCommand.memoryLimit());
    if (cost.parts().size() > 1) {
      printParts(cost, out);
    }
    cost.whole().ifPresent(whole -> printWhole(whole, out));
    out.flush();
    cost.omission().ifPresent(text -> spec.commandLine().getErr().println("warning: " + text));
    study.hints().forEach(hint -> spec.commandLine().getErr().println("hint: " + hint));
    warnOfMemory(cost, spec.commandLine().getErr());
    return ExitCode.DONE;
  }

  private static void printAxes(List<List<Study.AxisSummary>> blocks, PrintWriter out) {
    List<List<List<String>>> groups = new ArrayList<>();
    for (int i = 0; i < Math.min(blocks.size(), MOST_BLOCKS_SHOWN); i++) {
      List<List<String>> rows = new ArrayList<>();
      for (Study.AxisSummary axis : blocks.get(i)) {
        rows.add(
            List.of(
                rows.isEmpty() ? String.valueOf(i + 1) : "",
                axis.names(),
                String.valueOf(axis.count()),
                Cells.rounded("", axis.values())));
      }
      groups.add(
          rows.isEmpty() ? List.of(List.of(String.valueOf(i + 1), "(defaults)", "1", "")) : rows);
    }
    out.println();
    TextTable.write(
        List.of("block", "axis", "count", "values"), groups, column -> column % 2 == 0, out);
    if (blocks.size() > MOST_BLOCKS_SHOWN) {
      out.println("... and " + (blocks.size() - MOST_BLOCKS_SHOWN) + " more blocks");
    }
    out.println();
  }

  /** An estimate stops at the largest long. */
  private static String about(long estimate) {
    return estimate == Long.MAX_VALUE ? "more than " : "about ";
  }

  private static void printParts(StudyCost cost, PrintWriter out) {
    List<List<String>> rows =
        cost.parts().stream()
            .map(
                part ->
                    List.of(
                        part.largest.form().name(),
                        StudyCost.linearSolverOf(part.largest).toString(),
                        String.valueOf(Math.round(part.solves)),
                        String.valueOf(part.most.unknowns()),
                        Units.bytes(part.most.bytes()),
                        Units.seconds(part.seconds)))
            .toList();
    TextTable.write(
        List.of(
            "equation",
            "linear_solver",
            "solves",
            "most unknowns",
            "most memory",
            "time on one core"),
        List.of(rows),
        column -> column >= 2,
        out);
    out.println();
  }

  private static void printWhole(StudyCost.Part whole, PrintWriter out) {
    Case largest = whole.largest;
    Estimate most = whole.most;
    String choices =
        Stream.of(Parameter.EQUATION, Parameter.LINEAR_SOLVER)
            .filter(largest::departsIn)
            .map(parameter -> " " + parameter.key() + "=" + largest.get(parameter))
            .collect(Collectors.joining());
    out.println(
        "largest case: dim="
            + largest.dim()
            + " k="
            + largest.k()
            + " level="
            + largest.level()
            + choices);
    out.println("  unknowns: " + about(most.unknowns()) + most.unknowns());
    out.println("  memory: " + about(most.bytes()) + Units.bytes(most.bytes()));
    out.println("  time: about " + Units.seconds(most.seconds()));
    out.println(
        "estimated core-hours: "
            + Numbers.text(whole.seconds / 3600, 2)
            + " ("
            + Units.seconds(whole.seconds)
            + " on one core)");
  }

  private static void warnOfMemory(StudyCost cost, PrintWriter err) {
    if (cost.tooLarge() > 0) {
      err.println(
          "warning: "
              + Units.cases(cost.tooLarge())
              + " would be too_large for this JVM's "
              + Units.bytes(SolveCommand.memoryLimit())
              + "; set CUTSWEEP_MEMORY or use larger executors"
              + (cost.fittingWithCg() == 0
                  ? ""
                  : ". With linear_solver = cg, "
                      + Numbers.grouped(cost.fittingWithCg())
                      + " of them would fit"));
    }
  }
}
