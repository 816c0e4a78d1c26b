package org.cutsweep.spark.engine;

import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Redo;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.ResultsDirectory;
import org.cutsweep.spark.store.StoredCases;
import scala.Tuple2;

/**
 * Finds the cases of each batch that have no stored row.
 *
 * <p>The answer is brought to the driver, at one bit a case. Were it left in a shuffle, every lost
 * executor would take a part of it along, and Spark would have to work it out again.
 */
final class MissingCases {
  private MissingCases() {}

  /**
   * The batches that lack a row, in order. Bit i is set if the case at the batch's position i does.
   *
   * @param redo the stored cases that count as missing
   */
  static NavigableMap<Integer, BitSet> find(
      SparkSession spark, ResultsDirectory directory, Shipped<Workload> shipped, Redo redo)
      throws IOException {
    Workload workload = shipped.value();
    Optional<List<CaseRow>> few = StoredCases.ifFew(directory);
    if (few.isPresent() && few.get().isEmpty()) {
      return all(workload);
    }
    if (few.isPresent() && StudyCases.isSmall(workload.study())) {
      Set<String> stored =
          few.get().stream()
              .filter(row -> !row.isSearched() && redo.keeps(row))
              .map(CaseRow::caseId)
              .collect(Collectors.toSet());
      return byBatch(
          workload.schedule(),
          IntStream.range(0, workload.schedule().batchCount())
              .boxed()
              .flatMap(batch -> workload.positions(batch).boxed())
              .filter(position -> !stored.contains(workload.caseAt(position).id()))
              .iterator());
    }
    return onSpark(spark, directory, shipped, redo);
  }

  /** The same for any number of cases. */
  static NavigableMap<Integer, BitSet> onSpark(
      SparkSession spark, ResultsDirectory directory, Shipped<Workload> shipped, Redo redo)
      throws IOException {
    SparkSession own = Sessions.own(spark);
    return LostExecutors.outlast(
        () ->
            Results.read(own, directory, rows -> subtract(own, shipped, rows.ids(redo).javaRDD())));
  }

  private static NavigableMap<Integer, BitSet> all(Workload workload) {
    Schedule schedule = workload.schedule();
    NavigableMap<Integer, BitSet> missing = new TreeMap<>();
    for (int batch = 0; batch < schedule.batchCount(); batch++) {
      BitSet whole = new BitSet();
      whole.set(0, Math.toIntExact(schedule.size(batch)));
      missing.put(batch, whole);
    }
    return missing;
  }

  private static NavigableMap<Integer, BitSet> subtract(
      SparkSession spark, Shipped<Workload> workload, JavaRDD<String> storedIds) {
    int partitions = StudyCases.partitionsFor(workload.value().study());
    NavigableMap<Integer, BitSet> missing = new TreeMap<>();
    StudyCases.numbers(spark, workload.value().schedule().batchCount(), partitions)
        .flatMap(batch -> workload.value().positions(batch).iterator())
        .mapToPair(position -> new Tuple2<>(workload.value().caseAt(position).id(), position))
        .subtractByKey(storedIds.mapToPair(id -> new Tuple2<>(id, true)), partitions)
        .mapToPair(left -> new Tuple2<>(workload.value().schedule().batchAt(left._2()), left._2()))
        .partitionBy(new HashPartitioner(partitions))
        .values()
        .mapPartitionsToPair(
            positions -> asBytes(byBatch(workload.value().schedule(), positions)).iterator())
        .collect()
        .forEach(batch -> missing.put(batch._1(), BitSet.valueOf(batch._2())));
    return missing;
  }

  private static NavigableMap<Integer, BitSet> byBatch(
      Schedule schedule, Iterator<Long> positions) {
    NavigableMap<Integer, BitSet> batches = new TreeMap<>();
    positions.forEachRemaining(
        position -> {
          int batch = schedule.batchAt(position);
          batches
              .computeIfAbsent(batch, unused -> new BitSet())
              .set(Math.toIntExact(position - schedule.start(batch)));
        });
    return batches;
  }

  /** The same in types that every serialiser of Spark knows. */
  private static List<Tuple2<Integer, byte[]>> asBytes(NavigableMap<Integer, BitSet> batches) {
    return batches.entrySet().stream()
        .map(batch -> new Tuple2<>(batch.getKey(), batch.getValue().toByteArray()))
        .toList();
  }
}
