package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @TempDir Path directory;

  @Test
  void theArchiveRunsAnywhereThroughALinkInAnAsciiLocale() throws Exception {
    String name = "cutsweep-" + System.getProperty("cutsweep.version");
    Path place = Files.createDirectory(directory.resolve("mes outils préférés"));
    Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
    new Child(place, Map.of(), "tar", "xzf", archive).succeed();
    Path home = place.resolve(name);
    Path link =
        Files.createSymbolicLink(
            directory.resolve("cs"), directory.relativize(home.resolve("deploy/cutsweep")));
    Path work = Files.createDirectory(directory.resolve("thèse 2"));

    Child run =
        new Child(
                work,
                Map.of("LC_ALL", "C"),
                link,
                "run",
                home.resolve("conf/paper.conf"),
                "k=1",
                "level=0..1",
                "--out=été")
            .succeed();

    assertThat(run.err()).contains("Report: été/report.html").doesNotContain("Building");
    assertThat(Duck.query("SELECT count(eoc_l2) FROM " + Duck.files(work, "été/cases/*")))
        .containsExactly("1");
    assertThat(home.resolve("README.md")).exists();
    assertThat(home.resolve("docs/clusters.md")).exists();
  }
}
