package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandaloneClusterIT {
  @TempDir Path directory;

  @AfterEach
  void stopCluster() throws Exception {
    cluster("stop").succeed();
    assertThat(cluster("status").exitCode()).isEqualTo(1);
  }

  @Test
  void aStudySurvivesAKilledExecutorAndSpeculation() throws Exception {
    String master = cluster("start").succeed().out().strip();
    assertThat(master).startsWith("spark://127.0.0.1:");
    Path out = directory.resolve("out");
    Map<String, String> eager =
        Map.of(
            "CUTSWEEP_LOG",
            "warn",
            "CUTSWEEP_JAVA_OPTS",
            "-Dspark.speculation=true -Dspark.speculation.multiplier=0.1");
    Path study = Reference.writeTo(directory);

    try (Child run =
        new Child(
            directory, eager, Child.LAUNCHER, "run", study, "--out", out, "--master", master)) {
      run.await(() -> Files.exists(out.resolve("manifest.json")));
      // Executors must get the mesh from the driver.
      Files.delete(directory.resolve("disc.msh"));
      run.await(() -> Reference.journalFiles(out, 1) >= 2);
      assertThat(executorsOf("worker-1")).singleElement().matches(ProcessHandle::destroyForcibly);
      assertThat(out.resolve("cases")).doesNotExist();

      assertThat(run.succeed().err()).contains("Lost executor", "Report: ");
    }
    Reference.assertSameRows(out);

    Child recipe =
        new Child(
            directory,
            Child.withSpark("spark", "2.13"),
            Child.PROJECT.resolve("deploy/submit"),
            master,
            "run",
            Files.writeString(directory.resolve("small.conf"), "sweep { k = 5 }"),
            "--out",
            out);
    assertThat(recipe.succeed().err()).contains("Solved 1 case", "Report: ");
    assertThat(Files.readString(directory.resolve("cluster/master.log")))
        .contains("Registering app cutsweep small");
  }

  private List<ProcessHandle> executorsOf(String worker) throws IOException {
    long pid =
        Long.parseLong(Files.readString(directory.resolve("cluster/" + worker + ".pid")).strip());
    return ProcessHandle.of(pid).orElseThrow().children().toList();
  }

  private Child cluster(String action) throws IOException {
    Map<String, String> environment =
        Map.of(
            "CUTSWEEP_CLUSTER_DIR",
            directory.resolve("cluster").toString(),
            "CUTSWEEP_CLUSTER_PORT",
            "0");
    return new Child(directory, environment, Child.PROJECT.resolve("deploy/local-cluster"), action);
  }
}
