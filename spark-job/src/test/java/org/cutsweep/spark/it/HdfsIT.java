package org.cutsweep.spark.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
  @TempDir Path directory;

  @Test
  void aStudyIsReadFromAndWrittenToHdfs() throws Exception {
    Path inputs = Files.createDirectory(directory.resolve("inputs"));
    Reference.writeTo(inputs);
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), directory.resolve("dfs").toFile())
            .build()) {
      FileSystem hdfs = cluster.getFileSystem();
      hdfs.copyFromLocalFile(true, hadoop(inputs), hadoop("/my études"));
      String root = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
      String study = root + "/my études/reference.conf";
      String out = root + "/my études/out";

      // Two runs, since replacing a file is where HDFS differs from a local disk.
      Child.cutsweep(directory, "run", study, "level=0", "--out", out).succeed();
      assertThat(Child.cutsweep(directory, "run", study, "--out", out).succeed().err())
          .contains("122 already stored", "Report: " + out + "/report.html");

      Path copy = directory.resolve("copy");
      hdfs.copyToLocalFile(false, hadoop(out), hadoop(copy), true);
      Reference.assertSameRows(copy);

      hdfs.delete(hadoop("/my études/disc.msh"), false);
      String id =
          Duck.query("SELECT case_id FROM " + Duck.files(copy, "cases/*") + " WHERE mesh <> 'box'")
              .get(0);
      assertThat(
              Child.cutsweep(directory, "solve", "--from", out, id, "--format=json")
                  .succeed()
                  .out())
          .contains(id, "\"ok\"");
    }
  }

  private static org.apache.hadoop.fs.Path hadoop(Object path) {
    return new org.apache.hadoop.fs.Path(path.toString());
  }
}
