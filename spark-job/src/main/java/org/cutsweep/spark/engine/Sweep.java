package org.cutsweep.spark.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;

/** Solves those cases of a study that a results directory lacks, one Spark task for each batch. */
public final class Sweep {
  /**
   * How far the sweep has come, counting whole batches.
   *
   * @param share the finished part of the estimated work, from 0 to 1
   */
  public record Progress(long cases, double share) {}

  /** With fewer cases left for each core, putting a slow one off would waste too large a share. */
  private static final int MANY_CASES_PER_CORE = 16;

  private final JavaSparkContext context;
  private final Shipped<Workload> workload;
  private final NavigableMap<Integer, BitSet> pending;
  private final long caseCount;
  private final double estimatedSeconds;
  private final BatchTask.Counters done;
  private boolean started;

  /** Takes what {@link MissingCases#find} gives. */
  Sweep(SparkSession spark, Shipped<Workload> workload, NavigableMap<Integer, BitSet> missing) {
    this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.workload = workload;
    this.pending = missing;
    Schedule schedule = workload.value().schedule();
    // A fresh run's batches also hold the second copy of a case that two blocks share.
    caseCount =
        Math.min(
            workload.value().study().caseCount(),
            missing.values().stream().mapToLong(BitSet::cardinality).sum());
    estimatedSeconds =
        missing.entrySet().stream()
            .mapToDouble(b -> b.getValue().cardinality() * schedule.secondsPerCase(b.getKey()))
            .sum();
    done =
        new BatchTask.Counters(
            context.sc().collectionAccumulator(),
            context.sc().collectionAccumulator(),
            context.sc().longAccumulator("cases"),
            context.sc().doubleAccumulator("estimated seconds"));
  }

  /** The number of cases to solve. */
  public long caseCount() {
    return caseCount;
  }

  /** May be asked from another thread while {@link #solve} runs. */
  public Progress progress() {
    return new Progress(
        Math.min(caseCount, done.cases().sum()),
        Math.min(1, done.seconds().sum() / estimatedSeconds));
  }

  /** Solves the cases. When this returns, each has a row in the journal. */
  public void solve() throws IOException {
    LostExecutors.outlast(this::solvePending);
    LostExecutors.outlast(this::solvePutOff);
  }

  private int solvePending() {
    done.batches().value().forEach(pending::remove);
    List<Tuple2<Integer, byte[]>> batches = new ArrayList<>();
    long waiting = pending.values().stream().mapToLong(BitSet::cardinality).sum();
    int tasksWithQueue = 0;
    for (int batch : workload.value().schedule().startingOrder(pending)) {
      BitSet wanted = Objects.requireNonNull(pending.get(batch));
      batches.add(new Tuple2<>(batch, wanted.toByteArray()));
      if (waiting >= (long) MANY_CASES_PER_CORE * context.defaultParallelism()) {
        tasksWithQueue++;
      }
      waiting -= wanted.cardinality();
    }
    BatchTask task = new BatchTask(workload, started, tasksWithQueue, done);
    started = true;
    return submit(batches, task);
  }

  /** Gives each of the slow cases a task of its own, and as long as it takes. */
  private int solvePutOff() {
    return submit(
        done.putOff().value().stream().distinct().sorted().map(this::alone).toList(),
        new BatchTask(workload, true, 0, done));
  }

  private Tuple2<Integer, byte[]> alone(long position) {
    Schedule schedule = workload.value().schedule();
    int batch = schedule.batchAt(position);
    BitSet one = new BitSet();
    one.set(Math.toIntExact(position - schedule.start(batch)));
    return new Tuple2<>(batch, one.toByteArray());
  }

  private int submit(List<Tuple2<Integer, byte[]>> batches, BatchTask task) {
    if (!batches.isEmpty()) {
      context.parallelize(batches, batches.size()).foreach(task);
    }
    return batches.size();
  }

  /**
   * Solves one batch on an executor. Its rows go to storage, so it returns nothing to the driver.
   *
   * @param resubmitted whether an earlier job may have stored a part of the batch
   * @param tasksWithQueue how many tasks, from the first, have so many cases behind them that a
   *     slow one should make way
   */
  private record BatchTask(
      Shipped<Workload> shipped, boolean resubmitted, int tasksWithQueue, Counters done)
      implements org.apache.spark.api.java.function.VoidFunction<Tuple2<Integer, byte[]>> {
    record Counters(
        CollectionAccumulator<Integer> batches,
        CollectionAccumulator<Long> putOff,
        LongAccumulator cases,
        DoubleAccumulator seconds)
        implements Serializable {}

    @Override
    public void call(Tuple2<Integer, byte[]> pending) throws IOException, InterruptedException {
      TaskContext task = TaskContext.get();
      Workload workload = shipped.value();
      int batch = pending._1();
      BitSet wanted = BitSet.valueOf(pending._2());
      long start = workload.schedule().start(batch);
      Workload.BatchResult result =
          workload.solve(
              batch,
              workload.positions(batch).filter(at -> wanted.get((int) (at - start))).iterator(),
              resubmitted || task.attemptNumber() > 0,
              task.partitionId() < tasksWithQueue,
              task::isInterrupted);
      done.batches().add(batch);
      result.putOff().forEach(done.putOff()::add);
      done.cases().add(result.stored());
      done.seconds().add(result.stored() * workload.schedule().secondsPerCase(batch));
    }
  }
}
