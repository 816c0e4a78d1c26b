package org.cutsweep.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "thesis.tex    | words             | holds other files such as thesis.tex",
        ".gitignore    | words             | holds other files",
        "manifest.json | {\"name\":\"app\"} | another program's",
        "manifest.json | [1, 2]            | another program's",
        "manifest.json | ''                | another program's",
        "manifest.json | {\"program\":     | not JSON",
        "manifest.json | {\"program\":\"cutsweep\",\"format_version\":4} | format version 4, newer"
      })
  void aDirectoryThatIsNotOursIsLeftUntouched(String name, String content, String reason)
      throws IOException {
    Files.writeString(directory.resolve(name), content);

    assertThatThrownBy(() -> Rows.start(directory))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);

    assertThat(directory.toFile().list()).containsExactly(name);
    assertThat(directory.resolve(name)).hasContent(content);
  }

  @Test
  void aFileIsNoDirectory() throws IOException {
    Path file = Files.writeString(directory.resolve("notes"), "mine");

    assertThatThrownBy(() -> Rows.start(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is a file");
  }

  @Test
  void anUnknownSchemeIsBadInput() {
    assertThatThrownBy(() -> ResultsDirectory.open("nosuch:///results"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nosuch");
  }

  @Test
  void theManifestListsEachStudyOnceWithTheLatestLast() throws IOException {
    for (String k : List.of("k=1", "k=3", "k=1")) {
      Run.start(directory.toString(), Study.load(null, List.of(k)), note -> {}).close();
    }

    Manifest manifest = ResultsDirectory.open(directory.toString()).manifest();

    assertThat(manifest.studies()).extracting(study -> study.caseAt(0).k()).containsExactly(3, 1);
    assertThat(manifest.runs()).isEqualTo(3);
  }

  @Test
  void aRunThatDiedWhileReplacingTheManifestLosesNothing() throws IOException {
    Rows.start(directory).close();
    Files.move(directory.resolve("manifest.json"), directory.resolve("_cutsweep/manifest.next"));

    assertThat(ResultsDirectory.open(directory.toString()).manifest().runs()).isEqualTo(1);
    try (Run next = Rows.start(directory)) {
      assertThat(next.directory().manifest().runs()).isEqualTo(2);
    }
    assertThat(directory.resolve("manifest.json")).exists();
  }
}
