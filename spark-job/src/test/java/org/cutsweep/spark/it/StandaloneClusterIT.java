package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandaloneClusterIT {
  private static final Pattern TASK_START = Pattern.compile("Starting task .*executor (\\d+),");

  @TempDir Path directory;

  @AfterEach
  void stopCluster() throws Exception {
    cluster("stop").succeed();
    assertThat(cluster("status").exitCode()).isEqualTo(1);
  }

  @Test
  void freshAndResumedRunsEachSurviveTwentyLostExecutors() throws Exception {
    String master = cluster("start").succeed().out().strip();
    assertThat(master).startsWith("spark://127.0.0.1:");
    Path out = directory.resolve("out");
    Path study = Reference.writeTo(directory);
    try (Child fresh = run("", study, "level=0", "--out", out, "--master", master, "--no-report")) {
      killBusyExecutors(fresh, 20);
      assertThat(fresh.succeed().err()).contains("Solved 122 cases");
    }

    String eager =
        Reference.AS_IF_LARGE + " -Dspark.speculation=true -Dspark.speculation.multiplier=0.1";
    try (Child resumed = run(eager, study, "--out", out, "--master", master)) {
      resumed.await(() -> resumed.err().contains("122 already stored"));
      // Executors must get the mesh from the driver.
      Files.delete(directory.resolve("disc.msh"));
      killBusyExecutors(resumed, 20);
      resumed.await(() -> Reference.journalFiles(out, 2) >= 2);
      executors().findAny().ifPresent(ProcessHandle::destroyForcibly);
      assertThat(resumed.succeed().err()).contains("Report: ");
    }
    Reference.assertSameRows(out);

    Path small = Files.writeString(directory.resolve("small.conf"), "sweep { penalty = 0.002 }");
    String site = "spark.app.name named-by-the-site";
    Child recipe =
        Child.submit(directory, "spark", site, master, "run", small, "--out", out, "--strict");
    assertThat(recipe.exitCode()).as(recipe.err()).isEqualTo(3);
    assertThat(Files.readString(directory.resolve("cluster/master.log")))
        .contains("Registering app named-by-the-site");
  }

  private Child run(String options, Object... arguments) throws IOException {
    return new Child(
        directory,
        Map.of("CUTSWEEP_LOG", "info", "CUTSWEEP_JAVA_OPTS", options),
        Stream.concat(Stream.of(Child.LAUNCHER, "run"), Stream.of(arguments)).toArray());
  }

  /**
   * Kills each executor as soon as the driver gives it a batch, so that every loss fails a task.
   */
  private void killBusyExecutors(Child run, int count) throws Exception {
    Set<String> killed = new HashSet<>();
    run.await(
        () -> {
          String log = run.err();
          int solving = log.indexOf(" to solve");
          Matcher task = TASK_START.matcher(solving < 0 ? "" : log.substring(solving));
          while (killed.size() < count && task.find()) {
            String id = "--executor-id " + task.group(1) + " ";
            if (killed.add(id)) {
              executors()
                  .filter(executor -> Child.commandLine(executor).contains(id))
                  .forEach(ProcessHandle::destroyForcibly);
            }
          }
          return killed.size() == count;
        });
    run.await(() -> run.err().split("Lost executor", -1).length > count);
  }

  private Stream<ProcessHandle> executors() throws IOException {
    List<ProcessHandle> found = new ArrayList<>();
    for (String worker : List.of("worker-1", "worker-2")) {
      String pid = Files.readString(directory.resolve("cluster/" + worker + ".pid")).strip();
      ProcessHandle.of(Long.parseLong(pid)).orElseThrow().children().forEach(found::add);
    }
    return found.stream();
  }

  private Child cluster(String action) throws IOException {
    return Child.cluster(directory, action);
  }
}
