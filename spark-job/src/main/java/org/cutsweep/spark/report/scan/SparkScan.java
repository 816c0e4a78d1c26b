package org.cutsweep.spark.report.scan;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_except;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.cutsweep.spark.model.Columns;
import org.cutsweep.spark.model.Cuts;
import org.cutsweep.spark.store.dataset.SparkRows;
import org.jspecify.annotations.Nullable;

/**
 * Passes over a dataset of cases with one shuffle. Each task streams through its sorted rows, so
 * neither a task nor the driver holds them all.
 */
public final class SparkScan implements CaseScan {
  /** Each task sends the driver one result. */
  private static final int MOST_TASKS = 16;

  private static final String OUTER = "outer_key";
  private static final String INNER = "inner_key";

  private final Dataset<Row> cases;
  private final int tasks;

  public SparkScan(Dataset<Row> cases) {
    this(cases, Math.min(cases.sparkSession().sparkContext().defaultParallelism(), MOST_TASKS));
  }

  public SparkScan(Dataset<Row> cases, int tasks) {
    this.cases = cases;
    this.tasks = tasks;
  }

  @Override
  public <T extends Serializable> List<T> reduce(Plan plan, Reduction.Factory<T> reductions) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                hash(plan.outer(), plan.cuts()).as(OUTER),
                hash(plan.inner(), Cuts.USUAL).as(INNER)));
    Stream.concat(Stream.of(Columns.CASE_ID), plan.columns().stream())
        .map(Columns::columnOf)
        .distinct()
        .forEach(name -> columns.add(col(name)));
    Dataset<Row> rows = cases.select(columns.toArray(Column[]::new));
    rows =
        plan.outer().isEmpty()
            ? rows.coalesce(tasks)
            : rows.repartition(tasks, col(OUTER))
                .sortWithinPartitions(OUTER, INNER, Columns.CASE_ID);
    // Spark's internal rows decode a column only when it is read, and most are read once a run.
    return rows
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(new Task(rows.schema(), reductions))
        .collect()
        .stream()
        .map(SparkScan::<T>deserialize)
        .toList();
  }

  private static Column hash(List<String> names, Cuts cuts) {
    return SparkRows.hash(names.stream().map(name -> hashable(name, cuts)).toList());
  }

  private static Column hashable(String name, Cuts cuts) {
    String column = Columns.columnOf(name);
    if (!column.equals(name)) {
      return col(column).getItem(name.substring(column.length() + 1));
    }
    Object[] cutKeys =
        cuts.further().stream()
            .filter(cut -> cut.startsWith(column + "."))
            .map(cut -> cut.substring(column.length() + 1))
            .toArray();
    Column value = SparkRows.comparable(column);
    return cutKeys.length == 0 ? value : array_except(value, entriesWith(column, cutKeys));
  }

  /** The entries that a row's map has under these keys, and entries of null where it has none. */
  private static Column entriesWith(String map, Object[] keys) {
    return array(
        Arrays.stream(keys)
            .map(key -> struct(lit(key).as("key"), col(map).getItem(key).as("value")))
            .toArray(Column[]::new));
  }

  /** The stream finds classes through its caller's loader, which a library's would not share. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The task wrote a T.
  private static <T> T deserialize(byte[] result) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(result))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the result of a task", e);
    }
  }

  /** Runs one reduction. Its result travels as bytes, and so needs no registration with Kryo. */
  private record Task(StructType schema, Reduction.Factory<?> reductions)
      implements FlatMapFunction<Iterator<InternalRow>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<InternalRow> rows) {
      Map<String, Integer> positions = new HashMap<>();
      StructField[] fields = schema.fields();
      Arrays.stream(fields).forEach(field -> positions.put(field.name(), positions.size()));
      Reduction<?> reduction = reductions.create();
      boolean started = false;
      long outer = 0;
      long inner = 0;
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        if (started && (row.getLong(0) != outer || row.getLong(1) != inner)) {
          reduction.endInner();
          if (row.getLong(0) != outer) {
            reduction.endOuter();
          }
        }
        started = true;
        outer = row.getLong(0);
        inner = row.getLong(1);
        reduction.add(
            column -> {
              int position = Objects.requireNonNull(positions.get(column), column);
              return decode(row, position, fields[position].dataType());
            });
      }
      if (started) {
        reduction.endInner();
        reduction.endOuter();
      }
      return List.of(SerializationUtils.serialize(reduction.result())).iterator();
    }

    private static @Nullable Object decode(InternalRow row, int position, DataType type) {
      Object value = row.isNullAt(position) ? null : row.get(position, type);
      if (value instanceof ArrayData texts) {
        return texts(texts);
      }
      if (value instanceof MapData entries) {
        Map<String, Object> map = new HashMap<>();
        List<String> names = texts(entries.keyArray());
        ArrayData values = entries.valueArray();
        boolean ofTexts = ((MapType) type).valueType() instanceof StringType;
        for (int i = 0; i < names.size(); i++) {
          map.put(names.get(i), ofTexts ? values.getUTF8String(i).toString() : values.getDouble(i));
        }
        return map;
      }
      return value instanceof UTF8String text ? text.toString() : value;
    }

    private static List<String> texts(ArrayData array) {
      List<String> texts = new ArrayList<>(array.numElements());
      for (int i = 0; i < array.numElements(); i++) {
        texts.add(array.getUTF8String(i).toString());
      }
      return texts;
    }
  }
}
