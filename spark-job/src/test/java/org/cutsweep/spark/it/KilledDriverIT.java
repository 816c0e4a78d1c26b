package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledDriverIT {
  @TempDir Path directory;

  @Test
  void theSameCommandFinishesTheStudyAndSolvesNothingTwice() throws Exception {
    Path out = directory.resolve("out");
    Object[] command = {"run", Reference.writeTo(directory), "--out", out};

    try (Child first = Child.cutsweep(directory, command)) {
      first.await(() -> Reference.journalFiles(out, 1) > 0);
      // Frozen, it stays in mid-run for as long as the other commands take.
      first.signal("STOP");
      Child second = Child.cutsweep(directory, command);
      assertThat(second.exitCode()).isEqualTo(2);
      assertThat(second.err()).contains("another run is writing");
      assertThat(Child.cutsweep(directory, "status", out).succeed().out())
          .contains("running", "missing  " + (Reference.CASES - stored(out).size()) + "\n");
      first.signal("KILL");
      assertThat(first.exitCode()).isEqualTo(137);
    }
    List<String> afterKill = stored(out);
    assertThat(afterKill).hasSizeBetween(1, Reference.CASES - 1);
    Child count =
        Child.cutsweep(directory, "sql", out, "SELECT count(*) FROM cases", "--format=csv");
    assertThat(count.succeed().out().lines().skip(1)).containsExactly("" + afterKill.size());

    try (Child third = Child.cutsweep(directory, command)) {
      third.await(() -> Reference.journalFiles(out, 2) > 0);
      third.signal("TERM");
      assertThat(third.exitCode()).isEqualTo(143);
      assertThat(third.err()).contains("Interrupted").doesNotContain("Waiting", "error", "\tat ");
    }
    assertThat(out.resolve("_cutsweep/locks")).isEmptyDirectory();
    List<String> afterInterrupt = stored(out);
    assertThat(afterInterrupt).containsAll(afterKill).hasSizeLessThan(Reference.CASES);

    assertThat(Child.cutsweep(directory, command).succeed().err())
        .contains(afterInterrupt.size() + " already stored");
    Reference.assertSameRows(out);
    // A case that was solved again would have another time.
    assertThat(Duck.query("SELECT case_id, seconds FROM " + Duck.files(out, "cases/*")))
        .containsAll(afterInterrupt);
    assertThat(Files.exists(out.resolve("_cutsweep/journal"))).isFalse();
  }

  private static List<String> stored(Path out) throws Exception {
    return Duck.query(
        "SELECT case_id, seconds FROM " + Duck.files(out, "_cutsweep/journal/**/*.parquet"));
  }
}
