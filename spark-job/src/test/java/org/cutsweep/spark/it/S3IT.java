package org.cutsweep.spark.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies and results on an S3 server. */
class S3IT {
  private static final String STUDY = "s3a://bucket/reference.conf";
  private static final String OUT = "s3a://bucket/out";

  @TempDir Path directory;

  @Test
  void aMissingConnectorIsNamedWithTheWayToLoadIt() throws Exception {
    Child plan = Child.cutsweep(directory, "plan", STUDY);
    assertThat(plan.exitCode()).isEqualTo(2);
    assertThat(plan.err()).contains("CUTSWEEP_JARS", "hadoop-aws").doesNotContain("Exception");
  }

  @Test
  void aStudyIsReadFromAndWrittenToS3AlsoByWorkersWithoutKeys() throws Exception {
    try (S3Server s3 = new S3Server(directory)) {
      s3.makeBucket();
      s3.put(Reference.writeTo(directory));
      s3.put(directory.resolve("disc.msh"));

      // The driver publishes the first run, and an executor the second.
      String options = "-D" + String.join(" -D", s3.settings());
      cutsweep(options, "run", STUDY, "level=0", "--out", OUT);
      try {
        String master = Child.cluster(directory, "start").succeed().out().strip();
        options += " -Dspark.cores.max=1 " + Reference.AS_IF_LARGE;
        assertThat(cutsweep(options, "run", STUDY, "--out", OUT, "--master", master).err())
            .contains("122 already stored", "Report: " + OUT + "/report.html");
      } finally {
        Child.cluster(directory, "stop").succeed();
      }

      Path copy = s3.download("out");
      Reference.assertSameRows(copy);
      assertThat(copy.resolve("_cutsweep/journal")).doesNotExist();
      String id =
          Duck.query("SELECT case_id FROM " + Duck.files(copy, "cases/*") + " WHERE mesh <> 'box'")
              .get(0);
      // A command without Spark finds the settings in the defaults file too.
      String defaults =
          "-Dcutsweep.defaults=" + Files.write(directory.resolve("defaults"), s3.settings());
      assertThat(cutsweep(defaults, "solve", "--from", OUT, id, "--format=json").out())
          .contains(id, "\"ok\"");
    }
    assertThat(filesWithTheSecret()).containsExactly(directory.resolve("s3proxy.conf"));
  }

  /** Of the results, all that the commands printed, and the logs of the cluster. */
  private List<Path> filesWithTheSecret() throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.toString().endsWith(".jar")
            && Files.readString(file, ISO_8859_1).contains(S3Server.SECRET)) {
          found.add(file);
        }
      }
    }
    return found;
  }

  private Child cutsweep(String options, Object... arguments) throws Exception {
    Map<String, String> environment = new HashMap<>(S3Server.CLIENT_VARIABLES);
    environment.put("CUTSWEEP_JAVA_OPTS", options);
    return new Child(
            directory,
            environment,
            Stream.concat(Stream.of(Child.LAUNCHER), Stream.of(arguments)).toArray())
        .succeed();
  }
}
