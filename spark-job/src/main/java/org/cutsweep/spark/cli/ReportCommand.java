package org.cutsweep.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cutsweep.spark.cli.table.Latex;
import org.cutsweep.spark.engine.Sessions;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.report.Report;
import org.cutsweep.spark.report.figures.Figures;
import org.cutsweep.spark.report.judge.Metric;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.fs.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code report}: writes the page of a results directory, and on request its figures for LaTeX. */
@Command(
    name = "report",
    description = {
      "Write DIR/report.html and print its path.",
      "The page works offline. It has the findings, the plots and the worst cases of every case"
          + " stored so far, so it can be made during a run."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The results of a run.")
  private String location;

  @Option(
      names = "--figures",
      paramLabel = "OUT",
      description =
          "Also write the convergence, contrast and sliver plots into this directory, as pgfplots"
              + " files with their data.")
  private @Nullable String figuresLocation;

  @Option(
      names = "--measure",
      paramLabel = "COLUMN",
      split = ",",
      description = "What the figures plot. Default: the usual errors, and what else was measured.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: spark-submit's, else local[*].")
  private @Nullable String master;

  @Override
  public Integer call() throws IOException {
    // Mistakes are refused before Spark starts.
    ResultsDirectory directory = ResultsDirectory.open(location);
    measures.stream()
        .filter(column -> figuresLocation == null || !column.startsWith(Columns.MEASURED + "."))
        .forEach(column -> metric(column, Metric.RESULTS));
    Storage figures = figuresLocation == null ? null : Storage.of(figuresLocation);
    if (figures != null && figures.isFile(figures.root())) {
      throw BadInputException.at("--figures", figuresLocation + " is a file, not a directory");
    }
    Report report = read(directory);
    List<Metric> metrics = measures.stream().map(one -> metric(one, report.plottable())).toList();
    spec.commandLine().getOut().println(report.writePage());
    if (figures != null) {
      write(report.figures(metrics, Latex::escape), figures);
    }
    return ExitCode.DONE;
  }

  private Report read(ResultsDirectory directory) throws IOException {
    Optional<Report> small = Report.ifSmall(directory);
    if (small.isPresent()) {
      return small.get();
    }
    try (Sessions.Lease lease = Sessions.lease("cutsweep report", master)) {
      return Report.of(lease.spark(), directory);
    }
  }

  private Metric metric(String column, List<Metric> choices) {
    if (figuresLocation == null) {
      throw BadInputException.at(
          "--measure", "it chooses what --figures plots, so add --figures OUT");
    }
    List<String> names = choices.stream().map(Metric::column).toList();
    if (!names.contains(column)) {
      throw BadInputException.at(
          "--measure",
          Spelling.quoted(column)
              + " cannot be plotted. The choices are "
              + String.join(", ", names)
              + ".");
    }
    return choices.get(names.indexOf(column));
  }

  private void write(Figures figures, Storage storage) throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    for (Map.Entry<String, String> file : figures.files().entrySet()) {
      String name = file.getKey();
      storage.write(
          new org.apache.hadoop.fs.Path(storage.root(), name),
          file.getValue().getBytes(StandardCharsets.UTF_8));
      if (name.endsWith(".tex")) {
        spec.commandLine()
            .getOut()
            .println(String.valueOf(figuresLocation).replaceFirst("/*$", "/") + name);
      }
    }
    figures.notes().forEach(note -> err.println("note: " + note));
    if (figures.files().isEmpty()) {
      err.println(
          "note: there is no figure to write. One needs ok cases with its measure on two levels, at"
              + " two values of alpha_ratio, or at two cuts that were not searched.");
    }
  }
}
