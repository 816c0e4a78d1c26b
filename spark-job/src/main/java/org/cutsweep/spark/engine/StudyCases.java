package org.cutsweep.spark.engine;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.Case;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.study.Study;

/** Compares the cases of a study with the stored ones. */
final class StudyCases {
  /** A task holds this many ids in a hash table. */
  private static final long IDS_PER_PARTITION = 100_000;

  private StudyCases() {}

  /** How many cases of the study have no row. Executors expand the study, not the driver. */
  static long countMissing(SparkSession spark, Study study, Results results) {
    if (results.isEmpty()) {
      return study.caseCount();
    }
    return ids(spark, study)
        .subtract(results.ids(Redo.NOTHING).javaRDD(), partitionsFor(study))
        .count();
  }

  /** The rows that belong to the study, for a directory that holds others too. */
  static Dataset<Row> rowsOf(SparkSession spark, Study study, Results results) {
    Dataset<Row> ids =
        spark.createDataset(ids(spark, study).rdd(), Encoders.STRING()).toDF("wanted_id");
    Dataset<Row> cases = results.cases();
    return cases.join(
        ids.hint("shuffle_merge"), cases.col("case_id").equalTo(ids.col("wanted_id")), "left_semi");
  }

  /** The same for rows in memory. */
  static List<CaseRow> rowsOf(Study study, List<CaseRow> rows) {
    Set<String> ids = study.cases().map(Case::id).collect(Collectors.toSet());
    return rows.stream().filter(row -> !row.isSearched() && ids.contains(row.caseId())).toList();
  }

  /** Whether the driver expands the study in less time than a Spark job takes to start. */
  static boolean isSmall(Study study) {
    return study.size() <= IDS_PER_PARTITION;
  }

  static int partitionsFor(Study study) {
    return (int) (1 + study.size() / IDS_PER_PARTITION);
  }

  /** The numbers from 0 to count − 1, spread over the partitions in order. */
  static JavaRDD<Integer> numbers(SparkSession spark, int count, int partitions) {
    List<Integer> numbers = IntStream.range(0, count).boxed().toList();
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(numbers, partitions);
  }

  private static JavaRDD<String> ids(SparkSession spark, Study study) {
    Shipped<Study> shipped = Shipped.of(spark, study, Study.class);
    int partitions = partitionsFor(study);
    return numbers(spark, partitions, partitions)
        .flatMap(
            part -> {
              Study copy = shipped.value();
              long start = part * IDS_PER_PARTITION;
              return LongStream.range(start, Math.min(copy.size(), start + IDS_PER_PARTITION))
                  .filter(index -> !copy.isDuplicate(index))
                  .mapToObj(index -> copy.caseAt(index).id())
                  .iterator();
            });
  }
}
