package org.cutsweep.spark.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.study.input.HadoopFiles;
import org.jspecify.annotations.Nullable;

/**
 * Provides Spark sessions with the settings that cutsweep needs, and leaves the user's in place.
 */
public final class Sessions {
  private static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final Pattern COLLECTOR = Pattern.compile("\\+Use\\w+GC");
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d*)(\\s*,\\s*\\d+)?])?|local-cluster\\[.+]"
              + "|spark://[^/]+:\\d+|yarn|k8s://.+");
  private static final Pattern ON_THIS_MACHINE =
      Pattern.compile("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+");

  /** Marks a session that has cutsweep's SQL settings. */
  private static final String OWN = HadoopFiles.OWN_SESSION;

  /** The results would be wrong without these, so they replace the user's. */
  private static final Map<String, String> REQUIRED_SQL =
      Map.of(
          // Spark 3.5 and 4 differ in this default, and the orders rely on x / 0 being null.
          "spark.sql.ansi.enabled",
          "false",
          // Skipping a file would drop rows without a word.
          "spark.sql.files.ignoreMissingFiles",
          "false",
          "spark.sql.files.ignoreCorruptFiles",
          "false",
          OWN,
          "true");

  /** A session for one command. Closing it stops Spark only if Spark was started for it. */
  public record Lease(SparkSession spark, boolean started) implements AutoCloseable {
    @Override
    public void close() {
      if (started) {
        spark.stop();
      }
    }
  }

  private Sessions() {}

  /**
   * Refuses a master URL that Spark would, without starting Spark.
   *
   * @throws BadInputException if it has none of the known forms
   */
  public static void checkMaster(@Nullable String master) {
    if (master == null) {
      return;
    }
    if (!MASTER.matcher(master).matches()) {
      throw new BadInputException(
          "--master must be local[N], local[*] or spark://HOST:PORT, not " + master);
    }
    boolean needsSubmit = master.equals("yarn") || master.startsWith("k8s:");
    if (needsSubmit && !master.equals(System.getProperty("spark.master"))) {
      throw new BadInputException(
          "for " + master + ", give --master to the cluster's spark-submit: see docs/clusters.md");
    }
  }

  /**
   * Starts Spark, unless this JVM runs it already. Without a master it is the one given to
   * spark-submit, or else {@code local[*]}.
   */
  public static Lease lease(String appName, @Nullable String master) {
    Optional<SparkSession> running = HadoopFiles.runningSession();
    return running.isPresent()
        ? new Lease(privateCopy(running.get()), false)
        : new Lease(
            SparkSession.builder().config(configuration(appName, master)).getOrCreate(), true);
  }

  /** As {@link #lease}, for a caller that stops Spark itself. */
  public static SparkSession open(String appName, @Nullable String master) {
    return lease(appName, master).spark();
  }

  /** A session on the same executors with cutsweep's SQL settings. The given one is unchanged. */
  public static SparkSession own(SparkSession spark) {
    return spark.sparkContext().getConf().contains(OWN) ? spark : privateCopy(spark);
  }

  private static SparkSession privateCopy(SparkSession spark) {
    SparkSession copy = spark.newSession();
    SparkConf given = spark.sparkContext().getConf();
    sqlDefaults(given.get("spark.master"))
        .forEach((key, value) -> copy.conf().set(key, given.get(key, value)));
    REQUIRED_SQL.forEach((key, value) -> copy.conf().set(key, value));
    return copy;
  }

  /** Whether a session from {@link #lease} would solve in this JVM. */
  public static boolean isLocal(@Nullable String master) {
    return Objects.requireNonNullElse(master, System.getProperty("spark.master", "local"))
        .matches("local(\\[.*)?");
  }

  /** The bytes of heap in which cases are solved. */
  static long executorHeap(SparkContext context) {
    return context.isLocal()
        ? Runtime.getRuntime().maxMemory()
        : context.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20;
  }

  static SparkConf configuration(String appName, @Nullable String master) {
    SparkConf conf = new SparkConf();
    conf.setMaster(master != null ? master : conf.get("spark.master", "local[*]"));
    // Without --name, spark-submit names the application after its main class or its jar.
    String given = conf.get("spark.app.name", "");
    if (given.isEmpty() || given.startsWith("org.cutsweep.") || given.endsWith(".jar")) {
      conf.setAppName(appName);
    }
    conf.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    // Spark sends classes of its own that it has not registered, and only at some sizes.
    conf.set("spark.kryo.registrationRequired", "false");
    append(conf, "spark.kryo.registrator", ",", KryoClasses.class.getName());
    append(conf, EXECUTOR_OPTIONS, " ", VECTOR_MODULE);
    // The JVM refuses to start with two collectors.
    String executorOptions =
        conf.get(EXECUTOR_OPTIONS) + " " + conf.get("spark.executor.defaultJavaOptions", "");
    if (!COLLECTOR.matcher(executorOptions).find()) {
      append(conf, EXECUTOR_OPTIONS, " ", "-XX:+UseParallelGC");
    }
    String chosenMaster = conf.get("spark.master");
    REQUIRED_SQL.forEach(conf::set);
    sqlDefaults(chosenMaster).forEach(conf::setIfMissing);
    defaults().forEach(conf::setIfMissing);
    if (ON_THIS_MACHINE.matcher(chosenMaster).matches()) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (chosenMaster.equals("yarn") || chosenMaster.startsWith("k8s:")) {
      growWithTheWork(conf);
    }
    if (!hasOwnLogConfiguration()) {
      conf.setIfMissing("spark.log.level", "WARN");
    }
    return conf;
  }

  /** These masters grant two executors unless they are asked for more. */
  private static void growWithTheWork(SparkConf conf) {
    String dynamic = "spark.dynamicAllocation.";
    if (!conf.contains("spark.executor.instances") && !conf.contains(dynamic + "enabled")) {
      conf.set(dynamic + "enabled", "true");
      conf.setIfMissing(dynamic + "shuffleTracking.enabled", "true");
      conf.setIfMissing(dynamic + "maxExecutors", "256");
    }
  }

  private static Map<String, String> defaults() {
    return Map.of(
        // Tasks must start in order, the dearest first, and read next to nothing.
        "spark.locality.wait", "0",
        "spark.shuffle.reduceLocality.enabled", "false",
        "spark.ui.showConsoleProgress", "false",
        "spark.executor.memory", "2g",
        // The heap belongs to the solver. Spark only shuffles rows, and spills them when it must.
        "spark.memory.fraction", "0.3",
        // A lost executor costs only the last few seconds of work, so try again often.
        "spark.task.maxFailures", "10",
        "spark.stage.maxConsecutiveAttempts", "10",
        // No table is ever made, but Spark would create this in the working directory.
        "spark.sql.warehouse.dir",
            Path.of(System.getProperty("java.io.tmpdir")).toUri().toString());
  }

  private static Map<String, String> sqlDefaults(String master) {
    Map<String, String> settings = new HashMap<>();
    // Compiling a class for each stage of these wide rows takes longer than it saves.
    settings.put("spark.sql.codegen.wholeStage", "false");
    // A file of the journal is tiny, and Spark would plan a task for every 32 of them.
    settings.put("spark.sql.files.openCostInBytes", "262144");
    // The driver has just listed the same files, and is quicker at it than a job.
    settings.put("spark.sql.sources.parallelPartitionDiscovery.threshold", "100000");
    if (isLocal(master)) {
      int cores = Runtime.getRuntime().availableProcessors();
      settings.put("spark.sql.shuffle.partitions", String.valueOf(2 * cores));
    }
    return settings;
  }

  private static void append(SparkConf conf, String key, String separator, String value) {
    String present = conf.get(key, "");
    if (!present.contains(value)) {
      conf.set(key, present.isBlank() ? value : present + separator + value);
    }
  }

  private static boolean hasOwnLogConfiguration() {
    return System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null
        || ClassLoader.getSystemResource("log4j2.properties") != null
        || ClassLoader.getSystemResource("log4j2.xml") != null;
  }
}
