package org.cutsweep.spark.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.cutsweep.spark.model.Column;
import org.cutsweep.spark.model.ValueType;
import org.cutsweep.spark.store.fs.Storage;

/**
 * A file of a dataset that is written and synced, under a name of its own, so that two attempts at
 * a task never meet. Spark's writer is not used, because it syncs nothing.
 */
record StagedPart(String name, long bytes, long checksum) {
  /** Writes rows into a new file in the directory. */
  static <T> StagedPart write(
      Storage storage,
      Path directory,
      List<Column> columns,
      Iterator<T> rows,
      ParquetRows.CellReader<T> cells)
      throws IOException {
    String name = UUID.randomUUID().toString();
    CRC32 checksum = new CRC32();
    AtomicLong bytes = new AtomicLong();
    storage.overwrite(
        new Path(directory, name),
        out ->
            bytes.set(
                ParquetRows.encode(
                    columns,
                    rows,
                    cells,
                    storage.configuration(),
                    new CheckedOutputStream(out, checksum))));
    return new StagedPart(name, bytes.get(), checksum.getValue());
  }

  /** Has the executors write one file for each partition. */
  static List<StagedPart> write(
      Storage storage, Path directory, List<Column> columns, Dataset<Row> rows) {
    Dataset<Row> chosen =
        rows.select(
            columns.stream()
                .map(column -> functions.col(column.name()))
                .toArray(org.apache.spark.sql.Column[]::new));
    WriteTask task =
        new WriteTask(
            storage.address(),
            directory.toString(),
            chosen.schema(),
            columns.stream().map(Column::type).toList());
    // Kryo 4 cannot send a record, so each comes back as a line of text.
    return chosen.queryExecution().toRdd().toJavaRDD().mapPartitions(task).collect().stream()
        .map(line -> line.split(" ", -1))
        .map(words -> new StagedPart(words[0], Long.parseLong(words[1]), Long.parseLong(words[2])))
        .toList();
  }

  private record WriteTask(
      Storage.Address address, String directory, StructType schema, List<ValueType> types)
      implements FlatMapFunction<Iterator<InternalRow>, String> {
    @Override
    public Iterator<String> call(Iterator<InternalRow> rows) throws IOException {
      StructField[] fields = schema.fields();
      StagedPart part =
          write(
              address.open(),
              new Path(directory),
              IntStream.range(0, fields.length)
                  .mapToObj(at -> new Column(fields[at].name(), types.get(at), ""))
                  .toList(),
              rows,
              (row, at) ->
                  row.isNullAt(at)
                      ? null
                      : plain(row.get(at, fields[at].dataType()), fields[at].dataType()));
      return List.of(part.name + " " + part.bytes + " " + part.checksum).iterator();
    }
  }

  /** The Java value of one in Spark's internal form. */
  private static Object plain(Object value, DataType type) {
    if (value instanceof ArrayData items && type instanceof ArrayType list) {
      return plainItems(items, list.elementType());
    }
    if (value instanceof MapData entries && type instanceof MapType map) {
      List<Object> keys = plainItems(entries.keyArray(), map.keyType());
      List<Object> values = plainItems(entries.valueArray(), map.valueType());
      Map<Object, Object> byKey = new HashMap<>();
      IntStream.range(0, keys.size()).forEach(i -> byKey.put(keys.get(i), values.get(i)));
      return byKey;
    }
    return value instanceof UTF8String ? value.toString() : value;
  }

  private static List<Object> plainItems(ArrayData items, DataType type) {
    Object[] values = new Object[items.numElements()];
    Arrays.setAll(values, i -> plain(items.get(i, type), type));
    return Arrays.asList(values);
  }
}
