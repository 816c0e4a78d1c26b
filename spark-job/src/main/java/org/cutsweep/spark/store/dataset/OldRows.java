package org.cutsweep.spark.store.dataset;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.cutsweep.core.Status;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Completes rows of format versions 1 and 2 as they are read. They get the parameters that came
 * later, at the values that their solve had, their expected orders, and their warnings as codes. No
 * stored value changes.
 */
public final class OldRows {
  private static final List<String> PARAMETERS_OF_FORMAT_1 =
      List.of(
          ("k level dim shape params level_set u1 u2 jumps f1 f2 boundary alpha1 alpha_ratio alpha2"
                  + " mesh mesh_hash box_min box_max divisions jitter mesh_seed weights penalty"
                  + " ghost_penalty search_direction mapping quadrature_bonus condition shift_x"
                  + " shift_y shift_z angle tilt vertex_gap")
              .split(" ", -1));

  private static final List<String> PARAMETERS_OF_FORMAT_2 =
      Stream.concat(
              PARAMETERS_OF_FORMAT_1.stream(),
              Stream.of(
                  ("equation interface_condition neumann diffusion1 diffusion2 reaction1 reaction2 p1"
                          + " p2 boundary1 boundary2 boundary_flux jump_value jump_flux box_min_x"
                          + " box_min_y box_min_z box_max_x box_max_y box_max_z divisions_x"
                          + " divisions_y divisions_z pressure_ghost_penalty normal_penalty"
                          + " aggregation outer_boundary linear_solver coercivity")
                      .split(" ", -1)))
          .toList();

  /** The warnings of release 1, which had only words. Nothing else decides from a message. */
  private static final Map<String, Warning> PHRASES =
      Map.of(
          "the interface is under-resolved", Warning.UNDER_RESOLVED,
          "the ghost penalty could not extend every curved cell", Warning.UNDER_RESOLVED,
          "the default solution needs a level set that is smooth", Warning.ROUGH_DATA,
          "round-off in the linear solver limits the accuracy", Warning.ROUND_OFF,
          "round-off may limit the accuracy", Warning.ROUND_OFF,
          "only their corners are used", Warning.MESH_FILE,
          "the mesh file holds only some of its", Warning.MESH_FILE);

  private static final Set<String> LATER_RESULTS =
      Set.of(
          Columns.WARNINGS,
          Columns.SEARCHED,
          Columns.MEASURED,
          Columns.MEASURED_ERRORS,
          Columns.EXPECTED_ORDER);

  /** The columns that an old row may lack. */
  private static final List<Column> ADDED =
      Columns.STORED.stream()
          .filter(
              column ->
                  Columns.PARAMETERS.contains(column)
                      ? !PARAMETERS_OF_FORMAT_1.contains(column.name())
                      : LATER_RESULTS.contains(column.name()))
          .toList();

  /** What the added columns follow from. The cut is not part of it. */
  private static final List<String> DECIDING =
      Stream.concat(
              PARAMETERS_OF_FORMAT_2.stream().filter(name -> !Cuts.USUAL.contains(name)),
              Stream.of(Columns.SEARCHED, Columns.WARNINGS, Columns.MESSAGE))
          .toList();

  private static final String FILLED = "filled";

  private OldRows() {}

  /** The row with every column of today. A row that has them already is returned as it is. */
  public static CaseRow upgrade(CaseRow row) {
    if (row.get(Columns.MEASURED) != null) {
      return row;
    }
    boolean isFormat1 = row.get(Columns.SEARCHED) == null;
    List<String> stored = isFormat1 ? PARAMETERS_OF_FORMAT_1 : PARAMETERS_OF_FORMAT_2;
    CaseRow today = CaseRow.unsolved(Case.fromColumns(row::get), Status.OK, "");
    @Nullable Object[] added = today.values(ADDED);
    for (int i = 0; i < added.length; i++) {
      String name = ADDED.get(i).name();
      if (stored.contains(name) || row.get(name) != null) {
        added[i] = row.get(name);
      } else if (name.equals(Columns.WARNINGS)) {
        added[i] = codes(row);
      }
    }
    return row.with(ADDED, added);
  }

  /** The same for a dataset that was read with today's columns. New rows pass by at little cost. */
  public static Dataset<Row> upgrade(Dataset<Row> rows) {
    // Of the cut cells, only whether there are any decides.
    org.apache.spark.sql.Column cutCells =
        when(col("cut_cells").equalTo(0), col("cut_cells")).as("cut_cells");
    org.apache.spark.sql.Column old =
        struct(
            Stream.concat(DECIDING.stream().map(name -> col(name)), Stream.of(cutCells))
                .toArray(org.apache.spark.sql.Column[]::new));
    List<String> added = ADDED.stream().map(Column::name).toList();
    return rows.withColumn(
            FILLED,
            when(
                col(Columns.MEASURED).isNull(),
                udf(new Filling(), Schemas.spark(ADDED)).apply(old)))
        .select(
            Arrays.stream(rows.columns())
                .map(
                    name ->
                        added.contains(name)
                            ? coalesce(col(name), col(FILLED).getField(name)).as(name)
                            : col(name))
                .toArray(org.apache.spark.sql.Column[]::new));
  }

  /** Gives the added columns. Most rows of a sweep differ only in the cut, and share the answer. */
  private static final class Filling implements UDF1<Row, Row> {
    private static final long serialVersionUID = 1L;
    private static final int MOST_KEPT = 1_000;

    private final ConcurrentHashMap<Row, Row> known = new ConcurrentHashMap<>();

    @Override
    public Row call(Row old) {
      if (known.size() > MOST_KEPT) {
        known.clear();
      }
      return known.computeIfAbsent(
          old, unused -> SparkRows.of(upgrade(SparkRows.caseRow(old)).values(ADDED)));
    }
  }

  private static List<String> codes(CaseRow row) {
    Set<Warning> warnings = EnumSet.noneOf(Warning.class);
    PHRASES.forEach(
        (phrase, warning) -> {
          if (row.message().contains(phrase)) {
            warnings.add(warning);
          }
        });
    // Release 1 was silent about these two, but its columns show them.
    if (Long.valueOf(0).equals(row.get("cut_cells"))
        && !warnings.contains(Warning.UNDER_RESOLVED)) {
      warnings.add(Warning.NO_INTERFACE);
    } else if ("derived".equals(row.get(Parameter.JUMPS.key()))) {
      warnings.add(Warning.GEOMETRY_HIDDEN);
    }
    return warnings.stream().map(Warning::code).toList();
  }
}
