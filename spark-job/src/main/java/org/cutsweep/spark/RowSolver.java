package org.cutsweep.spark;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;
import org.cutsweep.core.Solver;
import org.cutsweep.spark.engine.AdmittedSolver;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.study.read.RowReader;
import org.jspecify.annotations.Nullable;

/**
 * Solves the case that one of Spark's rows describes. All tasks of a JVM share one solver, and with
 * it the meshes and the admission by memory.
 */
final class RowSolver {
  private static final int RECENT_ROWS = 2_000;
  private static final Set<String> RESULT_NAMES =
      Columns.ALL.stream().map(Column::name).collect(Collectors.toSet());

  /** Each task reads its mesh files anew, since a notebook outlives their versions. */
  private static final ThreadLocal<RowReader> READER = new ThreadLocal<>();

  private static final AdmittedSolver SOLVER =
      new AdmittedSolver(hash -> READER.get().meshContent(hash), Double.POSITIVE_INFINITY);

  private static final Map<List<Object>, CaseRow> RECENT =
      Collections.synchronizedMap(
          new LinkedHashMap<>(RECENT_ROWS, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<List<Object>, CaseRow> eldest) {
              return size() > RECENT_ROWS;
            }
          });

  private RowSolver() {}

  /** Whether a column is a parameter or a result, and so is not the user's own. */
  static boolean isOurs(String column) {
    return RowReader.namesParameter(column)
        || RESULT_NAMES.contains(Columns.columnOf(column).toLowerCase(Locale.ROOT));
  }

  /** The cells of a row that set parameters, by their names. A map or a struct becomes a map. */
  static Map<String, @Nullable Object> parameters(String[] names, Row row) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      if (!RowReader.namesParameter(names[i]) || row.isNullAt(i)) {
        continue;
      }
      Object cell = row.get(i);
      if (cell instanceof Row struct) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        for (String field : struct.schema().fieldNames()) {
          fields.put(field, struct.get(struct.fieldIndex(field)));
        }
        cell = fields;
      } else if (cell instanceof scala.collection.Map<?, ?>) {
        cell = row.getJavaMap(i);
      }
      // After a join two columns may share a name. RowReader refuses them if they differ.
      cells.put(cells.containsKey(names[i]) ? names[i].toUpperCase(Locale.ROOT) : names[i], cell);
    }
    return cells;
  }

  /** A bad value gives a failed row. Throws only if the task is killed. */
  static CaseRow solve(Map<String, @Nullable Object> parameters) throws InterruptedException {
    try {
      return solve(reader().read(parameters));
    } catch (BadInputException e) {
      return refused(parameters, e);
    }
  }

  /**
   * The same, but a case that this JVM has just solved is not solved again. Spark calls a function
   * once for each place where a query uses its result, such as a filter and two selected fields.
   */
  static CaseRow solveUnlessRecent(Map<String, @Nullable Object> parameters)
      throws InterruptedException {
    try {
      Case next = reader().read(parameters);
      // The id stands for the content of files, but the row also shows their names.
      List<Object> key = List.of(next.id(), next.required(Parameter.MESH), next.form().name());
      CaseRow row = RECENT.get(key);
      if (row == null) {
        row = solve(next);
        RECENT.put(key, row);
      }
      return row;
    } catch (BadInputException e) {
      return refused(parameters, e);
    }
  }

  private static CaseRow solve(Case next) throws InterruptedException {
    TaskContext task = TaskContext.get();
    return SOLVER.solve(next, () -> task != null && task.isInterrupted());
  }

  private static RowReader reader() {
    TaskContext task = TaskContext.get();
    if (task == null) {
      // Spark evaluates a function of a few local rows on the driver.
      READER.set(new RowReader());
    } else if (READER.get() == null) {
      READER.set(new RowReader());
      task.addTaskCompletionListener((TaskCompletionListener) ended -> READER.remove());
    }
    return READER.get();
  }

  /** The failed row of values that make no case. It has no id, and shows the values that fit. */
  static CaseRow refused(Map<String, @Nullable Object> parameters, BadInputException cause) {
    Map<String, @Nullable Object> row = new HashMap<>();
    parameters.forEach(
        (name, value) ->
            Columns.PARAMETERS.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .forEach(column -> row.put(column.name(), fitted(value, column))));
    row.put(Columns.STATUS, "failed");
    row.put(Columns.MESSAGE, cause.getMessage());
    row.put(Columns.WARNINGS, List.of());
    row.put(Columns.SEARCHED, false);
    row.put(Columns.MEASURED, Map.of());
    row.put(Columns.SOLVER_VERSION, Solver.VERSION);
    return CaseRow.of(row::get);
  }

  private static @Nullable Object fitted(@Nullable Object value, Column column) {
    double real = value instanceof Number number ? number.doubleValue() : Double.NaN;
    return switch (column.type()) {
      case INTEGER -> real == (int) real ? Integer.valueOf((int) real) : null;
      case LONG -> value instanceof Long ? value : null;
      case REAL -> Double.isFinite(real) ? real : null;
      case BOOLEAN -> value instanceof Boolean ? value : null;
      case TEXT -> value instanceof String ? value : null;
      case REAL_MAP, TEXT_MAP, TEXT_LIST -> null;
    };
  }
}
