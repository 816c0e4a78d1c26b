package org.cutsweep.spark.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cutsweep.core.Mesh;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.Test;

class CaseSolverTest {
  private static final long PLENTY = 1L << 30;

  private final CaseSolver solver =
      new CaseSolver(
          hash -> {
            throw new IllegalStateException("lost");
          },
          PLENTY);

  @Test
  void aRowHasTheDeclaredTypeInEveryColumn() {
    CaseRow row = solver.solve(Studies.only("k=1", "condition=true"), () -> false, PLENTY);
    assertThat(row.status()).isEqualTo("ok");
    assertThat(row.get("cells")).isEqualTo(2L * 12 * 12);
    Map<ValueType, Class<?>> classes =
        Map.of(
            ValueType.INTEGER,
            Integer.class,
            ValueType.LONG,
            Long.class,
            ValueType.REAL,
            Double.class,
            ValueType.BOOLEAN,
            Boolean.class,
            ValueType.TEXT,
            String.class,
            ValueType.REAL_MAP,
            Map.class,
            ValueType.TEXT_LIST,
            List.class);
    Set<String> unset =
        Set.of(
            "u1",
            "u2",
            "f1",
            "f2",
            "boundary",
            "mesh_hash",
            "equation_hash",
            "formulas",
            "measures",
            "errors",
            "end_time",
            "steps",
            "time_order",
            "initial",
            "initial1",
            "initial2",
            "vertex_gap",
            "interface_condition",
            "neumann",
            "periodic",
            "p1",
            "p2",
            "boundary1",
            "boundary2",
            "boundary_flux",
            "pressure_ghost_penalty",
            "normal_penalty",
            "error_pressure",
            "error_divergence",
            "velocity_max",
            "critical_penalty",
            "iterations",
            "newton_steps",
            "error_l2_max",
            "error_h1_mean");
    for (Column column : Columns.STORED) {
      if (unset.contains(column.name())) {
        assertThat(row.get(column.name())).as(column.name()).isNull();
      } else if (row.get(column.name()) != null || !column.name().startsWith("matrix_")) {
        assertThat(row.get(column.name()))
            .as(column.name())
            .isInstanceOf(classes.get(column.type()));
      }
    }
  }

  @Test
  void whateverGoesWrongIsAStatus() {
    assertThat(solver.solve(Studies.only(), () -> true, PLENTY).status()).isEqualTo("timeout");
    assertThat(solver.solve(Studies.only(), () -> false, 1000).status()).isEqualTo("too_large");
    CaseRow lost = solver.solve(Studies.only("mesh=../conf/meshes/disc.msh"), () -> false, PLENTY);
    assertThat(lost.status()).isEqualTo("failed");
    assertThat(lost.message()).contains("lost", "a bug in cutsweep").hasLineCount(1);
  }

  @Test
  void casesShareAMeshUntilTheCacheIsFull() {
    Case c = Studies.only("level=1");
    assertThat(solver.mesh(Studies.only("level=1", "k=4", "shift_x=0.1"))).isSameAs(solver.mesh(c));
    assertThat(solver.mesh(Studies.only("level=1", "jitter=0.1"))).isNotSameAs(solver.mesh(c));

    CaseSolver small = new CaseSolver(hash -> new byte[0], solver.mesh(c).retainedBytes() * 3 / 2);
    Mesh before = small.mesh(c);
    assertThat(small.mesh(c)).isSameAs(before);
    small.mesh(Studies.only("level=1", "box_max=2"));
    assertThat(small.mesh(c)).isNotSameAs(before);
  }
}
