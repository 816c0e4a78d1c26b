package org.cutsweep.spark.store.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import org.cutsweep.core.Status;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.study.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OldRowsTest {
  private static final CaseRow NEW =
      CaseRow.unsolved(Studies.only(), Status.OK, "").with("cut_cells", 56L);
  private static final CaseRow OLD =
      NEW.with("searched", null).with("warnings", null).with("measured", null);

  /** The messages are release 1's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                                           | ''
          tilt has no effect in 2D                                                     | ''
          the interface is under-resolved: the mesh misses it near (0.100, 0.200)      | under_resolved
          the ghost penalty could not extend every curved cell to its neighbour        | under_resolved
          the default solution needs a level set that is smooth on the whole domain    | rough_data
          at a contrast beyond 1e12, round-off may limit the accuracy                  | round_off
          the mesh has second-order or higher-order cells; only their corners are used | mesh_file
          the mesh file holds only some of its 4 partitions; round-off in the linear solver limits the accuracy | round_off mesh_file
          """)
  void aMessageGivesItsCodesAndStays(String message, String codes) {
    CaseRow row = OldRows.upgrade(OLD.with("message", message));

    assertThat(String.join(" ", row.warnings())).isEqualTo(codes);
    assertThat(row.message()).isEqualTo(message);
  }

  @Test
  void columnsGiveTheCodesThatHadNoMessage() {
    assertThat(OldRows.upgrade(OLD.with("cut_cells", 0L)).warnings())
        .containsExactly("no_interface");
    assertThat(OldRows.upgrade(OLD.with("jumps", "derived")).warnings())
        .containsExactly("geometry_hidden");
  }

  @Test
  void theMessageOfANewRowDecidesNothing() {
    assertThat(OldRows.upgrade(NEW.with("message", "the interface is under-resolved")).warnings())
        .isEmpty();
  }
}
