package org.cutsweep.core;

import static org.cutsweep.core.Cases.value;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.cutsweep.core.ReferenceTable.Row;

/** Prints the tables of docs/performance.md. Arguments choose: peer, memory, levels, threads. */
public final class SolverBenchmark {
  private static final List<Measure> STAGES =
      List.of(
          Measure.SECONDS_MAPPING,
          Measure.SECONDS_ASSEMBLY,
          Measure.SECONDS_SOLVE,
          Measure.SECONDS_ERRORS,
          Measure.SECONDS);
  private static final String STAGE_HEADER = "mapping | assembly | solve | errors | total";
  private static final int TURNS = 10;

  private SolverBenchmark() {}

  public static void main(String[] sections) {
    for (int round = 0; round < 3; round++) {
      for (int k = 1; k <= 4; k++) {
        BenchmarkCase.of(2, k, 1, round == 1 ? 0.001 : 0).median(0.5);
        BenchmarkCase.of(3, k, k == 1 ? 1 : 0, 0).median(0.5);
      }
    }
    for (String section : sections) {
      switch (section) {
        case "peer" -> againstPeer();
        case "memory" -> memory();
        case "levels" -> levels();
        case "threads" -> threads();
        default -> throw new IllegalArgumentException("no benchmark is called " + section);
      }
    }
  }

  private static BenchmarkCase caseOf(Row row) {
    return BenchmarkCase.of(
        row.whole("dim"), row.whole("k"), row.whole("level"), row.number("ghost_penalty"));
  }

  private static void againstPeer() {
    List<Row> rows = ReferenceTable.rows("ngsxfem-times.csv");
    double yardstick = new Yardstick().seconds();
    header("unknowns | " + STAGE_HEADER + " | GFLOP/s | ngsxfem | scaled | ratio | unscaled ratio");
    double logRatios = 0;
    double logUnscaled = 0;
    for (Row row : rows) {
      Solution run = caseOf(row).median(3);
      double peer = row.number("seconds");
      double scaled = peer * yardstick / row.number("yardstick_seconds");
      double seconds = value(run, Measure.SECONDS);
      logRatios += Math.log(scaled / seconds);
      logUnscaled += Math.log(peer / seconds);
      print(
          "| %s | %s | %.0f | %.0f | %.0f | %.1f | %.1f |",
          caseOf(row).label(),
          stages(run),
          run.flops / run.factorSeconds / 1e9,
          1e3 * peer,
          1e3 * scaled,
          scaled / seconds,
          peer / seconds);
    }
    print(
        "%nTimes in ms. Yardstick %.3f s. Geometric mean of the ratios: %.1f, unscaled %.1f.",
        yardstick, Math.exp(logRatios / rows.size()), Math.exp(logUnscaled / rows.size()));
  }

  private static void memory() {
    header("shape and mesh | peak MB | estimate MB | estimate / peak");
    for (Row row : ReferenceTable.rows("ngsxfem-times.csv")) {
      weigh("default", caseOf(row));
    }
    weigh("default", BenchmarkCase.of(3, 2, 1, 0.1));
    weigh("gyroid", new BenchmarkCase(Shape.GYROID, Cases.box(3, 0), 3, 1, 0));
    weigh("circle, disc.msh", new BenchmarkCase(Shape.CIRCLE, Cases.gmsh("disc.msh", 0), 4, 4, 0));
    weigh("sphere, cube.msh", new BenchmarkCase(Shape.SPHERE, Cases.gmsh("cube.msh", 0), 2, 2, 0));
  }

  private static void weigh(String name, BenchmarkCase c) {
    double peak = c.peakBytes() / 1e6;
    double estimate = c.estimate().bytes() / 1e6;
    print("| %s | %s | %.1f | %.1f | %.2f |", c.label(), name, peak, estimate, estimate / peak);
  }

  private static void levels() {
    header("unknowns | " + STAGE_HEADER + " | GFLOP");
    Stream.of(
            Stream.of(2, 3, 4, 5, 6).map(level -> BenchmarkCase.of(2, 2, level, 0)),
            Stream.of(1, 2, 3).map(level -> BenchmarkCase.of(3, 1, level, 0)))
        .flatMap(series -> series)
        .forEach(
            c -> {
              Solution run = c.median(2);
              print("| %s | %s | %.3g |", c.label(), stages(run), run.flops / 1e9);
            });
  }

  private static void threads() {
    header("ms alone | ms beside another | throughput of two");
    for (BenchmarkCase c :
        List.of(
            BenchmarkCase.of(2, 2, 1, 0),
            BenchmarkCase.of(2, 4, 3, 0),
            BenchmarkCase.of(3, 2, 1, 0))) {
      Mesh mesh = c.coarse().refined(c.level());
      double alone = 0;
      double beside = 0;
      // Short turns, so that a drift in the machine's speed meets both alike.
      for (int turn = 0; turn < TURNS; turn++) {
        alone += meanSeconds(c, mesh) / TURNS;
        CompletableFuture<Double> other =
            CompletableFuture.supplyAsync(
                () -> meanSeconds(c, mesh), task -> new Thread(task).start());
        beside += 2 / (1 / meanSeconds(c, mesh) + 1 / other.join()) / TURNS;
      }
      print(
          "| %s | %.1f | %.1f | %.2f |", c.label(), 1e3 * alone, 1e3 * beside, 2 * alone / beside);
    }
  }

  /** The mean and not the median, so that pauses for collection count. */
  private static double meanSeconds(BenchmarkCase c, Mesh mesh) {
    double spent = 0;
    int solves = 0;
    while (spent < 1) {
      spent += value(Cases.solved(c.problem(solves++), mesh, c.settings()), Measure.SECONDS);
    }
    return spent / solves;
  }

  private static String stages(Solution run) {
    StringBuilder cells = new StringBuilder().append((long) value(run, Measure.UNKNOWNS));
    for (Measure stage : STAGES) {
      double ms = 1e3 * value(run, stage);
      cells.append(String.format(Locale.ROOT, ms < 20 ? " | %.1f" : " | %.0f", ms));
    }
    return cells.toString();
  }

  private static void header(String columns) {
    long count = 4 + columns.chars().filter(c -> c == '|').count();
    print("%n| dim | k | level | %s |%n|%s", columns, "---|".repeat((int) count));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
