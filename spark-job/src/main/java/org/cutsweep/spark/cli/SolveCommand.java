package org.cutsweep.spark.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cutsweep.core.Solution;
import org.cutsweep.spark.cli.table.CaseNotes;
import org.cutsweep.spark.cli.table.ChosenColumns;
import org.cutsweep.spark.cli.table.ConvergenceTable;
import org.cutsweep.spark.cli.table.MatrixMarket;
import org.cutsweep.spark.cli.table.SearchTable;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Numbers;
import org.cutsweep.spark.model.Orders;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.search.Searches;
import org.cutsweep.spark.solve.CaseSolver;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.expand.Search;
import org.cutsweep.spark.vtk.VtkWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves cases one after another in this JVM. */
@Command(
    name = "solve",
    description = "Solve cases one after another, without Spark, and print them with their orders.",
    customSynopsis = {
      "cutsweep solve [STUDY] [name=value ...] [OPTIONS]",
      "       cutsweep solve --from DIR CASE_ID [OPTIONS]"
    })
final class SolveCommand implements Callable<Integer> {
  /** The rows stay in memory until the last is solved, as a finer level may come first. */
  private static final int MOST_CASES = 100_000;

  private static final long NANOS_BETWEEN_NOTES = TimeUnit.SECONDS.toNanos(10);

  @Parameters(
      paramLabel = "ARGUMENT",
      description =
          "A study file and overrides, both optional. With --from, a case id or a unique prefix of one.")
  List<String> arguments = new ArrayList<>();

  @Option(names = "--from", paramLabel = "DIR", description = "Solve a case stored in DIR again.")
  @Nullable String from;

  @Option(
      names = "--vtk",
      paramLabel = "DIR",
      description = "Write each solution to DIR for ParaView, in files named by its case id.")
  @Nullable String vtk;

  @Option(
      names = "--matrix",
      paramLabel = "DIR",
      description = "Write each linear system to DIR in Matrix Market files named by its case id.")
  @Nullable String matrix;

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "Print just these columns, such as level,h,measured.drag,eoc_measured.drag.")
  @Nullable String columns;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Write every measure at every time step to FILE, as CSV.")
  @Nullable String historyFile;

  @Mixin FormatOption format = new FormatOption();

  @Mixin StrictOption strict = new StrictOption();

  @Spec CommandSpec spec = CommandSpec.create();

  private List<String> chosen = List.of();
  private @Nullable History history;
  private long solved;
  private long lastNote = System.nanoTime();

  static long memoryLimit() {
    return (long) (0.85 * Runtime.getRuntime().maxMemory());
  }

  static CaseSolver solverFor(Map<String, byte[]> meshFiles) {
    return new CaseSolver(
        hash -> Objects.requireNonNull(meshFiles.get(hash)), Runtime.getRuntime().maxMemory() / 10);
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    requireDirectory("--vtk", vtk);
    requireDirectory("--matrix", matrix);
    long notOk = from == null ? solveStudy(err) : print(solveStored(from, err), err);
    if (history != null) {
      history.write();
      err.println("wrote " + historyFile);
    }
    return strict.exitCode(notOk);
  }

  private void beginHistory(boolean dependsOnTime) throws IOException {
    if (historyFile != null) {
      if (!dependsOnTime) {
        throw new BadInputException(
            "--history needs a problem that depends on time; give end_time");
      }
      history = new History(historyFile);
    }
  }

  /** Returns the number of cases that are not ok. */
  private long print(List<CaseRow> rows, PrintWriter err) {
    ConvergenceTable.write(
        Orders.addTo(rows), chosen, format.format(), spec.commandLine().getOut());
    return CaseNotes.print(rows, err);
  }

  private void chooseColumns(Stream<Case> cases) {
    if (columns != null) {
      chosen = ChosenColumns.parse(columns, cases);
    }
  }

  private static void requireDirectory(String option, @Nullable String path) {
    for (File file = path == null ? null : new File(path);
        file != null;
        file = file.getParentFile()) {
      if (file.isFile()) {
        throw new BadInputException(option + " needs a directory, but " + file + " is a file");
      }
    }
  }

  private List<CaseRow> solveStored(String dir, PrintWriter err) throws IOException {
    if (arguments.size() != 1 || arguments.get(0).isBlank()) {
      throw new BadInputException("--from needs one case id, and takes no study or overrides");
    }
    Replay replay = Replay.find(dir, arguments.get(0), err);
    chooseColumns(Stream.of(replay.stored()));
    beginHistory(replay.stored().structure().dependsOnTime());
    return List.of(solve(replay.stored(), solverFor(replay.meshFiles()), err));
  }

  /** Solves and prints the study, and returns the number of cases that are not ok. */
  private long solveStudy(PrintWriter err) throws IOException {
    Study study = StudyArguments.load(arguments, err);
    long count = study.caseCount() + study.searches().stream().mapToLong(Search::budget).sum();
    if (count > MOST_CASES) {
      throw new BadInputException(
          "the study has "
              + Units.cases(count)
              + ", and the limit of solve is "
              + Numbers.grouped(MOST_CASES)
              + "; use run");
    }
    if (columns != null && study.caseCount() == 0) {
      throw BadInputException.at("--columns", "the table of a search has fixed columns");
    }
    chooseColumns(study.cases());
    beginHistory(study.dependsOnTime());
    CaseSolver solver = solverFor(study.meshFiles());
    // A history is written as the cases are solved, and keeps the order of the table.
    LongStream order = history == null ? study.indicesByCut() : study.indicesByCut().sorted();
    SortedMap<Long, CaseRow> byIndex = new TreeMap<>();
    for (long index : order.toArray()) {
      noteProgress(count, err);
      byIndex.put(index, solve(study.caseAt(index), solver, err));
    }
    List<CaseRow> rows = List.copyOf(byIndex.values());
    List<SearchOutcome> searches =
        study.searches().isEmpty() ? List.of() : search(study, rows, solver, count, err);
    long notOk =
        SearchTable.print(
            searches, format.format(), rows.isEmpty(), spec.commandLine().getOut(), err);
    return notOk + (rows.isEmpty() ? 0 : print(rows, err));
  }

  /** Of the many cases of a search, only the extreme is written to files. */
  private List<SearchOutcome> search(
      Study study, List<CaseRow> known, CaseSolver solver, long count, PrintWriter err)
      throws IOException {
    Function<Case, CaseRow> solveOne =
        c -> {
          noteProgress(count, err);
          return solver.solve(c, () -> false, memoryLimit());
        };
    List<SearchOutcome> outcomes =
        new Searches(study.searches(), Redo.NOTHING)
            .resuming(known)
            .run(cases -> cases.stream().map(solveOne).toList());
    for (SearchOutcome outcome : outcomes) {
      if ((vtk != null || matrix != null || history != null) && outcome.best().isPresent()) {
        CaseRow unused = solve(Case.fromColumns(outcome.best().get().row()::get), solver, err);
      }
    }
    return outcomes;
  }

  private void noteProgress(long count, PrintWriter err) {
    if (System.nanoTime() - lastNote > NANOS_BETWEEN_NOTES) {
      err.println("solved " + Numbers.grouped(solved) + " of " + Units.cases(count));
      lastNote = System.nanoTime();
    }
    solved++;
  }

  private CaseRow solve(Case c, CaseSolver solver, PrintWriter err) throws IOException {
    VtkWriter pictures = vtk == null ? null : new VtkWriter(c.form().form(), c.k(), vtk, c.id());
    StepFiles steps = new StepFiles(c, pictures, history);
    CaseSolver.Outcome outcome =
        solver.solveAndKeep(
            c,
            steps::hasFailed,
            memoryLimit(),
            settings -> {
              settings.keepSystem(matrix != null);
              if (pictures != null || history != null) {
                settings.eachStep(steps);
              }
            });
    try {
      steps.finish().ifPresent(series -> err.println("wrote " + series));
    } catch (IOException e) {
      throw new IOException("cannot write the VTK files to " + vtk, e);
    }
    if (outcome.solution().isPresent() || outcome.system().isPresent()) {
      writeFiles(c, outcome, pictures, err);
    } else if (vtk != null || matrix != null) {
      err.println("wrote no files for " + c.id() + ", which is " + outcome.row().status());
    }
    return outcome.row();
  }

  private void writeFiles(
      Case c, CaseSolver.Outcome outcome, @Nullable VtkWriter pictures, PrintWriter err)
      throws IOException {
    String which = c.overrides().isEmpty() ? "" : " for " + c;
    if (pictures != null && outcome.solution().isPresent()) {
      Solution solution = outcome.solution().get();
      try {
        err.println("wrote " + pictures.write(solution) + which);
      } catch (IOException e) {
        throw new IOException("cannot write the VTK files to " + vtk, e);
      }
    }
    if (matrix != null) {
      try {
        err.println(
            "wrote " + MatrixMarket.write(outcome.system().orElseThrow(), c, matrix) + which);
      } catch (IOException e) {
        throw new IOException("cannot write the matrix files to " + matrix, e);
      }
    }
  }
}
