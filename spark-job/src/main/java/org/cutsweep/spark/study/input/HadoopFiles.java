package org.cutsweep.spark.study.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.BadInputException;

/**
 * Reaches Hadoop's file systems, for study files and results alike. It is a class of its own so
 * that reading a local study never loads Hadoop.
 */
public final class HadoopFiles {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  /** The setting that marks a Spark which cutsweep started, and to which no user adds settings. */
  public static final String OWN_SESSION = "spark.cutsweep.session";

  private static final ThreadLocal<StorageSettings> CALLERS = new ThreadLocal<>();

  /** Work with files. */
  public interface FileWork<T, E extends Exception> {
    /** Does it on the calling thread. */
    T run() throws E;
  }

  /** The Hadoop settings of a session, in a form that a task can take along. */
  public record StorageSettings(Map<String, String> values) implements Serializable {
    /** Does work that reaches its files with these settings. */
    public <T, E extends Exception> T applyTo(FileWork<T, E> work) throws E {
      StorageSettings outer = CALLERS.get();
      CALLERS.set(this);
      try {
        return work.run();
      } finally {
        CALLERS.set(outer);
      }
    }

    /** The values may hold secrets. */
    @Override
    public String toString() {
      return "storage settings";
    }
  }

  private HadoopFiles() {}

  /** Those that the session has now, be it the active one or not. */
  public static StorageSettings settingsOf(SparkSession spark) {
    Map<String, String> values = new HashMap<>();
    withRegion(configurationOf(spark)).forEach(one -> values.put(one.getKey(), one.getValue()));
    return new StorageSettings(values);
  }

  /** Does the work with the storage settings of this session. */
  public static <T> T withSettingsOf(SparkSession spark, FileWork<T, IOException> work)
      throws IOException {
    return settingsOf(spark).applyTo(work);
  }

  /** The Spark session that this JVM runs, as it does in a notebook. */
  public static Optional<SparkSession> runningSession() {
    scala.Option<SparkSession> session =
        SparkSession.getActiveSession().isDefined()
            ? SparkSession.getActiveSession()
            : SparkSession.getDefaultSession();
    return session.isDefined() && !session.get().sparkContext().isStopped()
        ? Optional.of(session.get())
        : Optional.empty();
  }

  /**
   * The Hadoop settings of the running Spark session. Without one they are those that Spark would
   * start with: Hadoop's own files, the {@code AWS_*} variables, and the {@code spark.hadoop.*}
   * settings, which spark-submit passes as system properties.
   */
  public static Configuration configuration() {
    StorageSettings callers = CALLERS.get();
    if (callers != null) {
      Configuration given = new Configuration();
      callers.values().forEach(given::set);
      return given;
    }
    SparkSession spark = runningSession().orElse(null);
    Configuration configuration;
    if (spark == null) {
      configuration = new Configuration();
      addAwsVariables(configuration);
      System.getProperties()
          .stringPropertyNames()
          .forEach(name -> setIfPrefixed(configuration, name, System.getProperty(name)));
    } else if (spark.sparkContext().getConf().contains(OWN_SESSION)) {
      // Asking for the session's own settings would start Spark SQL, which takes seconds.
      configuration = new Configuration(spark.sparkContext().hadoopConfiguration());
    } else {
      configuration = configurationOf(spark);
    }
    return withRegion(configuration);
  }

  private static Configuration withRegion(Configuration configuration) {
    String region = System.getenv("AWS_REGION");
    if (region != null) {
      configuration.setIfUnset("fs.s3a.endpoint.region", region);
    }
    return configuration;
  }

  /** With what {@code spark.conf.set} has added, with or without the prefix. */
  private static Configuration configurationOf(SparkSession spark) {
    Configuration configuration = spark.sessionState().newHadoopConf();
    SparkConf atStart = spark.sparkContext().getConf();
    new Configuration(configuration)
        .forEach(
            setting -> {
              if (!setting.getValue().equals(atStart.get(setting.getKey(), ""))) {
                setIfPrefixed(configuration, setting.getKey(), setting.getValue());
              }
            });
    return configuration;
  }

  private static void setIfPrefixed(Configuration configuration, String name, String value) {
    if (name.startsWith(SPARK_PREFIX)) {
      configuration.set(name.substring(SPARK_PREFIX.length()), value);
    }
  }

  /** As settings they reach the executors, which do not have the driver's environment. */
  private static void addAwsVariables(Configuration configuration) {
    Map<String, String> settingByVariable = new HashMap<>();
    settingByVariable.put("AWS_ENDPOINT_URL", "fs.s3a.endpoint");
    if (System.getenv("AWS_ACCESS_KEY_ID") != null
        && System.getenv("AWS_SECRET_ACCESS_KEY") != null) {
      settingByVariable.put("AWS_ACCESS_KEY_ID", "fs.s3a.access.key");
      settingByVariable.put("AWS_SECRET_ACCESS_KEY", "fs.s3a.secret.key");
      settingByVariable.put("AWS_SESSION_TOKEN", "fs.s3a.session.token");
    }
    settingByVariable.forEach(
        (variable, setting) -> {
          if (System.getenv(variable) != null) {
            configuration.set(setting, System.getenv(variable));
          }
        });
  }

  /**
   * The file system that holds a path.
   *
   * @throws BadInputException if the jars of its connector are missing
   */
  public static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    try {
      return path.getFileSystem(configuration);
    } catch (UnsupportedFileSystemException e) {
      String hint = "s3".equals(path.toUri().getScheme()) ? "Write s3a:// for S3. " : "";
      throw noConnector(path, e, hint);
    } catch (RuntimeException | NoClassDefFoundError e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw noConnector(path, e, "");
      }
      throw e;
    }
  }

  private static BadInputException noConnector(Path path, Throwable cause, String hint) {
    String scheme = String.valueOf(path.toUri().getScheme());
    String jars =
        scheme.startsWith("s3")
            ? "org.apache.hadoop:hadoop-aws:"
                + org.apache.hadoop.util.VersionInfo.getVersion()
                + " and its dependencies"
            : "the connector's jars";
    return new BadInputException(
        "cannot use "
            + path
            + ": no Hadoop connector for "
            + scheme
            + ":// is loaded. "
            + hint
            + "Set CUTSWEEP_JARS to a directory with "
            + jars
            + ", or give them to your own spark-submit with --jars. See docs/clusters.md.",
        cause);
  }

  /** The first files at any depth of a folder, by their paths from there; empty for no folder. */
  static Optional<List<String>> below(String uri, int mostFiles) throws IOException {
    Path path = new Path(uri);
    FileSystem files = fileSystem(path, configuration());
    if (!files.exists(path) || !files.getFileStatus(path).isDirectory()) {
      return Optional.empty();
    }
    String folder = files.makeQualified(path).toUri().getPath().replaceFirst("/*$", "/");
    List<String> names = new ArrayList<>();
    for (RemoteIterator<LocatedFileStatus> all = files.listFiles(path, true);
        all.hasNext() && names.size() < mostFiles; ) {
      names.add(all.next().getPath().toUri().getPath().substring(folder.length()));
    }
    return Optional.of(names);
  }

  static InputStream open(String uri) throws IOException {
    Path path = new Path(uri);
    return fileSystem(path, configuration()).open(path);
  }
}
