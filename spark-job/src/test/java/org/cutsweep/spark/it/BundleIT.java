package org.cutsweep.spark.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The jar that Maven installs. */
class BundleIT {
  private static final Path JAR = Child.target("cutsweep.jar");

  @Test
  void itsNoticeCoversEverythingThatItBundles() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      String notice =
          new String(jar.getInputStream(jar.getEntry("META-INF/NOTICE")).readAllBytes(), UTF_8);
      List<String> covered = matches("(?<=, in |, moved to )\\S+/", notice);

      assertThat(jar.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.matches("(?!org/cutsweep/(core|spark)/).*\\.(class|js)"))
          .isNotEmpty()
          .allMatch(name -> covered.stream().anyMatch(name::startsWith));
      assertThat(matches("licenses/\\S+\\.txt", notice))
          .isNotEmpty()
          .allMatch(name -> jar.getEntry("META-INF/" + name) != null);
    }
  }

  @Test
  void itsPomAsksForNothingThatItBundles() throws IOException {
    assertThat(
            Files.readString(Path.of("dependency-reduced-pom.xml"))
                .replaceFirst("(?s)<build>.*?</build>", ""))
        .contains("spark-sql")
        .doesNotContain(
            "solver-core", "<artifactId>picocli", "<artifactId>config", "<artifactId>echarts");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }
}
