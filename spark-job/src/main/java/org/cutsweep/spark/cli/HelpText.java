package org.cutsweep.spark.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cutsweep.core.Shape;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Parameter;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What --help prints beyond each command's own options. */
final class HelpText {
  private static final int WIDTH = 100;
  private static final Set<String> TAKING_STUDIES = Set.of("run", "solve", "plan");

  private static final String OVERRIDES =
      """

      An override name=value replaces that parameter in every block of the study:
        k=1,2,3                                         a list
        level=0..4                                      a range, both ends included
        'alpha_ratio={from=1,to=1e6,count=4,scale=log}' a range as in a study file
        sample.count=100                                also sample.seed and sample.method
        search.budget=500                               also search.maximize and search.seed
        table=cases.csv                                 a case for each row of a CSV or Parquet file
        'neumann=xmin xmax'                             several walls in one case
        'u1=y; -x'                                      a vector
        equation=mine.form                              a form of your own; cutsweep show lists the shipped ones
        'measures.total=integral(side1, u)'             a further measure, in the column measured.total
      """;

  private static final String GENERAL =
      """

      Exit codes: 0 done, 1 the run broke, 2 bad input, 3 with --strict if a case is not ok.

      Environment:
        CUTSWEEP_MEMORY     The Java heap, such as 8g
        CUTSWEEP_JAVA_OPTS  More options for the JVM
        CUTSWEEP_LOG        The level of Spark's log, such as warn or info
        CUTSWEEP_DEBUG      If set, errors come with their stack trace

      Examples:
        cutsweep solve k=3 level=0..2 shape=flower
        cutsweep solve equation=domain shape=circle f1=1 level=0..2
        cutsweep run conf/paper.conf
        cutsweep solve --help
      """;

  private HelpText() {}

  static void addTo(CommandLine root) {
    root.getCommandSpec().versionProvider(() -> new String[] {version()});
    addHelp(root, true);
    root.getSubcommands().values().forEach(command -> addHelp(command, false));
  }

  private static void addHelp(CommandLine command, boolean isRoot) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Print this help.")
              .build());
    }
    spec.usageMessage().width(WIDTH);
    if (isRoot || TAKING_STUDIES.contains(spec.name())) {
      command
          .getHelpSectionMap()
          .put(
              UsageMessageSpec.SECTION_KEY_FOOTER,
              help -> OVERRIDES + parameters(help) + shapes(help) + (isRoot ? GENERAL : ""));
    }
  }

  private static String version() {
    String program = Main.class.getPackage().getImplementationVersion();
    return "cutsweep "
        + Objects.requireNonNullElse(program, "(not packaged)")
        + ", solver "
        + Solver.VERSION;
  }

  private static String parameters(Help help) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      if (parameter.isSettable()) {
        rows.put(
            parameter.heading(), parameter.description() + ". Default: " + parameter.defaultText());
      }
    }
    return "\nParameters:\n" + help.createTextTable(rows);
  }

  private static String shapes(Help help) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Shape shape : Shape.values()) {
      StringJoiner text = new StringJoiner(", ");
      text.add(
          shape.dimensions().stream().map(dim -> dim + "D").collect(Collectors.joining(" and ")));
      new TreeMap<>(shape.defaultParams())
          .forEach((name, value) -> text.add("params." + name + "=" + Numbers.text(value)));
      rows.put(shape.name().toLowerCase(Locale.ROOT), text.toString());
    }
    return "\nShapes:\n" + help.createTextTable(rows);
  }
}
