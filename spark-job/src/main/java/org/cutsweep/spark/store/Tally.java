package org.cutsweep.spark.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Cases counted by status and cause, the most frequent first. */
public record Tally(List<Cause> causes) {
  /** Messages that differ only in their numbers, such as a point, have one cause. */
  private static final String NUMBER = "(?<![\\w.])[-+]?\\d[\\d,]*(\\.\\d+)?([eE][-+]?\\d+)?";

  /** The cases that ended alike, with the id and message of one of them. */
  public record Cause(String status, long cases, String exampleId, String exampleMessage) {
    /** Whether these cases were solved, be it with a warning. */
    public boolean isOk() {
      return status.equals("ok");
    }
  }

  /** Counts rows that have the columns of {@code cases}. */
  public static Tally of(Dataset<Row> cases) {
    return new Tally(
        cases
            .groupBy(col("status"), regexp_replace(col("message"), NUMBER, "#"))
            .agg(sum(lit(1)), min(struct("case_id", "message")))
            .collectAsList()
            .stream()
            .map(Tally::cause)
            .sorted(Comparator.comparing(Cause::cases).reversed().thenComparing(Cause::exampleId))
            .toList());
  }

  private static Cause cause(Row row) {
    Row example = row.getStruct(3);
    return new Cause(
        row.getString(0),
        row.getLong(2),
        example.getString(0),
        Objects.requireNonNullElse(example.getString(1), ""));
  }

  /** All cases. */
  public long total() {
    return causes.stream().mapToLong(Cause::cases).sum();
  }

  /** The cases with this status. */
  public long count(String status) {
    return causes.stream().filter(c -> c.status().equals(status)).mapToLong(Cause::cases).sum();
  }

  /** The cases with any status but ok. */
  public long notOk() {
    return total() - count("ok");
  }
}
