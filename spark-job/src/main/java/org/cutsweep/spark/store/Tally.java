package org.cutsweep.spark.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.cutsweep.core.Solver;
import org.cutsweep.core.Warning;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Columns;

/** Cases counted by status, cause and warning codes, the most frequent first. */
public record Tally(List<Cause> causes) {
  /** Messages that differ only in their numbers, such as a point, have one cause. */
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w.])[-+]?\\d[\\d,]*(\\.\\d+)?([eE][-+]?\\d+)?");

  /** A {@link Cause} on its way from a task to the driver. */
  private static final String PART =
      "status string, codes string, searched boolean, version string,"
          + " id string, message string, cases long";

  /**
   * The cases that ended alike, with the id and message of one of them.
   *
   * @param codes the codes of their warnings, separated by spaces
   */
  public record Cause(
      String status,
      String codes,
      boolean searched,
      String solverVersion,
      String exampleId,
      String exampleMessage,
      long cases) {
    /** Whether these cases were solved, be it with a warning. */
    public boolean isOk() {
      return status.equals("ok");
    }

    private List<Object> key() {
      String words = isOk() ? "" : NUMBER.matcher(exampleMessage).replaceAll("#");
      return List.of(status, codes, searched, solverVersion, words);
    }

    private Cause plus(Cause other) {
      Cause example = exampleId.compareTo(other.exampleId) <= 0 ? this : other;
      return new Cause(
          status,
          codes,
          searched,
          solverVersion,
          example.exampleId,
          example.exampleMessage,
          cases + other.cases);
    }
  }

  /** Counts rows in memory. */
  public static Tally of(List<CaseRow> rows) {
    return sum(
        rows.stream()
            .map(
                row ->
                    new Cause(
                        row.status(),
                        String.join(" ", row.warnings()),
                        row.isSearched(),
                        String.valueOf(row.get(Columns.SOLVER_VERSION)),
                        row.caseId(),
                        row.message(),
                        1))
            .iterator());
  }

  /** Counts rows that have the columns of {@code cases}, in one job without a shuffle. */
  public static Tally of(Dataset<Row> cases) {
    List<Row> parts =
        cases
            .select(
                col(Columns.STATUS),
                concat_ws(" ", col(Columns.WARNINGS)),
                col(Columns.SEARCHED),
                col(Columns.SOLVER_VERSION),
                col(Columns.CASE_ID),
                col(Columns.MESSAGE),
                org.apache.spark.sql.functions.lit(1L))
            .mapPartitions(
                (MapPartitionsFunction<Row, Row>) rows -> sumRows(rows).toRows(),
                Encoders.row(StructType.fromDDL(PART)))
            .collectAsList();
    return sumRows(parts.iterator());
  }

  private static Tally sumRows(Iterator<Row> rows) {
    return sum(
        StreamSupport.stream(java.util.Spliterators.spliteratorUnknownSize(rows, 0), false)
            .map(
                row ->
                    new Cause(
                        row.getString(0),
                        row.getString(1),
                        row.getBoolean(2),
                        row.getString(3),
                        row.getString(4),
                        Objects.requireNonNullElse(row.getString(5), ""),
                        row.getLong(6)))
            .iterator());
  }

  private Iterator<Row> toRows() {
    return causes.stream()
        .map(
            c ->
                RowFactory.create(
                    c.status,
                    c.codes,
                    c.searched,
                    c.solverVersion,
                    c.exampleId,
                    c.exampleMessage,
                    c.cases))
        .iterator();
  }

  private static Tally sum(Iterator<Cause> causes) {
    Map<List<Object>, Cause> alike = new HashMap<>();
    causes.forEachRemaining(cause -> alike.merge(cause.key(), cause, Cause::plus));
    return new Tally(
        alike.values().stream()
            .sorted(Comparator.comparing(Cause::cases).reversed().thenComparing(Cause::exampleId))
            .toList());
  }

  /** The tally of some of the cases. */
  public Tally where(Predicate<Cause> wanted) {
    return new Tally(causes.stream().filter(wanted).toList());
  }

  /** The cases that a study listed, as opposed to those that only a search chose. */
  public Tally listed() {
    return where(cause -> !cause.searched());
  }

  /** The cases that are ok but have a warning. */
  public Tally warned() {
    return where(cause -> cause.isOk() && !cause.codes().isEmpty());
  }

  /** The cases with this warning. */
  public Tally carrying(Warning warning) {
    return where(cause -> List.of(cause.codes().split(" ", -1)).contains(warning.code()));
  }

  /** All cases. */
  public long total() {
    return causes.stream().mapToLong(Cause::cases).sum();
  }

  /** The cases with this status. */
  public long count(String status) {
    return where(cause -> cause.status().equals(status)).total();
  }

  /** The cases with any status but ok. */
  public long notOk() {
    return total() - count("ok");
  }

  /** The number of cases of each solver version other than this program's. */
  public SortedMap<String, Long> otherSolverVersions() {
    SortedMap<String, Long> counts = new TreeMap<>();
    causes.forEach(cause -> counts.merge(cause.solverVersion, cause.cases, Long::sum));
    counts.remove(Solver.VERSION);
    return counts;
  }
}
