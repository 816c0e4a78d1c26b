package org.cutsweep.spark.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.search.SearchOutcome;
import org.cutsweep.spark.search.Searches;
import org.cutsweep.spark.store.Compactor;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.study.Study;
import org.cutsweep.spark.study.expand.CostGroup;

/**
 * Brings a results directory up to date with a study: solves what is missing, and publishes the
 * datasets. It prints nothing, and leaves the caller's Spark session as it found it.
 */
public final class StudyRun {
  /** Up to this many cores, a journal file every ten seconds from each is no burden. */
  private static final int FEW_CORES = 32;

  /** Executors may still be joining when the batches are planned, so assume at least so many. */
  private static final int CLUSTER_CORES = 16;

  /** What a case costs outside the solver: its parameters, its id and its row. */
  private static final double OVERHEAD_SECONDS = 2e-4;

  /**
   * What to solve, and for how long.
   *
   * @param redo the stored cases that count as missing
   * @param timeoutSeconds the limit for one case, infinite for none
   */
  public record Options(Redo redo, double timeoutSeconds, Patience patience) {
    /** Solves only the cases without a row, for as long as they take. */
    public static final Options DEFAULT =
        new Options(Redo.NOTHING, Double.POSITIVE_INFINITY, Patience.DEFAULT);
  }

  /** Lets a caller show a sweep's size and progress. */
  public interface Watcher {
    /** Must call {@link Sweep#solve} unless there is nothing to solve. */
    void solve(Sweep sweep) throws IOException;

    /** Called before each round of the searches, with the number of their cases that are done. */
    default void searching(long done) {}
  }

  private StudyRun() {}

  /** Locks the directory, which may be new, and completes the study in it. */
  public static void complete(SparkSession spark, Study study, String directory)
      throws IOException {
    try (Run run = Run.start(directory, study, note -> {})) {
      complete(spark, run, Options.DEFAULT, Sweep::solve);
    }
  }

  /** Completes the study of a run that holds its directory already. Returns what searches found. */
  public static List<SearchOutcome> complete(
      SparkSession spark, Run run, Options options, Watcher watcher) throws IOException {
    try {
      return solveAndPublish(spark, run, options, watcher);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      // Only the driver can tell a directory that has gone from one that executors never saw.
      run.verify();
      throw e;
    }
  }

  private static List<SearchOutcome> solveAndPublish(
      SparkSession spark, Run run, Options options, Watcher watcher) throws IOException {
    Shipped<Workload> workload = Shipped.of(spark, workload(spark, run, options), Workload.class);
    Sweep sweep =
        new Sweep(
            spark, workload, MissingCases.find(spark, run.directory(), workload, options.redo()));
    Searches searches = new Searches(run.study().searches(), options.redo());
    LostExecutors.outlast(() -> searches.resuming(Sessions.own(spark), run.directory()));
    List<SearchOutcome> found;
    try (Compactor compactor = run.compactor()) {
      compactor.start();
      watcher.solve(sweep);
      CaseRounds rounds = new CaseRounds(spark, workload);
      found =
          searches.run(
              cases -> rounds.solve(cases, Map.of(Columns.SEARCHED, true)), watcher::searching);
    }
    LostExecutors.outlast(() -> run.publish(() -> Sessions.own(spark)));
    return found;
  }

  /** The bytes that one case may use on an executor of this session. */
  public static long memoryLimit(SparkSession spark) {
    return AdmittedSolver.budgetOf(Sessions.executorHeap(spark.sparkContext()));
  }

  static Workload workload(SparkSession spark, Run run, Options options) {
    SparkContext context = spark.sparkContext();
    Study study = run.study();
    int cores = Math.max(context.defaultParallelism(), context.isLocal() ? 1 : CLUSTER_CORES);
    Duration flushInterval = Duration.ofSeconds(cores <= FEW_CORES ? 10 : 25);
    long heap = Sessions.executorHeap(context);
    AdmittedSolver solver = new AdmittedSolver(study.meshFiles(), options.timeoutSeconds());
    List<CostGroup> groups = study.costGroups();
    Schedule schedule =
        new Schedule(
            groups.stream().mapToLong(CostGroup::size).toArray(),
            groups.stream()
                .mapToDouble(group -> OVERHEAD_SECONDS + solver.seconds(group.example(), heap))
                .toArray(),
            cores,
            // A batch that usually ends before the timer fires makes one file, not two.
            0.6 * flushInterval.toSeconds());
    return new Workload(
        study,
        study.meshFiles(),
        schedule,
        run.journalAddress(),
        options.timeoutSeconds(),
        flushInterval,
        options.patience());
  }
}
