package org.cutsweep.spark.engine;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.map_entries;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cutsweep.spark.model.CaseRow;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.store.Results;
import org.cutsweep.spark.store.Run;
import org.cutsweep.spark.store.StoredCases;
import org.cutsweep.spark.store.Tally;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.cutsweep.spark.store.dataset.Summary;
import org.cutsweep.spark.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * What there is to show of a study that has run to its end. Searched cases are not part of it.
 *
 * @param own counts the cases of the study
 * @param all counts every case in the directory
 * @param cases the rows of a small study, and empty for a large one
 * @param groups for a large study, its first rows of the summary in the order of their parameters,
 *     as maps of the columns that are not null
 */
public record StudyResults(
    Tally own, Tally all, List<CaseRow> cases, List<Map<String, Object>> groups) {
  /** A study with more cases is shown by its summary, of which one row more than this is read. */
  public static final int MOST_ROWS = 100;

  /** Reads them from the run's directory, and without Spark SQL if that is small. */
  public static StudyResults of(SparkSession spark, Run run) throws IOException {
    Study study = run.study();
    Optional<List<CaseRow>> few = StoredCases.ifFew(run.directory());
    StudyResults results;
    if (few.isPresent()) {
      results = of(study, few.get(), run.directory().cuts());
    } else {
      SparkSession own = Sessions.own(spark);
      results =
          LostExecutors.outlast(
              () -> Results.read(own, run.directory(), stored -> of(own, study, stored)));
    }
    if (results.own.total() != study.caseCount()) {
      throw new IOException(
          run.directory().location()
              + " holds "
              + results.own.total()
              + " of the study's "
              + study.caseCount()
              + " cases");
    }
    return results;
  }

  private static StudyResults of(Study study, List<CaseRow> stored, Cuts cuts) {
    List<CaseRow> rows = StudyCases.rowsOf(study, stored);
    if (study.caseCount() <= MOST_ROWS) {
      return new StudyResults(Tally.of(rows), Tally.of(stored), rows, List.of());
    }
    List<Map<String, Object>> groups =
        Summary.ofRows(rows, cuts).stream()
            .sorted(StudyResults::compareParameters)
            .limit(MOST_ROWS + 1)
            .map(values -> byName(column -> values[column]))
            .toList();
    return new StudyResults(Tally.of(rows), Tally.of(stored), List.of(), groups);
  }

  private static StudyResults of(SparkSession spark, Study study, Results stored) {
    Tally all = Tally.of(stored.cases());
    boolean alone = all.listed().total() == study.caseCount();
    Dataset<Row> rows =
        alone
            ? stored.cases().where(col(Columns.SEARCHED).equalTo(false))
            : StudyCases.rowsOf(spark, study, stored);
    Tally own = alone ? all.listed() : Tally.of(rows);
    if (study.caseCount() <= MOST_ROWS) {
      List<CaseRow> cases = rows.collectAsList().stream().map(SparkRows::caseRow).toList();
      return new StudyResults(own, all, cases, List.of());
    }
    List<Map<String, Object>> groups =
        (alone ? stored.summary() : stored.summaryOf(rows))
                .orderBy(
                    Summary.PARAMETERS.stream()
                        .map(StudyResults::sortKey)
                        .toArray(org.apache.spark.sql.Column[]::new))
                .limit(MOST_ROWS + 1)
                .collectAsList()
                .stream()
                .map(row -> byName(column -> SparkRows.cell(row, column)))
                .toList();
    return new StudyResults(own, all, List.of(), groups);
  }

  /** Spark cannot sort by a map. */
  private static org.apache.spark.sql.Column sortKey(Column parameter) {
    String name = parameter.name();
    return Key.mapNamed(name).isPresent() ? map_entries(col(name)) : col(name);
  }

  private static int compareParameters(@Nullable Object[] first, @Nullable Object[] second) {
    int count = Summary.PARAMETERS.size();
    return Arrays.compare(first, 0, count, second, 0, count, StudyResults::compare);
  }

  private static int compare(@Nullable Object first, @Nullable Object second) {
    if (first == null || second == null) {
      return Boolean.compare(first != null, second != null);
    }
    if (first instanceof Number a && second instanceof Number b) {
      return Double.compare(a.doubleValue(), b.doubleValue());
    }
    if (first instanceof Map<?, ?> a && second instanceof Map<?, ?> b) {
      return Arrays.compare(a.values().toArray(), b.values().toArray(), StudyResults::compare);
    }
    return first.toString().compareTo(second.toString());
  }

  private static Map<String, Object> byName(IntFunction<@Nullable Object> valueAt) {
    Map<String, Object> values = new HashMap<>();
    for (int column = 0; column < Summary.COLUMNS.size(); column++) {
      Object value = valueAt.apply(column);
      if (value != null) {
        values.put(Summary.COLUMNS.get(column).name(), value);
      }
    }
    return values;
  }
}
