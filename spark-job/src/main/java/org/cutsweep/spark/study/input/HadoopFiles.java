package org.cutsweep.spark.study.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.BadInputException;

/**
 * Reaches Hadoop's file systems, for study files and results alike. It is a class of its own so
 * that reading a local study never loads Hadoop.
 */
public final class HadoopFiles {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  private HadoopFiles() {}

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
   * The Hadoop settings of the running Spark session. Without one they are Hadoop's own files and
   * the {@code spark.hadoop.*} settings, which spark-submit passes as system properties.
   */
  public static Configuration configuration() {
    Configuration configuration =
        runningSession()
            .map(spark -> new Configuration(spark.sparkContext().hadoopConfiguration()))
            .orElseGet(Configuration::new);
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(SPARK_PREFIX)) {
        configuration.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name));
      }
    }
    return configuration;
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
