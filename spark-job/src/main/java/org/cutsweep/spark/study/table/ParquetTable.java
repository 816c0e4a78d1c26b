package org.cutsweep.spark.study.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.cutsweep.spark.model.BadInputException;
import org.cutsweep.spark.model.Key;
import org.cutsweep.spark.model.Parameter;
import org.cutsweep.spark.model.Spelling;
import org.cutsweep.spark.model.StudyLimits;
import org.cutsweep.spark.study.expand.Table;

/**
 * Reads a table from one or more Parquet files, without Spark. A class of its own, so that CSV
 * loads no Hadoop.
 */
final class ParquetTable {
  private final String name;
  private final TableBuilder table;
  private final Map<String, Optional<TableBuilder.Cells>> columns = new HashMap<>();
  private int rows;

  ParquetTable(String name, CellReader reader) {
    this.name = name;
    table = new TableBuilder(name, ", row ", reader);
  }

  /**
   * Adds the rows of one file.
   *
   * @param partition the values that the names of its folders give to all its rows
   * @return those of them that were used, since the file has no such column
   */
  Map<String, String> add(String path, byte[] content, Map<String, String> partition) {
    try (ParquetFileReader file = ParquetFileReader.open(new BytesFile(content))) {
      if (rows + file.getRecordCount() > StudyLimits.TABLE_ROWS) {
        throw StudyLimits.exceeded(name, "the table has too many rows", StudyLimits.TABLE_ROWS);
      }
      MessageType schema = file.getFileMetaData().getSchema();
      List<Type> used =
          schema.getFields().stream()
              .filter(field -> mapOf(field).isPresent() || column(field.getName()).isPresent())
              .toList();
      Map<String, String> fromFolders = new LinkedHashMap<>(partition);
      fromFolders.keySet().removeIf(schema::containsField);
      Map<String, LongFunction<Object>> implied = rangeIndex(path, file);
      fromFolders.forEach((heading, value) -> implied.put(heading, row -> value));
      requireCodecs(path, file);
      readRows(file, new MessageType(schema.getName(), used), implied);
      return fromFolders;
    } catch (BadInputException e) {
      throw e;
    } catch (LinkageError e) {
      throw missingCodec(path, "a codec that could not be loaded (" + e + ")");
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          path + ": this Parquet file is damaged or cut short; write it again", e);
    }
  }

  Table finish(Consumer<String> warnings) {
    return table.finish(warnings);
  }

  /** An index of evenly spaced whole numbers is no column: pandas only notes its start and step. */
  private Map<String, LongFunction<Object>> rangeIndex(String path, ParquetFileReader file)
      throws IOException {
    Map<String, LongFunction<Object>> implied = new LinkedHashMap<>();
    String notes = file.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", "{}");
    for (JsonNode index : new ObjectMapper().readTree(notes).path("index_columns")) {
      String heading = index.path("name").asText("");
      if (!index.path("kind").asText().equals("range") || column(heading).isEmpty()) {
        continue;
      }
      long start = index.path("start").asLong();
      long step = index.path("step").asLong(1);
      if (-Math.floorDiv(start - index.path("stop").asLong(), step) != file.getRecordCount()) {
        throw BadInputException.at(
            path,
            "pandas did not store which rows of the index "
                + Spelling.quoted(heading)
                + " this file holds; call reset_index() before to_parquet");
      }
      implied.put(heading, row -> start + row * step);
    }
    return implied;
  }

  private static void requireCodecs(String path, ParquetFileReader file) {
    for (BlockMetaData rowGroup : file.getRowGroups()) {
      for (ColumnChunkMetaData chunk : rowGroup.getColumns()) {
        CompressionCodecName codec = chunk.getCodec();
        if (codec != CompressionCodecName.UNCOMPRESSED
            && codec.getHadoopCompressionCodecClass() == null) {
          throw missingCodec(path, Spelling.of(codec) + ", which Spark does not bring");
        }
      }
    }
  }

  private static BadInputException missingCodec(String path, String codec) {
    return BadInputException.at(
        path,
        "this Parquet file is compressed with "
            + codec
            + "; write it again with the codec snappy, zstd or gzip");
  }

  private void readRows(
      ParquetFileReader file, MessageType schema, Map<String, LongFunction<Object>> implied)
      throws IOException {
    int first = rows;
    Runnable startRow =
        () -> {
          int row = rows - first;
          table.startRow(++rows);
          implied.forEach(
              (heading, value) -> column(heading).ifPresent(cells -> cells.set(value.apply(row))));
        };
    if (schema.getFieldCount() == 0) {
      LongStream.range(0, file.getRecordCount()).forEach(row -> startRow.run());
      return;
    }
    file.setRequestedSchema(schema);
    for (PageReadStore pages = file.readNextRowGroup();
        pages != null;
        pages = file.readNextRowGroup()) {
      RecordReader<Group> records =
          new ColumnIOFactory()
              .getColumnIO(schema)
              .getRecordReader(pages, new GroupRecordConverter(schema));
      for (long i = 0; i < pages.getRowCount(); i++) {
        startRow.run();
        setFields(records.read(), "");
      }
    }
  }

  /** The parameter, such as params, whose entries a field holds. */
  private static Optional<Parameter> mapOf(Type field) {
    return field.isPrimitive()
        ? Optional.empty()
        : Key.mapNamed(field.getName().toLowerCase(Locale.ROOT));
  }

  private Optional<TableBuilder.Cells> column(String heading) {
    return columns.computeIfAbsent(
        heading, unused -> table.addColumn(heading, "column " + Spelling.quoted(heading), name));
  }

  private void setFields(Group group, String prefix) {
    for (int i = 0; i < group.getType().getFieldCount(); i++) {
      Type field = group.getType().getType(i);
      Optional<Parameter> map = prefix.isEmpty() ? mapOf(field) : Optional.empty();
      if (map.isPresent()) {
        if (group.getFieldRepetitionCount(i) > 0) {
          setEntries(group.getGroup(i, 0), map.get().key() + ".");
        }
      } else {
        set(prefix.isEmpty() ? field.getName() : prefix + field.getName(), group, i);
      }
    }
  }

  /** The entries come as a map, or as a struct with a field for each. */
  private void setEntries(Group entries, String prefix) {
    if (!LogicalTypeAnnotation.mapType().equals(entries.getType().getLogicalTypeAnnotation())) {
      setFields(entries, prefix);
      return;
    }
    for (int i = 0; i < entries.getFieldRepetitionCount(0); i++) {
      Group entry = entries.getGroup(0, i);
      set(prefix + entry.getValueToString(0, 0), entry, 1);
    }
  }

  private void set(String heading, Group group, int field) {
    if (group.getFieldRepetitionCount(field) > 0) {
      column(heading).ifPresent(cells -> cells.set(cell(group, field, cells)));
    }
  }

  private static Object cell(Group group, int field, TableBuilder.Cells cells) {
    Type type = group.getType().getType(field);
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean single = type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
    if (single && meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      BigInteger digits =
          switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32, INT64 -> new BigInteger(group.getValueToString(field, 0));
            default -> new BigInteger(group.getBinary(field, 0).getBytes());
          };
      return new BigDecimal(digits, decimal.getScale());
    }
    if (!single
        || !(meaning == null
            || meaning instanceof IntLogicalTypeAnnotation
            || meaning.equals(LogicalTypeAnnotation.stringType()))) {
      throw BadInputException.at(
          cells.place(),
          "a cell must hold one number, boolean or text, and this is of type "
              + Objects.toString(meaning, "struct"));
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 ->
          unsigned
              ? Integer.toUnsignedString(group.getInteger(field, 0))
              : group.getValueToString(field, 0);
      case INT64 ->
          unsigned
              ? Long.toUnsignedString(group.getLong(field, 0))
              : group.getValueToString(field, 0);
      case DOUBLE -> Double.valueOf(group.getDouble(field, 0));
      default -> group.getValueToString(field, 0);
    };
  }

  /** A file that was read into memory, wherever it came from. */
  private static final class BytesFile implements InputFile {
    private final byte[] content;

    BytesFile(byte[] content) {
      this.content = content;
    }

    @Override
    public long getLength() {
      return content.length;
    }

    @Override
    public SeekableInputStream newStream() {
      ByteArrayInputStream in = new ByteArrayInputStream(content);
      return new DelegatingSeekableInputStream(in) {
        @Override
        public long getPos() {
          return (long) content.length - in.available();
        }

        @Override
        public void seek(long position) throws IOException {
          in.reset();
          in.skipNBytes(position);
        }
      };
    }
  }
}
