package org.cutsweep.spark.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.cli.table.Units;
import org.cutsweep.spark.engine.Sweep;
import org.cutsweep.spark.store.Ticker;

/** Shows a sweep's progress: a bar that is redrawn on a terminal, occasional lines elsewhere. */
final class ProgressDisplay implements AutoCloseable {
  private static final int BAR_WIDTH = 16;
  private static final String ERASE_LINE = "\r\033[K";
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double LONGEST_SILENCE_SECONDS = 600;
  private static final double EXECUTOR_PATIENCE_SECONDS = 30;

  /** The launcher sets this. Java cannot ask whether standard error is a terminal. */
  private static final boolean TERMINAL = Boolean.getBoolean("cutsweep.terminal");

  private final SparkContext context;
  private final Sweep sweep;
  private final PrintWriter err;

  private final Ticker ticker = new Ticker("cutsweep-progress");
  private final long start = System.nanoTime();
  private double nextLine = FIRST_LINE_SECONDS;
  private double share;
  private double expectedSeconds = Double.NaN;
  private boolean executorsChecked;
  private boolean closed;

  private ProgressDisplay(SparkContext context, Sweep sweep, PrintWriter err) {
    this.context = context;
    this.sweep = sweep;
    this.err = err;
  }

  static ProgressDisplay start(SparkSession spark, Sweep sweep, PrintWriter err) {
    ProgressDisplay display = new ProgressDisplay(spark.sparkContext(), sweep, err);
    display.ticker.every(Duration.ofMillis(250), display::update);
    return display;
  }

  private synchronized void update() {
    if (closed || context.isStopped()) {
      return;
    }
    double elapsed = elapsed();
    Sweep.Progress progress = sweep.progress();
    // Extrapolated only when a batch ends, so that the time counts down in between.
    if (progress.share() > share) {
      share = progress.share();
      expectedSeconds = elapsed / share;
    }
    checkExecutors(elapsed);
    String text = describe(progress, sweep.caseCount(), expectedSeconds - elapsed);
    if (TERMINAL) {
      err.print(ERASE_LINE + bar(share) + " " + text);
    } else if (elapsed >= nextLine) {
      err.println(text);
      nextLine = elapsed + Math.min(LONGEST_SILENCE_SECONDS, FIRST_LINE_SECONDS + elapsed / 4);
    }
    err.flush();
  }

  /** With Spark's log off, a cluster that grants nothing would look like a slow study. */
  private void checkExecutors(double elapsed) {
    if (!executorsChecked && elapsed > EXECUTOR_PATIENCE_SECONDS) {
      executorsChecked = true;
      if (!context.isLocal() && context.statusTracker().getExecutorInfos().length <= 1) {
        err.println(
            overBar("No executor has joined yet. Is a worker free, with spark.executor.memory?"));
      }
    }
  }

  /** The line as it is printed while a bar may be showing. */
  static String overBar(String line) {
    return TERMINAL ? ERASE_LINE + line : line;
  }

  static String bar(double share) {
    int filled = (int) (share * BAR_WIDTH);
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "]";
  }

  /** The percentage is of the estimated work, so it runs ahead of the count of cases. */
  static String describe(Sweep.Progress progress, long cases, double secondsLeft) {
    return String.format(
        Locale.ROOT,
        "%d%%, %,d of %s%s",
        (int) (100 * progress.share()),
        progress.cases(),
        Units.cases(cases),
        secondsLeft >= 1 ? ", about " + Durations.format(secondsLeft) + " left" : "");
  }

  private double elapsed() {
    return (System.nanoTime() - start) * 1e-9;
  }

  /** Replaces the bar by the time taken. */
  void finish() {
    close();
    err.println("Solved " + Units.cases(sweep.caseCount()) + " in " + Durations.format(elapsed()));
  }

  @Override
  public synchronized void close() {
    if (!closed && TERMINAL) {
      err.print(ERASE_LINE);
      err.flush();
    }
    closed = true;
    ticker.close();
  }
}
