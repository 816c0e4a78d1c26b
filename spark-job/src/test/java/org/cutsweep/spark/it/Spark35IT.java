package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The jar that was built against Spark 4 and Scala 2.13, under spark-submit 3.5 with Scala 2.12.
 */
class Spark35IT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir Path directory;

  @Test
  void theSameJarGivesTheSameRows() throws Exception {
    Path study = Reference.writeTo(directory);
    Path out = directory.resolve("out");

    assertThat(submit("run", study, "level=0", "k=2", "--out", out).succeed().out())
        .contains("error_l2");
    Child run = submit("run", study, "--out", out).succeed();

    assertThat(run.err()).contains("Running Spark version 3.5.", "62 already stored", "Report: ");
    Reference.assertSameRows(out);
    assertThat(submit("status", out).succeed().out()).contains("finished", "1 indefinite");
    String query = "SELECT params, array(k) AS ks FROM summary WHERE k = 3 ORDER BY level LIMIT 1";
    assertThat(submit("sql", Reference.results(), query, "--format=json").succeed().out())
        .contains("\"petals\":5", "\"ks\":[3]");
  }

  /** What bin/spark-submit does: the launcher's Main prints a command, which is then run. */
  private Child submit(Object... arguments) throws IOException, InterruptedException {
    Path home = TARGET.resolve("spark-3.5");
    Map<String, String> environment =
        Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.12");
    Stream<Object> launcher =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            home + "/jars/*",
            "org.apache.spark.launcher.Main",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "--driver-java-options",
            "--add-modules=jdk.incubator.vector",
            TARGET.resolve("cutsweep.jar"));
    Path scratch = Files.createTempDirectory(directory, "submit");
    String printed =
        new Child(scratch, environment, Stream.concat(launcher, Stream.of(arguments)).toArray())
            .succeed()
            .out();
    // A line with one NUL comes first, and a NUL ends each word.
    String[] command = printed.substring(printed.indexOf('\n') + 1).split("\0", 0);
    return new Child(scratch, environment, (Object[]) command);
  }
}
