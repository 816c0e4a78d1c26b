package org.cutsweep.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves on meshes as the program gmsh makes them, which must be on the path. */
class GmshIT {
  /** It is linear on each side of a plane, so every mesh holds it exactly. */
  private static final List<String> KINKED =
      List.of("level_set=x-0.43", "u1=phi/alpha1+y", "u2=phi/alpha2+y", "--format=json");

  @TempDir Path directory;
  private int meshes;

  @ParameterizedTest
  @CsvSource({"1, 0.5", "1, 1", "2, 1", "3, 0.7"})
  void rectanglesOfEverySizeAreSolved(double width, double height) throws Exception {
    for (double size : new double[] {0.2, 0.1, 0.07, 0.05, 0.03}) {
      assertExact(
          mesh(2, "Rectangle(1) = {0, 0, 0, " + width + ", " + height + "};" + sized(size)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.1;",
        "Disk(1) = {0.5, 100, 0, 0.5, 0.3}; Mesh.MeshSizeMax = 0.04; Mesh.Algorithm = 5;",
        "Rectangle(1) = {0, 0, 0, 2.2, 0.41}; Disk(2) = {0.2, 0.2, 0, 0.05};"
            + " BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}"
            + " Mesh.MeshSizeMax = 0.04;",
        "Disk(1) = {0, 0, 0, 1}; Rectangle(2) = {0.2, -0.2, 0, 0.5, 0.4};"
            + " BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}"
            + " Mesh.MeshSizeMax = 0.08;",
        "Rectangle(1) = {0, 0, 0, 1, 1}; MeshSize{:} = 0.15; MeshSize{1} = 0.0005;",
        "Rectangle(1) = {0, 0, 0, 1, 1}; Transfinite Curve{:} = 25 Using Progression 1.1;",
        "Rectangle(1) = {0, 0, 0, 1, 0.3}; Transfinite Curve{:} = 14; Transfinite Surface{1};"
      })
  void discsHolesAndGradedMeshesAreSolved(String geometry) throws Exception {
    assertExact(mesh(2, geometry));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Box(1) = {0, 0, 0, 1, 1, 1}; Mesh.MeshSizeMax = 0.3;",
        "Box(1) = {0, 0, 0, 1, 1, 1}; Mesh.MeshSizeMax = 0.17;",
        "Box(1) = {0, 0, 0, 1, 0.5, 0.3}; MeshSize{:} = 0.2; MeshSize{1} = 0.01;",
        "Box(1) = {0, 0, 0, 1, 1, 1}; Sphere(2) = {0.7, 0.5, 0.5, 0.2};"
            + " BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;} Mesh.MeshSizeMax = 0.2;"
      })
  void cubesAreSolved(String geometry) throws Exception {
    assertExact(mesh(3, geometry));
  }

  @Test
  void aStudyOnARectangleRunsOnSpark() throws Exception {
    Path mesh = Path.of("../solver-core/src/test/resources/gmsh/rectangle.msh");
    Files.copy(mesh, directory.resolve("rectangle.msh"));
    Path study =
        Files.writeString(
            directory.resolve("study.conf"),
            "sweep { mesh = rectangle.msh, level_set = \"x-0.43\", k = 2, level = [0, 1, 2] }");
    List<JsonNode> rows =
        Commands.succeeding("run", study, "--out", directory.resolve("out"), "--format=json")
            .json();
    assertThat(rows).hasSize(3);
    assertThat(rows.get(2).get("eoc_l2").doubleValue()).isBetween(2.8, 3.2);
  }

  @Test
  void periodicLinksAreUsedOrWarnedOf() throws Exception {
    Path mesh =
        mesh(
            2,
            "Rectangle(1) = {0, 0, 0, 1, 1}; Periodic Curve{2} = {4} Translate {1, 0, 0};"
                + sized(0.08));
    String wave = "sin(2*pi*x)*y";
    List<JsonNode> rows =
        Commands.succeeding(
                "solve",
                "mesh=" + mesh,
                "periodic=none,x",
                "level_set=y-0.5-0.1*sin(2*pi*x)",
                "u1=phi*" + wave + "/alpha1",
                "u2=phi*" + wave + "/alpha2",
                "level=1..2",
                "--format=json")
            .json();
    assertThat(rows).hasSize(4);
    for (JsonNode row : rows) {
      boolean joined = row.path("periodic").asText().equals("x");
      assertThat(row.get("warnings").toString().contains("mesh_file")).isNotEqualTo(joined);
      if (row.get("level").intValue() == 2) {
        assertThat(row.get("eoc_l2").doubleValue()).isBetween(2.8, 3.2);
      }
    }
  }

  private static String sized(double size) {
    return " Mesh.MeshSizeMax = " + size + ";";
  }

  private static void assertExact(Path mesh) throws IOException {
    List<Object> command = new ArrayList<>(List.of("solve", "mesh=" + mesh, "k=1", "level=0..1"));
    command.addAll(KINKED);
    // Harmonic weights and a ghost penalty keep slivers and graded cells stable.
    command.addAll(List.of("weights=harmonic", "ghost_penalty=0.1", "penalty=100"));
    List<JsonNode> rows = Commands.succeeding(command.toArray()).json();
    assertThat(rows).hasSize(2);
    for (JsonNode row : rows) {
      assertThat(row.get("status").asText()).as(row.toString()).isEqualTo("ok");
      assertThat(row.get("error_h1").doubleValue()).isLessThan(1e-8);
    }
  }

  private Path mesh(int dim, String geometry) throws IOException, InterruptedException {
    Path script = directory.resolve("mesh-" + meshes + ".geo");
    Path mesh = directory.resolve("mesh-" + meshes++ + ".msh");
    Files.writeString(script, "SetFactory(\"OpenCASCADE\");\n" + geometry + "\n");
    Process gmsh =
        new ProcessBuilder("gmsh", "-" + dim, script.toString(), "-o", mesh.toString())
            .redirectErrorStream(true)
            .start();
    String log = new String(gmsh.getInputStream().readAllBytes(), UTF_8);
    assertThat(gmsh.waitFor()).as(log).isZero();
    return mesh;
  }
}
